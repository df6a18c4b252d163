import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { signIn } from '../support/graphql.js'
import { providers, spawnCli, startCms } from '../support/server.js'

describe.each(providers)('keystone-atlas user on %s', provider => {
  let cms
  beforeAll(async () => void (cms = await startCms({ provider })))
  afterAll(() => cms.stop())

  const roleOf = async (email, password) =>
    (await (await signIn(cms.url, email, password)).run('{ me: authenticatedItem { role } }')).me
      .role

  test('it adds a user, changes a role, and resets a password that was locked out', async () => {
    const email = 'surveyor@example.org'
    const { stdout } = await cms.cli('user', email)
    const password = /Password: (\S+)/.exec(stdout)[1]
    expect(await roleOf(email, password)).toBe('viewer')

    await cms.cli('user', email, '--role', 'editor')
    expect(await roleOf(email, password)).toBe('editor')

    for (let guess = 0; guess < 10; guess++)
      await signIn(cms.url, email, 'forgotten').catch(() => {})
    const { child, ended } = spawnCli(['user', email, '--password', '-'], cms.env)
    child.stdin.end('a new password\n')
    expect((await ended).stdout).toBe(`Updated ${email} (editor).\n`)
    expect(await roleOf(email, 'a new password')).toBe('editor')
    await expect(signIn(cms.url, email, password)).rejects.toThrow()
  })

  test('a wrong call ends with 2, and refused input with 1', async () => {
    expect(await cms.cli('user', 'x@example.org', '--role', 'emperor')).toMatchObject({ status: 2 })
    expect(await cms.cli('user', 'x@example.org', '--password', 'abc')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/was not saved: .*at least \d+ characters/),
    })
  })
})
