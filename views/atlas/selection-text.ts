import { roundDegrees } from '../../geo/position.js'
import type { Selection } from './selection.js'

/** `box:west,south,east,north`, `circle:lat,lon,metres`, or `polygon:lon,lat,…` with `/` between parts. */
export function writeSelection(selection: Selection): string {
  const text = numbersOf(selection).map(part => part.map(roundDegrees).join(','))
  return `${selection.shape}:${text.join('/')}`
}

function numbersOf(selection: Selection): number[][] {
  if (selection.shape === 'polygon')
    return selection.polygon.coordinates.map(([ring]) => ring.flat())
  if (selection.shape === 'circle') {
    return [[selection.center.lat, selection.center.lon, selection.radiusMeters]]
  }
  const { west, south, east, north } = selection.box
  return [[west, south, east, north]]
}

/** `null` for text that was cut short or mistyped. */
export function readSelection(text: string): Selection | null {
  const [shape, rest = ''] = text.split(':')
  const parts = rest.split('/').map(part => part.split(',').map(one => (one ? Number(one) : NaN)))
  const [numbers] = parts
  if (shape === 'circle') {
    const [lat, lon, radiusMeters] = numbers
    const isValid = isPosition([lon, lat]) && radiusMeters > 0 && radiusMeters < Infinity
    return isValid ? { shape, center: { lat, lon }, radiusMeters } : null
  }
  if (shape === 'box') {
    const [west, south, east, north] = numbers
    const isValid = isPosition([west, south]) && isPosition([east, north]) && south <= north
    return isValid ? { shape, box: { west, south, east, north } } : null
  }
  const rings = parts.map(part => part.flatMap((lon, at) => (at % 2 ? [] : [[lon, part[at + 1]]])))
  const isRing = (ring: number[][]) =>
    ring.length > 3 && ring.every(isPosition) && String(ring[0]) === String(ring.at(-1))
  if (shape !== 'polygon' || !rings.every(isRing)) return null
  return { shape, polygon: { type: 'MultiPolygon', coordinates: rings.map(ring => [ring]) } }
}

const isPosition = ([lon, lat]: number[]) => Math.abs(lon) <= 180 && Math.abs(lat) <= 90
