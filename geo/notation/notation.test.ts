import { describe, expect, test } from 'vitest'
import { InputError } from '../../errors/input-error.js'
import { writeStoredPoint } from '../position.js'
import { formatPoint, parseAngle, parsePoint, readAngle } from './index.js'
import { formatReadable } from './readable.js'

const stored = text => writeStoredPoint(parsePoint(text))

describe('parsePoint', () => {
  test.each([
    '41.8925;12.4853',
    '  41.892500 ; 012.48530\n',
    '41.8925,12.4853',
    '41.8925, 12.4853',
    '41.8925 12.4853',
    '41.8925\t12.4853',
    '41.8925\u00a012.4853\u200e',
    '(41.8925, 12.4853)',
    '"41.8925, 12.4853"',
    '41.8925, 12.4853.',
    '41°54′N 12°29′E / 41.8925°N 12.4853°E / 41.8925; 12.4853',
    '41,8925; 12,4853',
    '41,8925 12,4853',
    '41,8925, 12,4853',
    '41,8925;12.4853',
    '+41.8925+012.4853',
    '４１．８９２５，１２．４８５３',
    '41.8925N 12.4853E',
    '41.8925n12.4853e',
    '12.4853E41.8925N',
    'E 12.4853 N 41.8925',
    '12,4853° E, 41,8925° N',
    '41.8925 north, 12.4853 east',
    '12.4853E 41.8925',
    'lon: 12.4853, lat: 41.8925',
    'Latitude 41.8925 Longitude 12.4853',
    '41°53′33″N 12°29′7.08″E',
    `41°53'33"N,12°29'07,08"E`,
    '41º53’33” 12º29’7.08”',
    `41˚ 53´ 33´´ N / 12˚ 29´ 7.08'' E`,
    '41o53′33″N 12o29′7.08″E',
    '41d53m33s 12d29m7.08s',
    '41 deg 53\' 33.00" N, 12 deg 29\' 7.08" E',
    '41:53:33 12:29:07.08',
    '41-53-33N 012-29-07.08E',
    '41 53 33 12 29 7.08',
    '41 53.55 12 29.118',
    'N41 53.55 E12 29.118',
    'N 41° 53,55′ E 12° 29,118′',
    'geo:41.8925,12.4853;u=35',
    'geo:0,0?q=41.8925,12.4853(Forum)',
    'POINT(12.4853 41.8925)',
    'SRID=4326;point z ( 12.4853 41.8925 19 )',
    '{"type":"Point","coordinates":[12.4853,41.8925,19]}',
    '{"type":"Feature","properties":{},"geometry":{"type":"Point","coordinates":[12.4853,41.8925]}}',
    '{"lat":41.8925,"lng":12.4853}',
    'https://www.google.com/maps/@41.8925,12.4853,17z',
    'https://www.google.it/maps/place/Foro/@41.9,12.4,15z/data=!4m6!3d1.5!4d2.5!8m2!3d41.8925!4d12.4853',
    "https://www.google.com/maps/place/41%C2%B053'33.0%22N+12%C2%B029'07.08%22E/@41.9,12.4,17z",
    'https://www.google.com/maps/search/?api=1&query=41.8925%2C12.4853',
    'https://www.google.com/maps/search/41.8925,+12.4853?entry=tts',
    'maps.google.com/?q=Forum&ll=41.8925,12.4853',
    'https://www.openstreetmap.org/#map=17/41.8925/12.4853&layers=C',
    'https://www.openstreetmap.org/#map=17/41.8925/372.4853',
    'https://www.openstreetmap.org/?mlon=12.4853&mlat=41.8925#map=5/40.1/10.2',
  ])('reads %s', text => expect(stored(text)).toBe('41.8925;12.4853'))

  test.each([
    ['0;0', '0;0'],
    ['0,0', '0;0'],
    ['-0.0, -0.00000001', '0;0'],
    ['0 12', '0;12'],
    ['51.4779;0', '51.4779;0'],
    ['41, 12', '41;12'],
    ['41,-12', '41;-12'],
    ['41,5 12', '41.5;12'],
    ['41.5,12', '41.5;12'],
    ['41,12.5', '41;12.5'],
    ['41 30,12 30', '41.5;12.5'],
    ['+41N +12E', '41;12'],
    ['−33.9; –70.6', '-33.9;-70.6'],
    ['-0°30′ -0°15′', '-0.5;-0.25'],
    ['33d54m0s 151d12m0e', '-33.9;151.2'],
    ['W70.6 S33.9', '-33.9;-70.6'],
    ['1e-7;-2.5E+1', '0.0000001;-25'],
    ['4.189E1, 1.248e1', '41.89;12.48'],
    ['48° 23′ 24″ nord, 4° 29′ 24″ ouest', '48.39;-4.49'],
    ['6,63 Ost; 49,75 Süd', '-49.75;6.63'],
    ['33.45 sur, 70.67 oeste', '-33.45;-70.67'],
    ['Est 12.48 Nord 41.89', '41.89;12.48'],
    ['N 4.5E12', '4.5;12'],
    ['90;180', '90;180'],
    ['-90.00000001;-180', '-90;-180'],
    ['41.123456789;12.987654321', '41.1234568;12.9876543'],
    ['8FHJVFRP+X4 Rome, Italy', '41.8924375;12.4853125'],
  ])('reads %s as %s', (text, expected) => expect(stored(text)).toBe(expected))

  test.each([
    '33N 291383 4640821',
    '33T 291383 4640821',
    'UTM zone 33 north, 291383,2, 4640821,1',
    '33 T 291383.00 m E 4640821.00 m N',
    '33T TG 91383 40821',
    '33ttg9138340821',
  ])('reads the grid reference %s', text => {
    expect(parsePoint(text)).toEqual({
      lat: expect.closeTo(41.8917, 2),
      lon: expect.closeTo(12.4853, 3),
    })
  })

  test.each([
    ['', /No position/],
    ['41.9', /half a position/],
    ['41.9;', /half a position/],
    [';12.5', /half a position/],
    ['41 53 N', /half a position/],
    ['41°53′33″', /half a position/],
    ['41,89', /ambiguous.*decimal comma.*41;89/],
    ['41,89,12,48', /ambiguous.*4 values/],
    ['12.5,41.9,100', /ambiguous.*3 values/],
    ['41 53 12 29', /does not divide clearly/],
    ['41-12', /does not divide clearly/],
    ['41.9 - 12.5', /does not divide clearly/],
    ['1N 1E / 2N 2E / 3; 3', /ambiguous/],
    ['33 291383 4640821', /looks like UTM/],
    ['1e5', /does not divide clearly/],
    ['41.5 N 12.5', /ambiguous.*second coordinate/],
    ['[12.5, 41.9]', /ambiguous.*longitude first/],
    ['148.2;-33.9', /Latitude 148.2 is beyond ±90.*swapped.*Did you mean -33.9;148.2\?/],
    ['91;181', /^Latitude 91 is beyond ±90\.$/],
    ['10;190', /Longitude 190 is beyond ±180.*10;-170/],
    ['4185385.9208;3921831.0473', /projected metres/],
    ['291383 4640821', /projected metres/],
    ['NaN;12', /NaN where a number/],
    ['12;Infinity', /Infinity where a number/],
    ['1e+999;0', /not a finite number/],
    ['0x10;12', /not a position/],
    ['41.8.9;12', /"41.8.9" is not a number/],
    ['41°61′N 12°E', /61 minutes.*below 60/],
    ['41°0′60″N 12°E', /60 seconds.*below 60/],
    ['41.5°30′; 12°', /only its last number may have decimals/],
    ['-41.9N 12.5E', /contradictory signs/],
    ['+41.9S 12.5E', /contradictory signs/],
    ['-41.9S 12.5E', /ambiguous.*minus sign and the hemisphere S/],
    ['41N 12S', /two latitudes/],
    ['lat 12E, lon 41N', /puts E on a latitude/],
    ['41N 12O', /east \(Ost\) or west/],
    ['Rome', /cannot be read as coordinates/],
    ['geo:41.9', /holds no position/],
    ['geo:0,0?q=Rome', /holds no position/],
    ['geo:41.9,12.5;crs=moon', /Only WGS 84/],
    ['POINT(-33.9 148.2)', /WKT puts longitude first.*-33.9;148.2/],
    ['POINT(12,41)', /space between them/],
    ['POINT EMPTY', /needs a longitude and a latitude/],
    ['SRID=3857;POINT(12 41)', /EPSG:3857/],
    ['LINESTRING(0 0, 1 1)', /not a single POINT/],
    ['{"type":"Point"', /not valid JSON/],
    ['{"type":"Point","coordinates":[12,null]}', /needs two numbers/],
    ['{"type":"Polygon","coordinates":[]}', /Point is needed/],
    ['{"type":"Point","crs":{"properties":{"name":"EPSG:4230"}},"coordinates":[1,2]}', /"crs"/],
    ['https://maps.app.goo.gl/abc', /short link/],
    ['https://www.openstreetmap.org/node/1', /holds no coordinates/],
    ['https://example.org/@41.9,12.5', /not a link to Google Maps or OpenStreetMap/],
    ['VFRP+X4 Rome', /short plus code/],
    ['8FHJVFRP+X', /not a valid plus code/],
    ['34S 739000 4206000', /ambiguous.*"34 north" or "34 south"/],
    ['61N 291383 4640821', /zones run from 1 to 60/],
    ['33I 291383 4640821', /bands run from C to X/],
    ['33U 291383 4640821', /does not lie in band U/],
    ['33N 4640821 291383', /comes before the northing/],
    ['33N 291383 46408210', /outside the UTM grid/],
    ['33T TG 9138 40821', /as many digits/],
    ['33T AG 91383 40821', /square AG, which is not in grid zone 33T/],
    ['33U TG 91383 40821', /not in grid zone 33U/],
  ])('refuses %s and names the cause', (text, message) => {
    expect(() => parsePoint(text)).toThrow(InputError)
    expect(() => parsePoint(text)).toThrow(message)
  })
})

describe('parseAngle', () => {
  test('reads the cell of a spreadsheet', () => {
    expect(parseAngle('41,89', 'lat')).toBe(41.89)
    expect(parseAngle('N41 34 0.60', 'lat')).toBe(41.5668333)
    expect(parseAngle('W2 19 28.90 ', 'lon')).toBe(-2.3246944)
    expect(parseAngle('-0', 'lon')).toBe(0)
  })

  test('checks the value against its axis', () => {
    expect(() => parseAngle('12°E', 'lat')).toThrow(/is a longitude.*swapped/)
    expect(() => parseAngle('148.2', 'lat')).toThrow(/beyond ±90/)
    expect(() => parseAngle('4185385,9', 'lon')).toThrow(/projected metres/)
    expect(() => parseAngle(' ', 'lon')).toThrow(/No coordinate/)
    expect(readAngle('4185385,9')).toEqual({ degrees: 4185385.9 })
  })
})

describe('formatPoint', () => {
  const sydney = { lat: -33.857, lon: 151.215 }

  test.each([
    ['decimal', '-33.857;151.215'],
    ['dms', '33°51′25.2″ S, 151°12′54″ E'],
    ['utm', '56S 334873 6252266'],
    ['mgrs', '56H LH 34873 52266'],
    ['wkt', 'POINT(151.215 -33.857)'],
  ])('writes %s', (notation, text) => expect(formatPoint(sydney, notation)).toBe(text))

  test('carries rounded seconds into the minutes and degrees', () => {
    expect(formatPoint({ lat: 41.9999999, lon: 0 }, 'dms')).toBe('42°00′00″ N, 0°00′00″ E')
  })

  test('falls back to decimal degrees where the grid ends', () => {
    expect(formatPoint({ lat: 89, lon: 1 }, 'utm')).toBe('89;1')
    expect(formatPoint({ lat: -85, lon: 1 }, 'mgrs')).toBe('-85;1')
  })

  test('writes hemispheres for a list cell', () => {
    expect(formatReadable(sydney)).toBe('33.857° S, 151.215° E')
  })
})

test.each([
  'https://www.google.com/maps/dir//41.89,12.48/@40,10,7z',
  "https://www.google.com/maps/dir/45.4,9.1/'41.89,12.48'/@40,10,7z/data=!3m1!4b1",
  'https://www.google.com/maps/dir/Milan/Forum/@40,10,7z/data=!4m8!2m2!1d9.1!2d45.4!1m5!2m2!1d12.48!2d41.89',
  'https://www.openstreetmap.org/directions?route=45.4%2C9.1%3B41.89%2C12.48#map=7/40/10',
])('directions give their destination: %s', link => {
  expect(parsePoint(link)).toEqual({ lat: 41.89, lon: 12.48 })
})

test('directions to a mere name do not give the centre of the view', () => {
  expect(() => parsePoint('https://www.google.com/maps/dir//Forum/@40,10,7z')).toThrow(
    'no coordinates',
  )
})
