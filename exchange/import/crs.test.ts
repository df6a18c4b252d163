import { expect, test } from 'vitest'
import { readContent } from '../../e2e/support/exchange.js'

const read = (crs, x, y) => readContent(`name,x,y\nA,${x},${y}\nB,${x},${y}`, { crs })
const utm33 =
  'PROJCS["Mine",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",15.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]'

test.each([
  ['EPSG:27700', 400_000, 300_000],
  ['EPSG:7405', 400_000, 300_000],
  ['EPSG:25832', 920_000, 5_680_000],
  ['EPSG:900913', 1_389_857, 5_144_890],
  [utm33, 291_383, 4_640_821],
  ['+proj=utm +zone=33 +ellps=intl +towgs84=-87,-98,-121', 291_383, 4_640_821],
])('an ordinary position in %s gets no warning', async (crs, x, y) => {
  const { records, warnings } = await read(crs, x, y)
  expect([records.length, warnings]).toEqual([2, ''])
})

test.each([
  ['EPSG:31467', 5_400_000, 3_510_000],
  [utm33, 4_640_821, 291_383],
])('a position far outside the area of %s is a warning', async (crs, x, y) => {
  expect((await read(crs, x, y)).warnings.match(/outside the area of use/g)).toHaveLength(1)
})

test('a rough datum shift is called approximate, and so is none', async () => {
  expect((await read('EPSG:4267', -100, 40)).warnings).toMatch(/only approximate.*about \d+ m/)
  expect((await read('+proj=longlat +ellps=bessel', 10, 50)).warnings).toContain('No shift')
})

test.each(['EPSG:1', 'EPSG:4978', 'EPSG:2218', 'LOCAL_CS["Trench",UNIT["Meter",1]]'])(
  '%s is refused as unsupported',
  crs => expect(read(crs, 1, 2)).rejects.toThrow('unsupported reference system'),
)
