import { isoDate, OPEN_END, OPEN_START, parsePeriod } from '../../chrono/index.js'
import type { ExportJob } from '../export/export-job.js'
import { mainGeometry } from '../record-feature.js'
import type { AtlasRecord, FullCitation } from '../record.js'
import { isJsonObject, type Json, type JsonObject } from './file-contents.js'

const CONTEXT =
  'https://raw.githubusercontent.com/LinkedPasts/linked-places/master/linkedplaces-context-v1.1.jsonld'

const objects = (value: Json | undefined) =>
  Array.isArray(value) ? value.filter(isJsonObject) : []
const member = (value: Json | undefined, key: string) =>
  isJsonObject(value) ? value[key] : undefined

export const isLinkedPlace = (feature: JsonObject, context: Json | undefined): boolean =>
  /linked-?places/i.test(JSON.stringify(context ?? '')) ||
  objects(feature.names).some(name => 'toponym' in name)

/**
 * Flattens a feature into the columns that an LP-TSV row would have. A member that says more than
 * they can is also kept whole, as an `lpf:` attribute.
 */
export function linkedPlaceValues(feature: JsonObject, properties: JsonObject): JsonObject {
  const { geometry, names, types, links, descriptions, when, ...others } = feature
  delete others.type
  delete others.properties
  const unabridged = Object.entries({ names, types, links, descriptions, when }).filter(
    ([key, value]) => value && (key === 'when' ? !isOnePlainSpan(value) : saysMore(value)),
  )
  const toponyms = objects(names).filter(name => name.toponym)
  return {
    ...others,
    ...properties,
    title: properties.title ?? toponyms[0]?.toponym ?? null,
    names: toponyms.map(name => ({
      name: name.toponym,
      language: name.lang ?? null,
      ...spanOf(name.when),
    })),
    types: objects(types).map(type => type.label || type.sourceLabel || type.identifier || null),
    links: objects(links).map(link => link.identifier ?? link.uri ?? null),
    description:
      objects(descriptions)
        .map(description => description.value)
        .join('\n\n') ||
      (properties.description ?? null),
    ...spanOf(when ?? member(geometry, 'when')),
    ...Object.fromEntries(unabridged.map(([key, value]) => [`lpf:${key}`, value])),
  }
}

const isOnePlainSpan = (when: Json) =>
  objects(member(when, 'timespans')).length === 1 &&
  !/"(earliest|latest|periods|label|duration|certainty)"/.test(JSON.stringify(when))

const saysMore = (items: Json) =>
  objects(items).some(item => {
    const keys = Object.keys(item).filter(key => !['lang', 'when'].includes(key))
    return keys.length > 1 && item.type !== 'seeAlso'
  })

/** The first start and the last end of a `when`. */
function spanOf(when: Json | undefined): { start: Json; end: Json } {
  const timespans = objects(member(when, 'timespans'))
  const ends = (side: string, outer: string) =>
    timespans
      .map(({ [side]: end }) => (isJsonObject(end) ? (end.in ?? end[outer] ?? '') : (end ?? '')))
      .map(String)
      .sort((a, b) => parseInt(a) - parseInt(b) || a.localeCompare(b))
  return {
    start: ends('start', 'earliest').at(0) || null,
    end: ends('end', 'latest').at(-1) || null,
  }
}

export async function* writeLinkedPlaces({ records, baseUrl }: ExportJob): AsyncGenerator<string> {
  yield `{"type":"FeatureCollection","@context":"${CONTEXT}","features":[`
  let separator = '\n'
  for await (const record of records()) {
    yield separator + JSON.stringify(toLinkedPlace(record, baseUrl))
    separator = ',\n'
  }
  yield '\n]}\n'
}

function toLinkedPlace(record: AtlasRecord, baseUrl: string) {
  const { title, dataset } = record
  const citations = record.citations.map(toCitation)
  if (dataset) citations.push({ label: dataset.credit || dataset.title, '@id': undefined })
  const geometry = mainGeometry(record)
  const names = record.names.some(({ name }) => name === title)
    ? record.names
    : [{ name: title }, ...record.names]
  return {
    '@id': `${baseUrl}/api/ogc/collections/${record.collection}/items/${record.id}`,
    type: 'Feature',
    properties: {
      title,
      dataset: dataset?.title,
      credit: dataset?.credit || undefined,
      license: dataset?.license || undefined,
    },
    when: toWhen(record.when),
    names: names.map(({ name, language, when }) => ({
      toponym: name,
      lang: language,
      when: toWhen(when),
      citations: name === title && citations.length > 0 ? citations : undefined,
    })),
    types: record.types.map(label => ({ label })),
    geometry: geometry && {
      ...(record.location && record.shape
        ? { type: 'GeometryCollection', geometries: [geometry, record.shape] }
        : geometry),
      certainty: record.certainty?.replace('_', '-'),
    },
    links: record.links.map(identifier => ({ type: 'seeAlso', identifier })),
    descriptions: record.description ? [{ value: record.description }] : [],
  }
}

const toCitation = ({ author, year, title, locator, url }: FullCitation) => ({
  label: [author, year, title, locator].filter(Boolean).join(', '),
  '@id': url,
})

function toWhen(edtf: string | null | undefined) {
  if (!edtf) return undefined
  const { earliest, latest } = parsePeriod(edtf)
  const start = earliest === OPEN_START ? undefined : isoDate(earliest).replace(/-01-01$/, '')
  const end = latest === OPEN_END ? undefined : isoDate(latest).replace(/-12-31$/, '')
  // The format requires a start, so an unknown one is given as no later than the end.
  return {
    timespans: [{ start: start ? { in: start } : { latest: end }, end: end && { in: end } }],
  }
}
