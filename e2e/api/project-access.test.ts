import { once } from 'node:events'
import { createRequire } from 'node:module'
import path from 'node:path'
import express from 'express'
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest'
import { builtClient } from '../../cli/project/build.js'
import { createItems } from '../support/items.js'
import { root } from '../support/projects.js'
import { update } from '../support/records.js'
import { providers, startCms } from '../support/server.js'

// The compiled package, loaded by Node as a project would load it.
const load = createRequire(path.join(root, 'package.json'))

describe.each(providers)("a project's own access rules, on %s", provider => {
  let cms, viewer, open, closed, fort
  const cleanUps = []

  /** Serves the same database under changed rules for places. */
  async function serveWith({
    filter = undefined,
    operation = undefined,
    locationRead = undefined,
  }) {
    for (const [name, value] of Object.entries(cms.env)) vi.stubEnv(name, value)
    const { atlasConfig, atlasLists } = load('keystone-atlas/cms')
    const { Place } = atlasLists
    const access = {
      ...Place.access,
      operation: { ...Place.access.operation, ...(operation && { query: operation }) },
      filter: { ...Place.access.filter, ...(filter && { query: filter }) },
    }
    const location = meta => ({
      ...Place.fields.location(meta),
      ...(locationRead && {
        access: { read: { item: locationRead, filter: () => true, order: () => true } },
      }),
    })
    const lists = {
      ...atlasLists,
      Place: { ...Place, access, fields: { ...Place.fields, location } },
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

    const get = async (route, user = viewer) => {
      const url = `http://127.0.0.1:${server.address().port}/api/${route}`
      const response = await fetch(url, { headers: user.headers })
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
    return { get, json, counts }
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
    const { counts } = await serveWith({ operation: isAdmin })
    expect(await counts(cms.admin)).toEqual(new Set([3]))
    expect(await counts(viewer)).toEqual(new Set([0]))
  })

  it('keeps a position secret that a rule on the field hides', async () => {
    const locationRead = caller => isAdmin(caller) || caller.item.title !== 'Hoard'
    const { counts, get } = await serveWith({ locationRead })
    expect(await get('ogc/collections/places')).not.toContain('extent')
    expect(await counts(cms.admin)).toEqual(new Set([3]))
    expect(await counts(viewer)).toEqual(new Set([2]))
    for (const route of ['atlas/summary', 'feed.atom', 'ogc/collections/places/items']) {
      expect(await get(route, cms.admin)).toContain('41.25')
      expect(await get(route)).not.toMatch(/41\.25\b/)
    }
  })
})
