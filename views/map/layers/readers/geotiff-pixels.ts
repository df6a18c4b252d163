import { globals, type GeoTIFFImage } from 'geotiff'
import { InputError } from '../../../../errors/input-error.js'

export type Level = { image: GeoTIFFImage; mask?: GeoTIFFImage; noData: number | null }

const { RGB, YCbCr, CMYK, CIELab } = globals.photometricInterpretations
const colourBands: Record<number, number> = { [RGB]: 3, [YCbCr]: 3, [CIELab]: 3, [CMYK]: 4 }
const unsignedInteger = 1

/** Draws a square of an image's pixels. What lies past its edge, or holds no data, stays clear. */
export async function drawWindow(level: Level, left: number, top: number, size: number) {
  const { image } = level
  if (image.getSampleFormat() !== unsignedInteger || image.getBitsPerSample() > 16) {
    throw new InputError(
      'This GeoTIFF holds measurements, not colours. Export it from a GIS as a rendered image.',
    )
  }
  const width = Math.min(size, image.getWidth() - left)
  const height = Math.min(size, image.getHeight() - top)
  if (width <= 0 || height <= 0) return null
  const window = [left, top, left + width, top + height]
  const interpretation = image.fileDirectory.getValue('PhotometricInterpretation') ?? RGB
  const toByte = 255 / (2 ** image.getBitsPerSample() - 1)
  const colours = await image.readRGB({ window, interleave: true })
  const opacityAt = await readOpacity(level, window, colourBands[interpretation] ?? 1, toByte)

  const pixels = new ImageData(width, height)
  const colourScale = interpretation === RGB ? toByte : 1
  for (let pixel = 0; pixel < width * height; pixel++) {
    for (let band = 0; band < 3; band++) {
      pixels.data[pixel * 4 + band] = colours[pixel * 3 + band] * colourScale
    }
    pixels.data[pixel * 4 + 3] = opacityAt(pixel)
  }
  const canvas = Object.assign(document.createElement('canvas'), { width: size, height: size })
  canvas.getContext('2d')!.putImageData(pixels, 0, 0)
  return canvas
}

/** A TIFF marks its clear pixels in one of three ways: a mask, an alpha band or a no-data value. */
async function readOpacity(
  { image, mask, noData }: Level,
  window: number[],
  colourBandCount: number,
  toByte: number,
): Promise<(pixel: number) => number> {
  if (mask) {
    const [bits] = await mask.readRasters({ window })
    return pixel => (bits[pixel] ? 255 : 0)
  }
  if (image.fileDirectory.getValue('ExtraSamples')?.[0]) {
    const [alpha] = await image.readRasters({ window, samples: [colourBandCount] })
    return pixel => alpha[pixel] * toByte
  }
  if (noData === null) return () => 255
  const bands = await image.readRasters({ window })
  return pixel => (bands.every(band => band[pixel] === noData) ? 0 : 255)
}
