import { parseGeometry } from '../geo/shape/parse.js'
import type { Shape } from '../geo/shape/shape.js'
import { currentWork } from '../work/current.js'
import { offThread } from '../work/off-thread.js'
import { sizeOf } from '../work/size.js'

/** Each is about 2,000 vertices. */
const LARGEST_QUICK = { text: 30_000, object: 160_000 }

export const isSmall = (input: unknown): boolean =>
  sizeOf(input) <= LARGEST_QUICK[typeof input === 'string' ? 'text' : 'object']

/**
 * `parseGeometry` for a request. Checking that an outline does not cross itself can take time that
 * grows with the square of its vertices, so a large one is checked on another thread.
 */
export async function readGeometry(...args: Parameters<typeof parseGeometry>): Promise<Shape> {
  const work = currentWork()
  if (!work || isSmall(args[0])) return parseGeometry(...args)
  const module = new URL('../geo/shape/parse.js', import.meta.url)
  return offThread<typeof parseGeometry>(work, module, 'parseGeometry', ...args)
}
