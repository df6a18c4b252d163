import { hidden, type RecordFilter } from './record-filter.js'
import type { Square } from './unit-square.js'

/** The first rows of a ranking, and how many took part in it. */
export type Ranking = { rows: number[]; total: number }

/** Of all layers together. `totals` has the number in view of each. */
export function pointsNearestTheMiddle(layers: RecordFilter[], view: Square, take: number) {
  const { left, top, right, bottom } = view
  const [middleX, middleY] = [(left + right) / 2, (top + bottom) / 2]
  const best = new Lowest<{ layer: number; row: number }>(take)
  const totals = layers.map((filter, layer) => {
    const { left: xs, top: ys, size } = filter.table
    let total = 0
    for (let row = 0; row < size; row++) {
      const y = ys[row]
      if (y < top || y > bottom) continue
      const x = xs[row] < left ? xs[row] + 1 : xs[row]
      if (x > right || filter.colourAt(row) === hidden) continue
      total++
      const score = (x - middleX) * (x - middleX) + (y - middleY) * (y - middleY)
      if (score < best.toBeat) best.add({ layer, row }, score)
    }
    return total
  })
  return { points: best.rows(), totals }
}

/** Of the shapes whose bounds meet the view. */
export function largestShapes(filter: RecordFilter, view: Square, take: number): Ranking {
  const { left, top, right, bottom, size } = filter.table
  const best = new Lowest<number>(take)
  let total = 0
  for (let row = 0; row < size; row++) {
    if (bottom[row] < view.top || top[row] > view.bottom) continue
    const meets = (shift: number) =>
      right[row] + shift >= view.left && left[row] + shift <= view.right
    if (!(meets(0) || meets(1) || meets(-1)) || filter.colourAt(row) === hidden) continue
    total++
    const score = left[row] - right[row] + top[row] - bottom[row]
    if (score < best.toBeat) best.add(row, score)
  }
  return { rows: best.rows(), total }
}

/** Keeps the rows with the lowest scores. Most rows lose to `toBeat` and cost nothing more. */
class Lowest<Row> {
  toBeat = Infinity
  private kept: { row: Row; score: number }[] = []

  constructor(private readonly take: number) {}

  add(row: Row, score: number): void {
    if (this.kept.push({ row, score }) >= this.take * 2) this.trim()
  }

  rows(): Row[] {
    this.trim()
    return this.kept.map(({ row }) => row)
  }

  private trim(): void {
    this.kept = this.kept.sort((a, b) => a.score - b.score).slice(0, this.take)
    if (this.kept.length === this.take) this.toBeat = this.kept[this.take - 1].score
  }
}
