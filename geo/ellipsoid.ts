const EQUATOR_RADIUS = 6_378_137
const FLATTENING = 1 / 298.257223563
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING)

export const RADIANS_PER_DEGREE = Math.PI / 180

/**
 * WGS 84's least and greatest radius of curvature, in metres. A path's length lies between its
 * lengths on spheres of these radii, so spherical formulas bound any distance to within 1%.
 */
export const LEAST_RADIUS = EQUATOR_RADIUS * (1 - ECCENTRICITY_SQUARED)
export const GREATEST_RADIUS = EQUATOR_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED)

/** The length of a degree of latitude (`north`) and of longitude (`east`) at a latitude. */
export function metersPerDegree(lat: number): { north: number; east: number } {
  const angle = lat * RADIANS_PER_DEGREE
  const squash = 1 - ECCENTRICITY_SQUARED * Math.sin(angle) ** 2
  return {
    north: (LEAST_RADIUS / squash ** 1.5) * RADIANS_PER_DEGREE,
    east: (EQUATOR_RADIUS / Math.sqrt(squash)) * Math.cos(angle) * RADIANS_PER_DEGREE,
  }
}

/** Square metres between the equator and a latitude, per degree of longitude. Signed. */
export function zoneAreaPerDegree(lat: number): number {
  const eccentricity = Math.sqrt(ECCENTRICITY_SQUARED)
  const sine = Math.sin(lat * RADIANS_PER_DEGREE)
  const zone =
    sine / (1 - ECCENTRICITY_SQUARED * sine ** 2) + Math.atanh(eccentricity * sine) / eccentricity
  return ((EQUATOR_RADIUS * LEAST_RADIUS) / 2) * zone * RADIANS_PER_DEGREE
}
