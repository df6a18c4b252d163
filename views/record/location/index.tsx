import { VStack } from '@keystar/ui/layout'
import { TextLink } from '@keystar/ui/link'
import { Notice } from '@keystar/ui/notice'
import { Text } from '@keystar/ui/typography'
import { gql, useQuery } from '@keystone-6/core/admin-ui/apollo'
import type { controller as textController } from '@keystone-6/core/fields/types/text/views'
import type { FieldProps } from '@keystone-6/core/types'
import { Fragment } from 'react'
import { writeStoredPoint } from '../../../geo/position.js'
import { describeLength } from '../../map/sizes.js'
import { Field as PointField, pointOf, type controller } from '../../point/index.js'
import { uncached } from '../controller.js'
import type { NameRow } from '../names/index.js'

type SimilarPlace = { id: string; title: string; distanceMeters: number }

type PlaceForm = {
  id?: unknown
  title: ReturnType<typeof textController>['defaultValue']
  names: NameRow[]
}

const similarPlacesQuery = gql`
  query SimilarPlaces($title: String!, $names: [String!], $location: String!, $excludeId: ID) {
    similarPlaces(title: $title, names: $names, location: $location, excludeId: $excludeId) {
      id
      title
      distanceMeters
    }
  }
`

/** The point field, with a word of warning when a new point looks like a place entered before. */
export function Field(props: FieldProps<typeof controller>) {
  const form = props.itemValue as unknown as PlaceForm
  const point = pointOf(props.value)
  const location = point && writeStoredPoint(point)
  const title = form.title.inner.kind === 'value' ? form.title.inner.value.trim() : ''
  const isSaved = form.title.kind === 'update'
  const isQuiet = !location || !title || location === props.value.saved

  const { data, previousData } = useQuery<{ similarPlaces: SimilarPlace[] }>(similarPlacesQuery, {
    ...uncached,
    skip: isQuiet,
    variables: {
      title,
      names: form.names.flatMap(({ name, transliteration }) => [name, transliteration]),
      location,
      excludeId: isSaved ? form.id : null,
    },
  })
  const places = isQuiet ? [] : ((data ?? previousData)?.similarPlaces ?? [])

  return (
    <VStack gap="medium">
      <PointField {...props} />
      {places.length > 0 && (
        <Notice tone="caution">
          <Text>
            This may be in the collection already:{' '}
            {places.map(({ id, title, distanceMeters }, index) => (
              <Fragment key={id}>
                {index > 0 && '; '}
                <TextLink href={`/places/${id}`} target="_blank">
                  {title}
                </TextLink>
                , {describeLength(distanceMeters)} away
              </Fragment>
            ))}
            . You can still save.
          </Text>
        </Notice>
      )}
    </VStack>
  )
}
