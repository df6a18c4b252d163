import type { GraphQLSchema } from 'graphql'
import { withNearest } from '../fields/nearest/index.js'
import { extendCollectionSchema } from '../lists/index.js'
import { withFormOperations } from './form-operations.js'

/** The CMS's own queries and mutations, in the order in which they are added. */
const extensions: ((schema: GraphQLSchema) => GraphQLSchema)[] = [
  withNearest,
  extendCollectionSchema,
  withFormOperations,
]

export const extendSchema = (schema: GraphQLSchema): GraphQLSchema =>
  extensions.reduce((extended, extend) => extend(extended), schema)
