import proj4 from 'proj4'
import { kilometersOutside } from './area-of-use.js'
import type { DatumShift } from './epsg.js'

export type Shifter = {
  toWgs84(position: number[]): number[]
  fromWgs84(position: number[]): number[]
  /** How far off a shifted position may be. Infinite where no published shift vouches for it. */
  errorMeters(position: number[]): number
}

const METERS_PER_DEGREE = 111_200

/**
 * Shifts degrees on a datum to WGS 84. A datum may have dozens of shifts, a hundred metres apart, so
 * each position gets the most accurate of those made for its area, as in PROJ.
 */
export function shifterOf(shifts: DatumShift[], [major, minor]: number[]): Shifter {
  const ranked = shifts
    .map(shift => {
      const { east = 0, north = 0, ellipsoid } = shift.offset ?? {}
      const figure = ellipsoid ? `+ellps=${ellipsoid}` : `+a=${major} +b=${minor}`
      const datum = `+proj=longlat ${figure} +towgs84=${shift.helmert}`
      const { forward, inverse } = proj4(datum, proj4.WGS84)
      return {
        area: shift.area,
        accuracyMeters: shift.accuracyMeters ?? Infinity,
        toWgs84: ([lon, lat]: number[]) => forward([lon + east, lat + north]),
        fromWgs84: ([lon, lat]: number[]) => inverse([lon - east, lat - north]),
      }
    })
    .sort((a, b) => a.accuracyMeters - b.accuracyMeters || 0)
  if (ranked.length === 0) {
    return { toWgs84: same => same, fromWgs84: same => same, errorMeters: () => Infinity }
  }
  const nearest = (position: number[]) => {
    const distances = ranked.map(({ area }) => kilometersOutside(area, position))
    return ranked[Math.max(0, distances.indexOf(Math.min(...distances)))]
  }
  return {
    toWgs84: position => nearest(position).toWgs84(position),
    fromWgs84: position => nearest(position).fromWgs84(position),
    errorMeters(position) {
      const [chosen, ...rivals] = ranked.filter(({ area }) => !kilometersOutside(area, position))
      if (!chosen) return Infinity
      // Areas are only boxes, so a neighbouring country's shift may be the one that was chosen.
      const [lon, lat] = chosen.toWgs84(position)
      const disagreements = rivals.map(rival => {
        const [otherLon, otherLat] = rival.toWgs84(position)
        const across = (otherLon - lon) * Math.cos((lat * Math.PI) / 180)
        const meters = Math.hypot(across, otherLat - lat) * METERS_PER_DEGREE
        return meters > 2 * rival.accuracyMeters ? meters : 0
      })
      return Math.max(chosen.accuracyMeters, ...disagreements)
    },
  }
}
