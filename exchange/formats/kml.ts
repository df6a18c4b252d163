import type { Position } from 'geojson'
import { isoDate, OPEN_END, OPEN_START, parsePeriod } from '../../chrono/index.js'
import { writeDegrees } from '../../geo/position.js'
import { linesOf, polygonsOf, positionsOf, type Shape } from '../../geo/shape/shape.js'
import type { ExportJob } from '../export/export-job.js'
import type { TextFile } from './reading/text.js'
import { decodeEntities, htmlToText } from './reading/html-text.js'
import { addValue, child, childText, descendants, readElements } from './reading/xml.js'
import type { XmlElement } from './reading/xml.js'
import { recordCells } from '../record-cells.js'
import { OWN_FORMAT_COLUMN, VERSION_COLUMN } from '../layout.js'
import { mainGeometry } from '../record-feature.js'
import type { AtlasRecord } from '../record.js'
import type { Json, ReadContext, FileContents, FileRow } from './file-contents.js'
import { findCoordinateFault, readGeometries } from './kml-geometry.js'
import { escapeXml, textElement, XML_DECLARATION } from './xml-text.js'

const TIMES = ['TimeStamp', 'TimeSpan']

export function readKml(text: TextFile, { notes }: ReadContext): FileContents {
  async function* rows(): AsyncGenerator<FileRow> {
    let number = 0
    const readTime = timeReader()
    const wanted = ['Placemark', 'NetworkLink', 'GroundOverlay', ...TIMES]
    for await (const element of readElements(text.chunks(), wanted)) {
      if (element.name === 'Placemark') {
        yield {
          number: ++number,
          values: readValues(element, readTime),
          geometry: readGeometries(element),
          fault: findCoordinateFault(element),
        }
      } else if (TIMES.includes(element.name)) element.parent?.children.push(element)
      else notes.warn(`The file has a ${element.name}, which was left out: links are not followed.`)
    }
  }
  return { format: 'KML', kind: 'features', years: 'iso', rows: rows() }
}

type TimeReader = (placemark: XmlElement) => Record<string, string | undefined>

/** The kind of a file's first time sets its date columns, and the other kind is fitted to them. */
function timeReader(): TimeReader {
  let firstKind: string | undefined
  return placemark => {
    let time: XmlElement | undefined
    // A placemark without a time has that of its folder.
    for (let at: XmlElement | undefined = placemark; at && !time; at = at.parent)
      time = at.children.find(({ name, text }) => TIMES.includes(name) && text.trim())
    if (!time) return {}
    firstKind ??= time.name
    const [when, begin, end] = ['when', 'begin', 'end'].map(name => childText(time, name))
    if (firstKind === 'TimeSpan') return { start: when ?? begin, end: when ?? end }
    return { when: when ?? (begin === end ? begin : `${begin ?? '..'}/${end ?? '..'}`) }
  }
}

function readValues(placemark: XmlElement, readTime: TimeReader): Map<string, Json> {
  const values = new Map<string, Json>()
  const add = (key: string, value: string | undefined) => addValue(values, key, value)
  const data = child(placemark, 'ExtendedData')
  const items = [
    ...descendants(data, 'Data').map(item => [item.attributes.name, childText(item, 'value')]),
    ...descendants(data, 'SimpleData').map(item => [item.attributes.name, item.text.trim()]),
  ]
  const isOwn = items.some(([name]) => name === OWN_FORMAT_COLUMN || name === VERSION_COLUMN)
  const name = childText(placemark, 'name') ?? ''
  add('name', isOwn ? name : decodeEntities(name))
  for (const [key, value] of items) add(key ?? 'data', value)
  add('description', htmlToText(childText(placemark, 'description') ?? ''))
  add('id', placemark.attributes.id)
  if (isOwn) {
    // We write no empty value, so this one was blanked.
    for (const [key] of items) if (key && !values.has(key)) values.set(key, null)
    return values
  }

  for (const [key, value] of Object.entries(readTime(placemark))) add(key, value)
  for (const key of ['address', 'phoneNumber', 'Snippet'])
    add(key, decodeEntities(childText(placemark, key) ?? ''))
  const folders = []
  for (let outer = placemark.parent; outer; outer = outer.parent) {
    if (outer.name === 'Folder') folders.unshift(childText(outer, 'name'))
  }
  add('folder', decodeEntities(folders.filter(Boolean).join(' / ')))
  return values
}

export async function* writeKml({ type, records }: ExportJob): AsyncGenerator<string> {
  yield `${XML_DECLARATION}<kml xmlns="http://www.opengis.net/kml/2.2"><Document>`
  yield `<Folder><name>${type.name}</name>\n`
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
