import { createRequire } from 'node:module'
import path from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { upload } from '../support/exchange.js'
import { graphqlClient, signIn } from '../support/graphql.js'
import { createItems } from '../support/items.js'
import { root } from '../support/projects.js'
import { emptySite, providers, runCli, startCms } from '../support/server.js'
import { whileLocked } from '../support/write-lock.js'

const create = `mutation ($name: String! = "Script", $canWrite: Boolean, $expiresAt: DateTime) {
  createApiToken(name: $name, canWrite: $canWrite, expiresAt: $expiresAt) { id secret } }`
const revoke = 'mutation ($id: ID!) { revokeApiToken(id: $id) }'
const addPlace = 'mutation { createPlace(data: { title: "By token" }) { id } }'
const table = 'name,lat,lon\nOstia,41.75,12.29\n'
const refusalOf = async answer => (await answer).errors?.[0].message

describe.each(providers)('API tokens on %s', provider => {
  let cms
  beforeAll(async () => {
    cms = await startCms({ provider })
    await createItems(cms.admin, 'Place', [{ title: 'Draft' }])
  })
  afterAll(() => cms.stop())

  async function tokenOf(user, options = {}) {
    const { createApiToken: token } = await user.run(create, options)
    return { ...token, ...graphqlClient(cms.url, { authorization: `Bearer ${token.secret}` }) }
  }
  const listed = async (user, viewer = user) =>
    (
      await viewer.run(
        'query ($id: ID!) { user(where: { id: $id }) { atlasTokens { name canWrite isExpired lastUsedAt } } }',
        { id: user.id },
      )
    ).user.atlasTokens
  const send = (token, route, method = 'GET', body = undefined) =>
    fetch(cms.url + route, { method, headers: token.headers, body, redirect: 'manual' })
  const setUser = (user, data) =>
    cms.admin.run(
      'mutation ($id: ID!, $data: UserUpdateInput!) { updateUser(where: { id: $id }, data: $data) { id } }',
      { id: user.id, data },
    )

  test('a token reads drafts on every route, and is stored hashed', async () => {
    const token = await tokenOf(cms.admin)
    expect((await token.run('{ places { title } }')).places).toContainEqual({ title: 'Draft' })
    for (const [route, method] of [
      ['/api/ogc/collections/places/items'],
      ['/api/export/places.csv'],
      ['/api/export/places.csv', 'POST'],
    ])
      expect(await (await send(token, route, method)).text()).toContain('Draft')
    const rows = JSON.stringify(await cms.sql('SELECT * FROM atlas_api_token'))
    expect(rows).toContain(token.id)
    expect(rows).not.toContain(token.secret.slice(-20))
  })

  test('by default it cannot write in any way, and when asked for it can', async () => {
    const [reader, writer] = [
      await tokenOf(cms.admin),
      await tokenOf(cms.admin, { canWrite: true }),
    ]
    const png = Buffer.from('89504e470d0a1a0a00000000', 'hex')
    await upload(cms.url, writer, table)
    const [{ id }] = (await writer.run('{ imports { id } }')).imports
    const before = await cms.admin.run('{ revisionsCount importsCount }')

    expect(await refusalOf(reader.raw(addPlace))).toMatch(/read-only/)
    const writes = [
      [`/api/import/${id}/undo`, undefined, 200],
      ['/api/import', table, 200],
      ['/api/images', png, 201],
    ]
    for (const [route, body] of writes) {
      const refused = await send(reader, route, 'POST', body)
      expect([refused.status, (await refused.json()).error]).toEqual([
        403,
        expect.stringContaining('read-only'),
      ])
    }
    expect(await cms.admin.run('{ revisionsCount importsCount }')).toEqual(before)

    await writer.run(addPlace)
    for (const [route, body, status] of writes) {
      const answer = await send(writer, route, 'POST', body)
      expect(answer.status, await answer.text()).toBe(status)
    }
  })

  test("it has its user's present rights, outlasts a password, and goes with the user", async () => {
    const user = await cms.addUser('editor')
    const token = await tokenOf(user, { canWrite: true })
    await setUser(user, { password: 'quite another password' })
    await token.run(addPlace)
    await setUser(user, { role: 'viewer' })
    expect(await refusalOf(token.raw(addPlace))).toMatch(/Access denied/)
    await cms.admin.run(`mutation { deleteUser(where: { id: "${user.id}" }) { id } }`)
    expect((await send(token, '/api/ogc')).status).toBe(401)
    expect(await cms.sql('SELECT 1 FROM atlas_api_token WHERE id = ?', [token.id])).toEqual([])
  })

  test("even an admin's token makes no token, and no way to one", async () => {
    const token = await tokenOf(cms.admin, { canWrite: true })
    const viewer = await cms.addUser('viewer')
    for (const caller of [token, cms.anonymous]) {
      expect(await refusalOf(caller.raw(create))).toMatch(/Sign in with your password/)
      expect(await refusalOf(caller.raw(revoke, { id: token.id }))).toMatch(/Sign in with/)
    }
    const password = 'password: "chosen by a token"'
    for (const change of [
      `updateUser(where: { id: "${cms.admin.id}" }, data: { ${password} })`,
      `updateUsers(data: [{ where: { id: "${viewer.id}" }, data: { role: admin } }])`,
      `createUser(data: { name: "New", email: "new@example.org", ${password} })`,
      `deleteUser(where: { id: "${viewer.id}" })`,
    ])
      expect(await refusalOf(token.raw(`mutation { ${change} { id } }`))).toMatch(/Access denied/)
    expect(await refusalOf(token.raw('mutation { endSession }'))).toMatch(/Revoke it instead/)
    expect(await listed(cms.admin, token)).toBeNull()
  })

  test('a revoked, expired or unknown one gets 401 on every route', async () => {
    const user = await cms.addUser('editor')
    const revoked = await tokenOf(user)
    const expired = await tokenOf(user, { expiresAt: '2999-01-01T00:00:00Z' })
    for (const token of [revoked, expired]) expect((await send(token, '/api/ogc')).status).toBe(200)
    expect(await user.run(revoke, { id: revoked.id })).toEqual({ revokeApiToken: true })
    await cms.sql('UPDATE atlas_api_token SET "expiresAt" = "createdAt" WHERE id = ?', [expired.id])
    expect(await listed(user)).toMatchObject([{ isExpired: true }])

    const unknown = { headers: { authorization: 'Bearer atlas_0' } }
    const routes =
      '/api/graphql /api/ogc /api/feed.atom /api/export/places.csv /api/import /api/images/x /api/atlas/summary /tiles/x.png /healthz /'
    for (const token of [revoked, expired, unknown])
      for (const route of routes.split(' '))
        for (const method of ['GET', 'POST'])
          expect((await send(token, route, method)).status, route).toBe(401)
    expect(await refusalOf(revoked.raw('{ placesCount }'))).toMatch(/expired or revoked/)
  })

  test('only its user and admins see or revoke it', async () => {
    const [user, editor] = [await cms.addUser('viewer'), await cms.addUser('editor')]
    const { id } = await tokenOf(user, { name: ' QGIS ' })
    expect(await listed(user, editor)).toBeNull()
    expect(await editor.run(revoke, { id })).toEqual({ revokeApiToken: false })
    expect(await listed(user, cms.admin)).toEqual([
      { name: 'QGIS', canWrite: false, isExpired: false, lastUsedAt: null },
    ])
    expect(await cms.admin.run(revoke, { id })).toEqual({ revokeApiToken: true })
    expect(await listed(user)).toEqual([])
  })

  test('a bad name or a past expiry is refused by name', async () => {
    for (const name of [' ', 'a\0b', 'x'.repeat(101)])
      expect(await refusalOf(cms.admin.raw(create, { name }))).toMatch(/Give the token a name/)
    const expiresAt = '2020-01-01T00:00:00Z'
    expect(await refusalOf(cms.admin.raw(create, { expiresAt }))).toMatch(/2020-01-01.* is past/)
  })

  test('its last use is recorded without making a read wait for an import', async () => {
    const user = await cms.addUser('viewer')
    const token = await tokenOf(user)
    const began = Date.now()
    await whileLocked(cms.env, async () => {
      expect((await token.run('{ placesCount }')).placesCount).toBeGreaterThan(0)
    })
    await expect
      .poll(async () => Date.parse((await listed(user))[0].lastUsedAt), { timeout: 30_000 })
      .toBeGreaterThanOrEqual(began)
  })

  test('tokens and ended sessions come through a backup, into either database', async () => {
    const token = await tokenOf(cms.admin, { expiresAt: '2999-01-01T00:00:00Z' })
    const ended = await signIn(cms.url, cms.admin.email, cms.admin.password)
    await ended.run('mutation { endSession }')
    const archive = path.join(cms.env.DATA_DIR, 'backup.jsonl.gz')
    await cms.cli('backup', archive)
    const env = await emptySite(providers.find(one => one !== provider) ?? provider)
    expect((await runCli(['restore', archive], env)).stdout).toContain('atlas_ended_session: 1')
    const restored = await startCms({ env })
    onTestFinished(() => restored.stop())
    const caller = graphqlClient(restored.url, token.headers)
    expect((await caller.run('{ authenticatedItem { id } }')).authenticatedItem.id).toBe(
      cms.admin.id,
    )
    expect(await refusalOf(caller.raw(addPlace))).toMatch(/read-only/)
  })

  test("a project keeps its own ApiToken and Session, and its mutations obey a token's limits", async () => {
    const load = createRequire(path.join(root, 'package.json'))
    for (const [name, value] of Object.entries(cms.env)) vi.stubEnv(name, value)
    const { atlasConfig, atlasLists } = load('keystone-atlas/cms')
    const { g, list } = load('@keystone-6/core')
    const ownList = () =>
      list({ access: () => true, fields: { note: load('@keystone-6/core/fields').text() } })
    const config = atlasConfig({
      lists: { ...atlasLists, ApiToken: ownList(), Session: ownList() },
      extendGraphqlSchema: g.extend({
        mutation: {
          ping: g.field({ type: g.Boolean, resolve: () => true }),
          resetPassword: g.field({
            type: g.ID,
            resolve: (_root, _args, context) =>
              context.sudo().db.User.updateOne({
                where: { id: context.session.itemId },
                data: { password: 'chosen by a token' },
              }),
          }),
        },
      }),
    })
    const { builtClient } = load('./dist/cli/project/build.js')
    const context = load('@keystone-6/core/context').getContext(
      config,
      load(path.resolve(builtClient(provider))),
    )
    onTestFinished(() => context.prisma.$disconnect())
    const ask = async ({ headers }, field) =>
      (await context.withRequest({ headers })).graphql.raw({ query: `mutation { ${field} }` })

    const { createApiToken } = context.graphql.schema.getMutationType().getFields()
    expect(String(createApiToken.type)).toBe('ApiToken')
    const { data } = await ask(cms.admin, 'token: createAtlasApiToken(name: "Own") { secret }')
    const reader = { headers: { authorization: `Bearer ${data.token.secret}` } }
    for (const field of [
      'ping',
      'createSession(data: {}) { id }',
      'createApiToken(data: {}) { id }',
    ])
      expect(await refusalOf(ask(reader, field))).toMatch(/read-only/)
    const writer = await tokenOf(cms.admin, { canWrite: true })
    expect((await ask(writer, 'ping')).data.ping).toBe(true)
    expect(await refusalOf(ask(writer, 'resetPassword'))).toMatch(/cannot set an email, password/)
  })
})
