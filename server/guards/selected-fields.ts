import {
  Kind,
  type ArgumentNode,
  type FieldNode,
  type GraphQLResolveInfo,
  type ObjectFieldNode,
  type SelectionSetNode,
  type ValueNode,
} from 'graphql'

/** The fields that may be asked of the items that a field returns, with fragments spelled out. */
export function selectedFields({ fieldNodes, fragments }: GraphQLResolveInfo): FieldNode[] {
  const fieldsIn = (set: SelectionSetNode | undefined): FieldNode[] =>
    (set?.selections ?? []).flatMap(selection => {
      if (selection.kind === Kind.FIELD) return selection
      const isSpread = selection.kind === Kind.FRAGMENT_SPREAD
      return fieldsIn((isSpread ? fragments[selection.name.value] : selection).selectionSet)
    })
  return fieldNodes.flatMap(node => fieldsIn(node.selectionSet))
}

const fieldCounts = new WeakMap<readonly FieldNode[], number>()

const LONGEST_USUAL_NAME = 32
const VALUES_PER_FIELD = 10

/**
 * The fields that are asked of each item, at most. A long alias counts as several, and so do long
 * arguments, which GraphQL reads again for each item.
 */
export function countFields(info: GraphQLResolveInfo): number {
  if (!fieldCounts.has(info.fieldNodes)) {
    const count = selectedFields(info).reduce((sum, { alias, arguments: args = [] }) => {
      const names = Math.ceil((alias?.value.length ?? 1) / LONGEST_USUAL_NAME)
      return sum + names + Math.floor(countValues(args) / VALUES_PER_FIELD)
    }, 0)
    fieldCounts.set(info.fieldNodes, count)
  }
  return fieldCounts.get(info.fieldNodes)!
}

function countValues(nodes: readonly (ValueNode | ArgumentNode | ObjectFieldNode)[]): number {
  return nodes.reduce((count, node) => {
    if (node.kind === Kind.LIST) return count + countValues(node.values)
    if (node.kind === Kind.OBJECT) return count + countValues(node.fields)
    const isNamed = node.kind === Kind.ARGUMENT || node.kind === Kind.OBJECT_FIELD
    return count + (isNamed ? countValues([node.value]) : 1)
  }, 0)
}
