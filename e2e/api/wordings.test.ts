import { parse } from 'csv-parse/sync'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { csvLine } from '../../exchange/formats/csv.js'
import { download, inDataset, upload } from '../support/exchange.js'
import { create, read, restore, revisionsOf, update } from '../support/records.js'
import { type Cms, providers, startCms } from '../support/server.js'

const late = { when: '-0432/-0400', whenWording: 'late 5th century BC' }
const date = 'when whenWording'

describe.each(providers)('the wording of a date on %s', provider => {
  let cms: Cms
  beforeAll(async () => {
    cms = await startCms({ provider })
  })
  afterAll(() => cms.stop())

  const add = data => create(cms.admin, 'Place', { title: 'Worded', ...data }, `id ${date}`)
  const change = (id, data) => update(cms.admin, 'Place', id, data, date)
  const send = async (file, options = {}) =>
    (await upload(cms.url, cms.admin, file, options)).report
  const exported = (dataset, file = 'places.csv') =>
    download(cms.url, cms.admin, file, inDataset(dataset))
  async function placesIn(dataset, selection = date) {
    const query = `query ($where: PlaceWhereInput!) { places(where: $where, orderBy: { id: asc }) { ${selection} } }`
    return (await cms.admin.run(query, { where: inDataset(dataset) })).places
  }
  async function imported(dataset) {
    const file = `id,name,lat,lon,date\n1,Bassai,37.4,21.9,${late.whenWording}\n`
    await send(file, { dataset })
    const [{ id }] = await placesIn(dataset, 'id')
    const unguarded = (text: string) => text.replace(/^'/, '')
    const [row] = parse(await exported(dataset), { columns: true, bom: true, cast: unguarded })
    const edited = cells =>
      [Object.keys(row), Object.values({ ...row, ...cells })].map(csvLine).join('')
    return { file, id, row, edited }
  }

  test('stays while the date does, and never outlives it', async () => {
    const { id, ...created } = await add({ when: late.whenWording })
    expect(created).toEqual(late)
    expect(await change(id, { title: 'Renamed' })).toEqual(late)
    expect(await change(id, { when: late.when })).toEqual(late)
    expect(await change(id, { ...late, when: '0117' })).toEqual({ when: '0117', whenWording: null })
    expect(await change(id, late)).toEqual(late)
    expect(await change(id, { whenWording: null })).toEqual({ ...late, whenWording: null })
    await change(id, late)
    expect(await change(id, { when: null })).toEqual({ when: null, whenWording: null })
    await expect(add({ ...late, when: '0117' })).rejects.toThrow('is not the date in when')
  })

  test('is part of its date in history, and comes back with it', async () => {
    const { id } = await add({ when: late.whenWording })
    await change(id, { when: '433–401 BC' })
    await change(id, { when: '0117' })
    const selection = 'id changedFields changes { field before after beforeWording afterWording }'
    const [first, reworded, redated] = await revisionsOf(cms.admin, id, selection)
    expect(reworded.changedFields).toEqual(['when'])
    expect(reworded.changes).toEqual([
      {
        field: 'when',
        before: late.when,
        after: late.when,
        beforeWording: late.whenWording,
        afterWording: '433–401 BC',
      },
    ])
    expect(redated.changes).toMatchObject([{ after: '0117', afterWording: null }])
    await restore(cms.admin, first.id)
    expect(await read(cms.admin, 'Place', id, date)).toEqual(late)
  })

  test('is imported from a date or from its two ends, and survives each export', async () => {
    const dataset = 'Worded ends'
    await send(
      'name,lat,lon,start,end\nA,1,2,early 5th century BC,2nd century AD\nB,3,4,-300,-200\n',
      { dataset },
    )
    const [{ id }] = await placesIn(dataset, 'id')
    await change(id, { names: [{ name: 'Alpha', when: late.whenWording }] })
    const selection = `whenWording names { ${date} }`
    const expected = [
      { whenWording: 'early 5th century BC – 2nd century AD', names: [late] },
      { whenWording: null, names: [] },
    ]
    expect(await placesIn(dataset, selection)).toEqual(expected)
    for (const format of ['csv', 'geojson', 'kml', 'gpkg', 'lpf']) {
      const file = await exported(dataset, `places.${format}`)
      if (format !== 'lpf')
        expect(await send(file), format).toMatchObject({ unchanged: 2, conflicts: 0 })
      await send(file, { dataset: `Copy by ${format}` })
      expect(await placesIn(`Copy by ${format}`, selection), format).toEqual(expected)
    }
  })

  test('follows the date that is edited in an export', async () => {
    const dataset = 'Edited words'
    const { row, edited } = await imported(dataset)
    expect(row).toMatchObject({ when: late.when, atlas_when_wording: late.whenWording })
    const misfit = await send(edited({ atlas_when_wording: 'AD 117' }))
    expect(misfit.warnings.join()).toContain('the wording does not say the row’s date')
    expect(await placesIn(dataset)).toEqual([late])
    await send(edited({ atlas_when_wording: '433–401 BC' }))
    expect(await placesIn(dataset)).toEqual([{ ...late, whenWording: '433–401 BC' }])
    expect(await send(edited({ when: 'AD 117' }))).toMatchObject({ updated: 1, conflicts: 0 })
    expect(await placesIn(dataset)).toEqual([{ when: '0117', whenWording: 'AD 117' }])
    await send(edited({ when: '0118' }), { overwrite: true })
    expect(await placesIn(dataset)).toEqual([{ when: '0118', whenWording: null }])
  })

  test('is left alone by an untouched file, and by an export that is older than it', async () => {
    const dataset = 'Untouched words'
    const { file, id, edited } = await imported(dataset)
    expect(await send(file, { dataset })).toMatchObject({ unchanged: 1, conflicts: 0 })
    for (const when of ['433–401 BC', 'AD 117']) {
      await change(id, { when })
      for (const older of [edited({}), edited({ atlas_version: '' })])
        expect(await send(older)).toMatchObject({ unchanged: 1, conflicts: 0 })
      expect(await placesIn(dataset, 'whenWording')).toEqual([{ whenWording: when }])
    }
    // Someone else's file sets whatever it has a column for.
    expect(await send(file, { dataset })).toMatchObject({ updated: 1, conflicts: 0 })
    expect(await placesIn(dataset)).toEqual([late])
  })

  test('is added to a record that was imported without it only on request', async () => {
    const dataset = 'Imported as EDTF'
    const file = text => `id,name,lat,lon,date\n1,Bassai,37.4,21.9,${text}\n`
    await send(file(late.when), { dataset })
    expect(await send(file(late.whenWording), { dataset })).toMatchObject({
      unchanged: 1,
      conflicts: 0,
    })
    await send(file(late.whenWording), { dataset, overwrite: true })
    expect(await placesIn(dataset)).toEqual([late])
  })
})
