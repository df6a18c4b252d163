import { colourCount } from '../common/atlas/answers.js'
import { mergeOverlapping } from './overlaps.js'
import { hidden, type RecordFilter } from './record-filter.js'
import { worldPixels, type Square } from './unit-square.js'

/** One point, or several that would cover each other. */
export type Group = {
  x: number
  y: number
  count: number
  colours: number[]
  square: Square
  /** Which of the filters its points came through; `null` if through several. */
  layer: number | null
  /** One of its points. */
  row: number
}

const cellPixels = 16
const maxCellsAcross = 256
/** Up to this many points are drawn one by one, wherever their marks do not collide. */
const sparseLimit = 2000
const reachPixels = { sparse: 17, dense: 52 }

// Where each running figure of a cell lies. They are side by side, so that a point touches little memory.
const [COUNT, SUM_X, SUM_Y, LEFT, TOP, RIGHT, BOTTOM, ROW, LAYER, COLOURS] = Array(10).keys()
const stride = COLOURS + colourCount
const severalLayers = -1

type Grid = { cells: Float64Array } & Record<
  'columns' | 'rows' | 'cellSize' | 'gridLeft' | 'gridTop',
  number
>

/**
 * Groups the points of all layers inside `view`; every one of them is in exactly one group. Nothing is worked
 * out ahead, so counts are true for any filter and straight after any edit.
 */
export function groupPoints(layers: RecordFilter[], view: Square, zoom: number): Group[] {
  const span = Math.max(view.right - view.left, view.bottom - view.top)
  const pixelSize = 1 / (worldPixels * 2 ** zoom)
  const cellSize = Math.max(cellPixels * pixelSize, span / maxCellsAcross)
  const grid = newGrid(view, cellSize)
  layers.forEach((filter, layer) => fillGrid(grid, view, filter, layer))
  return mergeOverlapping(mergeNeighbours(grid), pixelSize)
}

function newGrid({ left, top, right, bottom }: Square, cellSize: number): Grid {
  // The grid is fixed to the world, not to the view, so that panning leaves groups as they are.
  const perUnit = 1 / cellSize
  const gridLeft = Math.min(left, Math.floor(left * perUnit) * cellSize)
  const gridTop = Math.min(top, Math.floor(top * perUnit) * cellSize)
  const columns = Math.floor((right - gridLeft) * perUnit) + 1
  const rows = Math.floor((bottom - gridTop) * perUnit) + 1
  const cells = new Float64Array(columns * rows * stride)
  return { cells, columns, rows, cellSize, gridLeft, gridTop }
}

function fillGrid(grid: Grid, view: Square, filter: RecordFilter, layer: number): void {
  const { cells, columns, gridLeft, gridTop } = grid
  const { left, top, right, bottom } = view
  const perUnit = 1 / grid.cellSize
  const { left: xs, top: ys, size } = filter.table

  for (let row = 0; row < size; row++) {
    const y = ys[row]
    if (y < top || y > bottom) continue
    const x = xs[row] < left ? xs[row] + 1 : xs[row]
    if (x > right) continue
    const colour = filter.colourAt(row)
    if (colour === hidden) continue

    const at =
      ((((y - gridTop) * perUnit) | 0) * columns + (((x - gridLeft) * perUnit) | 0)) * stride
    if (cells[at + COUNT]++ === 0) {
      cells[at + LEFT] = cells[at + RIGHT] = x
      cells[at + TOP] = cells[at + BOTTOM] = y
      cells[at + ROW] = row
      cells[at + LAYER] = layer
    } else if (cells[at + LAYER] !== layer) cells[at + LAYER] = severalLayers
    cells[at + SUM_X] += x
    cells[at + SUM_Y] += y
    cells[at + COLOURS + colour]++
    if (x < cells[at + LEFT]) cells[at + LEFT] = x
    if (x > cells[at + RIGHT]) cells[at + RIGHT] = x
    if (y < cells[at + TOP]) cells[at + TOP] = y
    if (y > cells[at + BOTTOM]) cells[at + BOTTOM] = y
  }
}

/** The fullest cells take in those around them, which hides the grid's straight lines. */
function mergeNeighbours({ cells, columns, rows, cellSize }: Grid): Group[] {
  const filled: number[] = []
  let total = 0
  for (let at = 0; at < cells.length; at += stride) {
    if (cells[at + COUNT] > 0) filled.push(at)
    total += cells[at + COUNT]
  }
  filled.sort((a, b) => cells[b + COUNT] - cells[a + COUNT])

  const reachInCells = reachPixels[total > sparseLimit ? 'dense' : 'sparse'] / cellPixels
  const steps = Math.ceil(reachInCells)
  const groups: Group[] = []
  for (const seed of filled) {
    if (cells[seed + COUNT] === 0) continue
    const x = cells[seed + SUM_X] / cells[seed + COUNT]
    const y = cells[seed + SUM_Y] / cells[seed + COUNT]
    const column = (seed / stride) % columns
    const line = Math.floor(seed / stride / columns)
    const members: number[] = []
    for (let j = Math.max(0, line - steps); j <= Math.min(rows - 1, line + steps); j++) {
      for (let i = Math.max(0, column - steps); i <= Math.min(columns - 1, column + steps); i++) {
        const at = (j * columns + i) * stride
        const count = cells[at + COUNT]
        if (count === 0) continue
        const distance = Math.hypot(cells[at + SUM_X] / count - x, cells[at + SUM_Y] / count - y)
        if (distance <= reachInCells * cellSize) members.push(at)
      }
    }
    // Seeds are a reach apart and the middles of groups need not be, so marks go on the seeds.
    groups.push({ ...takeCells(cells, members), x, y, row: cells[seed + ROW] })
  }
  return groups
}

/** Adds up the cells and empties them. */
function takeCells(cells: Float64Array, members: number[]): Omit<Group, 'x' | 'y' | 'row'> {
  const square = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity }
  const colours = new Array<number>(colourCount).fill(0)
  let count = 0
  for (const at of members) {
    count += cells[at + COUNT]
    cells[at + COUNT] = 0
    for (let colour = 0; colour < colourCount; colour++) {
      colours[colour] += cells[at + COLOURS + colour]
    }
    square.left = Math.min(square.left, cells[at + LEFT])
    square.top = Math.min(square.top, cells[at + TOP])
    square.right = Math.max(square.right, cells[at + RIGHT])
    square.bottom = Math.max(square.bottom, cells[at + BOTTOM])
  }
  const first = cells[members[0] + LAYER]
  const isOneLayer = first !== severalLayers && members.every(at => cells[at + LAYER] === first)
  return { count, colours, square, layer: isOneLayer ? first : null }
}
