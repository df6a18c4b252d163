import fs from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { root } from '../support/projects.js'
import { type Cms, providers, runCli, scratchFolder, startCms } from '../support/server.js'

describe.each(providers)('columns edited beneath Keystone, on %s', provider => {
  let cms: Cms
  let folder: string

  /** Runs outside the project, which is where `adopt` leaves its file. */
  const cli = (...args) =>
    runCli(
      [...args, '--schema', path.join(root, 'migrations', provider, 'schema.prisma')],
      cms.env,
      folder,
    )
  const adopt = (...args) => cli('adopt', 'Place.location', ...args)

  async function insert(column, values) {
    for (const [id, value] of Object.entries(values)) {
      await cms.sql(`INSERT INTO "Place" (id, "${column}") VALUES (?, ?)`, [id, value])
    }
  }
  const everything = () => cms.sql('SELECT * FROM "Place" ORDER BY id')
  const locations = async () =>
    Object.fromEntries((await everything()).map(row => [row.id, row.location]))
  async function idsWhere(where) {
    const query =
      'query ($where: PlaceWhereInput!) { places(where: $where, orderBy: { id: asc }) { id } }'
    return (await cms.admin.run(query, { where })).places.map(place => place.id)
  }
  const idsNear = point => idsWhere({ location: { near: { point, maxMeters: 1 } } })

  const oldValues = {
    metres: '4185385.9208;3921831.0473',
    wrapped: '44260402.6064;3921831.0473',
    degrees: '41.8925, 12.4853',
    zero: '0;0',
    empty: '',
    none: null,
  }

  beforeAll(async () => {
    cms = await startCms({ provider })
  })
  afterAll(() => cms.stop())
  beforeEach(async () => {
    folder = scratchFolder()
    await cms.sql('DELETE FROM "Place"')
  })

  describe('adopt', () => {
    test('previews without changing anything', async () => {
      await insert('location', oldValues)
      const before = await everything()
      const { status, stdout } = await adopt()
      expect(stdout).toContain('metres: "4185385.9208;3921831.0473" → 33.199626;37.5979614')
      expect(stdout).toContain('Add --apply')
      expect([status, await everything(), fs.readdirSync(folder)]).toEqual([0, before, []])
    })

    test('converts metres and degrees, does nothing the second time, and can be undone', async () => {
      await insert('location', oldValues)
      const before = await everything()
      expect((await adopt('--apply')).status).toBe(0)
      expect(await locations()).toEqual({
        metres: '33.199626;37.5979614',
        wrapped: '33.199626;37.5979614',
        degrees: '41.8925;12.4853',
        zero: '0;0',
        empty: null,
        none: null,
      })
      expect(await idsNear('33.199626;37.5979614')).toEqual(['metres', 'wrapped'])
      expect(await idsNear('0;0')).toEqual(['zero'])

      const converted = await everything()
      expect((await adopt('--apply')).stdout).toContain('nothing to convert')
      expect(await everything()).toEqual(converted)

      const [file, ...others] = fs.readdirSync(folder)
      expect(others).toEqual([])
      expect((await adopt('--undo', file)).status).toBe(0)
      expect(await everything()).toEqual(before)
    })

    test('lists the rows that it cannot read, and leaves them as they are', async () => {
      const unreadable = { words: 'near the well', swapped: '148.2;-33.9', offmap: '5000;99999999' }
      await insert('location', { ...unreadable, good: '1, 2' })
      const { status, stdout } = await adopt('--apply')
      expect(status).toBe(1)
      expect(stdout).toMatch(/3 rows unreadable.*offmap: .*swapped: .*Did you mean.*words: /s)
      expect(await locations()).toEqual({ ...unreadable, good: '1;2' })
    })

    test('swaps plain pairs once for --lon-first, and no pair that states its order', async () => {
      await insert('location', {
        plain: '12.5;41.9',
        lettered: '41.9N 12.5E',
        wkt: 'POINT(12.5 41.9)',
      })
      await adopt('--lon-first', '--apply')
      await adopt('--lon-first', '--apply')
      expect(await idsNear('41.9;12.5')).toEqual(['lettered', 'plain', 'wkt'])
    })

    test('reads another column, and overwrites no position, not even when undoing', async () => {
      await insert('description', { kept: '1;1', moved: '2;2', plain: '3;3' })
      const move = id =>
        cms.admin.run(
          `mutation { updatePlace(where: { id: "${id}" }, data: { location: "9;9" }) { id } }`,
        )
      await move('kept')
      await adopt('--from', 'description', '--apply')
      expect(await locations()).toEqual({ kept: '9;9', moved: '2;2', plain: '3;3' })

      await move('moved')
      const { status, stdout } = await adopt('--undo', fs.readdirSync(folder)[0])
      expect([status, stdout]).toEqual([1, expect.stringContaining('moved was changed')])
      expect(await locations()).toEqual({ kept: '9;9', moved: '9;9', plain: null })
    })

    test('converts no row when the database refuses one', async () => {
      await insert('location', { first: '1, 1', second: '1.0, 1.0' })
      const before = await everything()
      await cms.sql('CREATE UNIQUE INDEX one_per_latitude ON "Place" (location_lat)')
      const { status, stderr } = await adopt('--apply')
      await cms.sql('DROP INDEX one_per_latitude')
      expect([status, stderr]).toEqual([1, expect.stringMatching(/^The database refused .*second/)])
      expect(await everything()).toEqual(before)
    })

    test('says what is wrong with a call', async () => {
      expect((await cli('adopt')).status).toBe(2)
      expect((await cli('adopt', 'Place.title')).stderr).toMatch(
        /no point field Place.title.*Place.location/,
      )
      expect((await adopt('--from', 'coords')).stderr).toContain('no column Place.coords')
      expect((await adopt('--undo', 'lost.json')).stderr).toContain('lost.json is missing')
    })
  })

  describe('reindex', () => {
    test('makes the filters follow points, shapes and periods', async () => {
      await insert('location', { point: '41,9; 12,5' })
      await insert('footprint', { shape: 'POLYGON((0 0, 2 0, 2 2, 0 2, 0 0))' })
      await insert('when', { period: '330–30 BC' })
      const found = async () => [
        ...(await idsNear('41.9;12.5')),
        ...(await idsWhere({ footprint: { contains: '1;1' } })),
        ...(await idsWhere({ when: { overlaps: '100 BC' } })),
      ]

      expect((await cli('reindex', '--dry-run')).stdout).toContain(
        'Place.when: 3 rows, 1 out of step',
      )
      expect(await found()).toEqual([])
      expect((await cli('reindex')).status).toBe(0)
      expect(await found()).toEqual(['point', 'shape', 'period'])
      expect((await cli('reindex')).stdout).not.toMatch(/[1-9]\d* rebuilt/)
    })

    test('keeps unreadable text and reports it, but no longer finds the row by its old value', async () => {
      await insert('location', { broken: '5;5', cleared: '5;5' })
      await cli('reindex', 'Place.location')
      await cms.sql(`UPDATE "Place" SET location = CASE id WHEN 'broken' THEN '95;5' END`)
      const { status, stdout } = await cli('reindex', 'Place.location')
      expect([status, stdout]).toEqual([
        1,
        expect.stringContaining('broken cannot be read: Latitude 95'),
      ])
      expect(await locations()).toEqual({ broken: '95;5', cleared: null })
      expect((await everything()).map(row => row.location_lat)).toEqual([null, null])
    })

    test('makes search and the type filter follow titles, names and types', async () => {
      await insert('title', { title: 'Athēnai' })
      await insert('names', { names: '[{"name":"Athenai"}]' })
      await insert('types', { types: '["Fort"]', broken: 'fort' })
      const { status, stdout } = await cli('reindex')
      expect([status, stdout]).toEqual([1, expect.stringContaining('Place.types of broken')])
      expect(await idsWhere({ search: { contains: 'athenai' } })).toEqual(['names', 'title'])
      expect(await idsWhere({ types: { has: 'fort' } })).toEqual(['types'])
    })

    test('reaches every row of a long table', async () => {
      await cms.sql(`INSERT INTO "Place" (id, location)
        WITH RECURSIVE counted (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counted WHERE n < 600)
        SELECT 'row' || n, '7;7' FROM counted`)
      await cli('reindex')
      expect(await idsNear('7;7')).toHaveLength(600)
    })
  })
})
