import { gql, useQuery } from '@keystone-6/core/admin-ui/apollo'
import { useKeystone } from '@keystone-6/core/admin-ui/context'
import type { Position } from 'geojson'
import { useEffect, useMemo, useRef } from 'react'
import { readStoredPoint } from '../../geo/position.js'
import type { Shape } from '../../geo/shape/shape.js'
import type { Guide } from '../map/shape-editor.js'
import { shapeOf } from './controller.js'
import type { GeometryFieldProps } from './field.js'
import { type Ends, joinEnds } from './route-line.js'

type Related = { id: string; label?: string; built?: boolean; data?: Record<string, unknown> }
/** The form value of Keystone's to-one relationship field. */
type RelationshipValue = { value?: Related | null; initialValue?: Related | null }

type RouteEnds = { guides: Guide[]; offer?: { label: string; accept(): void } }

/**
 * Shows a route's two places, and starts its line from them. Choosing a place changes the line;
 * merely opening a record only offers to.
 */
export function useRouteEnds(
  props: GeometryFieldProps,
  setShape: (shape: Shape | null) => void,
): RouteEnds {
  const { value, onChange } = props
  const shape = shapeOf(value)
  const from = usePlace(props, 'from')
  const to = usePlace(props, 'to')
  const ends = useMemo<Ends>(
    () => ({ from: from.position, to: to.position }),
    [from.position, to.position],
  )
  const handled = useRef<Ends | null>(null)
  const former = useRef<Ends>({})

  useEffect(() => {
    if (from.isLoading || to.isLoading || handled.current === ends) return
    // Going back to the saved place is a choice too, unless the line went back with it, as at Reset.
    const isChosen = from.isChanged || to.isChanged || (handled.current !== null && !value.isSaved)
    handled.current = ends
    const previous = former.current
    // A place that is cleared before the next is chosen is still where the line ends.
    former.current = { from: ends.from ?? previous.from, to: ends.to ?? previous.to }
    if (!onChange || value.fault || !isChosen) return
    const joined = joinEnds(shape, ends, previous)
    if (joined !== shape) setShape(joined)
  })

  const guides = useMemo(
    () => [...toGuide(from.position, from.label), ...toGuide(to.position, to.label)],
    [from.position, from.label, to.position, to.label],
  )
  const joined = useMemo(() => joinEnds(shape, ends), [ends, shape])
  if (!onChange || joined === shape) return { guides }
  const label = shape ? 'Join the ends to the places' : 'Start with a straight line'
  return { guides, offer: { label, accept: () => setShape(joined) } }
}

function usePlace({ field, itemValue }: GeometryFieldProps, end: 'from' | 'to') {
  const { lists } = useKeystone()
  const { [end]: key = '', pointField = 'id' } = field.endpoints ?? {}
  const { value: place, initialValue } = (itemValue[key] ?? {}) as RelationshipValue
  const relationship = lists[field.listKey]?.fields[key]?.fieldMeta as
    { refListKey: string } | undefined
  const queryName = relationship && lists[relationship.refListKey]?.graphql.names.itemQueryName

  const { data, loading } = useQuery<{ place: Record<string, unknown> | null }>(
    gql`query RouteEnd($id: ID!) { place: ${queryName ?? 'unused'}(where: { id: $id }) { id ${pointField} } }`,
    {
      variables: { id: place?.id },
      skip: !queryName || !place || !!place.built,
      fetchPolicy: 'no-cache',
    },
  )
  // A place that was made in this form's dialog is not in the database yet.
  const stored = place && (place.built ? place.data : data?.place)?.[pointField]
  const position = useMemo(() => {
    if (typeof stored !== 'string') return
    const { lat, lon } = readStoredPoint(stored)
    return [lon, lat]
  }, [stored])
  return {
    position,
    label: place?.label,
    isLoading: loading,
    isChanged: place?.id !== initialValue?.id,
  }
}

function toGuide(position: Position | undefined, label: string | undefined): Guide[] {
  return position
    ? [{ geometry: { type: 'Point', coordinates: position }, look: 'before', label }]
    : []
}
