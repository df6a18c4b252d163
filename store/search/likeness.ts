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
  return longer.length - shorter.length <= allowed && editDistance(shorter, longer) <= allowed
}

/** Levenshtein's distance, keeping one row of the table at a time. */
function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index)
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1]
    for (let j = 0; j < b.length; j++) {
      row.push(Math.min(row[j] + 1, previous[j + 1] + 1, previous[j] + Number(a[i] !== b[j])))
    }
    previous = row
  }
  return previous[b.length]
}
