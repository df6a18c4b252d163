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
import { limits, written } from '../../work/limits.js'

/**
 * Refuses a query that is too deep or too large. This runs before GraphQL's own validation, whose
 * time grows with the square of the number of fields. Returns how often a field with arguments
 * recurs under one name at most, since validation compares each pair of those.
 */
export function checkQueryShape(query: string): number {
  let document: DocumentNode
  try {
    document = parse(query, { noLocation: true })
  } catch (error) {
    if (error instanceof GraphQLError) return 0 // Apollo reports syntax errors, with their place
    throw valueTooDeep() // the parser ran out of stack
  }
  checkLiteralDepth(document)
  return checkSelections(document)
}

function checkSelections({ definitions }: DocumentNode): number {
  const fragments = new Map<string, FragmentDefinitionNode>()
  for (const definition of definitions) {
    if (definition.kind === Kind.FRAGMENT_DEFINITION)
      fragments.set(definition.name.value, definition)
  }
  const unvisited = new Set(definitions)
  const repeats = new Map<string, number>()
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
      if (selection.kind === Kind.FIELD && selection.arguments?.length) {
        const name = (selection.alias ?? selection.name).value
        repeats.set(name, (repeats.get(name) ?? 0) + 1)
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
  return Math.max(0, ...repeats.values())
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

export function checkVariables(variables: unknown): void {
  let objects = 0
  function check(value: unknown, depth: number): void {
    if (typeof value !== 'object' || value === null) return
    if (depth > limits.valueDepth) throw valueTooDeep()
    if (!Array.isArray(value) && ++objects > limits.variableObjects) {
      throw new InputError(
        `The request holds more than ${written(limits.variableObjects)} objects. Send it in parts.`,
      )
    }
    for (const member of Object.values(value)) check(member, depth + 1)
  }
  check(variables, 0)
}

const valueTooDeep = () =>
  new InputError(`The request is nested more than ${limits.valueDepth} levels deep. Flatten it.`)
