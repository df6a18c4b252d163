import fs from 'node:fs'
import { Ajv } from 'ajv'
import { describe, expect, test } from 'vitest'
import { parsePeriod } from '../../../chrono/index.js'
import { corpusPath, hasCorpus } from '../../../e2e/support/corpus.js'
import { readContent, readPath, written } from '../../../e2e/support/exchange.js'
import { readStoredPoint } from '../../../geo/position.js'
import { samplePlaces } from '../../../lists/samples/places.js'

const ring = [
  [12, 41],
  [13, 41],
  [13, 42],
  [12, 41],
]
const awkward = [
  {
    title: 'Roma',
    location: { lat: 41.5, lon: 12.7 },
    shape: { type: 'Polygon', coordinates: [ring] },
    description: 'One.\nTwo.\n\nThree.\n\n\n Four.\u2028Five.',
    when: '{-1399..-1059,-0322..-0030}',
    names: [
      { name: 'Ῥώμη', language: 'grc', when: '-0299~' },
      { name: 'Rūm', language: 'ar-Latn-x-ijmes', when: '../1453-05' },
      { name: 'Ruma', language: 'local dialect' },
    ],
    types: ['city', 'Kaiserpfalz'],
    links: ['https://pleiades.stoa.org/places/423025', 'urn:cts:greekLit:tlg0099'],
  },
  { title: 'Cave', when: 'Y-2598050~', types: [] },
  { title: 'Fall', when: '1453-05-29' },
  { title: 'Undated' },
]
const legacy = {
  title: 'Two\nlines',
  names: [
    { name: 'Ῥώμη', language: 'Ancient Greek' },
    { name: 'Roma', language: 'Latin' },
  ],
  shape: { type: 'Polygon', coordinates: [ring.map(position => [...position, 30])] },
  citations: [{ title: 'A\nbook', url: 'see the library' }],
  certainty: 'less_certain',
  when: '1200/Y12000',
}
const samples = samplePlaces.map(place => ({
  ...place,
  location: readStoredPoint(place.location),
  when: parsePeriod(place.when).edtf,
  names: place.names.map(name => ({ ...name, when: name.when && parsePeriod(name.when).edtf })),
}))
const featuresOf = async places => JSON.parse(await written('lpf', places)).features

describe.skipIf(!hasCorpus)('the World Historical Gazetteer', () => {
  const schema = name => JSON.parse(fs.readFileSync(corpusPath('whg', name), 'utf8'))

  test('accepts our export by its schema', async () => {
    const validate = new Ajv({ strict: false, logger: false, unicodeRegExp: false })
      .addSchema(
        schema('csl-citation.schema.json'),
        'https://whgazetteer.org/schema/csl-citation.json',
      )
      .compile(schema('lpf_v2.0.schema.json'))
    const exported = JSON.parse(await written('lpf', [...samples, ...awkward, legacy]))
    validate(exported)
    expect(validate.errors).toBeNull()
    exported.features[0].names[0].lang = 'Ancient Greek'
    expect(validate(exported)).toBe(false)
  })

  test('gets back the type identifiers that it gave', async () => {
    const { records } = await readPath(corpusPath('whg/lugares_20.jsonld'))
    const given = records[0].attributes['lpf:types'][0]
    given.identifier = 'aat:300387203'
    const [{ types }] = await featuresOf([{ ...records[0], shape: null }])
    expect(types).toMatchObject([{ label: 'village', identifier: 'aat:300387203' }])
  })
})

test('languages go out as tags, types with identifiers, and a set as its timespans', async () => {
  const [roma, old] = await featuresOf([awkward[0], legacy])
  expect(old.names.map(({ lang }) => lang)).toEqual([undefined, 'grc', 'la'])
  expect(roma.types).toMatchObject([
    { label: 'city', identifier: 'aat:300008389' },
    { label: 'Kaiserpfalz', identifier: 'aat:300000809' },
  ])
  expect(roma.when.timespans).toEqual([
    { start: { in: '-1399' }, end: { in: '-1059' } },
    { start: { in: '-0322' }, end: { in: '-0030' } },
  ])
})

test('an export reads back whole', async () => {
  const { records, problems } = await readContent(await written('lpf', awkward))
  expect(problems).toEqual([])
  expect(records).toMatchObject(awkward)
  expect(records.map(({ attributes }) => attributes)).toEqual(Array(4).fill({}))
})

test('edited timespans count, with their gaps and without their blanks', async () => {
  const [feature] = await featuresOf([awkward[2]])
  const span = (start, end) => ({ start: { in: start }, end: { in: end } })
  feature.when.timespans = [span('-30', '300'), span(-1, -1), span('1200', '1200')]
  const { records } = await readContent(JSON.stringify(feature), { blank: ['-1'] })
  expect(records[0].when).toBe('{-0030..0300,1200}')
})
