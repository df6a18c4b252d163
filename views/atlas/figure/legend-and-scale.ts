import type { DrawnAs } from '../../../common/record-types.js'
import { translucent } from '../../map/theme.js'
import { mapFont } from '../map/mark-styles.js'
import { drawSymbol, symbolInk, symbols } from '../symbols.js'
import { newContext } from './base-map.js'
import type { Contents } from './contents.js'

export type LegendParts = {
  heading: string | null
  title: string
  entries: Contents['legend']
  /** Credits, and whatever else goes in small print. */
  notes: string[]
  metersPerPixel: number
  /** Given where the scale changes visibly across the map. */
  trueAtLatitude: number | null
  rotation: number
}

type Context = CanvasRenderingContext2D
/** Something that is set in a line, like a word. It draws itself to the right of the origin. */
type Piece = { width: number; draw(context: Context): void }
type Paragraph = { pieces: Piece[]; gap: number; lineHeight: number }

const margin = 4
const keyWidths = { points: 14, lines: 28, areas: 20 }

/** Sets the legend, scale and credits in a strip of this width, for under the map. */
export function layOutLegend(width: number, parts: LegendParts) {
  const { heading, title, entries, notes, rotation } = parts
  const room = width - 2 * margin
  const ruler = newContext([1, 1], 1)
  const text = (words: string, font: string, maxWidth = room): Piece => {
    ruler.font = font
    return {
      width: Math.min(maxWidth, ruler.measureText(words).width),
      draw: context => Object.assign(context, { font }).fillText(words, 0, 0, maxWidth),
    }
  }
  const prose = (words: string, font: string) =>
    words.split(/\s+/).flatMap(word => (word ? text(word, font) : []))
  const keyed = entries.map(({ colour, label, drawnAs }) => {
    const letters = [...label]
    const short = letters.length > 40 ? `${letters.slice(0, 39).join('')}…` : label
    const keys = drawnAs.map(one => key(one, colour))
    return inRow([...keys, text(short, mapFont(11), room - inRow(keys).width)])
  })
  const scale = scaleBar(parts, Math.min(120, room / 3), words => text(words, mapFont(10)))

  const paragraphs: Paragraph[] = [
    { pieces: prose(heading ?? '', mapFont(12, 600)), gap: 3.5, lineHeight: 18 },
    {
      pieces: keyed.length > 0 ? [text(title, mapFont(11, 600)), ...keyed] : [],
      gap: 12,
      lineHeight: 17,
    },
    {
      pieces: rotation === 0 ? [scale] : [scale, north(rotation)],
      gap: 16,
      lineHeight: rotation === 0 ? 18 : 30,
    },
    { pieces: prose(notes.join(' · '), mapFont(8.5)), gap: 2.5, lineHeight: 11 },
  ]
  const placed: { piece: Piece; x: number; y: number }[] = []
  let bottom = margin
  for (const { pieces, gap, lineHeight } of paragraphs) {
    let x = Infinity
    for (const piece of pieces) {
      if (x + piece.width > room) [x, bottom] = [0, bottom + lineHeight]
      placed.push({ piece, x: margin + x, y: bottom - lineHeight / 2 })
      x += piece.width + gap
    }
  }

  const labels = entries.map(({ label }) => label).join(', ')
  return {
    height: bottom + margin,
    description: [heading, labels && `${title}: ${labels}`, ...notes].filter(Boolean).join('. '),
    draw(context: Context) {
      Object.assign(context, { fillStyle: symbolInk, strokeStyle: symbolInk, lineWidth: 0.75 })
      Object.assign(context, { textAlign: 'left', textBaseline: 'middle' })
      for (const { piece, x, y } of placed) drawAt(context, piece, x, y)
    },
  }
}

function drawAt(context: Context, piece: Piece, x: number, y: number): void {
  context.save()
  context.translate(x, y)
  piece.draw(context)
  context.restore()
}

function inRow(pieces: Piece[]): Piece {
  const widthOf = (some: Piece[]) => some.reduce((sum, { width }) => sum + width, 0)
  return {
    width: widthOf(pieces),
    draw: context =>
      pieces.forEach((piece, at) => drawAt(context, piece, widthOf(pieces.slice(0, at)), 0)),
  }
}

function key(drawnAs: DrawnAs, colour: number): Piece {
  const { fill, line = fill, dash } = symbols[colour]
  const width = keyWidths[drawnAs]
  function draw(context: Context) {
    if (drawnAs === 'points') {
      context.transform(0.75, 0, 0, 0.75, 5, 0)
      return drawSymbol(context, colour)
    }
    const path = new Path2D(drawnAs === 'lines' ? `M0 0H${width - 4}` : `M1-5H${width - 5}V5H1z`)
    context.setLineDash(dash)
    Object.assign(context, { fillStyle: translucent(line, 0.12) }).fill(path)
    Object.assign(context, { strokeStyle: line, lineWidth: drawnAs === 'lines' ? 2.25 : 1.5 })
    context.stroke(path)
  }
  return { width, draw }
}

function scaleBar(parts: LegendParts, maxLength: number, text: (words: string) => Piece): Piece {
  const { metersPerPixel, trueAtLatitude: lat } = parts
  const longest = metersPerPixel * maxLength
  const power = 10 ** Math.floor(Math.log10(longest))
  const meters = power * [5, 2, 1].find(factor => factor * power <= longest)!
  const length = meters / metersPerPixel
  const bar = {
    width: length + 5,
    draw(context: Context) {
      context.fillRect(0, -2, length / 2, 4)
      context.strokeRect(0, -2, length, 4)
    },
  }
  const distance = meters < 1000 ? `${meters} m` : `${(meters / 1000).toLocaleString('en')} km`
  const where = lat === null ? '' : ` at ${Math.abs(Math.round(lat))}° ${lat < 0 ? 'S' : 'N'}`
  return inRow([bar, text(distance + where)])
}

function north(rotation: number): Piece {
  function draw(context: Context) {
    context.translate(14, 0)
    context.rotate(rotation)
    context.fill(new Path2D('M0-4 4.5 12 0 8.5-4.5 12z'))
    Object.assign(context, { font: mapFont(9, 600), textAlign: 'center' }).fillText('N', 0, -9)
  }
  return { width: 28, draw }
}
