import type { GraphQLSchema } from 'graphql'

/** The CMS's own queries and mutations, in the order in which they are added. */
const extensions: ((schema: GraphQLSchema) => GraphQLSchema)[] = []

export const extendSchema = (schema: GraphQLSchema): GraphQLSchema =>
  extensions.reduce((extended, extend) => extend(extended), schema)
