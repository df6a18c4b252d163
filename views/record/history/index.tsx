import { css } from '@emotion/css'
import { ActionButton } from '@keystar/ui/button'
import { VStack } from '@keystar/ui/layout'
import { tokenSchema } from '@keystar/ui/style'
import { Text } from '@keystar/ui/typography'
import { gql, useQuery } from '@keystone-6/core/admin-ui/apollo'
import { GraphQLErrorNotice } from '@keystone-6/core/admin-ui/components'
import type { FieldController, FieldControllerConfig, FieldProps } from '@keystone-6/core/types'
import { useId, useState } from 'react'
import { describeField, uncached } from '../controller.js'
import {
  formatTime,
  revisionSelection,
  summarise,
  useFieldLabel,
  type Revision,
} from '../revisions.js'
import { RevisionDetails } from './revision-details.js'

type Value = { recordId: string; version: number }

const PAGE_SIZE = 10

export const controller = (config: FieldControllerConfig): FieldController<Value | null> => ({
  ...describeField(config),
  graphqlSelection: 'version',
  defaultValue: null,
  deserialize: item => ({ recordId: item.id, version: item.version }),
  serialize: () => ({}),
})

const historyQuery = gql`
  query RecordHistory($recordId: String!, $version: Int!, $take: Int!) {
    revisions(
      where: { recordId: { equals: $recordId }, version: { lte: $version } }
      orderBy: { id: desc }
      take: $take
    ) { ${revisionSelection} }
  }
`

export function Field({ field, value }: FieldProps<typeof controller>) {
  const labelId = useId()
  const [shown, setShown] = useState(PAGE_SIZE)
  const { data, previousData, error } = useQuery<{ revisions: Revision[] }>(historyQuery, {
    ...uncached,
    variables: { ...value, take: shown + 1 },
    skip: !value,
  })
  const revisions = (data ?? previousData)?.revisions ?? []

  if (!value) return null
  return (
    <VStack elementType="section" aria-labelledby={labelId} gap="large" marginBottom="xlarge">
      <Text id={labelId} size="large" weight="medium" color="neutralEmphasis">
        {field.label}
      </Text>
      <GraphQLErrorNotice errors={[error]} />
      <div>
        {revisions.slice(0, shown).map(revision => (
          <Entry key={revision.id} revision={revision} latestVersion={value.version} />
        ))}
      </div>
      {revisions.length > shown && (
        <ActionButton alignSelf="start" onPress={() => setShown(shown * 2)}>
          Show earlier changes
        </ActionButton>
      )}
    </VStack>
  )
}

function Entry({ revision, latestVersion }: { revision: Revision; latestVersion: number }) {
  const [isOpen, setIsOpen] = useState(false)
  const labelOf = useFieldLabel(revision.listKey)
  return (
    <details className={entry} onToggle={event => setIsOpen(event.currentTarget.open)}>
      <summary>
        {summarise(revision, labelOf)}
        <small>
          Version {revision.version} · {formatTime(revision.createdAt)}
        </small>
      </summary>
      {isOpen && <RevisionDetails key={latestVersion} revision={revision} />}
    </details>
  )
}

const { color, size, typography } = tokenSchema

const entry = css({
  borderTop: `1px solid ${color.border.muted}`,
  '&[open]': { paddingBottom: size.space.large },
  '& > summary': {
    padding: `${size.space.medium} 0`,
    cursor: 'pointer',
    color: color.foreground.neutralEmphasis,
    fontFamily: typography.fontFamily.base,
    fontSize: typography.text.regular.size,
    lineHeight: 1.4,
    '& small': {
      display: 'block',
      marginInlineStart: '1.1em',
      color: color.foreground.neutralSecondary,
      fontSize: typography.text.small.size,
    },
  },
})
