import type { KeystoneContext } from '@keystone-6/core/types'
import type { RequestHandler } from 'express'
import { describePeriod } from '../../../chrono/index.js'
import { readStoredPoint } from '../../../geo/position.js'
import { boundsOf, type Shape } from '../../../geo/shape/shape.js'
import { publicOrigin } from '../public-origin.js'
import { sendCompressed } from '../send-compressed.js'
import { writeAtom, type FeedEntry } from './atom.js'

const entryCount = 50

/** Any field may be `null`, since a project can hide it. */
type Place = { id: string } & {
  [Field in 'title' | 'description' | 'status' | 'when' | 'location' | 'updatedAt']: string | null
} & {
  types: string[] | null
  footprint: Shape | null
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
    const places = (await context.query.Place.findMany({
      orderBy: [{ updatedAt: 'desc' }],
      take: entryCount,
      query:
        'id title description status when location footprint types updatedAt ' +
        'dataset { credit license }',
    })) as Place[]
    const feed = writeAtom({
      title: 'Keystone Atlas: recent places',
      author: 'Keystone Atlas',
      url: `${origin}/api/feed.atom`,
      entries: places.map(place => toEntry(place, origin)),
    })
    response.set('Cache-Control', context.session ? 'no-store' : 'no-cache')
    await sendCompressed(request, response, 'application/atom+xml; charset=utf-8', feed)
  }
}

function toEntry(place: Place, origin: string): FeedEntry {
  const { id, when, location, footprint, dataset } = place
  const draft = place.status === 'draft' && 'Draft'
  return {
    recordId: id,
    title: place.title ?? 'Untitled',
    url: `${origin}/api/ogc/collections/places/items/${encodeURIComponent(id)}`,
    updated: new Date(place.updatedAt ?? 0),
    summary: [draft, when && describePeriod(when), place.description].filter(Boolean).join('\n'),
    categories: place.types ?? [],
    rights: [dataset?.credit, dataset?.license].filter(Boolean).join('; '),
    position: location ? readStoredPoint(location) : footprint && boundsOf(footprint),
  }
}
