import fs from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { inDataset, manyPlaces, startUpload, upload } from '../support/exchange.js'
import { create, read, revisionsOf, update } from '../support/records.js'
import { type Cms, providers, scratchFolder, spawnCli, startCms } from '../support/server.js'

const table = (...rows) => ['id,name,lat,lon,start,end,names,type,finds', ...rows].join('\n')
const athens = '1,Athens,37.9715,23.7257,-508,-322,Athēnai@grc,city,owls'
const corinth = '2,Corinth,37.9058,22.8797,,,,city,'

function saved(name, content) {
  const file = path.join(scratchFolder(), name)
  fs.writeFileSync(file, content)
  return file
}

describe.each(providers)('import on %s', provider => {
  let cms: Cms
  beforeAll(async () => {
    cms = await startCms({ provider })
  })
  afterAll(() => cms.stop())

  const send = (body, options, client = cms.admin) => upload(cms.url, client, body, options)
  const undo = (id, client = cms.admin) =>
    fetch(`${cms.url}/api/import/${id}/undo`, { method: 'POST', headers: client.headers })
  const places = async (dataset, selection = 'title', filter = {}) => {
    const query = `query ($where: PlaceWhereInput!) { places(where: $where, orderBy: { externalId: asc }) { ${selection} } }`
    return (await cms.admin.run(query, { where: { ...inDataset(dataset), ...filter } })).places
  }
  const count = async dataset =>
    (
      await cms.admin.run('query ($where: PlaceWhereInput!) { placesCount(where: $where) }', {
        where: inDataset(dataset),
      })
    ).placesCount

  test('imported drafts have a history, and every filter finds them', async () => {
    const before = Date.now()
    const { report } = await send(table(athens, corinth), { dataset: 'found', credit: 'Us' })
    expect(report).toMatchObject({ outcome: 'imported', created: 2, located: 2 })
    const filter = {
      location: { near: { point: '37.97;23.72', maxMeters: 1000 } },
      when: { overlaps: '400 BC' },
      search: { contains: 'ATHENAI' },
      types: { has: 'City' },
      updatedAt: { gte: new Date(before).toISOString(), lte: new Date().toISOString() },
    }
    const [{ id, ...place }] = await places(
      'found',
      'id title location when status version attributes dataset { credit } createdBy { id }',
      filter,
    )
    expect(place).toEqual({
      title: 'Athens',
      location: '37.9715;23.7257',
      when: '-0507/-0321',
      status: 'draft',
      version: 1,
      attributes: { finds: 'owls' },
      dataset: { credit: 'Us' },
      createdBy: { id: cms.admin.id },
    })
    expect(await revisionsOf(cms.admin, id, 'action importId')).toEqual([
      { action: 'create', importId: report.importId },
    ])
    expect(await read(cms.anonymous, 'Place', id)).toBeNull()
  })

  test('a bad row stops everything; left out, it comes back as a file to mend', async () => {
    const content = table(athens, '3,Delphi,384.824,22.501,,,,,')
    expect((await send(content, { dataset: 'bad' })).report).toMatchObject({
      outcome: 'refused',
      problems: [{ row: 3 }],
    })
    const dry = await send(content, { dataset: 'bad', skipInvalid: true, dryRun: true })
    expect(dry.report).toMatchObject({ outcome: 'checked', created: 1, rejected: 1 })
    expect(dry.preview.shapes).toEqual([{ type: 'Point', coordinates: [23.7257, 37.9715] }])
    expect(await cms.sql(`SELECT id FROM "Dataset" WHERE title = 'bad'`)).toEqual([])

    const { rejectedFile } = await send(content, { dataset: 'bad', skipInvalid: true })
    await send(rejectedFile.replace(',384.824,', ',38.4824,'), { dataset: 'bad' })
    expect(await places('bad', 'location attributes')).toEqual([
      { location: '37.9715;23.7257', attributes: { finds: 'owls' } },
      { location: '38.4824;22.501', attributes: {} },
    ])
  })

  test('a second import updates by id and keeps what was added by hand', async () => {
    await send(table(athens, corinth), { dataset: 'again', publish: true })
    const [{ id }] = await places('again', 'id')
    await update(cms.admin, 'Place', id, {
      description: 'Ours',
      attributes: { finds: 'owls', seen: true },
    })
    const { report } = await send(
      table(athens.replace('37.9715', '38').replace('owls', ''), corinth),
      { dataset: 'again' },
    )
    expect(report).toMatchObject({ created: 0, updated: 1, unchanged: 1 })
    const moved = { location: { near: { point: '38;23.7257', maxMeters: 1 } } }
    expect(await places('again', 'description attributes status version', moved)).toEqual([
      { description: 'Ours', attributes: { seen: true }, status: 'published', version: 3 },
    ])
  })

  test('undoing takes imports back one by one, and spares records edited since', async () => {
    const first = await send(table(athens, corinth), { dataset: 'undone' })
    const second = await send(table(athens.replace('37.9715', '38'), '3,Delphi,,,,,,,'), {
      dataset: 'undone',
    })
    await update(cms.admin, 'Place', (await places('undone', 'id'))[1].id, { title: 'Korinthos' })

    expect(await (await undo(second.report.importId)).json()).toEqual({
      deleted: 1,
      reverted: 1,
      spared: 0,
    })
    expect(await places('undone', 'location')).toEqual([
      { location: '37.9715;23.7257' },
      { location: '37.9058;22.8797' },
    ])
    expect(await (await undo(first.report.importId)).json()).toEqual({
      deleted: 1,
      reverted: 0,
      spared: 1,
    })
    expect(await places('undone')).toEqual([{ title: 'Korinthos' }])
    expect((await undo(first.report.importId)).status).toBe(400)
  })

  test('the caller’s role applies', async () => {
    const [viewer, contributor] = [await cms.addUser('viewer'), await cms.addUser('contributor')]
    expect((await send(table(athens), {}, cms.anonymous)).status).toBe(401)
    expect((await send(table(athens), {}, viewer)).status).toBe(403)
    expect((await send(table(athens), { publish: true }, contributor)).status).toBe(403)
    await send(table(athens), { dataset: 'roles' })
    const { report } = await send(
      table(athens.replace('Athens', 'Mine'), corinth),
      { dataset: 'roles', skipInvalid: true },
      contributor,
    )
    expect(report).toMatchObject({
      created: 1,
      updated: 0,
      problems: [{ row: 2, cause: expect.stringContaining('own drafts') }],
    })
    expect(await places('roles')).toEqual([{ title: 'Athens' }, { title: 'Corinth' }])
    expect((await undo(report.importId, contributor)).status).toBe(403)
    expect((await cms.anonymous.raw('{ imports { id } }')).data?.imports ?? []).toEqual([])
  })

  test('the command imports beside a running server, whose saves all survive', async () => {
    const { ended } = spawnCli(['import', saved('beside.csv', manyPlaces(5000)), '--json'], cms.env)
    let isRunning = true
    void ended.then(() => (isRunning = false))
    const dataset = { connect: await create(cms.admin, 'Dataset', { title: 'typed' }) }
    let saves = 0
    for (; isRunning; saves++) {
      await create(cms.admin, 'Place', { title: 'Typed meanwhile', dataset })
      expect([0, 5000]).toContain(await count('beside'))
    }
    const { status, stdout } = await ended
    expect([status, JSON.parse(stdout).created]).toEqual([0, 5000])
    expect([await count('beside'), await count('typed')]).toEqual([5000, saves])
    const rows = await cms.sql(
      `SELECT location, location_lat, location_lon FROM "Place" WHERE title LIKE 'Site %'`,
    )
    expect(rows.filter(row => row.location !== `${row.location_lat};${row.location_lon}`)).toEqual(
      [],
    )
  })

  /** The kill follows the first batch, but a slow test may be overtaken by the commit. */
  async function expectAllOrNothing(dataset, size) {
    await create(cms.admin, 'Place', { title: 'Waits for the write lock' })
    const imports = await cms.sql('SELECT id FROM "Import" WHERE dataset = ?', [dataset])
    const [{ orphans }] = await cms.sql(
      'SELECT count(*) AS orphans FROM "Revision" WHERE "importId" IS NOT NULL AND "importId" NOT IN (SELECT id FROM "Import")',
    )
    expect([await count(dataset), Number(orphans)]).toEqual([imports.length * size, 0])
  }

  test('a command killed while it writes leaves all or nothing', async () => {
    const { child, output, ended } = spawnCli(
      ['import', saved('killed.csv', manyPlaces(10_000))],
      cms.env,
    )
    child.stderr.on('data', () => output.stderr.includes('Wrote') && child.kill('SIGKILL'))
    expect((await ended).stderr).toContain('Wrote 500 of 10,000')
    await expectAllOrNothing('killed', 10_000)
  })

  test('so does a killed server', async () => {
    const doomed = await startCms({ provider, env: { ...cms.env, TMPDIR: scratchFolder() } })
    const response = await startUpload(doomed.url, doomed.admin, manyPlaces(10_000), {
      dataset: 'crashed',
    })
    let seen = ''
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader()
    while (!/"writing"|"error"/.test(seen)) seen += (await reader.read()).value
    await doomed.stop('SIGKILL')
    expect(seen).toContain('"writing"')
    await expectAllOrNothing('crashed', 10_000)
  })

  test.runIf(provider === 'sqlite')(
    'the command’s exit status tells refusal from a wrong call',
    async () => {
      const file = saved('exits.csv', table(athens, '3,Delphi,384.824,22.501,,,,,'))
      expect(await cms.cli('import', file)).toMatchObject({
        status: 1,
        stdout: expect.stringContaining('Row 3, column lat / lon'),
      })
      expect(await cms.cli('import', file, '--years', 'roman')).toMatchObject({
        status: 2,
        stdout: '',
      })
      const { status, stdout } = await cms.cli(
        'import',
        file,
        '--skip-invalid',
        '--json',
        '--title',
        'names',
      )
      expect(status).toBe(0)
      expect(fs.readFileSync(JSON.parse(stdout).rejectsFile, 'utf8')).toContain('3,Delphi,384.824')
      const exported = await cms.cli('export', '--format', 'geojson', '--dataset', 'exits')
      expect(JSON.parse(exported.stdout).features).toMatchObject([
        { properties: { title: 'Athēnai@grc' } },
      ])
    },
  )
})
