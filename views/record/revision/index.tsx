import { VStack } from '@keystar/ui/layout'
import { TextLink } from '@keystar/ui/link'
import { Text } from '@keystar/ui/typography'
import { useList } from '@keystone-6/core/admin-ui/context'
import { useRouter } from '@keystone-6/core/admin-ui/router'
import type { FieldController, FieldControllerConfig, FieldProps } from '@keystone-6/core/types'
import { describeField } from '../controller.js'
import { RevisionDetails } from '../history/revision-details.js'
import {
  formatTime,
  revisionSelection,
  summarise,
  useFieldLabel,
  type Revision,
} from '../revisions.js'

export const controller = (config: FieldControllerConfig): FieldController<Revision | null> => ({
  ...describeField(config),
  graphqlSelection: `title ${revisionSelection}`,
  defaultValue: null,
  deserialize: item => item,
  serialize: () => ({}),
})

/** The whole of a revision's own page, which is the way back for a deleted record. */
export function Field({ value }: FieldProps<typeof controller>) {
  return value && <RevisionPage revision={value} />
}

function RevisionPage({ revision }: { revision: Revision }) {
  const router = useRouter()
  const list = useList(revision.listKey)
  const labelOf = useFieldLabel(revision.listKey)
  const recordPath = `/${list.path}/${revision.recordId}`
  return (
    <VStack gap="xlarge" marginBottom="xlarge">
      <Text size="medium">
        {summarise(revision, labelOf)} on {formatTime(revision.createdAt)}.{' '}
        {revision.action !== 'delete' && (
          <TextLink href={recordPath}>Open the {list.singular.toLowerCase()}</TextLink>
        )}
      </Text>
      <RevisionDetails revision={revision} onRestored={() => router.push(recordPath)} />
    </VStack>
  )
}

export const Cell = () => null
