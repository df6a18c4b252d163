export type { Box, LatLon } from './geo/position.js'
export { period, type PeriodFieldConfig } from './fields/period/index.js'
