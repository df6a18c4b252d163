import type { Position } from 'geojson'
import { isoDate, OPEN_END, OPEN_START, parsePeriod } from '../../chrono/index.js'
import { writeDegrees } from '../../geo/position.js'
import { linesOf, polygonsOf, positionsOf, type Shape } from '../../geo/shape/shape.js'
import type { ExportJob } from '../export/export-job.js'
import type { TextFile } from './reading/text.js'
import { child, childrenNamed, childText, descendants, readElements } from './reading/xml.js'
import type { XmlElement } from './reading/xml.js'
import { recordCells } from '../record-cells.js'
import { mainGeometry, OWN_FORMAT_COLUMN } from '../record-feature.js'
import type { AtlasRecord } from '../record.js'
import type { Json, ReadContext, FileContents, FileRow } from './file-contents.js'
import { escapeXml, textElement, XML_DECLARATION } from './xml-text.js'

export function readKml(text: TextFile, { notes }: ReadContext): FileContents {
  async function* rows(): AsyncGenerator<FileRow> {
    let number = 0
    const wanted = ['Placemark', 'NetworkLink', 'GroundOverlay']
    for await (const element of readElements(text.chunks(), wanted)) {
      if (element.name === 'Placemark') {
        yield { number: ++number, values: readValues(element), geometry: readGeometries(element) }
      } else
        notes.warn(`The file has a ${element.name}, which was left out: links are not followed.`)
    }
  }
  return { format: 'KML', kind: 'features', years: 'iso', rows: rows() }
}

function readValues(placemark: XmlElement): Map<string, Json> {
  const values = new Map<string, Json>()
  const add = (key: string, value: string | undefined) => {
    if (value && values.get(key) !== value) values.set(values.has(key) ? `${key} (2)` : key, value)
  }
  const data = child(placemark, 'ExtendedData')
  add('name', childText(placemark, 'name'))
  for (const item of descendants(data, 'Data'))
    add(item.attributes.name ?? 'data', childText(item, 'value'))
  for (const item of descendants(data, 'SimpleData'))
    add(item.attributes.name ?? 'data', item.text.trim())
  add('description', plainText(childText(placemark, 'description')))
  add('id', placemark.attributes.id)
  if (values.has(OWN_FORMAT_COLUMN)) return values

  add('when', childText(child(placemark, 'TimeStamp'), 'when'))
  add('start', childText(child(placemark, 'TimeSpan'), 'begin'))
  add('end', childText(child(placemark, 'TimeSpan'), 'end'))
  for (const name of ['address', 'phoneNumber', 'Snippet']) add(name, childText(placemark, name))
  const folders = []
  for (let outer = placemark.parent; outer; outer = outer.parent) {
    if (outer.name === 'Folder') folders.unshift(childText(outer, 'name'))
  }
  add('folder', folders.filter(Boolean).join(' / '))
  return values
}

const htmlEntities: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  nbsp: ' ',
  apos: "'",
}

/** KML descriptions are HTML, and ours are text. Addresses of links and images are kept. */
function plainText(html: string | undefined): string | undefined {
  return html
    ?.replace(/<a\s[^<>]*?href=["']([^"'<>]*)["'][^<>]*>([^<]*)<\/a>/gi, '$2 ($1)')
    .replace(/<img\s[^<>]*?src=["']([^"'<>]*)["'][^<>]*>/gi, ' $1 ')
    .replace(/<(style|script)[^<>]*>[^<]*/gi, '')
    .replace(/<(br|\/p|\/div|\/tr|\/li|\/h\d)\b[^<>]*>/gi, '\n')
    .replace(/<\/t[dh]>/gi, ' ')
    .replace(/<\/?[a-z][^<>]*>/gi, '')
    .replace(/&(#\d{1,5}|[a-z]+);/g, (entity, name) =>
      name[0] === '#'
        ? String.fromCodePoint(name.slice(1))
        : Object.hasOwn(htmlEntities, name)
          ? htmlEntities[name]
          : entity,
    )
    .replace(/\n\s*\n/g, '\n\n')
    .trim()
}

function readGeometries(parent: XmlElement): Json {
  const geometries = parent.children.map(readGeometry).filter(geometry => geometry !== null)
  return geometries.length > 1
    ? { type: 'GeometryCollection', geometries }
    : (geometries[0] ?? null)
}

function readGeometry(element: XmlElement): Json {
  switch (element.name) {
    case 'Point':
      return { type: 'Point', coordinates: readPositions(element)[0] ?? [] }
    case 'LineString':
      return { type: 'LineString', coordinates: readPositions(element) }
    case 'LinearRing':
      return { type: 'Polygon', coordinates: [readPositions(element)] }
    case 'Polygon': {
      const rings = ['outerBoundaryIs', 'innerBoundaryIs']
        .flatMap(name => childrenNamed(element, name))
        .flatMap(boundary => childrenNamed(boundary, 'LinearRing'))
      return { type: 'Polygon', coordinates: rings.map(readPositions) }
    }
    case 'Track': {
      const positions = childrenNamed(element, 'coord').map(({ text }) => text.trim().split(/\s+/))
      return { type: 'LineString', coordinates: positions }
    }
    case 'Model': {
      const at = (axis: string) => childText(child(element, 'Location'), axis) ?? ''
      return { type: 'Point', coordinates: [at('longitude'), at('latitude')] }
    }
    case 'MultiGeometry':
    case 'MultiTrack':
      return readGeometries(element)
    default:
      return null
  }
}

/** The numbers stay text here, so that a bad one can be quoted. */
const readPositions = (element: XmlElement): string[][] =>
  childText(element, 'coordinates')
    ?.replace(/\s+/g, ' ')
    .replace(/ ?, ?/g, ',')
    .split(' ')
    .map(tuple => tuple.split(',')) ?? []

export async function* writeKml({ collection, records }: ExportJob): AsyncGenerator<string> {
  yield `${XML_DECLARATION}<kml xmlns="http://www.opengis.net/kml/2.2"><Document>`
  yield `<Folder><name>${collection}</name>\n`
  for await (const record of records()) yield placemark(record)
  yield '</Folder></Document></kml>\n'
}

const elsewhereInPlacemark = ['title', 'description', 'WKT', 'latitude', 'longitude']

function placemark(record: AtlasRecord): string {
  const data = [...recordCells(record, () => true)]
    .filter(([name, value]) => value !== '' && !elsewhereInPlacemark.includes(name))
    .map(
      ([name, value]) =>
        `<Data name="${escapeXml(name)}">${textElement('value', String(value))}</Data>`,
    )
  const geometry = mainGeometry(record)
  return (
    `<Placemark>${textElement('name', record.title)}` +
    // Escaped twice, because viewers show a description as HTML.
    textElement('description', escapeXml(record.description).replaceAll('\n', '<br>')) +
    `${timeSpan(record.when)}<ExtendedData>${data.join('')}</ExtendedData>` +
    `${geometry ? writeGeometry(geometry) : ''}</Placemark>\n`
  )
}

function timeSpan(edtf: string | null): string {
  if (!edtf) return ''
  const { earliest, latest } = parsePeriod(edtf)
  const begin = earliest === OPEN_START ? '' : isoDate(earliest)
  const end = latest === OPEN_END ? '' : isoDate(latest)
  return `<TimeSpan>${textElement('begin', begin)}${textElement('end', end)}</TimeSpan>`
}

function writeGeometry(shape: Shape): string {
  const coordinates = (line: Position[]) =>
    `<coordinates>${line.map(position => position.map(writeDegrees).join(',')).join(' ')}</coordinates>`
  const ring = (line: Position[], at: number) => {
    const side = at === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs'
    return `<${side}><LinearRing>${coordinates(line)}</LinearRing></${side}>`
  }
  const parts = shape.type.endsWith('Point')
    ? positionsOf(shape).map(position => `<Point>${coordinates([position])}</Point>`)
    : shape.type.endsWith('Polygon')
      ? polygonsOf(shape).map(rings => `<Polygon>${rings.map(ring).join('')}</Polygon>`)
      : linesOf(shape).map(
          line => `<LineString><tessellate>1</tessellate>${coordinates(line)}</LineString>`,
        )
  return shape.type.startsWith('Multi')
    ? `<MultiGeometry>${parts.join('')}</MultiGeometry>`
    : parts[0]
}
