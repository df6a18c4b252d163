import { once } from 'node:events'
import { createRequire } from 'node:module'
import path from 'node:path'
import express from 'express'
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest'
import { builtClient } from '../../cli/project/build.js'
import { inDataset, upload } from '../support/exchange.js'
import { createItems } from '../support/items.js'
import { root } from '../support/projects.js'
import { create, remove, titlesWhere, update, uploadImage } from '../support/records.js'
import { providers, startCms } from '../support/server.js'

// The compiled package, loaded by Node as a project would load it.
const load = createRequire(path.join(root, 'package.json'))

const textExports = ['csv', 'geojson', 'kml', 'gpx', 'lpf'].map(format => `export/places.${format}`)
/** The hoard's latitude or longitude, which a time of day could otherwise pass for. */
const secret = /(?<![\d:])(41\.25|12\.75)\b/

describe.each(providers)("a project's own access rules, on %s", provider => {
  let cms, viewer, open, closed, fort
  const cleanUps = []

  /** Serves the same database under changed rules for places. */
  async function serveWith({
    filter = undefined,
    operation = undefined,
    locationRead = undefined,
    imagesRead = undefined,
    writing = {},
    locationWrite = undefined,
    layerAccess = undefined,
  }) {
    for (const [name, value] of Object.entries(cms.env)) vi.stubEnv(name, value)
    const { atlasConfig, atlasLists } = load('keystone-atlas/cms')
    const { Place } = atlasLists
    const access = {
      ...Place.access,
      operation: {
        ...Place.access.operation,
        ...(operation && { query: operation }),
        ...writing.operation,
      },
      filter: { ...Place.access.filter, ...(filter && { query: filter }), ...writing.filter },
      item: { ...Place.access.item, ...writing.item },
    }
    const location = meta => ({
      ...Place.fields.location(meta),
      ...(locationRead && {
        access: { read: { item: locationRead, filter: () => true, order: () => true } },
      }),
      ...(locationWrite && { access: { create: locationWrite, update: locationWrite } }),
    })
    const images = meta => ({
      ...Place.fields.images(meta),
      ...(imagesRead && {
        access: { read: { item: imagesRead, filter: () => true, order: () => true } },
      }),
    })
    const lists = {
      ...atlasLists,
      Place: { ...Place, access, fields: { ...Place.fields, location, images } },
      ...(layerAccess && { MapLayer: { ...atlasLists.MapLayer, access: layerAccess } }),
    }
    const config = atlasConfig({ lists })
    vi.unstubAllEnvs()
    const context = load('@keystone-6/core/context').getContext(
      config,
      load(`./${builtClient(provider)}`),
    )
    const app = express()
    await config.server.extendExpressApp(app, context)
    const server = app.listen(0, '127.0.0.1')
    await once(server, 'listening')
    cleanUps.push(() => (server.close(), context.prisma.$disconnect()))

    const url = `http://127.0.0.1:${server.address().port}`
    const as = (user, role) =>
      context.withSession({ itemId: user.id, data: { id: user.id, name: role, role } }).graphql
    const get = async (route, user = viewer) => {
      const response = await fetch(`${url}/api/${route}`, { headers: user.headers })
      expect(response.status).toBe(200)
      return response.text()
    }
    const json = async (route, user) => JSON.parse(await get(route, user))
    /** How many places each part of the atlas owns up to. */
    const counts = async user => {
      const view = await json('atlas/view?bbox=0,0,40,60&zoom=0', user)
      const summary = await json('atlas/summary', user)
      return new Set([
        view.clusters.reduce((sum, { count }) => sum + count, view.places.length),
        (await json('atlas/places?bbox=0,0,40,60&take=9', user)).total,
        summary.counts.places,
        summary.undated,
      ])
    }
    return { url, as, get, json, counts }
  }

  beforeAll(async () => {
    cms = await startCms({ provider })
    viewer = await cms.addUser('viewer')
    ;[open, closed] = await createItems(cms.admin, 'Dataset', [
      { title: 'Open', license: 'CC0' },
      { title: 'Closed' },
    ])
    const place = (title, location, id, type) => ({
      title,
      location,
      types: [type],
      status: 'published',
      dataset: { connect: { id } },
    })
    ;[fort] = await createItems(cms.admin, 'Place', [
      place('Fort', '41;12', open, 'fort'),
      place('Villa', '41.1;12', open, 'villa'),
      place('Hoard', '41.25;12.75', closed, 'hoard'),
    ])
  })
  afterAll(async () => {
    for (const cleanUp of cleanUps) await cleanUp()
    await cms.stop()
  })

  const isAdmin = ({ session }) => session?.data.role === 'admin'

  it('gives each caller their own counts, and follows a record out of their sight', async () => {
    const filter = caller => isAdmin(caller) || { NOT: [{ types: { has: 'hoard' } }] }
    const { counts, get, json } = await serveWith({ filter })
    expect(await counts(cms.admin)).toEqual(new Set([3]))
    expect(await counts(viewer)).toEqual(new Set([2]))
    for (const route of [
      'atlas/summary',
      'atlas/view?bbox=0,0,40,60&zoom=0',
      'atlas/figure?bbox=0,0,40,60&zoom=0',
      'feed.atom',
      'ogc/collections/places/items',
    ]) {
      expect(await get(route)).not.toMatch(/hoard/i)
    }
    expect((await json('ogc/collections/places')).extent.spatial.bbox).toEqual([[12, 41, 12, 41.1]])

    await update(cms.admin, 'Place', fort, { types: ['hoard'] })
    expect(await counts(viewer)).toEqual(new Set([1]))
    await update(cms.admin, 'Place', fort, { types: ['fort'] })
    expect(await counts(viewer)).toEqual(new Set([2]))
  })

  it.each([
    ['record', { filter: caller => isAdmin(caller) || { title: { not: { equals: 'Fort' } } } }],
    ['field', { imagesRead: isAdmin }],
  ])('keeps an image from whoever may not read its %s, even once removed', async (_, rules) => {
    const { url } = await serveWith(rules)
    const { id } = await (await uploadImage(cms.url, cms.admin)).json()
    const statuses = ({ headers }) =>
      Promise.all(
        [id, `places/${fort}/${id}`].map(
          async path => (await fetch(`${url}/api/images/${path}`, { headers })).status,
        ),
      )
    expect(await statuses(viewer)).toEqual([200, 404])
    await update(cms.admin, 'Place', fort, { images: [{ id }] })
    expect(await statuses(cms.admin)).toEqual([200, 200])
    expect(await statuses(viewer)).toEqual([404, 404])
    expect(await statuses(cms.anonymous)).toEqual([404, 404])
    await update(cms.admin, 'Place', fort, { images: [] })
    expect(await statuses(cms.admin)).toEqual([200, 404])
    expect(await statuses(viewer)).toEqual([404, 404])
  })

  it('follows a rule that depends on another list, though no place has changed', async () => {
    const { counts } = await serveWith({
      filter: () => ({ dataset: { license: { equals: 'CC0' } } }),
    })
    expect(await counts(viewer)).toEqual(new Set([2]))
    await update(cms.admin, 'Dataset', open, { license: '' })
    await update(cms.admin, 'Dataset', closed, { license: 'CC0' })
    expect(await counts(viewer)).toEqual(new Set([1]))
  })

  it('shows nothing to a caller who may not query the list', async () => {
    const { counts, get, as } = await serveWith({ operation: isAdmin })
    for (const route of ['feed.atom', 'ogc/collections/places/items', ...textExports]) {
      expect(await get(route, cms.admin), route).toContain('Villa')
      expect(await get(route), route).not.toMatch(/Fort|Villa|Hoard/)
    }
    expect(await as(viewer, 'viewer').run(searches)).toEqual({
      searchRecords: [],
      similarPlaces: [],
      recordTypes: [],
    })
    expect(await counts(cms.admin)).toEqual(new Set([3]))
    expect(await counts(viewer)).toEqual(new Set([0]))
  })

  it('keeps a position secret that a rule on the field hides', async () => {
    const locationRead = caller => isAdmin(caller) || caller.item.title !== 'Hoard'
    const { url, as, counts, get } = await serveWith({ locationRead })
    expect(await get('ogc/collections/places')).not.toContain('extent')
    expect(await counts(cms.admin)).toEqual(new Set([3]))
    expect(await counts(viewer)).toEqual(new Set([2]))
    for (const route of [
      'atlas/summary',
      'feed.atom',
      'ogc/collections/places/items',
      ...textExports,
    ]) {
      expect(await get(route, cms.admin), route).toContain('41.25')
      expect(await get(route), route).not.toMatch(secret)
    }
    const close = 'atlas/places?bbox=12.7,41.2,12.8,41.3&take=9'
    expect(await get(close, cms.admin)).toContain('Hoard')
    expect(await get(close)).not.toContain('Hoard')
    const query =
      '{ places { location history { changes { before after } } } revisions { changes { before after } } }'
    const editor = await cms.addUser('editor')
    expect(JSON.stringify(await as(cms.admin, 'admin').run({ query }))).toMatch(secret)
    expect(JSON.stringify(await as(editor, 'editor').run({ query }))).not.toMatch(secret)

    // An import neither shows the position, nor tells a right guess from a wrong one.
    const [{ id }] = (
      await cms.admin.run('{ places(where: { title: { equals: "Hoard" } }) { id } }')
    ).places
    for (const guess of ['1,1', '41.25,12.75']) {
      const { report } = await upload(url, editor, `id,lat,lon\n${id},${guess}`, { dryRun: true })
      expect(report.changes).toMatchObject([
        { fields: [{ field: 'location', before: '(hidden)' }] },
      ])
    }
  })

  const searches = {
    query: `{
      searchRecords(text: "hoard") { title location }
      similarPlaces(title: "Hoard", location: "41.25;12.75") { title }
      recordTypes
    }`,
  }

  it('keeps a hidden record out of the search, the duplicates and the types', async () => {
    const filter = caller => isAdmin(caller) || { NOT: [{ types: { has: 'hoard' } }] }
    const { as } = await serveWith({ filter })
    expect(await as(cms.admin, 'admin').run(searches)).toEqual({
      searchRecords: [{ title: 'Hoard', location: '41.25;12.75' }],
      similarPlaces: [{ title: 'Hoard' }],
      recordTypes: ['fort', 'hoard', 'villa'],
    })
    expect(await as(viewer, 'viewer').run(searches)).toEqual({
      searchRecords: [],
      similarPlaces: [],
      recordTypes: ['fort', 'villa'],
    })
  })

  it('keeps a hidden position out of the search and the duplicates', async () => {
    const { as } = await serveWith({ locationRead: isAdmin })
    expect(await as(viewer, 'viewer').run(searches)).toMatchObject({
      searchRecords: [{ title: 'Hoard', location: null }],
      similarPlaces: [],
    })
  })

  it.each([
    ['operation', { writing: { operation: { update: isAdmin } } }],
    ['filter', { writing: { filter: { update: () => ({ title: { equals: 'Other' } }) } } }],
    ['item', { writing: { item: { update: ({ inputData }) => inputData.location === '3;3' } } }],
    ['field', { locationWrite: isAdmin }],
  ])('holds an import, its undoing and a restore to a rule on the %s', async (dataset, rules) => {
    const editor = await cms.addUser('editor')
    const send = (url, position, options = {}) =>
      upload(url, editor, `id,name,lat,lon\n1,Tomb,${position}`, { dataset, ...options })
    await send(cms.url, '1,1')
    const { report } = await send(cms.url, '2,2')
    const stored = () =>
      cms.admin.run(
        'query ($where: PlaceWhereInput!) { places(where: $where) { location history { id } } }',
        { where: inDataset(dataset) },
      )
    const before = await stored()
    const { url, as } = await serveWith(rules)

    const refusal = expect.stringContaining('may not edit')
    expect((await send(url, '4,4', { dryRun: true })).report.problems).toMatchObject([
      { cause: refusal },
    ])
    expect(await send(url, '4,4')).toMatchObject({
      report: { outcome: 'refused', problems: [{ cause: refusal }] },
    })
    const first = Math.min(...before.places[0].history.map(({ id }) => Number(id)))
    await expect(
      as(editor, 'editor').run({ query: `mutation { restoreRevision(id: ${first}) { id } }` }),
    ).rejects.toThrow('access rules')
    const undoing = { method: 'POST', headers: editor.headers }
    const undone = await fetch(`${url}/api/import/${report.importId}/undo`, undoing)
    expect(await undone.json()).toEqual({ deleted: 0, reverted: 0, spared: 1 })
    expect(await stored()).toEqual(before)
  })

  it('leaves out the rows of an import that a rule would not let be created', async () => {
    const create = ({ inputData }) => inputData.title !== 'Secret'
    const { url } = await serveWith({ writing: { item: { create } } })
    const options = { dataset: 'new', skipInvalid: true }
    const { report } = await upload(
      url,
      await cms.addUser('contributor'),
      'name\nSecret\nWell',
      options,
    )
    expect(report.problems).toMatchObject([{ row: 2, cause: expect.stringContaining('access') }])
    expect(await titlesWhere(cms.admin, 'Place', inDataset('new'))).toEqual(['Well'])
  })

  it.each([
    ['the list', { operation: ({ session }) => session?.data.role === 'admin' }],
    [
      'the layer',
      {
        operation: () => true,
        filter: { query: ({ session }) => session.data.role === 'admin' || { order: { gt: 0 } } },
      },
    ],
  ])("history shows a layer's URL to nobody who may not read %s", async (_, layerAccess) => {
    const url = key => `https://tiles.example.org/{z}/{x}/{y}.png?key=${key}`
    const { id } = await create(cms.admin, 'MapLayer', { title: 'Licensed', url: url('secret1') })
    await update(cms.admin, 'MapLayer', id, { url: url('secret2') })
    const { as } = await serveWith({ layerAccess })
    const query = `{ revisions(where: { recordId: { equals: "${id}" } }) { changes { before after } } }`
    async function expectOnlyAdminSees() {
      const shown = async (user, role) => JSON.stringify(await as(user, role).run({ query }))
      expect(await shown(cms.admin, 'admin')).toContain('secret1')
      expect(await shown(viewer, 'viewer')).not.toContain('secret')
    }
    await expectOnlyAdminSees()
    await remove(cms.admin, 'MapLayer', id)
    await expectOnlyAdminSees()
  })
})
