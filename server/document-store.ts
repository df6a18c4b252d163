import type { DocumentNode } from 'graphql'

const MOST_DOCUMENTS = 200
const LONGEST_QUERY = 10_000

/**
 * Keeps the most recently used parsed queries. Apollo's own store grows by hundreds of megabytes
 * when a script writes its values into each query.
 */
export function documentStore() {
  const documents = new Map<string, DocumentNode>()
  return {
    async get(key: string) {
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
