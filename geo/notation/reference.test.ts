import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { corpusPath, hasCorpus } from '../../e2e/support/corpus.js'
import { InputError } from '../../errors/input-error.js'
import { formatPoint, parsePoint, readAngle } from './index.js'

function rowsOf(file, { hasHeader = true } = {}) {
  const rows = readFileSync(corpusPath(file), 'utf8')
    .split(/\r?\n/)
    .filter(line => line !== '' && !line.startsWith('#'))
    .slice(hasHeader ? 1 : 0)
    .map(line =>
      [...line.matchAll(/(?:^|,)(?:"((?:[^"]|"")*)"|([^,]*))/g)].map(
        ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare,
      ),
    )
  expect(rows.length).toBeGreaterThan(9)
  return rows
}

function expectNear(text, lat, lon, degrees) {
  const point = parsePoint(text)
  expect(Math.abs(point.lat - lat), text).toBeLessThanOrEqual(degrees)
  expect(Math.abs(point.lon - lon), text).toBeLessThanOrEqual(degrees)
}

// geopy and GeographicLib multiply a minus sign by the hemisphere. We refuse to guess.
const signAndHemisphere = ['41.5 N -81.0 W', '-41.5 S;81.0 E', `N-20d30'40.5"`]

describe.skipIf(!hasCorpus)('published reference vectors', () => {
  test.each(['coordinate-pairs.csv', 'geo-uri.csv'])('the pairs of %s are read', file => {
    for (const [text, lat, lon] of rowsOf(`reference-vectors/${file}`)) {
      if (lat === 'invalid' || signAndHemisphere.includes(text)) {
        expect(() => parsePoint(text), text).toThrow(InputError)
      } else expectNear(text, Number(lat), Number(lon), 5e-8)
    }
  })

  test.each(['dms-single-angle.csv', 'dms-geographiclib.csv'])(
    'the angles of %s are read',
    file => {
      for (const [text, degrees] of rowsOf(`reference-vectors/${file}`)) {
        if (degrees === 'invalid' || signAndHemisphere.includes(text)) {
          expect(() => readAngle(text), text).toThrow(InputError)
        } else expect(readAngle(text).degrees, text).toBeCloseTo(Number(degrees), 9)
      }
    },
  )

  test('UTM and MGRS references are read to 1.5 m, and MGRS is written alike', () => {
    for (const [notation, text, lat, lon] of rowsOf('reference-vectors/utm-mgrs.csv')) {
      const point = parsePoint(text)
      const eastward = (point.lon - lon) * Math.cos((lat * Math.PI) / 180)
      expect(Math.hypot(point.lat - lat, eastward) * 111_320, text).toBeLessThan(1.5)
      if (notation === 'MGRS') {
        expect(formatPoint({ lat: Number(lat), lon: Number(lon) }, 'mgrs')).toBe(
          text.replace(/^0/, ''),
        )
      }
    }
  })

  test('plus codes give the centre of their cell', () => {
    for (const [code, , ...box] of rowsOf('open-location-code/decoding.csv', {
      hasHeader: false,
    })) {
      const [south, west, north, east] = box.map(Number)
      expectNear(code, (south + north) / 2, (west + east) / 2, 5.1e-8)
    }
  })

  test('only full plus codes are accepted, and short ones are called short', () => {
    const rows = rowsOf('open-location-code/validityTests.csv', { hasHeader: false })
    for (const [code, , isShort, isFull] of rows) {
      if (isFull === 'true') expect(() => parsePoint(code), code).not.toThrow()
      else
        expect(() => parsePoint(code), code).toThrow(isShort === 'true' ? /short plus/ : InputError)
    }
  })
})
