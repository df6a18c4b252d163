import type OlMap from 'ol/Map.js'

/** Attaches one behaviour to a map, and returns the function that takes it off again. */
export type Tool = (map: OlMap) => () => void
