import { ActionButton } from '@keystar/ui/button'
import { AlertDialog, DialogTrigger } from '@keystar/ui/dialog'
import { VStack } from '@keystar/ui/layout'
import { toastQueue } from '@keystar/ui/toast'
import { Text } from '@keystar/ui/typography'
import { gql, useApolloClient, useQuery } from '@keystone-6/core/admin-ui/apollo'
import { GraphQLErrorNotice } from '@keystone-6/core/admin-ui/components'
import { useRef } from 'react'
import { useRefreshItem } from '../../item/refresh-context.js'
import { uncached } from '../controller.js'
import type { Revision } from '../revisions.js'
import { ChangeView, type Change } from './change-view.js'

type Details = {
  revision: { changes: Change[] }
  latest: Pick<Revision, 'id' | 'action'>[]
  authenticatedItem: { role: string } | null
}

const detailsQuery = gql`
  query RevisionDetails($id: ID!, $recordId: String!) {
    revision(where: { id: $id }) {
      changes {
        field
        kind
        before
        after
        beforeWording
        afterWording
      }
    }
    latest: revisions(where: { recordId: { equals: $recordId } }, orderBy: { id: desc }, take: 1) {
      id
      action
    }
    authenticatedItem {
      ... on User {
        role
      }
    }
  }
`

const restoreMutation = gql`
  mutation RestoreRevision($id: ID!) {
    restoreRevision(id: $id) {
      id
    }
  }
`

type RevisionDetailsProps = { revision: Revision; onRestored?(): void }

/** What a revision changed and, for editors, the way back to it. */
export function RevisionDetails({ revision, onRestored }: RevisionDetailsProps) {
  const { id, recordId, version } = revision
  const client = useApolloClient()
  const refreshItem = useRefreshItem()
  // The dialog's button can be pressed again while it fades.
  const isAsked = useRef(false)
  const { data, error } = useQuery<Details>(detailsQuery, {
    ...uncached,
    variables: { id, recordId },
    notifyOnNetworkStatusChange: false,
  })
  if (!data) return <GraphQLErrorNotice errors={[error]} />

  const isDeleted = data.latest[0].action === 'delete'
  const isEditor = ['admin', 'editor'].includes(data.authenticatedItem?.role ?? '')
  const canRestore = isEditor && (isDeleted || data.latest[0].id !== id)

  async function restore() {
    if (isAsked.current) return
    isAsked.current = true
    try {
      await client.mutate({ mutation: restoreMutation, variables: { id } })
      toastQueue.positive('Restored.', { timeout: 5000 })
    } catch (failure) {
      return void toastQueue.critical((failure as Error).message)
    }
    await (onRestored ?? refreshItem)()
  }

  return (
    <VStack gap="xlarge">
      {data.revision.changes.map(change => (
        <ChangeView key={change.field} listKey={revision.listKey} change={change} />
      ))}
      {data.revision.changes.length === 0 && <Text color="neutralSecondary">Nothing changed.</Text>}
      {canRestore && (
        <DialogTrigger onOpenChange={isOpen => isOpen && (isAsked.current = false)}>
          <ActionButton alignSelf="start">
            {revision.action === 'delete' ? 'Restore the deleted record' : 'Restore this version'}
          </ActionButton>
          <AlertDialog
            title={isDeleted ? 'Bring the record back' : `Restore version ${version}`}
            cancelLabel="Cancel"
            primaryActionLabel="Restore"
            onPrimaryAction={restore}
          >
            {isDeleted
              ? 'It returns as it is shown here, with its history.'
              : 'The record goes back to this version and keeps its present status. Later versions stay in the history.'}
          </AlertDialog>
        </DialogTrigger>
      )}
    </VStack>
  )
}
