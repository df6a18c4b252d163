// Written to the World Historical Gazetteer's schema, which is stricter than the format. What it
// has no room for goes into members named `atlas_…`, which the reader takes back.
import { languageTag } from '../../../common/languages.js'
import type { Shape } from '../../../geo/shape/shape.js'
import type { ExportJob } from '../../export/export-job.js'
import { mainGeometry, projectsValues } from '../../record-feature.js'
import type { AtlasRecord, FullCitation } from '../../record.js'
import { objects } from './json.js'
import { typeLabel } from './read.js'
import { typeIdentifier } from './types.js'
import { toWhen } from './when.js'

const CONTEXT =
  'https://raw.githubusercontent.com/LinkedPasts/linked-places/master/linkedplaces-context-v1.1.jsonld'

const LINE_BREAKS = /([\n\r\u2028\u2029]+)/
/** The schema takes no other address as a link: no URN, and no host without a dot. */
const WEB_ADDRESS = /^https?:\/\/[a-zA-Z\d.-]{2,256}\.[a-z]{2,63}(:\d{1,5})?(\/.*)?$/
const IDENTIFIER = /^\w+:\S+$/

const oneLine = (text: string) => text.replace(new RegExp(LINE_BREAKS, 'g'), ' ')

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
  const { title, dataset, links } = record
  const otherLinks = links.filter(link => !WEB_ADDRESS.test(link))
  return {
    '@id': `${baseUrl}/api/ogc/collections/${record.type.name}/items/${record.id}`,
    type: 'Feature',
    properties: {
      ...Object.fromEntries(projectsValues(record).map(({ heading, value }) => [heading, value])),
      title: oneLine(title),
      dataset: dataset?.title,
      credit: dataset?.credit || undefined,
      license: dataset?.license || undefined,
      atlas_links: otherLinks.length > 0 ? otherLinks : undefined,
    },
    when: toWhen(record.when, record.fields[record.type.period?.wordingKey ?? '']),
    names: toNames(record),
    types: toTypes(record),
    geometry: toGeometry(record),
    links: links
      .filter(link => WEB_ADDRESS.test(link))
      .map(identifier => ({ type: 'seeAlso', identifier })),
    descriptions: toDescriptions(record.description),
  }
}

/** The title must be among the names, and it bears the citations. */
function toNames({ title, names, dataset, citations: cited }: AtlasRecord) {
  const citations = cited.map(toCitation)
  if (dataset) citations.push(toCitation({ title: dataset.credit || dataset.title }))
  const ofTitle = citations.length > 0 ? citations : undefined
  const written = names.map(({ name, language, when, whenWording }) => {
    const tag = language && languageTag(language)
    // The schema has no private subtags.
    const lang = tag?.replace(/-x-.*/i, '') || undefined
    return {
      toponym: oneLine(name),
      lang,
      atlas_language: lang && lang === tag ? undefined : language,
      when: toWhen(when, whenWording),
      citations: name === title ? ofTitle : undefined,
    }
  })
  if (names.some(({ name }) => name === title)) return written
  return [{ toponym: oneLine(title), citations: ofTitle, atlas_derived: true }, ...written]
}

const toCitation = ({ author, year, title, locator, url }: FullCitation) => ({
  label: oneLine([author, year, title, locator].filter(Boolean).join(', ')),
  '@id': url && IDENTIFIER.test(url) ? url : undefined,
})

/** A type that was imported with an identifier goes out with it again. */
function toTypes({ types, attributes, type: { drawnAs } }: AtlasRecord) {
  const imported = objects(attributes['lpf:types'])
  return types.map(given => {
    const label = oneLine(given)
    const { identifier } = imported.find(type => typeLabel(type) === given) ?? {}
    const isKnown = typeof identifier === 'string' && IDENTIFIER.test(identifier)
    return {
      identifier: isKnown ? identifier : typeIdentifier(label, drawnAs),
      label,
      sourceLabels: [{ label }],
      atlas_derived: isKnown ? undefined : true,
    }
  })
}

function toGeometry(record: AtlasRecord) {
  const geometry = mainGeometry(record)
  if (!geometry) return null
  const whole =
    record.location && record.shape
      ? { type: 'GeometryCollection', geometries: [geometry, withoutHeights(record.shape)] }
      : withoutHeights(geometry)
  // The format has a member of this name, with three values.
  const certainty = String(record.fields.certainty).replace('_', '-')
  return /^(less-|un)?certain$/.test(certainty) ? { ...whole, certainty } : whole
}

function withoutHeights({ type, coordinates }: Shape) {
  const flatten = (list: unknown[]): unknown[] =>
    Array.isArray(list[0]) ? (list as unknown[][]).map(flatten) : list.slice(0, 2)
  return { type, coordinates: flatten(coordinates) }
}

/** A description may hold no line break, so each line is one. */
function toDescriptions(text: string) {
  const pieces = text.trim().split(LINE_BREAKS)
  return pieces.flatMap((value, at) => {
    if (at % 2 === 1 || value === '') return []
    return { value, atlas_break: pieces[at - 1] === '\n\n' ? undefined : pieces[at - 1] }
  })
}
