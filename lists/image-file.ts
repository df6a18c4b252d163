import { list } from '@keystone-6/core'
import { denyAll } from '@keystone-6/core/access'
import { text, timestamp } from '@keystone-6/core/fields'
import { bytes } from '@keystone-6/core/fields/types/bytes'

/**
 * Uploaded images, in the database so that backups and further servers need no shared folder.
 * Only server/routes/images.ts touches them. They outlive their records, which can be restored.
 */
export const ImageFile = list({
  access: denyAll,
  graphql: { omit: true },
  fields: {
    mediaType: text(),
    bytes: bytes(),
    createdAt: timestamp({ defaultValue: { kind: 'now' }, db: { isNullable: false } }),
  },
})
