import fc from 'fast-check'
import proj4 from 'proj4'
import { expect, test } from 'vitest'
import { InputError } from '../../errors/input-error.js'
import { wrapLongitude } from '../position.js'
import { formatPoint, parseAngle, parsePoint } from './index.js'
import { formatReadable } from './readable.js'
import { toGrid } from './utm-grid.js'

const seeded = { seed: 753, numRuns: 3000 }

/** Whole degrees are mixed in because zones, bands and hemispheres change on them. */
const degrees = limit =>
  fc.oneof(
    fc.integer({ min: -limit * 1e7, max: limit * 1e7 }).map(units => units / 1e7),
    fc.integer({ min: -limit, max: limit }),
  )
const points = fc.record({ lat: degrees(90), lon: degrees(180) }, { noNullPrototype: true })

function metersBetween(a, b) {
  const eastward = wrapLongitude(a.lon - b.lon) * Math.cos((a.lat * Math.PI) / 180)
  return Math.hypot(a.lat - b.lat, eastward) * 111_700
}

test.each([
  ['decimal', 0],
  ['wkt', 0],
  ['dms', 0.04],
  ['utm', 0.73],
  ['mgrs', 0.73],
])('a position written as %s is read back to within %d m', (notation, meters) => {
  fc.assert(
    fc.property(points, point => {
      const text = formatPoint(point, notation)
      expect(metersBetween(parsePoint(text), point), text).toBeLessThanOrEqual(meters)
    }),
    seeded,
  )
})

test('decimal commas, and hemispheres in either order, are read back exactly', () => {
  fc.assert(
    fc.property(points, point => {
      const [lat, lon] = formatReadable(point).split(', ')
      const withCommas = formatPoint(point, 'decimal').replaceAll('.', ',')
      for (const text of [`${lat}, ${lon}`, `${lon} ${lat}`, withCommas]) {
        expect(parsePoint(text), text).toEqual(point)
      }
    }),
    seeded,
  )
})

test('the UTM projection agrees with proj4 to 2 mm', () => {
  fc.assert(
    fc.property(degrees(80), degrees(179), (lat, lon) => {
      const { zone, isSouth, easting, northing } = toGrid({ lat, lon })
      const [x, y] = proj4(`+proj=utm +zone=${zone} ${isSouth ? '+south' : ''} +datum=WGS84`, [
        lon,
        lat,
      ])
      expect(Math.hypot(easting - x, northing - y)).toBeLessThan(0.002)
    }),
    { ...seeded, numRuns: 500 },
  )
})

const fragments = fc.constantFrom(
  ...`0 7 41 61 180 291383 4640821 .5 . , ; : / - − + ° ' " d m s N S E W T TG e+9 ( ) { } [ % lat lon`.split(
    ' ',
  ),
  ...[' ', ' ', 'geo:', 'POINT(', '8FHJ', '00', 'https://google.com/maps?q=', 'osm.org/#map=1/'],
  '{"type":"Feature","geometry":',
  '{"type":"Point","coordinates":[',
)
const damaged = fc
  .tuple(
    points,
    fc.constantFrom('decimal', 'dms', 'utm', 'mgrs', 'wkt'),
    fc.nat(30),
    fc.nat(2),
    fragments,
  )
  .map(([point, notation, at, length, fragment]) =>
    [...formatPoint(point, notation)].toSpliced(at, length, fragment).join(''),
  )

function expectValueOrInputError(text) {
  for (const [read, limit] of [
    [() => parsePoint(text).lat, 90],
    [() => parsePoint(text).lon, 180],
    [() => parseAngle(text, 'lat'), 90],
  ]) {
    let value
    try {
      value = read()
    } catch (error) {
      expect(error, text).toBeInstanceOf(InputError)
      expect(error.message.length).toBeLessThan(400)
      continue
    }
    expect(Math.abs(value), text).toBeLessThanOrEqual(limit)
  }
}

test('any text gives a position on the globe or an InputError', () => {
  const texts = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.array(fragments, { maxLength: 12 }).map(parts => parts.join('')),
    damaged,
  )
  fc.assert(fc.property(texts, expectValueOrInputError), { ...seeded, numRuns: 10_000 })
})

test('long repetitive text is refused without a hang', () => {
  const lengths = fc.constantFrom(90, 1900, 200_000)
  fc.assert(
    fc.property(fragments, fragments, lengths, (start, unit, count) =>
      expectValueOrInputError(`${start}${unit.repeat(count)}!`),
    ),
    { ...seeded, numRuns: 400 },
  )
})
