import { ActionButton } from '@keystar/ui/button'
import { VStack } from '@keystar/ui/layout'
import { Notice } from '@keystar/ui/notice'
import { Content } from '@keystar/ui/slots'
import { Heading, Text } from '@keystar/ui/typography'
import { gql, useApolloClient, useQuery } from '@keystone-6/core/admin-ui/apollo'
import type { FieldController, FieldControllerConfig, FieldProps } from '@keystone-6/core/types'
import { useEffect } from 'react'
import { describeField, uncached } from '../controller.js'
import { revisionSelection, summarise, useFieldLabel, type Revision } from '../revisions.js'

type Value = { recordId: string; version: number }

const CHECK_INTERVAL_MS = 20_000

export const controller = (config: FieldControllerConfig): FieldController<Value | null> => ({
  ...describeField(config),
  graphqlSelection: config.fieldKey,
  defaultValue: null,
  deserialize: item => ({ recordId: item.id, version: item[config.fieldKey] }),
  serialize: value => (value ? { [config.fieldKey]: value.version } : {}),
})

const newerRevisionsQuery = gql`
  query NewerRevisions($recordId: String!, $version: Int!) {
    revisions(
      where: { recordId: { equals: $recordId }, version: { gt: $version } }
      orderBy: { id: desc }
      take: 5
    ) { ${revisionSelection} }
  }
`

/** Shows the version that the form was filled from, and what colleagues have saved since. */
export function Field({ field, value, onChange }: FieldProps<typeof controller>) {
  const client = useApolloClient()
  const { data, refetch } = useQuery<{ revisions: Revision[] }>(newerRevisionsQuery, {
    ...uncached,
    variables: value ?? {},
    pollInterval: CHECK_INTERVAL_MS,
    skipPollAttempt: () => document.hidden,
    notifyOnNetworkStatusChange: false,
  })
  const newer = data?.revisions ?? []
  const labelOf = useFieldLabel(newer[0]?.listKey)

  // Keystone does not tell a field that a save was refused, so look whenever one is tried.
  useEffect(() => {
    const check = () => void refetch().catch(() => undefined)
    document.addEventListener('submit', check)
    return () => document.removeEventListener('submit', check)
  }, [refetch])

  if (!value) return null
  return (
    <VStack gap="large">
      <Text color="neutralSecondary">
        {field.label} {value.version}
      </Text>
      {newer.length > 0 && newer[0].version > value.version && (
        <Notice tone="caution">
          <Heading>Changed since you opened it</Heading>
          <Content>
            <VStack gap="large" alignItems="start">
              {newer.toReversed().map(revision => (
                <Text key={revision.id}>{summarise(revision, labelOf)}.</Text>
              ))}
              {onChange && newer[0].action !== 'delete' && (
                <>
                  <Text>If you keep your edits, Save writes only the fields that you changed.</Text>
                  <ActionButton onPress={() => onChange({ ...value, version: newer[0].version })}>
                    Keep my edits
                  </ActionButton>
                </>
              )}
              <ActionButton onPress={() => client.refetchQueries({ include: 'active' })}>
                {onChange ? 'Discard my edits' : 'Show the new version'}
              </ActionButton>
            </VStack>
          </Content>
        </Notice>
      )}
    </VStack>
  )
}

export const Cell = ({ value }: { value: number }) => <Text>{value}</Text>
