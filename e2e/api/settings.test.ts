import { once } from 'node:events'
import fs from 'node:fs'
import { createServer } from 'node:net'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { signIn } from '../support/graphql.js'
import { freePort } from '../support/postgres.js'
import {
  adminLogin,
  emptySite,
  runCli,
  scratchFolder,
  spawnCli,
  startCms,
} from '../support/server.js'

async function refusalOf(env) {
  const { status, stderr } = await runCli(['start', '--no-ui'], await emptySite('sqlite', env))
  expect(status).toBe(1)
  const message = stderr.replace(/^Applying .*\n/gm, '')
  expect(message).toMatch(/^[^\n]+\.\n$/)
  return message
}

test.each([
  [{ PORT: 'eighty' }, /PORT is "eighty"; set it/],
  [{ SESSION_SECRET: 'short' }, /SESSION_SECRET has 5 characters; give it at least 32/],
  [
    { DATABASE_URL: 'mysql://me:hunter2@127.0.0.1/db' },
    /^DATABASE_URL is not understood(?!.*hunter2)/,
  ],
  [{ PUBLIC_URL: 'atlas.example.org' }, /PUBLIC_URL .* such as https:/],
  [{ SAMPLE_DATA: 'maybe' }, /set it to true or false/],
  [{ DEADLINE_SECONDS: 'soon' }, /a number from 1 to 86400/],
  [{ ADMIN_PASSWORD: 'abc' }, /at least \d+ characters.*ADMIN_PASSWORD/],
])('%o ends in one sentence that says what to do', async (env, advice) => {
  expect(await refusalOf(env)).toMatch(advice)
})

test('a port in use is named', async () => {
  const other = createServer().listen(0, '127.0.0.1')
  await once(other, 'listening')
  onTestFinished(() => void other.close())
  const PORT = String(other.address().port)
  expect(await refusalOf({ PORT })).toContain(`Port ${PORT} is already in use`)
})

test('an unreachable database is named, without its password', async () => {
  const address = `127.0.0.1:${await freePort()}`
  const message = await refusalOf({ DATABASE_URL: `postgres://me:hunter2@${address}/atlas` })
  expect(message).toContain(`PostgreSQL at ${address} cannot be used`)
  expect(message).not.toContain('hunter2')
})

test('an unwritable DATA_DIR, and a file that is no database, are named', async () => {
  const file = path.join(scratchFolder(), 'atlas.db')
  fs.writeFileSync(file, 'These are field notes, and certainly not a database.')
  expect(await refusalOf({ DATA_DIR: path.join(file, 'data') })).toMatch(
    /cannot be written to .* DATA_DIR/,
  )
  expect(await refusalOf({ DATA_DIR: path.dirname(file) })).toMatch(
    /cannot be opened as a database/,
  )
})

test('the first start prints a password and adds samples; the second does neither', async () => {
  const site = await emptySite('sqlite', { ADMIN_EMAIL: '', ADMIN_PASSWORD: '', SAMPLE_DATA: '' })
  async function start() {
    const { child, output, ended } = spawnCli(['start', '--no-ui'], site)
    onTestFinished(() => void child.kill('SIGKILL'))
    await expect.poll(() => output.stdout, { timeout: 120_000 }).toContain('GraphQL:')
    const url = /running at (\S+)/.exec(output.stdout)[1]
    return { url, printed: output.stdout, stop: () => child.kill() && ended }
  }

  const first = await start()
  const password = /Password: +(\S+)/.exec(first.printed)[1]
  const admin = await signIn(first.url, 'admin@example.org', password)
  const { placesCount } = await admin.run('{ placesCount }')
  expect(placesCount).toBeGreaterThan(0)
  await first.stop()

  const second = await start()
  expect(second.printed).not.toContain('Password:')
  const answer = await fetch(`${second.url}/api/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...admin.headers },
    body: JSON.stringify({ query: '{ placesCount usersCount }' }),
  })
  expect(await answer.json()).toEqual({ data: { placesCount, usersCount: 1 } })
})

test('an https PUBLIC_URL turns on secure cookies', async () => {
  const cms = await startCms({ env: { PUBLIC_URL: 'https://atlas.example.org' } })
  onTestFinished(() => cms.stop())
  const query = `mutation { authenticateUserWithPassword(email: "${adminLogin.email}", password: "${adminLogin.password}") { __typename } }`
  const { headers } = await fetch(`${cms.url}/api/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query }),
  })
  expect(headers.get('set-cookie')).toMatch(/HttpOnly; Secure; SameSite=Lax/)
})
