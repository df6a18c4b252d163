import type { KeystoneContext } from '@keystone-6/core/types'

export async function addSamples(context: KeystoneContext): Promise<void> {
  await context.db.Place.createOne({ data: { title: 'Roma', status: 'published' } })
}
