import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { request } from 'node:http'
import { statelessSessions } from '@keystone-6/core/session'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { upload } from '../support/exchange.js'
import { graphqlClient, signIn } from '../support/graphql.js'
import { createItems } from '../support/items.js'
import { titlesWhere, update } from '../support/records.js'
import { providers, scratchFolder, startCms } from '../support/server.js'
import { whileLocked } from '../support/write-lock.js'

const SESSION_SECRET = 'a secret that every server of these tests shares'
const bearer = token => ({ authorization: `Bearer ${token}` })
const cookie = token => ({ cookie: `theme=dark; keystonejs-session=${token}` })
const patience = { timeout: 30_000 }

describe.each(providers)('sessions on %s', provider => {
  let cms, other
  beforeAll(async () => {
    cms = await startCms({ provider, env: { SESSION_SECRET } })
    other = await startCms({ provider, env: cms.env })
    await createItems(cms.admin, 'Place', [
      { title: 'Public', status: 'published' },
      { title: 'Draft' },
    ])
  })
  afterAll(() => Promise.all([cms.stop(), other.stop()]))

  const countFor = async (headers, server = cms) =>
    (await graphqlClient(server.url, headers).run('{ placesCount }')).placesCount
  const signOut = headers => graphqlClient(cms.url, headers).run('mutation { endSession }')
  const signInAgain = (user, server = cms) => signIn(server.url, user.email, user.password)
  const guess = async (server, email) =>
    (
      await server.anonymous.run(
        `mutation ($email: String!) { result: authenticateUserWithPassword(email: $email, password: "wrong") {
          ... on UserAuthenticationWithPasswordFailure { message } } }`,
        { email },
      )
    ).result.message

  /** Seals a session as release 0.1.0 did. */
  async function sealedByRelease(itemId, maxAge) {
    const [{ password }] = await cms.sql('SELECT password FROM "User" WHERE id = ?', [itemId])
    const passwordStamp = createHash('sha256').update(password).digest('base64url')
    return statelessSessions({ secret: SESSION_SECRET, maxAge }).start({
      context: { res: { setHeader() {} } },
      data: { itemId, passwordStamp },
    })
  }

  test('signing out ends that session on every server, and no other', async () => {
    const [ended, kept] = [await signInAgain(cms.admin), await signInAgain(cms.admin)]
    await signOut(cookie(ended.token))
    for (const server of [cms, other]) {
      expect(await countFor(cookie(ended.token), server)).toBe(1)
      expect(await countFor(cookie(ended.token.replace('*', '%2A')), server)).toBe(1)
      expect(await countFor(bearer(ended.token), server)).toBe(1)
      expect(await countFor(bearer(kept.token), server)).toBe(2)
    }
  })

  test('a cookie sealed by 0.1.0 works until it is signed out', async () => {
    const ended = await sealedByRelease(cms.admin.id, 3600)
    const kept = await sealedByRelease(cms.admin.id, 3600)
    expect(await countFor(cookie(ended))).toBe(2)
    await signOut(cookie(ended))
    expect([await countFor(cookie(ended)), await countFor(cookie(kept))]).toEqual([1, 2])
  })

  test('a session that does not hold gets no export, and is told so elsewhere', async () => {
    const ended = await signInAgain(cms.admin)
    await signOut(ended.headers)
    const expired = await sealedByRelease(cms.admin.id, -3600)
    for (const headers of [
      bearer(expired),
      cookie(expired),
      ended.headers,
      bearer('x'),
      bearer(''),
    ]) {
      for (const method of ['GET', 'POST']) {
        const refused = await fetch(`${cms.url}/api/export/places.csv`, { method, headers })
        expect(refused.status).toBe(401)
        expect((await refused.json()).error).toMatch(/expired or signed out\. Sign in again/)
      }
      const ogc = await fetch(`${cms.url}/api/ogc/collections/places/items`, { headers })
      expect(ogc.headers.get('www-authenticate')).toContain('error="invalid_token"')
      expect((await ogc.json()).features).toHaveLength(1)
      const graphql = await fetch(`${cms.url}/api/graphql?query={placesCount}`, {
        headers: { ...headers, 'content-type': 'application/json' },
      })
      expect(graphql.headers.get('www-authenticate')).toContain('error="invalid_token"')
      expect(await graphql.json()).toMatchObject({
        data: { placesCount: 1 },
        extensions: { authentication: { code: 'INVALID_TOKEN' } },
      })
    }
  })

  test("no token means a visitor, except in the admin's export", async () => {
    // A proxy's own password is no token of ours.
    for (const headers of [{}, { authorization: 'Basic eDp5' }]) {
      const file = await fetch(`${cms.url}/api/export/places.geojson`, { headers })
      expect(file.headers.get('www-authenticate')).toBeNull()
      expect((await file.json()).features).toHaveLength(1)
    }
    for (const client of [cms.anonymous, cms.admin])
      expect(await client.raw('{ placesCount }')).not.toHaveProperty('extensions')
    const fromAdmin = `${cms.url}/api/export/places.csv?signedIn`
    expect((await fetch(fromAdmin)).status).toBe(401)
    expect((await fetch(fromAdmin, { headers: cookie(cms.admin.token) })).status).toBe(200)
  })

  test('while an import writes, guesses are counted and others sign in and out', async () => {
    const target = await cms.addUser('viewer')
    let colleague
    await whileLocked(cms.env, async () => {
      const messages = await Promise.all(Array.from({ length: 11 }, () => guess(cms, target.email)))
      expect(messages.filter(message => message.startsWith('Too many'))).toHaveLength(1)
      colleague = await signInAgain(cms.admin)
      await signOut(colleague.headers)
      expect(await countFor(colleague.headers)).toBe(1)
    })
    const saved = () => cms.sql('SELECT 1 FROM "SignInFailure" WHERE email = ?', [target.email])
    await expect.poll(saved, patience).toHaveLength(10)
    expect(await guess(other, target.email)).toMatch(/^Too many/)
    await expect.poll(() => countFor(colleague.headers, other), patience).toBe(1)
  })

  test("an admin's new password lifts a block, and a new name does not", async () => {
    const user = await cms.addUser('viewer')
    for (let count = 0; count < 10; count++) await guess(cms, user.email.toUpperCase())
    await update(cms.admin, 'User', user.id, { name: 'Renamed' })
    expect(await guess(cms, user.email)).toMatch(/^Too many/)
    await update(cms.admin, 'User', user.id, { password: 'a new password' })
    expect((await signIn(other.url, user.email, 'a new password')).id).toBe(user.id)
  })

  test("a request that names its user runs only in that user's session", async () => {
    const [ada, bob] = [await cms.addUser('editor'), await cms.addUser('editor')]
    async function send(headers) {
      const response = await fetch(`${cms.url}/api/graphql`, {
        method: 'POST',
        headers: { ...headers, 'content-type': 'application/json', 'atlas-user': ada.id },
        body: JSON.stringify({
          query: 'mutation { createSource(data: { title: "Once" }) { id } }',
        }),
      })
      return [response.status, response.headers.get('atlas-user')]
    }
    expect(await send({})).toEqual([401, 'nobody'])
    expect(await send(bearer('ended'))).toEqual([401, 'nobody'])
    expect(await send(bob.headers)).toEqual([401, bob.id])
    expect(await send(ada.headers)).toEqual([200, ada.id])
    expect(await titlesWhere(ada, 'Source', {})).toEqual(['Once'])
  })

  test('a signed-out visit writes nothing to the log', async () => {
    const logged = other.output.stderr
    const { errors } = await other.anonymous.raw('{ keystone { adminMeta { lists { key } } } }')
    expect(errors).toMatchObject([{ message: 'Access denied' }])
    // SQLite finds no such user, and PostgreSQL refuses to look.
    expect(await guess(other, 'no\0body@example.org').catch(String)).toMatch(/failed|NUL/)
    for (const path of [
      '/%',
      '/api/images/%',
      '/api/images/places/%00/%00',
      '/api/ogc/%',
      '/api/export/%',
    ])
      expect((await fetch(other.url + path)).status, path).toBeOneOf([400, 404])
    await other.anonymous.run('{ placesCount }')
    expect(other.output.stderr).toBe(logged)
  })
})

test("a start removes a crashed server's upload, and spares a running server's", async () => {
  const temporary = scratchFolder()
  const uploads = () => fs.readdirSync(temporary).filter(name => name.includes('upload'))
  async function start() {
    const cms = await startCms({ env: { TMPDIR: temporary } })
    onTestFinished(() => cms.stop())
    return cms
  }
  async function startAndUploadHalf(count) {
    const cms = await start()
    request(`${cms.url}/api/import`, { method: 'POST', headers: cms.admin.headers })
      .on('error', () => {})
      .write('name,lat,lon\n')
    await expect.poll(uploads, patience).toHaveLength(count)
    return cms
  }
  const running = await startAndUploadHalf(1)
  const [spared] = uploads()
  await (await startAndUploadHalf(2)).stop()
  await start()
  expect(uploads()).toEqual([spared])
  await upload(running.url, running.admin, 'name,lat,lon\nOstia,41.75,12.29\n')
  await expect.poll(uploads).toEqual([spared])
})
