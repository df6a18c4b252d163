// The test pattern as files: PMTiles written by the specification, and GeoTIFFs written by GDAL.
import { execFile, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import { zxyToTileId } from 'pmtiles'
import { patternBounds, patternBox, patternPng, patternTile, tileAt } from './test-pattern.js'

export const hasGdal = spawnSync('gdalwarp', ['--version']).status === 0

const run = promisify(execFile)

const { west, south, east, north } = patternBox

function varint(value: number): number[] {
  return value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))]
}

/** A version 3 archive of zoom level 13, with a root directory only and no compression. */
function pmtiles(type: number, tileOf: (z: number, x: number, y: number) => Buffer) {
  const first = tileAt({ lat: north, lon: west }, 13)
  const last = tileAt({ lat: south, lon: east }, 13)
  const tiles = []
  for (let x = first.x; x <= last.x; x++) {
    for (let y = first.y; y <= last.y; y++) {
      tiles.push({ id: zxyToTileId(13, x, y), bytes: tileOf(13, x, y) })
    }
  }
  tiles.sort((a, b) => a.id - b.id)
  const ids = tiles.map(tile => tile.id)
  const directory = [
    tiles.length,
    ...ids.map((id, i) => id - (ids[i - 1] ?? 0)),
    ...tiles.map(() => 1), // run lengths
    ...tiles.map(tile => tile.bytes.length),
    ...tiles.map((_, i) => (i === 0 ? 1 : 0)), // offsets: each follows the one before
  ]
  const sections = [
    Buffer.from(directory.flatMap(varint)),
    Buffer.from(JSON.stringify({ attribution: '<b>County archive</b>' })),
    Buffer.alloc(0),
    Buffer.concat(tiles.map(tile => tile.bytes)),
  ]
  const header = Buffer.alloc(127)
  header.write('PMTiles\x03')
  let offset = header.length
  sections.forEach((section, i) => {
    header.writeUInt32LE(offset, 8 + 16 * i)
    header.writeUInt32LE(section.length, 16 + 16 * i)
    offset += section.length
  })
  header.set([1, 1, 1, type, 13, 13], 96)
  patternBounds.forEach((degrees, i) => header.writeInt32LE(Math.round(degrees * 1e7), 102 + 4 * i))
  return Buffer.concat([header, ...sections])
}

export const rasterPmtiles = () => pmtiles(2, patternTile)

/** Each vector tile is filled with lines so close together that they cover it in ink. */
export function vectorPmtiles() {
  const field = (number: number, bytes: number[]) => [
    number * 8 + 2,
    ...varint(bytes.length),
    ...bytes,
  ]
  const zigzag = (value: number) => (value < 0 ? -2 * value - 1 : 2 * value)
  const strokes = Array.from({ length: 1024 }, (_, i) => [zigzag(i % 2 ? -4096 : 4096), zigzag(4)])
  const geometry = [9, 0, 0, strokes.length * 8 + 2, ...strokes.flat()].flatMap(varint)
  const lineFeature = [24, 2, ...field(4, geometry)]
  const versionAndExtent = [120, 2, 40, ...varint(4096)]
  const layer = [
    ...versionAndExtent,
    ...field(1, [...Buffer.from('roads')]),
    ...field(2, lineFeature),
  ]
  return pmtiles(1, () => Buffer.from(field(3, layer)))
}

/** Warps the pattern, which is a palette image in degrees, into a cloud-optimised GeoTIFF. */
export async function writeGeoTiff(file: string, options: { colours?: string[]; warp: string[] }) {
  const source = path.join(path.dirname(file), 'pattern')
  const positionAt = (right: number, down: number) => ({
    lon: west + right * (east - west),
    lat: north - down * (north - south),
  })
  fs.writeFileSync(`${source}.png`, patternPng(positionAt, 1200))
  const corners = [west, north, east, south].map(String)
  const placement = ['-a_srs', 'EPSG:4326', '-a_ullr', ...corners, ...(options.colours ?? [])]
  await run('gdal_translate', ['-q', ...placement, `${source}.png`, `${source}.tif`])
  await run('gdalwarp', ['-q', '-overwrite', '-of', 'COG', ...options.warp, `${source}.tif`, file])
}

/** A sheet that was scanned sideways: its columns run south, and its rows west. */
export async function writeTurnedGeoTiff(file: string) {
  const size = 1200
  const positionAt = (right: number, down: number) => ({
    lon: east - down * (east - west),
    lat: north - right * (north - south),
  })
  fs.writeFileSync(`${file}.png`, patternPng(positionAt, size))
  const worldFile = [0, (south - north) / size, (west - east) / size, 0, east, north]
  fs.writeFileSync(`${file}.wld`, worldFile.join('\n'))
  await run('gdal_translate', ['-q', '-of', 'COG', '-a_srs', 'EPSG:4326', `${file}.png`, file])
}
