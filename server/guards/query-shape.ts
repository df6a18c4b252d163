import {
  type DocumentNode,
  type FragmentDefinitionNode,
  GraphQLError,
  Kind,
  parse,
  type SelectionSetNode,
  visit,
} from 'graphql'
import { InputError } from '../../errors/input-error.js'
import { limits, written } from './limits.js'

/**
 * Refuses a query that is too deep or too large. This runs before GraphQL's own validation, whose
 * time grows with the square of the number of fields.
 */
export function checkQueryShape(query: string, variables: unknown): void {
  checkValueDepth(variables, 0)
  let document: DocumentNode
  try {
    document = parse(query, { noLocation: true })
  } catch (error) {
    if (error instanceof GraphQLError) return // Apollo reports syntax errors, with their place
    throw valueTooDeep() // the parser ran out of stack
  }
  checkSelections(document)
  checkLiteralDepth(document)
}

function checkSelections({ definitions }: DocumentNode): void {
  const fragments = new Map<string, FragmentDefinitionNode>()
  for (const definition of definitions) {
    if (definition.kind === Kind.FRAGMENT_DEFINITION)
      fragments.set(definition.name.value, definition)
  }
  const unvisited = new Set(definitions)
  let count = 0

  // Every step is counted, so fragments that multiply or spread themselves end here too.
  function walk({ selections }: SelectionSetNode, depth: number): void {
    if (depth > limits.queryDepth) {
      throw new InputError(
        `The query is nested more than ${limits.queryDepth} levels deep. Split it into several queries.`,
      )
    }
    for (const selection of selections) {
      if (++count > limits.queryFields) {
        throw new InputError(
          `The query has more than ${written(limits.queryFields)} fields, its fragments included. Split it into several queries.`,
        )
      }
      if (selection.kind === Kind.FRAGMENT_SPREAD) {
        const fragment = fragments.get(selection.name.value)
        if (!fragment) continue
        unvisited.delete(fragment)
        walk(fragment.selectionSet, depth)
      } else if (selection.selectionSet) {
        walk(selection.selectionSet, selection.kind === Kind.FIELD ? depth + 1 : depth)
      }
    }
  }

  for (const kind of [Kind.OPERATION_DEFINITION, Kind.FRAGMENT_DEFINITION]) {
    for (const definition of unvisited) {
      if (definition.kind === kind && 'selectionSet' in definition) walk(definition.selectionSet, 1)
    }
  }
}

function checkLiteralDepth(document: DocumentNode): void {
  let depth = 0
  const nesting = {
    enter() {
      if (++depth > limits.valueDepth) throw valueTooDeep()
    },
    leave: () => void depth--,
  }
  visit(document, { ObjectValue: nesting, ListValue: nesting })
}

function checkValueDepth(value: unknown, depth: number): void {
  if (typeof value !== 'object' || value === null) return
  if (depth > limits.valueDepth) throw valueTooDeep()
  for (const member of Object.values(value)) checkValueDepth(member, depth + 1)
}

const valueTooDeep = () =>
  new InputError(`The request is nested more than ${limits.valueDepth} levels deep. Flatten it.`)
