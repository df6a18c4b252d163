import type { KeystoneConfig } from '@keystone-6/core/types'
import { NoSchemaIntrospectionCustomRule, validate, type DocumentNode } from 'graphql'
import { currentWork } from '../work/current.js'
import type { Work } from '../work/work.js'

type ApolloConfig = NonNullable<KeystoneConfig['graphql']['apolloConfig']>

const MOST_DOCUMENTS = 200
const LONGEST_QUERY = 10_000

const offered = new WeakMap<Work, DocumentNode>()

/** Hands Apollo one request's query as parsed and valid, so that it does neither again. */
export function offerDocument(work: Work, document: DocumentNode): void {
  offered.set(work, document)
}

/** An offered query has passed GraphQL's rules only. This applies those that a project adds. */
export function ownValidation(config?: ApolloConfig): NonNullable<ApolloConfig['plugins']>[number] {
  const rules = [...(config?.validationRules ?? [])]
  if (config?.introspection === false) rules.push(NoSchemaIntrospectionCustomRule)
  if (rules.length === 0) return {}
  return {
    requestDidStart: async () => ({
      async didResolveOperation({ schema, document }) {
        const [error] = offered.has(currentWork()!) ? validate(schema, document, rules) : []
        if (!error) return
        Object.assign(error.extensions, {
          code: 'GRAPHQL_VALIDATION_FAILED',
          http: { status: 400 },
        })
        throw error
      },
    }),
  }
}

/**
 * Keeps the most recently used parsed queries. Apollo's own store grows by hundreds of megabytes
 * when a script writes its values into each query.
 */
export function documentStore() {
  const documents = new Map<string, DocumentNode>()
  return {
    async get(key: string) {
      const work = currentWork()
      if (work && offered.has(work)) return offered.get(work)
      const document = documents.get(key)
      if (document && documents.delete(key)) documents.set(key, document)
      return document
    },
    async set(key: string, document: DocumentNode) {
      if (document.loc!.end > LONGEST_QUERY) return
      documents.set(key, document)
      if (documents.size > MOST_DOCUMENTS) documents.delete(documents.keys().next().value!)
    },
    delete: async (key: string) => documents.delete(key),
  }
}
