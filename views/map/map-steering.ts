import { createContext } from 'react'
import type { LayerChoice } from './layers/layer-choice.js'
import type { LayerStatus } from './layers/layer-status.js'
import type { FoundPlace, Years } from './map-data.js'

/** Lets a page direct the parts that every map has. */
export type MapSteering = {
  /** Without one, the map shows the remembered choice. */
  layerChoice?: LayerChoice | null
  onLayerChoice?: (choice: LayerChoice) => void
  /** With a listener, the map leaves it to the page to tell of failures. */
  onLayerStatus?: (key: string, status: LayerStatus) => void
  /** Layers dated outside these years are not drawn. */
  years?: Years | null
  hidesNearby?: boolean
  onPlaceFound?: (place: FoundPlace) => void
}

export const MapSteeringContext = createContext<MapSteering>({})
