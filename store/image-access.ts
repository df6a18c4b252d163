import type { KeystoneContext } from '@keystone-6/core/types'
import { readList, type Image } from '../fields/record/values.js'
import { mayReadField } from '../keystone/internals.js'
import { recordTypes } from '../records/describe.js'
import { fieldOfKind, type RecordType } from '../records/record-type.js'
import { isSignedIn } from './access.js'
import { readByIds, scopeOf, type Row } from './scope.js'

/** Whether the caller finds the image in this record, by the rules of its list and of the field. */
export async function isImageOf(
  context: KeystoneContext,
  type: RecordType,
  recordId: string,
  imageId: string,
): Promise<boolean> {
  const column = fieldOfKind(type, 'images')?.column
  if (!column) return false
  const [row] = await readByIds(await scopeOf(context, type.listKey), [column], [recordId])
  return readList<Image>(row?.[column]).some(({ id }) => id === imageId)
}

/**
 * For an image that is asked for without its record. The team sees one that has just been uploaded.
 * One that a record shows, or once showed, follows the rules of that record.
 */
export async function maySeeImage(context: KeystoneContext, imageId: string): Promise<boolean> {
  if (!isSignedIn(context)) return false
  const kinds = await Promise.all(recordTypes(context).map(type => imagesOf(context, type)))
  const withImages = kinds.filter(kind => kind !== null)
  // No index leads from an image to its records, so they are sought only where a rule could say no.
  if (withImages.every(kind => kind.isOpen)) return true
  if (!(await context.prisma.ImageFile.count({ where: { id: imageId } }))) return false

  const holding = { contains: imageId }
  let isHeld = false
  for (const { type, column, isOpen, mayRead } of withImages) {
    const records: Row[] = await context.prisma[type.listKey].findMany({
      where: { [column]: holding },
      select: { id: true },
    })
    const revisions: { recordId: string }[] = await context.prisma.Revision.findMany({
      where: { listKey: type.listKey, changes: holding },
      select: { recordId: true },
    })
    const ids = [...records.map(({ id }) => id), ...revisions.map(({ recordId }) => recordId)]
    if (ids.length === 0) continue
    if (isOpen || (await mayRead(ids))) return true
    isHeld = true
  }
  return !isHeld
}

async function imagesOf(context: KeystoneContext, type: RecordType) {
  const field = fieldOfKind(type, 'images')
  if (!field) return null
  const { listKey } = type
  const scope = await scopeOf(context, listKey, [field.column])
  const isOpen = scope.key !== null && scope.key === (await scopeOf(context.sudo(), listKey)).key
  async function mayRead(ids: string[]): Promise<boolean> {
    const items = await context.db[listKey].findMany({ where: { id: { in: ids } } })
    const verdicts = items.map(item => mayReadField(context, listKey, field!.key, item))
    return (await Promise.all(verdicts)).includes(true)
  }
  return { type, column: field.column, isOpen, mayRead }
}
