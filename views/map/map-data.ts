import type { Geometry } from 'geojson'
import { createContext } from 'react'
import type { LayerDescription } from '../../common/map-options.js'
import type { Box, LatLon } from '../../geo/position.js'

/** Inclusive day numbers, as a period's bounds are. */
export type Years = { earliest: number; latest: number }

export type OfferedLayer = LayerDescription & {
  /** Lowest first. The layers of a map's own options are at 0. */
  order?: number
  period?: Years & { label: string; gaps?: { after: number; before: number }[] }
}

/** A project's own layers. One with a built-in layer's key takes that layer's place. */
export type LayerCatalogue = { layers: OfferedLayer[]; turnedOff: string[] }

export type NearbyRecord = { id: string; title: string; geometry: Geometry }

export type FoundPlace = {
  id: string
  listKey: string
  title: string
  detail?: string
  point: LatLon | null
  box: Box | null
}

/** What a map can ask of the project around it. A part whose function is missing stays out. */
export type MapData = {
  loadLayers?: () => Promise<LayerCatalogue>
  findNearby?: (box: Box) => Promise<NearbyRecord[]>
  searchPlaces?: (text: string) => Promise<FoundPlace[]>
}

export const MapDataContext = createContext<MapData>({})
