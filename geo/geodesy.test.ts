import fs from 'node:fs'
import { parse } from 'csv-parse/sync'
import { describe, expect, test } from 'vitest'
import { corpusPath, hasCorpus } from '../e2e/support/corpus.js'
import { course, destination, distanceMeters } from './geodesy.js'
import { wrapLongitude } from './position.js'

function readVectors(name: string) {
  const file = fs.readFileSync(corpusPath('reference-vectors', name))
  const rows = parse(file, { columns: true, cast: true })
  expect(rows.length).toBeGreaterThan(5)
  return rows.map(row => ({
    ...row,
    from: { lat: row.lat1, lon: row.lon1 },
    to: { lat: row.lat2, lon: row.lon2 },
  }))
}

describe.skipIf(!hasCorpus)("GeographicLib's reference vectors", () => {
  test('distances, bearings and destinations match', () => {
    for (const { from, to, s12_m, azi1 } of readVectors('geodesic-wgs84.csv')) {
      const { distanceMeters: meters, bearing } = course(from, to)
      expect(meters).toBeCloseTo(s12_m, 6)
      expect(bearing).toBeCloseTo((azi1 + 360) % 360, 8)
      expect(destination(from, azi1, s12_m).lon).toBeCloseTo(wrapLongitude(to.lon), 8)
    }
  })

  test('very short and nearly antipodal distances match', () => {
    for (const { from, to, s12_m, tolerance_m } of readVectors('geodesic-wgs84-edge-cases.csv')) {
      expect(Math.abs(distanceMeters(from, to) - s12_m)).toBeLessThanOrEqual(tolerance_m)
    }
  })
})

test('a path of no length heads north, in either hemisphere', () => {
  for (const lat of [-30, 30]) {
    expect(course({ lat, lon: 1 }, { lat, lon: 1 })).toEqual({ distanceMeters: 0, bearing: 0 })
  }
})
