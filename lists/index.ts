import { g } from '@keystone-6/core'
import type { GraphQLSchema } from 'graphql'
import { makeMutationsAtomic } from '../store/atomic-mutations.js'
import { Dataset } from './dataset.js'
import { Form } from './form.js'
import { makeVersionOptional } from '../store/history/version.js'
import { ImageFile } from './image-file.js'
import { Import } from './import.js'
import { MapLayer } from './map-layer.js'
import { Observation } from './observation.js'
import { Place } from './place.js'
import { typesInUseQuery } from '../store/search/types-in-use.js'
import { inAtlasTables } from '../store/later-names.js'
import { laterFields } from './later-fields.js'
import type { Release } from '../store/assemble.js'
import { Region } from './region.js'
import { restoreRevisionMutation, Revision } from './revision.js'
import { Route } from './route.js'
import { searchRecordsQuery } from '../store/search/records.js'
import { similarPlacesQuery } from '../store/search/similar.js'
import { Source } from './source.js'
import { User } from './user.js'
import { guardCursors } from '../store/visibility.js'

const firstLists = {
  Place,
  Route,
  Region,
  Source,
  Dataset,
  MapLayer,
  Revision,
  User,
  ImageFile,
  Import,
}

/** A project may already have a list or field of a later name: see "Names" in docs/adopting.md. */
const laterLists = inAtlasTables({ Observation, Form })

export const lists = { ...firstLists, ...laterLists }

export const release: Release = { lists: firstLists, laterLists, laterFields }

/** The lists depend on this for their transactions, their version check and part of their access. */
export function extendCollectionSchema(schema: GraphQLSchema): GraphQLSchema {
  makeMutationsAtomic(schema, Object.keys(lists))
  makeVersionOptional(schema)
  guardCursors(schema)
  return g.extend(base => ({
    query: {
      searchRecords: searchRecordsQuery,
      similarPlaces: similarPlacesQuery,
      recordTypes: typesInUseQuery,
    },
    mutation: { restoreRevision: restoreRevisionMutation(base.object('Revision')) },
  }))(schema)
}
