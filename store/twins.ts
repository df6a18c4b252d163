import type { KeystoneContext } from '@keystone-6/core/types'
import type { Row, TrackedType } from '../records/record-type.js'

/** Another record with this one's dataset and id in the dataset. */
export async function findTwin(
  context: KeystoneContext,
  type: TrackedType,
  { id, datasetId, externalId }: Row,
): Promise<{ title: string } | null> {
  if (!type.isRecord || !datasetId || !externalId) return null
  return context.prisma[type.listKey].findFirst({
    where: { datasetId, externalId, id: { not: id } },
    select: { title: true },
  })
}
