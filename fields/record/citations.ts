import { g } from '@keystone-6/core'
import type { FieldData, KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../../errors/input-error.js'
import { jsonField, type Field } from './json-field.js'
import { readList, writeCitations, type Citation } from './values.js'

const CitationInput = g.inputObject({
  name: 'CitationInput',
  fields: {
    source: g.arg({ type: g.nonNull(g.ID) }),
    locator: g.arg({ type: g.String, description: 'A page, chapter or catalogue number.' }),
  },
})

const CitationsFilter = g.inputObject({
  name: 'CitationsFilter',
  fields: { source: g.arg({ type: g.nonNull(g.ID) }) },
})

/** Keystone builds several schemas, each with a Source type of its own for Citation to refer to. */
const citationTypes = new WeakMap<FieldData['lists'], ReturnType<typeof makeCitationType>>()

function makeCitationType(lists: FieldData['lists']) {
  return g.object<Citation>()({
    name: 'Citation',
    fields: () => ({
      source: g.field({
        type: lists.Source.types.output,
        // Whoever may read a record may read what it cites, even without access to all sources.
        resolve: ({ source }, _args, context) =>
          context.prisma.Source.findUnique({ where: { id: source } }),
      }),
      locator: g.field({ type: g.String }),
    }),
  })
}

export const citations: Field = meta => {
  const type = citationTypes.get(meta.lists) ?? makeCitationType(meta.lists)
  citationTypes.set(meta.lists, type)

  const field = jsonField({
    valueType: {
      kind: 'citations',
      references: {
        listKey: 'Source',
        idsIn: stored => readList<Citation>(stored).map(({ source }) => source),
        present: (stored, titled) =>
          readList<Citation>(stored).map(cited => ({ ...cited, source: titled(cited.source) })),
      },
    },
    description: 'Who says so.',
    input: g.list(g.nonNull(CitationInput)),
    output: g.nonNull(g.list(g.nonNull(type))),
    write: checkAndWrite,
    read: readList,
  })(meta)
  const where = {
    arg: g.arg({ type: CitationsFilter }),
    resolve: (filter: unknown) => (filter === null ? null : citing((filter as Citation).source)),
  }
  return { ...field, input: { ...field.input, where } }
}

/** A Prisma filter on the `citations` column. */
export function citing(sourceId: string): object {
  const hasWildcard = /[%_\\]/.test(sourceId)
  return hasWildcard ? { in: [] } : { not: null, contains: `{"source":${JSON.stringify(sourceId)}` }
}

async function checkAndWrite(given: Citation[], context: KeystoneContext): Promise<string | null> {
  for (const id of new Set(given.map(({ source }) => source))) {
    if (!(await context.prisma.Source.count({ where: { id } }))) {
      throw new InputError(`There is no source with the id "${id}". Create the source first.`)
    }
  }
  return writeCitations(given)
}
