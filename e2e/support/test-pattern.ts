// A map whose colour depends only on the position: four quarters that meet at one point. However
// it is cut, projected and served, a correct reader shows them meeting at that point.
import { crc32, deflateSync } from 'node:zlib'
import { expect, type Page } from '@playwright/test'
import { type LatLon, worldPixel, worldPosition } from './map-gestures.js'

/** In Britain, where the national grid's datum is some 100 m off WGS 84. */
export const crossing = { lat: 51.381, lon: -2.359 }
export const patternBox = { south: 51.35, west: -2.41, north: 51.41, east: -2.31 }
export const patternBounds = [patternBox.west, patternBox.south, patternBox.east, patternBox.north]

/** North-west, north-east, south-west, south-east. */
export const quarters = {
  red: [255, 0, 0],
  green: [0, 255, 0],
  blue: [0, 0, 255],
  black: [0, 0, 0],
}
export const quarterNames = Object.keys(quarters)

export const quarterAt = ({ lat, lon }: LatLon) =>
  (lat < crossing.lat ? 2 : 0) + (lon > crossing.lon ? 1 : 0)

/** Draws the pattern, given the position at each share of the image's width and height. */
export function patternPng(positionAt: (right: number, down: number) => LatLon, size = 256) {
  const rows = Buffer.alloc(size * (size + 1))
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      rows[y * (size + 1) + 1 + x] = quarterAt(positionAt((x + 0.5) / size, (y + 0.5) / size))
    }
  }
  return palettePng(size, Object.values(quarters).flat(), rows)
}

export const plainPng = (colour: number[]) => palettePng(256, colour, Buffer.alloc(256 * 257))

export const patternTile = (z: number, x: number, y: number) =>
  patternPng((right, down) => worldPosition({ x: (x + right) * 256, y: (y + down) * 256 }, z))

export function tileAt(position: LatLon, z: number) {
  const { x, y } = worldPixel(position, z)
  return { z, x: Math.floor(x / 256), y: Math.floor(y / 256) }
}

function palettePng(size: number, palette: number[], rows: Buffer) {
  const uint32 = (value: number) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex')
  function chunk(type: string, data: Buffer) {
    const body = Buffer.concat([Buffer.from(type), data])
    return Buffer.concat([uint32(data.length), body, uint32(crc32(body))])
  }
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.concat([uint32(size), uint32(size), Buffer.from([8, 3, 0, 0, 0])])),
    chunk('PLTE', Buffer.from(palette)),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND', Buffer.alloc(0)),
  ])
}

const named = {
  ...quarters,
  white: [255, 255, 255],
  pink: [255, 128, 128],
  land: [245, 239, 224],
  sea: [201, 221, 230],
  sepia: [122, 75, 34],
}

/** The colours on screen at offsets from a map's middle, each as the nearest of the named ones. */
export async function coloursAround(page: Page, label: string, offsets: number[][]) {
  const middle = await page.getByRole('application', { name: label }).evaluate(map => {
    map.scrollIntoView({ block: 'center', behavior: 'instant' })
    const { x, y, width, height } = map.getBoundingClientRect()
    return { x: Math.round(x + width / 2), y: Math.round(y + height / 2) }
  })
  const clip = { x: middle.x - 150, y: middle.y - 100, width: 300, height: 200 }
  const shot = await page.screenshot({ clip, caret: 'initial' })
  const pixels = await page.evaluate(
    async ({ base64, offsets }) => {
      const bytes = Uint8Array.from(atob(base64), character => character.charCodeAt(0))
      const image = await createImageBitmap(new Blob([bytes]))
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!
      context.drawImage(image, 0, 0)
      return offsets.map(([x, y]) => [
        ...context.getImageData(image.width / 2 + x, image.height / 2 + y, 1, 1).data,
      ])
    },
    { base64: shot.toString('base64'), offsets },
  )
  return pixels.map(pixel => {
    const gap = ([, colour]: [string, number[]]) =>
      Math.hypot(...colour.map((value, band) => value - pixel[band]))
    const nearest = Object.entries(named).sort((a, b) => gap(a) - gap(b))[0]
    return gap(nearest) < 60 ? nearest[0] : `rgb(${pixel.slice(0, 3)})`
  })
}

export const expectColours = (page: Page, label: string, offsets: number[][], names: string[]) =>
  expect.poll(() => coloursAround(page, label, offsets)).toEqual(names)

/** The quarters meet within 4 pixels of the middle. They are read clear of any marker there. */
export function expectPattern(page: Page, label: string) {
  const corners = [-1, 1].flatMap(down => [-1, 1].map(right => [right, down]))
  const offsets = [
    ...corners.map(([right, down]) => [right * 4, down * 40]),
    ...corners.map(([right, down]) => [right * 40, down * 4]),
  ]
  return expectColours(page, label, offsets, [...quarterNames, ...quarterNames])
}
