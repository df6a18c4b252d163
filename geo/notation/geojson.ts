import { InputError } from '../../errors/input-error.js'
import type { LatLon } from '../position.js'
import { quote } from '../../errors/quote.js'
import { fromLongitudeFirst } from './wkt.js'

type JsonObject = Record<string, unknown>

/** A Point, a Feature or one-feature collection that holds one, or `{ "lat": …, "lon": … }`. */
export function readGeoJsonPoint(text: string): LatLon | undefined {
  if (text.startsWith('[')) {
    throw new InputError(
      `${quote(text)} is ambiguous: GeoJSON puts longitude first, and other programs latitude. Leave out the brackets and put latitude first.`,
    )
  }
  if (!text.startsWith('{')) return undefined
  let json: JsonObject
  try {
    json = JSON.parse(text)
  } catch {
    throw new InputError(`${quote(text)} is not valid JSON.`)
  }
  const lat = json.lat ?? json.latitude
  const lon = json.lon ?? json.lng ?? json.longitude
  if (!json.type && typeof lat === 'number' && typeof lon === 'number') return { lat, lon }
  return findPoint(json, text)
}

function findPoint(json: JsonObject, shown: string): LatLon {
  const { type, crs, features, geometry, coordinates } = json
  if (crs && !/CRS:?84|\b4326\b/.test(JSON.stringify(crs))) {
    throw new InputError(`${quote(shown)} names a "crs" other than WGS 84. Convert it first.`)
  }
  if (type === 'FeatureCollection' && Array.isArray(features) && features.length === 1) {
    return findPoint(Object(features[0]), shown)
  }
  if (type === 'Feature') return findPoint(Object(geometry), shown)
  if (type !== 'Point') {
    const found = typeof type === 'string' ? `has the type ${quote(type)}` : 'has no geometry'
    throw new InputError(`${quote(shown)} ${found}. A GeoJSON Point is needed.`)
  }
  const [lon, lat]: unknown[] = Array.isArray(coordinates) ? coordinates : []
  if (typeof lon !== 'number' || typeof lat !== 'number') {
    throw new InputError(
      `${quote(shown)} needs two numbers in "coordinates": longitude, then latitude.`,
    )
  }
  return fromLongitudeFirst(lon, lat, 'GeoJSON')
}
