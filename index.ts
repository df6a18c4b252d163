export type { Box, LatLon } from './geo/position.js'
