import { describePeriod } from '../../chrono/index.js'
import type { Preview, PreviewRow } from '../../common/import/report.js'
import { writeStoredPoint } from '../../geo/position.js'
import { positionsOf, type Shape } from '../../geo/shape/shape.js'
import type { ImportedRecord } from '../record.js'

const FIRST_ROWS = 10
const MAX_SHAPES = 4000
const MAX_VERTICES = 200_000

/** Keeps a file's first records, and geometries from all through it, for the import page. */
export function previewCollector() {
  const rows: PreviewRow[] = []
  let kept: { shape: Shape; vertices: number }[] = []
  let [seen, step, vertices] = [0, 1, 0]
  return {
    add(record: ImportedRecord, row: number): void {
      const { location, shape: given } = record
      if (rows.length < FIRST_ROWS) rows.push(describe(record, row))
      const shape: Shape | null | undefined = location
        ? { type: 'Point', coordinates: [location.lon, location.lat] }
        : given
      if (!shape || seen++ % step !== 0) return
      kept.push({ shape, vertices: positionsOf(shape).length })
      vertices += kept.at(-1)!.vertices
      if (kept.length <= MAX_SHAPES && vertices <= MAX_VERTICES) return
      // The length is not known in advance, so an even sample comes from halving when full.
      kept = kept.filter((_, at) => at % 2 === 0)
      vertices = kept.reduce((sum, one) => sum + one.vertices, 0)
      step *= 2
    },
    result: (): Preview => ({ rows, shapes: kept.map(({ shape }) => shape), isSample: step > 1 }),
  }
}

const describe = (
  { title, location, shape, when, names, types }: ImportedRecord,
  row: number,
): PreviewRow => ({
  row,
  title,
  position: location ? writeStoredPoint(location) : (shape?.type ?? ''),
  when: when ? describePeriod(when) : '',
  names: names?.map(({ name }) => name).join(', ') ?? '',
  types: types?.join(', ') ?? '',
})
