import { boundsOf, linesOf, positionsOf, type Shape } from '../../geo/shape/shape.js'

const marginPixels = 3

/** An SVG path of the shape, centred in a square and thinned to what half a pixel can show. */
export function outlinePath(shape: Shape, pixels: number): string {
  const { south, west, north, east } = boundsOf(shape)
  const [middleLat, middleLon] = [(south + north) / 2, (west + east) / 2]
  const lonScale = Math.cos((middleLat * Math.PI) / 180)
  const span = Math.max((east - west) * lonScale, north - south)
  const scale = span && (pixels - 2 * marginPixels) / span
  const toPixel = (degrees: number) => Math.round(pixels + 2 * degrees * scale) / 2

  const paths = shape.type.endsWith('Point')
    ? positionsOf(shape).map(point => [point])
    : linesOf(shape)
  const commands = paths.map(path => {
    const points = path
      .map(([lon, lat]) => `${toPixel((lon - middleLon) * lonScale)} ${toPixel(middleLat - lat)}`)
      .filter((point, index, all) => point !== all[index - 1])
    // A step of no length makes a lone point show as a dot.
    return `M${points.join('L')}h0`
  })
  return [...new Set(commands)].join('')
}
