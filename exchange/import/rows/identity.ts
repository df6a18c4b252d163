import { createHash } from 'node:crypto'
import type { Notes } from '../../notes.js'
import type { ImportedRecord } from '../../record.js'

/**
 * Gives each record the id by which a later import will find it. Without one from the file, its
 * title and position serve, so that importing a file twice never doubles it.
 *
 * `keepsOwnIds` is for one of our exports coming home: each record keeps its id and its dataset.
 */
export function identifier(notes: Notes, keepsOwnIds: boolean) {
  const counts = new Map<string, number>()
  const occurrence = (...parts: (string | undefined)[]) => {
    const key = parts.join('\n')
    counts.set(key, (counts.get(key) ?? 0) + 1)
    return counts.get(key)!
  }
  return (record: ImportedRecord, row: number): void => {
    const { collection, id, title, location, shape, attributes } = record
    if (!keepsOwnIds) {
      record.externalId ??= id
      record.id = record.dataset = undefined
    } else if (id && (!/^[\w-]{1,64}$/.test(id) || occurrence(id) > 1)) record.id = undefined

    const given = record.externalId
    const scope = `${collection} ${record.dataset?.title ?? ''}`
    if (given ? occurrence(scope, given) === 1 : record.id) return
    if (given)
      notes.warnAt(
        row,
        'the id repeats that of an earlier row. Both were kept, as separate records.',
      )
    const content = JSON.stringify([
      title,
      location,
      shape,
      title || location || shape ? null : attributes,
    ])
    const derived = `${given ?? ''}~${createHash('sha1').update(content).digest('hex').slice(0, 16)}`
    const copy = occurrence(scope, derived)
    record.externalId = copy === 1 ? derived : `${derived}-${copy}`
  }
}
