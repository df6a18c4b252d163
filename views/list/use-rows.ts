import { gql, useApolloClient } from '@keystone-6/core/admin-ui/apollo'
import type { ListMeta } from '@keystone-6/core/types'
import { useEffect, useMemo, useRef, useState } from 'react'
import { fieldsNeededBy } from './actions.js'
import type { ListView } from './list-view.js'
import type { Column, Offer, Row } from './offer.js'

/** With the columns that they were read for, which lag behind the chosen ones. */
export type Rows = { rows: Row[]; count: number; columns: Column[] }

type Arrived = { request?: object; found?: Rows; error?: Error }

const typingPauseMs = 200

/** The last answer stays while the next is on its way. */
export function useRows(list: ListMeta, offer: Offer, view: ListView, where: object) {
  const client = useApolloClient()
  const [round, setRound] = useState(0)
  const request = useMemo(() => ({ view, where, round }), [view, where, round])
  const [arrived, setArrived] = useState<Arrived>({})
  const lastSearch = useRef(view.search)

  useEffect(() => {
    const { search, sort, page, pageSize } = request.view
    const columns = request.view.columns.map(key => offer.columns.find(one => one.key === key)!)
    const variables = {
      where: request.where,
      take: pageSize,
      skip: (page - 1) * pageSize,
      orderBy: sort ? [{ [sort.key]: sort.isDescending ? 'desc' : 'asc' }] : [],
    }
    let isWanted = true
    async function read() {
      lastSearch.current = search
      const { data, error } = await client
        .query<Rows>({
          query: rowsQuery(list, columns),
          variables,
          fetchPolicy: 'no-cache',
          errorPolicy: 'all',
        })
        .catch((error: Error) => ({ data: undefined, error }))
      const found = data?.rows ? { ...data, columns } : undefined
      if (isWanted) setArrived({ request, found, error })
    }
    const timer = setTimeout(read, search === lastSearch.current ? 0 : typingPauseMs)
    return () => {
      isWanted = false
      clearTimeout(timer)
    }
  }, [client, list, offer, request])

  const isLoading = arrived.request !== request
  return { ...arrived, isLoading, reload: () => setRound(round => round + 1) }
}

function rowsQuery(list: ListMeta, columns: Column[]) {
  const { whereInputName, listOrderName, listQueryName, listQueryCountName } = list.graphql.names
  const selections = [
    ...columns.map(column => column.selection),
    ...Object.values(fieldsNeededBy(list)).map(field => field.controller.graphqlSelection),
  ]
  return gql`
    query ListRows($where: ${whereInputName}!, $take: Int!, $skip: Int!, $orderBy: [${listOrderName}!]!) {
      rows: ${listQueryName}(where: $where, take: $take, skip: $skip, orderBy: $orderBy) {
        id ${selections.join(' ')}
      }
      count: ${listQueryCountName}(where: $where)
    }
  `
}
