import type { Position } from 'geojson'
import { writeDegrees } from '../../geo/position.js'
import { linesOf, positionsOf } from '../../geo/shape/shape.js'
import type { ExportJob } from '../export/export-job.js'
import type { TextFile } from './reading/text.js'
import { addValue, child, childrenNamed, readElements, type XmlElement } from './reading/xml.js'
import { mainGeometry, projectsValues } from '../record-feature.js'
import type { AtlasRecord } from '../record.js'
import type { Json, FileContents, FileRow } from './file-contents.js'
import { escapeXml, textElement, XML_DECLARATION } from './xml-text.js'
import { toCell } from '../record-cells.js'

export function readGpx(text: TextFile): FileContents {
  async function* rows(): AsyncGenerator<FileRow> {
    let number = 0
    for await (const element of readElements(text.chunks(), ['wpt', 'rte', 'trk'])) {
      const drawnAs = element.name === 'wpt' ? 'points' : 'lines'
      const geometry = readGeometry(element)
      yield { number: ++number, values: readValues(element), geometry, drawnAs }
    }
  }
  return { format: 'GPX', kind: 'features', years: 'iso', rows: rows() }
}

/** An extension's element of such a name would be taken for the waypoint's own. */
const RESERVED = /^(name|title|desc|description|type|links?)$/i

function readValues(element: XmlElement): Map<string, Json> {
  const values = new Map<string, Json>()
  const addLeaves = ({ name, children, text }: XmlElement, isExtension: boolean) => {
    if (!isExtension && ['link', 'rtept', 'trkseg'].includes(name)) return
    const isTaken = isExtension && (RESERVED.test(name) || child(element, name) !== undefined)
    if (children.length === 0) addValue(values, isTaken ? `extension ${name}` : name, text.trim())
    for (const inner of children) addLeaves(inner, true)
  }
  for (const inner of element.children) addLeaves(inner, false)
  const links = childrenNamed(element, 'link').map(link => link.attributes.href ?? '')
  if (links.length > 0) values.set('links', links)
  return values
}

function readGeometry(element: XmlElement): Json {
  const position = ({ attributes }: XmlElement) => [attributes.lon ?? '', attributes.lat ?? '']
  if (element.name === 'wpt') return { type: 'Point', coordinates: position(element) }
  const segments =
    element.name === 'rte'
      ? [childrenNamed(element, 'rtept')]
      : childrenNamed(element, 'trkseg').map(segment => childrenNamed(segment, 'trkpt'))
  // A receiver that regains its signal for a moment leaves a segment of one point.
  const whole = segments.filter(points => points.length > 1)
  const lines = (whole.length > 0 ? whole : [segments.flat()]).map(points => points.map(position))
  return lines.length === 1
    ? { type: 'LineString', coordinates: lines[0] }
    : { type: 'MultiLineString', coordinates: lines }
}

/** Points become waypoints; lines and the outlines of areas become tracks. */
export async function* writeGpx({ type, records }: ExportJob): AsyncGenerator<string> {
  yield `${XML_DECLARATION}<gpx version="1.1" creator="Keystone Atlas" xmlns="http://www.topografix.com/GPX/1/1">\n`
  // The schema wants every waypoint before the first track.
  let hasTracks = !type.point && !type.shape?.shapeKinds?.some(kind => kind.endsWith('Point'))
  for await (const record of hasTracks ? [] : records()) {
    const geometry = mainGeometry(record)
    if (geometry?.type.endsWith('Point')) {
      for (const at of positionsOf(geometry)) yield `<wpt ${place(at)}>${details(record)}</wpt>\n`
    } else if (geometry) hasTracks = true
  }
  for await (const record of hasTracks ? records() : []) {
    const geometry = mainGeometry(record)
    if (!geometry || geometry.type.endsWith('Point')) continue
    const segments = linesOf(geometry).map(
      line => `<trkseg>${line.map(at => `<trkpt ${place(at)}/>`).join('')}</trkseg>`,
    )
    yield `<trk>${details(record)}${segments.join('')}</trk>\n`
  }
  yield '</gpx>\n'
}

/** The schema stops short of 180, and -180 would send a track back round the world. */
const LAST_LONGITUDE = 179.9999999

const place = ([lon, lat]: Position) =>
  `lat="${writeDegrees(lat)}" lon="${writeDegrees(Math.min(lon, LAST_LONGITUDE))}"`

function details(record: AtlasRecord): string {
  const { title, description, dataset, links, types } = record
  const own = projectsValues(record).map(({ field, value }) =>
    textElement(field.key, String(toCell(field, value))),
  )
  const extensions = `<extensions><fields xmlns="urn:keystone-atlas">${own.join('')}</fields></extensions>`
  const credit = [dataset?.title, dataset?.credit, dataset?.license].filter(Boolean).join('. ')
  return (
    textElement('name', title) +
    textElement('desc', description) +
    textElement('src', credit) +
    links.map(link => `<link href="${escapeXml(link)}"/>`).join('') +
    textElement('type', types.join('|')) +
    (own.join('') && extensions)
  )
}
