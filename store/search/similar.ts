import { g } from '@keystone-6/core'
import type { KeystoneContext } from '@keystone-6/core/types'
import { placeTypeAmong } from '../../common/record-types.js'
import { prefixColumns } from '../../fields/conditions.js'
import { pointInBox } from '../../fields/point/conditions.js'
import { boxAround } from '../../geo/circle.js'
import { distanceMeters } from '../../geo/geodesy.js'
import { parsePoint } from '../../geo/notation/index.js'
import { readStoredPoint } from '../../geo/position.js'
import { recordTypes } from '../../records/describe.js'
import { isSignedIn } from '../access.js'
import { scopeOf } from '../scope.js'
import { areAlike } from './likeness.js'
import { foldText, splitSearchText } from '../../records/search-text.js'

/** Two gazetteers, or two clicks on a small-scale map, often put one site this far apart. */
const NEARBY_METERS = 5000
const MAX_SUGGESTIONS = 5

/** Comparing takes time in proportion to both. No real place comes near either. */
const MAX_NAMES = 30
const MAX_NAME_LENGTH = 100

type Neighbour = { id: string; title: string; search: string } & Record<string, string>

const SimilarPlace = g.object<{ id: string; title: string; distanceMeters: number }>()({
  name: 'SimilarPlace',
  fields: {
    id: g.field({ type: g.nonNull(g.ID) }),
    title: g.field({ type: g.nonNull(g.String) }),
    distanceMeters: g.field({ type: g.nonNull(g.Float) }),
  },
})

export const similarPlacesQuery = g.field({
  type: g.nonNull(g.list(g.nonNull(SimilarPlace))),
  description: 'Likely duplicates: within 5 km, with a similar name. Empty for anonymous callers.',
  args: {
    title: g.arg({ type: g.nonNull(g.String) }),
    names: g.arg({ type: g.list(g.nonNull(g.String)) }),
    location: g.arg({ type: g.nonNull(g.String) }),
    excludeId: g.arg({ type: g.ID }),
  },
  async resolve(_root: unknown, args, context: KeystoneContext) {
    if (!isSignedIn(context)) return []
    const center = parsePoint(args.location)
    const names = [args.title, ...(args.names ?? [])]
      .slice(0, MAX_NAMES)
      .map(name => foldText(name).slice(0, MAX_NAME_LENGTH))
    const { listKey, point } = placeTypeAmong(recordTypes(context))!
    const { key, column } = point!
    const scope = await scopeOf(context, listKey)
    const neighbours = (await scope.read(['title', 'search', column], {
      where: prefixColumns(key, pointInBox(boxAround(center, NEARBY_METERS))),
    })) as Neighbour[]
    return neighbours
      .filter(place => place.id !== args.excludeId && place[column])
      .filter(({ search }) =>
        splitSearchText(search).some(theirs => names.some(ours => areAlike(ours, theirs))),
      )
      .map(place => ({
        ...place,
        distanceMeters: distanceMeters(center, readStoredPoint(place[column])),
      }))
      .filter(place => place.distanceMeters <= NEARBY_METERS)
      .sort((a, b) => a.distanceMeters - b.distanceMeters)
      .slice(0, MAX_SUGGESTIONS)
  },
})
