import { g } from '@keystone-6/core'
import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../../errors/input-error.js'
import { listsOf } from '../../keystone/internals.js'
import { jsonField, type Field } from './json-field.js'
import { readList, writeImages, type Image } from './values.js'

const RecordImage = g.object<Image & { url: string }>()({
  name: 'RecordImage',
  fields: {
    id: g.field({ type: g.nonNull(g.ID) }),
    url: g.field({
      type: g.nonNull(g.String),
      description: 'A path on this server, open to whoever may read the record.',
    }),
    caption: g.field({ type: g.String }),
    credit: g.field({ type: g.String }),
  },
})

const RecordImageInput = g.inputObject({
  name: 'RecordImageInput',
  fields: {
    id: g.arg({ type: g.nonNull(g.ID), description: 'The answer to POST /api/images.' }),
    caption: g.arg({ type: g.String }),
    credit: g.arg({ type: g.String }),
  },
})

export const images: Field = meta =>
  jsonField({
    valueType: { kind: 'images' },
    description: 'JPEG, PNG, WebP, GIF or AVIF, up to 20 MB each.',
    input: g.list(g.nonNull(RecordImageInput)),
    output: g.nonNull(g.list(g.nonNull(RecordImage))),
    write: checkAndWrite,
    read: (column, record, context) =>
      readList<Image>(column).map(image => ({
        ...image,
        url: `/api/images/${listsOf(context)[meta.listKey].graphql.names.listQueryName}/${record.id}/${image.id}`,
      })),
  })(meta)

async function checkAndWrite(given: Image[], context: KeystoneContext): Promise<string | null> {
  for (const { id } of given) {
    if (!(await context.prisma.ImageFile.count({ where: { id } }))) {
      throw new InputError(`There is no image with the id "${id}". Upload it to /api/images first.`)
    }
  }
  return writeImages(given)
}
