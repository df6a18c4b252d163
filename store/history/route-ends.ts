import type { KeystoneContext } from '@keystone-6/core/types'
import { readChanges, type Revision, type Row } from './revision-row.js'
import { saveRevision } from './tracking.js'

const ends = ['fromId', 'toId']

/** Clears the ends at places about to be deleted. The database would, but without a revision. */
export async function detachRoutes(
  transaction: KeystoneContext,
  placeIds: string[],
): Promise<void> {
  const routes: Row[] = await transaction.prisma.Route.findMany({
    where: { OR: ends.map(end => ({ [end]: { in: placeIds } })) },
  })
  const leaving = new Set<unknown>(placeIds)
  for (const route of routes) {
    await setEnds(transaction, route, end => leaving.has(route[end]), null)
  }
}

/** Joins a restored place to the routes that lost it, unless they have been given another end. */
export async function reattachRoutes(
  transaction: KeystoneContext,
  deletion: Revision,
): Promise<void> {
  const placeId = deletion.recordId
  // `detachRoutes` wrote these just before the deletion, with no other writer in between.
  const boundary: Revision | null = await transaction.prisma.Revision.findFirst({
    where: { id: { lt: deletion.id }, NOT: { listKey: 'Route', changes: { contains: placeId } } },
    orderBy: { id: 'desc' },
  })
  const detachments: Revision[] = await transaction.prisma.Revision.findMany({
    where: { id: { gt: boundary?.id ?? 0, lt: deletion.id } },
  })
  for (const revision of detachments) {
    const changes = readChanges(revision)
    const route: Row | null = await transaction.prisma.Route.findUnique({
      where: { id: revision.recordId },
    })
    const wasCut = (end: string) => changes[end]?.[0] === placeId && route?.[end] === null
    if (route && ends.some(wasCut)) await setEnds(transaction, route, wasCut, placeId)
  }
}

async function setEnds(
  transaction: KeystoneContext,
  before: Row,
  isAffected: (end: string) => boolean,
  placeId: string | null,
): Promise<void> {
  const after: Row = await transaction.prisma.Route.update({
    where: { id: before.id },
    data: {
      ...Object.fromEntries(ends.filter(isAffected).map(end => [end, placeId])),
      version: { increment: 1 },
      updatedAt: new Date(),
    },
  })
  await saveRevision(transaction, { listKey: 'Route', before, after })
}
