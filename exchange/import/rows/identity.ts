import { createHash } from 'node:crypto'
import type { Notes } from '../../notes.js'
import type { ImportedRecord } from '../../record.js'

/** Long enough that no other file uses it by chance. */
export const isRecordId = (text: string): boolean => /^[\w-]{20,64}$/.test(text)

export const isDerivedId = (id: unknown): boolean => /~[\da-f]{16}(-\d+)?$/.test(String(id))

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

  /** `repeated` is the id that an earlier row had too, here or in the file that rejected this one. */
  function claim(record: ImportedRecord, repeatedId?: string) {
    const named = record.id ?? (record.origin ? undefined : record.externalId)
    const mayBeOurs = named && (record.origin ? /^[\w-]{1,64}$/.test(named) : isRecordId(named))
    const isCopy = mayBeOurs && (occurrence(named) > 1 || named === repeatedId)
    const id = mayBeOurs && !isCopy ? named : undefined
    if (id) record.origin = { ...record.origin, id, externalId: record.externalId }
    if (keepsOwnIds) record.id = id
    else {
      record.externalId ??= record.id
      record.id = record.dataset = undefined
    }
    const given = record.externalId
    // Without the dataset's column, equal ids may be those of different datasets.
    const dataset = record.dataset === undefined ? record.id : record.dataset?.title
    const scope = `${record.collection} ${dataset ?? ''}`
    const isRepeat = given && (occurrence(scope, given) > 1 || given === repeatedId)
    return { given, scope, repeated: isCopy ? named : isRepeat ? given : undefined }
  }

  return {
    /** A rejected row holds its id until it is mended. Returns the id if an earlier row had it. */
    reserve: (record: ImportedRecord, repeatedId?: string): string | undefined =>
      claim(record, repeatedId).repeated,

    /** Returns what `reserve` does. `repeatedId` is what it returned when this row was rejected. */
    identify(record: ImportedRecord, row: number, repeatedId?: string): string | undefined {
      const { given, scope, repeated } = claim(record, repeatedId)
      if (given ? !repeated : record.id) return undefined
      if (given)
        notes.warnAt(
          row,
          'the id repeats that of an earlier row. Both were kept, as separate records.',
        )
      const { title, location, shape, attributes } = record
      const content = JSON.stringify([
        title,
        location,
        shape,
        title || location || shape ? null : attributes,
      ])
      const derived = `${given ?? ''}~${createHash('sha1').update(content).digest('hex').slice(0, 16)}`
      const copy = occurrence(scope, derived)
      record.externalId = copy === 1 ? derived : `${derived}-${copy}`
      return repeated
    },
  }
}
