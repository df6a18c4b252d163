import { randomUUID } from 'node:crypto'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { signIn } from '../support/graphql.js'
import {
  connect,
  create,
  read,
  remove,
  restore,
  revisionsOf,
  titlesWhere,
  update,
  uploadImage,
} from '../support/records.js'
import { providers, startCms } from '../support/server.js'

const ranks = ['anonymous', 'viewer', 'contributor', 'editor', 'admin']
const recordLists = ['Place', 'Route', 'Region']

/** A list, an operation, and the least role that may do it. */
const rules = [
  ...recordLists.flatMap(list => [
    [list, 'read published', 'anonymous'],
    [list, 'read', 'viewer'],
    [list, 'create', 'contributor'],
    [list, 'update a contributor’s own draft', 'contributor'],
    [list, 'update', 'editor'],
    [list, 'update a contributor’s own published record', 'editor'],
    [list, 'create published', 'editor'],
    [list, 'publish a contributor’s own draft', 'editor'],
    [list, 'publish by action', 'editor'],
    [list, 'delete a contributor’s own draft', 'editor'],
    [list, 'restore', 'editor'],
  ]),
  ...['Source', 'Dataset'].flatMap(list => [
    [list, 'read', 'viewer'],
    [list, 'create', 'contributor'],
    [list, 'update', 'editor'],
    [list, 'delete', 'editor'],
    [list, 'restore', 'editor'],
  ]),
  ['Place', 'read history', 'viewer'],
  ['Place', 'upload an image', 'contributor'],
  ['User', 'read', 'viewer'],
  ['User', 'read email', 'admin'],
  ['User', 'create', 'admin'],
  ['User', 'update', 'admin'],
  ['User', 'delete', 'admin'],
]

const validData = list =>
  list === 'User'
    ? { name: 'Someone', email: `${randomUUID()}@example.org`, password: randomUUID() }
    : { title: randomUUID() }
const anEdit = list => (list === 'User' ? { name: 'Renamed' } : { title: randomUUID() })

describe.each(providers)('on %s', provider => {
  let cms, callers
  beforeAll(async () => {
    cms = await startCms({ provider })
    callers = { anonymous: cms.anonymous, admin: cms.admin }
    for (const role of ranks.slice(1, -1)) callers[role] = await cms.addUser(role)
  })
  afterAll(() => cms?.stop())

  const make = async (list, data = {}, author = cms.admin) =>
    (await create(author, list, { ...validData(list), ...data })).id
  const ownDraft = list => make(list, {}, callers.contributor)
  const done = promise =>
    promise.then(
      () => true,
      error => {
        expect(error.message).toMatch(/Access denied/)
        return false
      },
    )

  const attempts = {
    read: async (caller, list) => (await read(caller, list, await make(list))) !== null,
    'read published': async (caller, list) =>
      (await read(caller, list, await make(list, { status: 'published' }))) !== null,
    'read email': async (caller, list) =>
      !!(await read(caller, list, await make(list), 'email'))?.email,
    'read history': async (caller, list) =>
      (await revisionsOf(caller, await make(list, { status: 'published' }))).length > 0,
    create: (caller, list) => done(make(list, {}, caller)),
    'create published': (caller, list) => done(make(list, { status: 'published' }, caller)),
    update: async (caller, list) => done(update(caller, list, await make(list), anEdit(list))),
    'update a contributor’s own draft': async (caller, list) =>
      done(update(caller, list, await ownDraft(list), anEdit(list))),
    async 'update a contributor’s own published record'(caller, list) {
      const { id } = await update(cms.admin, list, await ownDraft(list), { status: 'published' })
      return done(update(caller, list, id, { status: 'draft' }))
    },
    'publish a contributor’s own draft': async (caller, list) =>
      done(update(caller, list, await ownDraft(list), { status: 'published' })),
    async 'publish by action'(caller, list) {
      const id = await ownDraft(list)
      await done(caller.run(`mutation { publish${list}(where: { id: "${id}" }) { id } }`))
      return (await read(cms.anonymous, list, id)) !== null
    },
    delete: async (caller, list) => done(remove(caller, list, await make(list))),
    'delete a contributor’s own draft': async (caller, list) =>
      done(remove(caller, list, await ownDraft(list))),
    async restore(caller, list) {
      const [creation] = await revisionsOf(cms.admin, await make(list))
      return done(restore(caller, creation.id))
    },
    'upload an image': async caller => (await uploadImage(cms.url, caller)).ok,
  }

  test.each(rules)('%s: to %s takes at least %s', async (list, operation, least) => {
    const allowed = []
    for (const role of ranks) if (await attempts[operation](callers[role], list)) allowed.push(role)
    expect(allowed).toEqual(ranks.slice(ranks.indexOf(least)))
  })

  test('a contributor cannot publish a place by nesting it in a route', async () => {
    const from = { create: { title: 'Smuggled', status: 'published' } }
    await expect(create(callers.contributor, 'Route', { title: 'Road', from })).rejects.toThrow(
      /Access denied/,
    )
    expect(await titlesWhere(cms.admin, 'Place', { title: { equals: 'Smuggled' } })).toEqual([])
  })

  test('no mutation writes revisions, authors or the far side of a link', async () => {
    const { __schema, place, dataset } = await cms.admin.run(`{
      __schema { mutationType { fields { name } } }
      place: __type(name: "PlaceUpdateInput") { inputFields { name } }
      dataset: __type(name: "DatasetUpdateInput") { inputFields { name } }
    }`)
    const matching = (fields, pattern) => fields.map(f => f.name).filter(name => pattern.test(name))
    expect(matching(__schema.mutationType.fields, /Revision|ImageFile/)).toEqual([
      'restoreRevision',
    ])
    expect(matching(place.inputFields, /^(routes|created|updated|search|title)/)).toEqual(['title'])
    expect(matching(dataset.inputFields, /^(places|routes|regions|title)/)).toEqual(['title'])
  })

  test.each(['viewer', 'contributor', 'editor'])(
    'the %s changes their own password but not their own role',
    async role => {
      const user = await cms.addUser(role)
      await expect(update(user, 'User', user.id, { role: 'admin' })).rejects.toThrow(
        /Access denied/,
      )
      await update(user, 'User', user.id, { password: 'a new long password' })
      const again = await signIn(cms.url, user.email.toUpperCase(), 'a new long password')
      expect(await read(again, 'User', user.id, 'role')).toEqual({ role })
      expect(await user.run('{ authenticatedItem { id } }')).toEqual({ authenticatedItem: null })
    },
  )

  test('colleagues cannot find out an email address by filtering', async () => {
    const { errors } = await callers.editor.raw(
      '{ usersCount(where: { email: { startsWith: "a" } }) }',
    )
    expect(errors[0].message).toMatch(/Access denied/)
  })

  test('a demoted or removed user loses access on the next request', async () => {
    const user = await cms.addUser('editor', 'Leaver')
    const { id } = await create(user, 'Place', { title: 'Left behind' })
    await update(cms.admin, 'User', user.id, { role: 'viewer' })
    await expect(update(user, 'Place', id, { title: 'No' })).rejects.toThrow(/Access denied/)
    await remove(cms.admin, 'User', user.id)
    expect(await read(user, 'Place', id)).toBeNull()
    expect(await revisionsOf(cms.admin, id, 'authorName')).toEqual([{ authorName: 'Leaver' }])
  })

  test('the last admin stays, even when two admins step down at once', async () => {
    await expect(remove(cms.admin, 'User', cms.admin.id)).rejects.toThrow(/last admin/)
    const admins = [cms.admin, await cms.addUser('admin')]
    const results = await Promise.allSettled(
      admins.map(admin => update(admin, 'User', admin.id, { role: 'editor' })),
    )
    const refused = results.findIndex(({ status }) => status === 'rejected')
    expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected'])
    expect(results[refused].reason.message).toMatch(/last admin/)
    await update(admins[refused], 'User', cms.admin.id, { role: 'admin' })
    await remove(cms.admin, 'User', admins[1].id)
  })

  describe('anonymous callers', () => {
    let draft, open, hiddenSet, secretImage
    const status = 'published'
    beforeAll(async () => {
      secretImage = await (await uploadImage(cms.url, cms.admin)).json()
      hiddenSet = await create(cms.admin, 'Dataset', { title: 'Looting risk' })
      const openSet = await create(cms.admin, 'Dataset', { title: 'Open set' })
      const source = await create(cms.admin, 'Source', { title: 'Open source' })
      draft = await create(cms.admin, 'Place', {
        title: 'Secret tomb',
        names: [{ name: 'Arcanum' }],
        types: ['hoard'],
        location: '10;10',
        images: [secretImage],
        dataset: connect(hiddenSet),
      })
      open = await create(cms.admin, 'Place', {
        title: 'Open town',
        status,
        location: '10.001;10',
        dataset: connect(openSet),
        citations: [{ source: source.id }],
      })
      await create(cms.admin, 'Route', { title: 'Seen: to tomb', status, from: connect(draft) })
      await create(cms.admin, 'Route', { title: 'Seen: endless', status })
      await create(cms.admin, 'Route', { title: 'Seen: to town', status, from: connect(open) })
      await create(cms.admin, 'Route', { title: 'Secret track', from: connect(open) })
    })
    const routesWhere = (caller, where) =>
      titlesWhere(caller, 'Route', { AND: [{ title: { startsWith: 'Seen' } }, where] })
    const secret = { title: { startsWith: 'Secret' } }

    test('see a route’s draft end as no end at all', async () => {
      const all = ['Seen: endless', 'Seen: to tomb', 'Seen: to town']
      expect(await routesWhere(cms.admin, { from: secret })).toEqual(['Seen: to tomb'])
      expect(await routesWhere(cms.anonymous, { from: secret })).toEqual([])
      expect(await routesWhere(cms.anonymous, { NOT: { from: secret } })).toEqual(all)
      expect(await routesWhere(cms.anonymous, { from: null })).toEqual(all.slice(0, 2))
      expect(await routesWhere(cms.anonymous, { NOT: { from: null } })).toEqual(all.slice(2))
      expect(await routesWhere(cms.anonymous, { from: { NOT: secret } })).toEqual(all.slice(2))
      const { routes } = await cms.anonymous.run(
        '{ routes(where: { title: { equals: "Seen: to tomb" } }) { from { title } } }',
      )
      expect(routes).toEqual([{ from: null }])
    })

    test.each([
      [{ some: secret }, true, false],
      [{ none: secret }, false, true],
      [{ every: { title: { startsWith: 'Seen' } } }, false, true],
      [{ every: secret }, false, false],
      [{ some: {} }, true, true],
    ])(
      'filter a place’s routes by %j as if drafts did not exist',
      async (routesFrom, ...expected) => {
        const matches = async caller =>
          (await titlesWhere(caller, 'Place', { id: { equals: open.id }, routesFrom })).length > 0
        expect([await matches(cms.admin), await matches(cms.anonymous)]).toEqual(expected)
      },
    )

    test('read a published place’s dataset and sources, but not its author, history or drafts', async () => {
      const selection = `dataset { title } citations { source { title history { id } } }
        createdBy { name } history { id } routesFromCount routesFrom { title }`
      expect(await read(cms.anonymous, 'Place', open.id, selection)).toEqual({
        dataset: { title: 'Open set' },
        citations: [{ source: { title: 'Open source', history: [] } }],
        createdBy: null,
        history: [],
        routesFromCount: 1,
        routesFrom: [{ title: 'Seen: to town' }],
      })
      await expect(
        titlesWhere(cms.anonymous, 'Place', { createdBy: { name: { startsWith: 'A' } } }),
      ).rejects.toThrow(/Access denied/)
    })

    test('find nothing of drafts through counts, search, nearness or cursors', async () => {
      const probe = `{
        placesCount(where: { search: { contains: "arcanum" } })
        datasetsCount(where: { title: { equals: "Looting risk" } })
        usersCount revisionsCount sourcesCount recordTypes
        searchRecords(text: "arcanum") { id }
        placesNearest(to: "10;10", maxMeters: 50) { distanceMeters }
        similarPlaces(title: "Secret tomb", location: "10;10") { id }
        places(cursor: { id: "${draft.id}" }, orderBy: { title: desc }) { id }
        datasets(cursor: { title: "Looting risk" }, orderBy: { title: asc }) { id }
      }`
      const sizes = async caller =>
        Object.values(await caller.run(probe)).map(answer => answer.length ?? answer)
      expect(await sizes(cms.admin)).not.toContain(0)
      expect(await sizes(cms.anonymous)).toEqual(Array(11).fill(0))
    })

    test('cannot fetch a draft’s image by any path', async () => {
      const paths = ['', `places/${draft.id}/`, `places/${open.id}/`]
      const statuses = ({ headers }) =>
        Promise.all(
          paths.map(
            async path =>
              (await fetch(`${cms.url}/api/images/${path}${secretImage.id}`, { headers })).status,
          ),
        )
      expect(await statuses(callers.viewer)).toEqual([200, 200, 404])
      expect(await statuses(cms.anonymous)).toEqual([404, 404, 404])
    })
  })
})
