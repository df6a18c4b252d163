import { distance } from 'fastest-levenshtein'

/** Shorter names are too easily alike by chance, so they must be equal. */
const SHORTEST_LOOSE_NAME = 4

/** Lets `athens` pass for `athenai`, but not `ostia` for `portus`. */
const MAX_EDITS_PER_LETTER = 0.3

/** Whether two folded names may well mean the same place: a near spelling, or one within the other. */
export function areAlike(a: string, b: string): boolean {
  const [shorter, longer] = a.length <= b.length ? [a, b] : [b, a]
  if (shorter.length < SHORTEST_LOOSE_NAME) return shorter === longer
  if (` ${longer} `.includes(` ${shorter} `)) return true
  const allowed = longer.length * MAX_EDITS_PER_LETTER
  return longer.length - shorter.length <= allowed && distance(shorter, longer) <= allowed
}
