import { InputError } from '../../errors/input-error.js'
import type { ExportJob } from '../export/export-job.js'
import { checkLimit } from '../limits.js'
import { refuseCslJson } from './bibliography.js'
import { parsePiece, splitJson } from './reading/json-items.js'
import type { TextFile } from './reading/text.js'
import { recordToFeature } from '../record-feature.js'
import { isJsonObject } from './file-contents.js'
import type { Json, JsonObject, FileContents, FileRow, ReadContext } from './file-contents.js'
import { isLinkedPlace, linkedPlaceValues } from './linked-places/read.js'

/** Reads a collection, one feature or geometry, one feature per line, or a list of plain objects. */
export async function readGeoJson(text: TextFile, { options }: ReadContext): Promise<FileContents> {
  // A first pass, because `crs` may come after the features that it applies to.
  let outline: JsonObject = {}
  let first: Json | undefined
  let count = 0
  for await (const piece of splitJson(text.chunks())) {
    if (piece.kind === 'item') {
      first ??= parsePiece(piece)
      checkLimit('rows', ++count)
    } else outline = { ...outline, ...lowerCaseKeys(parsePiece(piece)) }
  }
  const firstItem = lowerCaseKeys(first)
  if (firstItem.type === 'Topology' || outline.spatialreference) {
    throw new InputError('TopoJSON and Esri JSON cannot be imported. Save the layer as GeoJSON.')
  }
  refuseCslJson(firstItem)
  const isLinked = isLinkedPlace(firstItem, outline['@context'])

  async function* rows(): AsyncGenerator<FileRow> {
    let number = 0
    for await (const piece of splitJson(text.chunks())) {
      if (piece.kind !== 'item') continue
      try {
        yield { number: ++number, ...readItem(parsePiece(piece), isLinked, options.blank) }
      } catch (error) {
        if (!(error instanceof InputError)) throw error
        yield { number, values: new Map([['text', piece.text]]), fault: error.message }
      }
    }
  }
  return {
    format: isLinked ? 'Linked Places' : 'GeoJSON',
    kind: 'features',
    crs: crsName(outline.crs ?? firstItem.crs),
    // A file of rejected features says how its source counted years.
    years: isLinked || outline.atlas_years === 'iso' ? 'iso' : undefined,
    rows: rows(),
  }
}

function readItem(item: Json, isLinked: boolean, blank?: string[]): Omit<FileRow, 'number'> {
  if (!isJsonObject(item)) throw new InputError('This is a list, where a feature should be.')
  const { type, geometry, properties, coordinates, geometries } = lowerCaseKeys(item)
  const isFeature =
    /^feature$/i.test(String(type)) || (isJsonObject(properties) && geometry !== undefined)
  if (!isFeature) {
    const isGeometry = /^(multi)?(point|linestring|polygon)$|^geometrycollection$/i.test(
      String(type),
    )
    return isGeometry && (coordinates || geometries)
      ? { values: new Map(), geometry: item }
      : { values: new Map(Object.entries(item)) }
  }
  const given = isJsonObject(properties) ? properties : {}
  const values = new Map(Object.entries(isLinked ? linkedPlaceValues(item, given, blank) : given))
  if (!isLinked) {
    for (const [key, value] of Object.entries(item)) {
      if (/^(type|geometry|properties|bbox|crs)$/i.test(key) || values.get(key) === value) continue
      values.set((values.get(key) ?? null) === null ? key : `feature ${key}`, value)
    }
  }
  return { values, geometry: geometry ?? null }
}

const lowerCaseKeys = (value: Json | undefined): JsonObject =>
  isJsonObject(value)
    ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key.toLowerCase(), inner]))
    : {}

/** The 2008 specification's member. One that links to a definition is not followed. */
function crsName(crs: Json | undefined): string | undefined {
  if (typeof crs === 'string') return crs
  if (!isJsonObject(crs)) return undefined
  const { name, code, href } = lowerCaseKeys(lowerCaseKeys(crs).properties)
  return String(name ?? code ?? href ?? '') || undefined
}

export async function* writeGeoJson({ type, records }: ExportJob): AsyncGenerator<string> {
  yield `{"type":"FeatureCollection","name":"${type.name}","features":[`
  let separator = '\n'
  for await (const record of records()) {
    yield separator + JSON.stringify(recordToFeature(record))
    separator = ',\n'
  }
  yield '\n]}\n'
}
