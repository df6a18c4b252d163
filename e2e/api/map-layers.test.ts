import fs from 'node:fs'
import http from 'node:http'
import path from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { providers, startCms } from '../support/server.js'

const create =
  'mutation ($data: MapLayerCreateInput!) { layer: createMapLayer(data: $data) { id } }'
const update = `mutation ($id: ID!, $data: MapLayerUpdateInput!) {
  updateMapLayer(where: { id: $id }, data: $data) { title }
}`
const remove = 'mutation ($id: ID!) { deleteMapLayer(where: { id: $id }) { id } }'
const survey = { title: 'Survey', url: 'https://example.org/{z}/{x}/{y}.png?key=secret' }

describe.each(providers)('map layers on %s', provider => {
  let cms
  beforeAll(async () => {
    cms = await startCms({ provider })
  })
  afterAll(() => cms.stop())

  const add = async data => (await cms.admin.run(create, { data: { ...survey, ...data } })).layer.id

  test.each([
    ['editor', true],
    ['contributor', false],
    ['viewer', false],
  ])('a signed-in %s reads them; may manage them: %s', async (role, mayManage) => {
    const id = await add({ when: '1850/1860' })
    const user = await cms.addUser(role)
    const read = await user.run('query ($id: ID!) { mapLayer(where: { id: $id }) { url when } }', {
      id,
    })
    expect(read.mapLayer).toEqual({ url: survey.url, when: '1850/1860' })
    const answers = [
      await user.raw(create, { data: survey }),
      await user.raw(update, { id, data: { title: 'Changed' } }),
      await user.raw(remove, { id }),
    ]
    expect(answers.map(({ errors }) => !errors)).toEqual([mayManage, mayManage, mayManage])
  })

  test('anonymous callers can neither read a URL nor probe it with a filter', async () => {
    const id = await add({})
    const query = `query ($id: ID!) {
      mapLayer(where: { id: $id }) { url }
      mapLayers(orderBy: { url: asc }) { url }
      mapLayersCount(where: { url: { contains: "key=secret" } })
    }`
    expect((await cms.admin.run(query, { id })).mapLayersCount).toBeGreaterThan(0)
    const { data } = await cms.anonymous.raw(query, { id })
    expect(data).toEqual({ mapLayer: null, mapLayers: [], mapLayersCount: 0 })
    expect((await cms.anonymous.raw(create, { data: survey })).errors).toBeDefined()
  })

  test.each([
    [{ url: 'javascript:alert(1)//{z}/{x}/{y}' }, 'must start with http://'],
    [{ url: 'file:///maps/plan.tif', kind: 'geotiff' }, 'must start with http://'],
    [{ url: '' }, 'must start with http://'],
    [{ url: 'https://example.org/plan.png' }, 'must contain {z}, {x} and {y}'],
    [{ attributionUrl: 'javascript:alert(1)' }, 'attribution link'],
    [{ minZoom: 12, maxZoom: 3 }, 'past the last'],
    [{ extent: 'Rome' }, 'four numbers'],
    [{ extent: '12, 42, 13, 41' }, 'south must be less'],
    [{ extent: '1380000, 5130000, 1400000, 5150000' }, 'within ±90'],
  ])('%j is refused with the reason', async (data, reason) => {
    await expect(add(data)).rejects.toThrow(reason)
  })

  test.each(['-2.5 51 0 52', '[12.3,41.8,12.6,42]', '12,3; 41,8; 12,6; 42', '170, −20, -170, 0'])(
    'the extent may be written as %s',
    async extent => expect(await add({ extent })).toBeTruthy(),
  )

  test('a change is checked together with the rest of the layer', async () => {
    const id = await add({ kind: 'wms', url: 'https://example.org/wms', maxZoom: 5 })
    await expect(cms.admin.run(update, { id, data: { kind: 'xyz' } })).rejects.toThrow('{z}')
    await expect(cms.admin.run(update, { id, data: { minZoom: 6 } })).rejects.toThrow(
      'past the last',
    )
    await cms.admin.run(update, { id, data: { minZoom: 6, maxZoom: null } })
  })

  test('a built-in layer is replaced once, and needs no URL to be turned off', async () => {
    const id = await add({ title: 'No relief', url: '', replaces: 'cawm', isEnabled: false })
    await cms.admin.run(update, { id, data: { order: 2 } })
    await expect(add({ replaces: 'cawm' })).rejects.toThrow('"No relief" already replaces')
  })
})

describe('the tiles folder', () => {
  let cms, folder
  beforeAll(async () => {
    cms = await startCms({ provider: providers[0] })
    folder = path.join(cms.env.DATA_DIR, 'tiles')
    fs.mkdirSync(path.join(folder, 'plan de 1850/3'), { recursive: true })
    fs.mkdirSync(`${folder}-private`)
    const files = ['plan de 1850/3/1.png', 'plan.pmtiles', 'page.html', 'image.svg', '.hidden']
    for (const name of files) fs.writeFileSync(path.join(folder, name), '0123456789')
    fs.writeFileSync(`${folder}-private/notes.txt`, 'private')
    fs.symlinkSync(`${folder}-private/notes.txt`, path.join(folder, 'link.png'))
    fs.symlinkSync(`${folder}-private`, path.join(folder, 'linked'))
    fs.symlinkSync(path.join(folder, 'plan.pmtiles'), path.join(folder, 'latest.pmtiles'))
  })
  afterAll(() => cms.stop())

  const get = (name, headers = {}) =>
    fetch(`${cms.url}/tiles/${name}`, { headers: { ...cms.admin.headers, ...headers } })

  test('is served to signed-in callers only', async () => {
    const viewer = await cms.addUser('viewer')
    const response = await get('plan de 1850/3/1.png', viewer.headers)
    expect(response.headers.get('content-type')).toBe('image/png')
    expect(response.headers.get('cache-control')).toContain('private')
    expect(await response.text()).toBe('0123456789')
    for (const name of ['plan.pmtiles', 'missing.png']) {
      expect((await fetch(`${cms.url}/tiles/${name}`)).status).toBe(401)
    }
  })

  test('answers range requests, also through a link that stays inside', async () => {
    const part = await get('latest.pmtiles', { range: 'bytes=2-4' })
    expect([part.status, part.headers.get('content-range')]).toEqual([206, 'bytes 2-4/10'])
    expect(await part.text()).toBe('234')
    const beyond = await get('plan.pmtiles', { range: 'bytes=50-60' })
    expect([beyond.status, beyond.headers.get('content-range')]).toEqual([416, 'bytes */10'])
  })

  test.each([
    '../tiles-private/notes.txt',
    '%2e%2e/tiles-private/notes.txt',
    '..%2ftiles-private%2fnotes.txt',
    'plan%20de%201850%2f..%2f..%2ftiles-private%2fnotes.txt',
    '..%5ctiles-private%5cnotes.txt',
    'link.png',
    'linked/notes.txt',
    'plan.pmtiles%00.png',
    '.hidden',
    'plan%20de%201850',
    'missing.png',
  ])('has no file at %s', async name => {
    // Not fetch, which would resolve the dots before sending.
    const options = { path: `/tiles/${name}`, headers: cms.admin.headers }
    const response = await new Promise(resolve => http.get(cms.url, options, resolve))
    expect(response.resume().statusCode).toBe(404)
  })

  test.each(['page.html', 'image.svg'])('does not let %s run as a page', async name => {
    const { headers } = await get(name)
    expect(headers.get('content-type')).toBe('application/octet-stream')
    expect(headers.get('x-content-type-options')).toBe('nosniff')
    expect(headers.get('content-security-policy')).toContain('sandbox')
  })
})
