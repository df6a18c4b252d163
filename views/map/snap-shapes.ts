import type { Geometry } from 'geojson'
import type OlMap from 'ol/Map.js'

const offers = new WeakMap<OlMap, Geometry[]>()
const none: Geometry[] = []

/** Offers other records' shapes, as stored, for the shape editor to snap to. Replaces the last offer. */
export function offerSnapShapes(map: OlMap, shapes: Geometry[]): void {
  offers.set(map, shapes)
}

export const offeredSnapShapes = (map: OlMap): Geometry[] => offers.get(map) ?? none
