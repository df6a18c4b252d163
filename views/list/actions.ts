// What can be done to the selected rows: a list's own actions, and deleting.
import { CombinedGraphQLErrors, gql, type ApolloClient } from '@keystone-6/core/admin-ui/apollo'
import {
  deserializeItemToValue,
  getConditionalFilterFieldKeys,
  isActionAvailable,
  resolveActionMode,
  serializeItemForConditionalFilters,
} from '@keystone-6/core/admin-ui/utils'
import type { ActionMeta, FieldMeta, ListMeta } from '@keystone-6/core/types'
import type { Row } from './offer.js'

type Values = Record<string, unknown>

export type Action = {
  key: string
  label: string
  isDisabled: boolean
  isDestructive: boolean
  /** Keystone's templates: see `fillIn`. */
  messages: Record<
    'promptTitleMany' | 'promptMany' | 'promptConfirmLabelMany' | 'successMany' | 'failMany',
    string
  >
  /** What the dialog asks for, by the name of the argument. */
  fields: Record<string, FieldMeta>
  mutation: { name: string; argument: string; type: string }
  inputFor(row: Row, answers: Values): object
}

const ownActions = (list: ListMeta) =>
  list.actions.filter(one => isActionAvailable(one, one.listView))

/** The fields that decide whether an action is offered, that it is given, and that name a row. */
export function fieldsNeededBy(list: ListMeta): Record<string, FieldMeta> {
  const keys = ownActions(list).flatMap(({ listView, graphql }) => [
    ...getConditionalFilterFieldKeys(listView.actionMode),
    ...graphql.arguments.flatMap(({ source }) => source?.itemField ?? []),
  ])
  const known = [list.labelField, ...keys].filter(key => key !== 'id' && key in list.fields)
  return Object.fromEntries(known.map(key => [key, list.fields[key]]))
}

function inputValuesOf(list: ListMeta, row: Row): Values {
  const fields = fieldsNeededBy(list)
  return serializeItemForConditionalFilters(fields, deserializeItemToValue(fields, row))
}

export function actionsOn(list: ListMeta, rows: Row[], hasHistory: boolean): Action[] {
  const values = rows.map(row => inputValuesOf(list, row))
  const own = ownActions(list).flatMap(action => {
    const modes = values.map(one => resolveActionMode(action.listView.actionMode, one))
    return modes.includes('hidden') ? [] : ownAction(list, action, modes.includes('disabled'))
  })
  return list.hideDelete ? own : [...own, deletion(list, hasHistory)]
}

function ownAction(list: ListMeta, action: ActionMeta, isDisabled: boolean): Action {
  const { names, arguments: parameters } = action.graphql
  return {
    ...action,
    isDisabled,
    isDestructive: false,
    fields: Object.fromEntries(
      parameters.flatMap(({ name, source }) => (source?.field ? [[name, source.field]] : [])),
    ),
    mutation: {
      name: names.many,
      argument: 'data',
      type: `${names.one[0].toUpperCase()}${names.one.slice(1)}Args`,
    },
    inputFor(row, answers) {
      const values = inputValuesOf(list, row)
      const fromRow = parameters.flatMap(({ name, source }) =>
        source?.itemField ? [[name, values[source.itemField]]] : [],
      )
      return { where: { id: row.id }, ...Object.fromEntries(fromRow), ...answers }
    },
  }
}

function deletion({ graphql: { names } }: ListMeta, hasHistory: boolean): Action {
  return {
    key: 'delete',
    label: 'Delete',
    isDisabled: false,
    isDestructive: true,
    messages: {
      promptTitleMany: 'Delete {count} {singular|plural}?',
      promptMany: hasHistory
        ? 'An editor can bring back a deleted {singular} from History.'
        : 'History does not keep {plural}, so this is final.',
      promptConfirmLabelMany: 'Yes, delete',
      successMany: 'Deleted {countSuccess} {singular|plural}.',
      failMany: 'Could not delete {countFail} {singular|plural}.',
    },
    fields: {},
    mutation: {
      name: names.deleteManyMutationName,
      argument: 'where',
      type: names.whereUniqueInputName,
    },
    inputFor: ({ id }) => ({ id }),
  }
}

export function fillIn(template: string, list: ListMeta, action: Action, count: number): string {
  const words: Record<string, string | number> = {
    Label: action.label,
    label: action.label.toLowerCase(),
    Singular: list.singular,
    singular: list.singular.toLowerCase(),
    Plural: list.plural,
    plural: list.plural.toLowerCase(),
    'singular|plural': (count === 1 ? list.singular : list.plural).toLowerCase(),
    count,
    countSuccess: count,
    countFail: count,
  }
  return template.replace(/\{([\w|]+)\}/g, (whole, name) => String(words[name] ?? whole))
}

export type Failure = { row: Row; cause: unknown }

/** Each row stands or falls alone. Returns those that fell. */
export async function run(
  client: ApolloClient,
  action: Action,
  rows: Row[],
  answers: Values,
): Promise<Failure[]> {
  const { name, argument, type } = action.mutation
  const { data, error } = await client
    .mutate<{ results: (object | null)[] | null }>({
      mutation: gql`mutation ListAction($given: [${type}!]!) { results: ${name}(${argument}: $given) { id } }`,
      variables: { given: rows.map(row => action.inputFor(row, answers)) },
      errorPolicy: 'all',
    })
    .catch((error: Error) => ({ data: undefined, error }))
  const errors = CombinedGraphQLErrors.is(error) ? error.errors : []
  return rows.flatMap((row, at) => {
    const cause = data?.results ? errors.find(({ path }) => path?.[1] === at) : error
    return cause ? { row, cause } : []
  })
}
