import type { LegendEntry } from '../../../common/atlas/answers.js'
import { drawSymbol, symbolInk, symbols } from '../symbols.js'
import { mapFont } from './mark-styles.js'

export type Caption = {
  legendTitle: string
  legend: LegendEntry[]
  hasLines: boolean
  period: string | null
  credits: string[]
}

type Sheet = Caption & { width: number; height: number; rotation: number; metersPerPixel: number }
type Context = CanvasRenderingContext2D

const margin = 12
const lineHeight = 19

/** What turns a screenshot into a figure. Sizes are in the pixels of the map on screen. */
export function drawFurniture(context: Context, sheet: Sheet): void {
  context.textBaseline = 'middle'
  const creditsTop = drawCredits(context, sheet)
  drawScaleBar(context, sheet.metersPerPixel, creditsTop - margin)
  drawLegend(context, sheet, creditsTop - margin - 38)
  if (sheet.rotation !== 0) drawNorth(context, sheet)
}

function drawCredits(context: Context, { credits, width, height }: Sheet): number {
  context.font = mapFont(10)
  const lines: string[] = []
  for (const word of credits.join(' · ').split(/\s+/).filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`
    if (lines.length > 0 && context.measureText(longer).width <= width - 2 * margin) {
      lines[lines.length - 1] = longer
    } else lines.push(word)
  }
  const top = height - lines.length * 13 - 6
  drawPlate(context, 0, top, width, height - top)
  lines.forEach((line, i) => context.fillText(line, margin, top + 10 + i * 13))
  return top
}

function drawScaleBar(context: Context, metersPerPixel: number, bottom: number): void {
  const longest = metersPerPixel * 150
  const power = 10 ** Math.floor(Math.log10(longest))
  const meters = power * [5, 2, 1].find(factor => factor * power <= longest)!
  const length = meters / metersPerPixel
  const [left, top] = [margin + 8, bottom - 12]
  drawPlate(context, margin, bottom - 32, length + 16, 32)
  context.font = mapFont(11)
  context.fillText('0', left, top - 9)
  context.textAlign = 'right'
  context.fillText(meters < 1000 ? `${meters} m` : `${meters / 1000} km`, left + length, top - 9)
  context.textAlign = 'left'
  context.fillRect(left, top, length / 2, 5)
  Object.assign(context, { strokeStyle: symbolInk, lineWidth: 1 }).strokeRect(left, top, length, 5)
}

function drawLegend(
  context: Context,
  { legendTitle, legend, hasLines, period }: Sheet,
  bottom: number,
): void {
  const headings = period ? [period, legendTitle] : [legendTitle]
  const labels = legend.map(({ label }) => (label.length > 40 ? `${label.slice(0, 39)}…` : label))
  const indent = hasLines ? 52 : 22
  context.font = mapFont(12, 600)
  const widths = [
    ...headings.map(heading => context.measureText(heading).width),
    ...labels.map(label => context.measureText(label).width + indent),
  ]
  const left = margin + 10
  const height = widths.length * lineHeight + 12
  const middleOf = (line: number) => bottom - height + 6 + (line + 0.5) * lineHeight
  drawPlate(context, margin, bottom - height, Math.max(...widths) + 20, height)
  headings.forEach((heading, line) => context.fillText(heading, left, middleOf(line)))
  context.font = mapFont(12)
  legend.forEach(({ colour }, i) => {
    const y = middleOf(headings.length + i)
    context.fillText(labels[i], left + indent, y)
    context.save()
    context.translate(left + 7, y)
    drawSymbol(context, colour)
    context.setLineDash(symbols[colour].dash)
    Object.assign(context, { strokeStyle: symbols[colour].fill, lineWidth: 2.25 })
    if (hasLines) context.stroke(new Path2D('M13 0H38'))
    context.restore()
  })
}

function drawNorth(context: Context, { width, rotation }: Sheet): void {
  drawPlate(context, width - margin - 48, margin, 48, 48)
  context.translate(width - margin - 24, margin + 24)
  context.rotate(rotation)
  context.fill(new Path2D('M0-6 7 17 0 12-7 17z'))
  Object.assign(context, { font: mapFont(11, 600), textAlign: 'center' }).fillText('N', 0, -13)
}

/** A white ground for text. Leaves the context ready to write on it. */
function drawPlate(context: Context, x: number, y: number, width: number, height: number): void {
  context.fillStyle = 'rgb(255 255 255 / 0.9)'
  context.fillRect(x, y, width, height)
  context.fillStyle = symbolInk
}
