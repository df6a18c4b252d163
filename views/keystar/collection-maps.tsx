import { gql, useApolloClient } from '@keystone-6/core/admin-ui/apollo'
import { useKeystone } from '@keystone-6/core/admin-ui/context'
import { useRouter } from '@keystone-6/core/admin-ui/router'
import type { ListMeta } from '@keystone-6/core/types'
import { useMemo, type ReactNode } from 'react'
import { MapDataContext, type MapData } from '../map/map-data.js'
import { useRecordTypes } from '../record/use-record-types.js'
import './coastline-theme.js'
import type { Ask, ShapeCache } from './collection-queries.js'

const queries = () => import('./collection-queries.js')

/** Gives the maps inside it the CMS's layers, nearby records and search. Other projects get none. */
export function CollectionMaps({ children }: { children: ReactNode }) {
  return <MapDataContext.Provider value={useMapData()}>{children}</MapDataContext.Provider>
}

function useMapData(): MapData {
  const client = useApolloClient()
  const { lists } = useKeystone()
  const { id } = useRouter().query
  const openId = typeof id === 'string' ? id : undefined
  const types = useRecordTypes()
  // Another project may well have a list of this name, so this looks for fields that only ours has.
  const hasLayers = hasFields(lists.MapLayer, 'replaces', 'attributionUrl', 'isEnabled')

  return useMemo(() => {
    // Past the cache, where an answer could overwrite the record that the form is editing.
    const ask: Ask = async <Data,>(query: string, variables?: Record<string, unknown>) =>
      (await client.query({ query: gql(query), variables, fetchPolicy: 'no-cache' })).data as Data
    const shapes: ShapeCache = new Map()
    const data: MapData = {}
    if (hasLayers) data.loadLayers = async () => (await queries()).loadLayers(ask)
    if (types.length > 0) {
      data.findNearby = async box => (await queries()).findNearby(ask, types, box, openId, shapes)
      data.searchPlaces = async text => (await queries()).searchPlaces(ask, types, text)
    }
    return data
  }, [client, hasLayers, types, openId])
}

function hasFields(list: ListMeta | undefined, ...keys: string[]): boolean {
  return keys.every(key => list?.fields[key] !== undefined)
}
