// Runs on a thread of its own: see `graphqlRequestGuard`.
import {
  buildSchema,
  GraphQLError,
  parse,
  validate,
  type GraphQLFormattedError,
  type GraphQLSchema,
} from 'graphql'
import { checkQueryShape } from './query-shape.js'

/** Past this length, the places of all its parts would take much memory. */
const LONGEST_LOCATED = 500_000

let known: { definition: string; schema: GraphQLSchema } | undefined

/** What Apollo would find wrong with a query. Throws for one that is too deep or too large. */
export function findQueryErrors(definition: string, query: string): GraphQLFormattedError[] {
  checkQueryShape(query)
  if (known?.definition !== definition) known = { definition, schema: buildSchema(definition) }
  const report = (code: string, error: GraphQLError) => ({
    ...error.toJSON(),
    extensions: { code },
  })
  try {
    const document = parse(query, { noLocation: query.length > LONGEST_LOCATED })
    return validate(known.schema, document).map(error => report('GRAPHQL_VALIDATION_FAILED', error))
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error
    return [report('GRAPHQL_PARSE_FAILED', error)]
  }
}
