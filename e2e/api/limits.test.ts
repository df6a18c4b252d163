import { getIntrospectionQuery } from 'graphql'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { signIn } from '../support/graphql.js'
import { providers, startCms } from '../support/server.js'

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const messagesOf = answer => answer.errors?.map(error => error.message)

describe.each(providers)('limits on %s', provider => {
  let cms
  beforeAll(async () => void (cms = await startCms({ provider })))
  afterAll(() => cms.stop())

  const post = (body, headers = {}, path = '/api/graphql') =>
    fetch(cms.url + path, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    })

  test('a body past 10 MB, and one that is not JSON, are refused in words', async () => {
    const large = await post({ query: '{ placesCount }', variables: { pad: 'x'.repeat(11e6) } })
    expect(large.status).toBe(413)
    expect(messagesOf(await large.json())).toEqual([expect.stringContaining('larger than 10 MB')])
    const broken = await post('{"query": ')
    expect(broken.status).toBe(400)
    expect(messagesOf(await broken.json())).toEqual([expect.stringContaining('cannot be read')])
  })

  test('a query that is too deep or too wide is refused, however it is written', async () => {
    const nested = `{ places { ${'routesFrom { from { '.repeat(8)} id ${'} } '.repeat(8)} } }`
    const doubling = times(30, n => `fragment f${n} on Query { ...f${n + 1} ...f${n + 1} }`)
    const cases = [
      [nested, /nested more than 16 levels/],
      [`{ ${'placesCount '.repeat(50_000)} }`, /more than 1,000 fields/],
      [`{ ...f0 } ${doubling.join(' ')} fragment f30 on Query { placesCount }`, /1,000 fields/],
      [
        `{ placesCount } fragment unused on Query { ${'placesCount '.repeat(5000)} }`,
        /1,000 fields/,
      ],
      [`{ placesCount(where: ${'{ NOT: '.repeat(70)}{}${'}'.repeat(70)}) }`, /more than 64 levels/],
      [`{ placesCount(where: ${'['.repeat(100_000)}) }`, /more than 64 levels/],
    ]
    for (const [query, reason] of cases)
      await expect(cms.anonymous.run(query)).rejects.toThrow(reason)

    const viaGet = await fetch(`${cms.url}/api/graphql?query=${encodeURIComponent(nested)}`)
    expect(messagesOf(await viaGet.json())).toEqual([expect.stringContaining('16 levels')])
    const where = times(70, () => 0).reduce(inner => ({ NOT: inner }), {})
    await expect(
      cms.anonymous.run('query ($where: PlaceWhereInput!) { placesCount(where: $where) }', {
        where,
      }),
    ).rejects.toThrow('more than 64 levels')
  })

  test('a tool can read the schema', async () => {
    const { __schema } = await cms.anonymous.run(getIntrospectionQuery())
    expect(__schema.types.map(type => type.name)).toContain('Place')
  })

  test('a page is whole or refused, never cut short, and many pages cost too much', async () => {
    await cms.sql(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 50001)
      INSERT INTO "Source" (id, title) SELECT 's' || i, 'Source ' || i FROM n`)
    const { sources } = await cms.admin.run('{ sources(skip: 1) { id } }')
    expect(sources).toHaveLength(50_000)
    for (const paging of ['', '(take: 50001)', '(take: -50001)']) {
      await expect(cms.admin.run(`{ sources${paging} { id } }`)).rejects.toThrow(
        'at most 50,000 items',
      )
    }
    const pages = times(100, n => `page${n}: sources(take: 5000) { id }`)
    expect(messagesOf(await cms.admin.raw(`{ ${pages.join(' ')} }`))).toEqual([
      expect.stringContaining('costs too much'),
    ])
  })

  test('relationships that multiply are stopped', async () => {
    const { createPlace } = await cms.admin.run(
      'mutation { createPlace(data: { title: "Hub" }) { id } }',
    )
    await cms.admin.run(
      'mutation ($data: [RouteCreateInput!]!) { createRoutes(data: $data) { id } }',
      {
        data: times(30, n => ({ title: `Road ${n}`, from: { connect: createPlace } })),
      },
    )
    const circling = rounds =>
      `{ place(where: { id: "${createPlace.id}" }) { ${'routesFrom { from { '.repeat(rounds)} id ${'} } '.repeat(rounds)} } }`
    expect(messagesOf(await cms.admin.raw(circling(2)))).toBeUndefined()
    expect(messagesOf(await cms.admin.raw(circling(7)))).toEqual([
      expect.stringContaining('costs too much'),
    ])
  })

  test('guessing a password stops after ten tries, through aliases, bursts and batches', async () => {
    const { email, password } = await cms.addUser('editor')
    const attempt = (alias, guess) =>
      `${alias}: authenticateUserWithPassword(email: "${email}", password: "${guess}") {
        ... on UserAuthenticationWithPasswordFailure { message } }`
    const guesses = `mutation { ${times(8, n => attempt(`a${n}`, `guess ${n}`)).join(' ')} }`
    const answers = await Promise.all(times(3, () => cms.anonymous.run(guesses)))
    const messages = answers.flatMap(Object.values).map(result => result.message)
    expect(messages.filter(message => message === 'Authentication failed.')).toHaveLength(10)
    expect(messages.filter(message => message.startsWith('Too many failed'))).toHaveLength(14)

    await expect(signIn(cms.url, email, password)).rejects.toThrow('could not sign in')
    const batch = await post([{ query: `mutation { ${attempt('a', password)} }` }])
    expect(messagesOf(await batch.json())).toEqual([
      expect.stringContaining('Batches are not accepted'),
    ])
    await signIn(cms.url, cms.admin.email, cms.admin.password)

    await cms.sql('UPDATE "SignInFailure" SET at = ?', [
      new Date(Date.now() - 16 * 60_000).toISOString(),
    ])
    await signIn(cms.url, email, password)
  })

  test('a cookie does not write or upload from another site', async () => {
    const cookie = `keystonejs-session=${cms.admin.token}`
    const create = title => ({
      query: `mutation { createPlace(data: { title: "${title}" }) { id } }`,
    })
    const elsewhere = [
      { origin: 'http://127.0.0.1:1' },
      { origin: 'null' },
      { 'sec-fetch-site': 'same-site' },
      { 'sec-fetch-site': 'cross-site' },
    ]
    for (const headers of elsewhere) {
      for (const path of ['/api/graphql', '/api/import', '/api/images']) {
        expect((await post(create('Forged'), { cookie, ...headers }, path)).status).toBe(403)
      }
    }
    await fetch(`${cms.url}/api/graphql?query=${encodeURIComponent(create('Forged').query)}`, {
      headers: { cookie, 'content-type': 'application/json' },
    })
    await post(create('Meant'), { cookie, origin: cms.url })
    const { places } = await cms.admin.run(
      '{ places(where: { title: { in: ["Forged", "Meant"] } }) { title } }',
    )
    expect(places).toEqual([{ title: 'Meant' }])
  })

  test('security headers leave the Referer that tile hosts need', async () => {
    const { headers } = await fetch(`${cms.url}/healthz`)
    expect(headers.get('referrer-policy')).toBe('strict-origin-when-cross-origin')
    expect(headers.get('x-content-type-options')).toBe('nosniff')
    expect(headers.get('content-security-policy')).toContain("script-src 'self'")
    expect(headers.get('x-powered-by')).toBeNull()
  })

  test('a database fault reaches the log, and callers see no stack or SQL', async () => {
    await cms.sql('ALTER TABLE "Revision" RENAME TO "Elsewhere"')
    const answers = [
      await cms.admin.raw('{ revisionsCount }'),
      await cms.admin.raw('mutation { createPlace(data: { title: "Lost" }) { id } }'),
    ]
    await cms.sql('ALTER TABLE "Elsewhere" RENAME TO "Revision"')
    for (const answer of answers) {
      expect(messagesOf(answer)).toEqual([expect.stringContaining('Its log has the details')])
      expect(JSON.stringify(answer)).not.toMatch(/stacktrace|invocation|does not exist|\.js/)
    }
    await expect.poll(() => cms.output.stderr).toContain('does not exist')
  })
})
