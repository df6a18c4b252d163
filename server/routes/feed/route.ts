import type { KeystoneContext } from '@keystone-6/core/types'
import type { RequestHandler } from 'express'
import { describePeriod } from '../../../chrono/index.js'
import { placeTypeAmong } from '../../../common/record-types.js'
import { readStoredPoint } from '../../../geo/position.js'
import { boundsOf, type Shape } from '../../../geo/shape/shape.js'
import { recordTypes } from '../../../records/describe.js'
import { fieldOfKind, type RecordType } from '../../../records/record-type.js'
import { publicOrigin } from '../public-origin.js'
import { sendCompressed } from '../send-compressed.js'
import { writeAtom, type FeedEntry } from './atom.js'

const entryCount = 50

/** Any field may be `null`, since a project can hide it. */
type Place = { id: string } & {
  [Field in 'title' | 'description' | 'status' | 'period' | 'point' | 'updatedAt']: string | null
} & {
  types: string[] | null
  shape: Shape | null
  dataset: { credit: string | null; license: string | null } | null
}

/** The places that changed last. Publishing is a change, so a newly published place comes first. */
export function feedRoute(
  rootContext: KeystoneContext,
  publicUrl: string | undefined,
): RequestHandler {
  return async (request, response) => {
    const context = await rootContext.withRequest(request, response)
    const origin = publicOrigin(request, publicUrl)
    const type = placeTypeAmong(recordTypes(context))!
    const places = (await context.query[type.listKey].findMany({
      orderBy: [{ updatedAt: 'desc' }],
      take: entryCount,
      query: selectionOf(type),
    })) as Place[]
    const feed = writeAtom({
      title: `Keystone Atlas: recent ${type.labels.many.toLowerCase()}`,
      author: 'Keystone Atlas',
      url: `${origin}/api/feed.atom`,
      entries: places.map(place => toEntry(place, `${origin}/api/ogc/collections/${type.name}`)),
    })
    response.set('Cache-Control', context.session ? 'no-store' : 'no-cache')
    await sendCompressed(request, response, 'application/atom+xml; charset=utf-8', feed)
  }
}

function selectionOf(type: RecordType): string {
  const { point, shape, period } = type
  const placing = Object.entries({ point, shape, period, types: fieldOfKind(type, 'types') })
  const aliased = placing.map(([alias, field]) => (field ? `${alias}: ${field.key}` : ''))
  return `id title description status updatedAt dataset { credit license } ${aliased.join(' ')}`
}

function toEntry(place: Place, collectionUrl: string): FeedEntry {
  const { id, period, point, shape, dataset } = place
  const draft = place.status === 'draft' && 'Draft'
  return {
    recordId: id,
    title: place.title ?? 'Untitled',
    url: `${collectionUrl}/items/${encodeURIComponent(id)}`,
    updated: new Date(place.updatedAt ?? 0),
    summary: [draft, period && describePeriod(period), place.description]
      .filter(Boolean)
      .join('\n'),
    categories: place.types ?? [],
    rights: [dataset?.credit, dataset?.license].filter(Boolean).join('; '),
    position: point ? readStoredPoint(point) : shape && boundsOf(shape),
  }
}
