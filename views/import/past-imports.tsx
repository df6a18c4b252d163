import { ActionButton } from '@keystar/ui/button'
import { AlertDialog, DialogTrigger } from '@keystar/ui/dialog'
import { TextLink } from '@keystar/ui/link'
import { toastQueue } from '@keystar/ui/toast'
import { Text } from '@keystar/ui/typography'
import { gql, useQuery } from '@keystone-6/core/admin-ui/apollo'
import { useState } from 'react'
import { describeCounts } from './findings.js'
import { counted, figure, Section, Table } from './parts.js'
import type { UndoReport } from '../../common/import/report.js'

type PastImport = Record<'id' | 'fileName' | 'dataset' | 'authorName' | 'createdAt', string> &
  Record<'created' | 'updated' | 'unchanged' | 'rejected', number> &
  Record<'undoneAt' | 'rejectedRowsUrl', string | null>

const latestImports = gql`
  query LatestImports {
    imports(orderBy: { createdAt: desc }, take: 100) {
      id
      fileName
      dataset
      authorName
      createdAt
      created
      updated
      unchanged
      rejected
      rejectedRowsUrl
      undoneAt
    }
  }
`

export function PastImports({ mayUndo, onUndone }: { mayUndo: boolean; onUndone(): void }) {
  const { data, refetch } = useQuery<{ imports: PastImport[] }>(latestImports, {
    fetchPolicy: 'network-only',
  })
  const [busyId, setBusyId] = useState<string>()
  if (!data?.imports.length) return null

  async function undo(id: string) {
    setBusyId(id)
    try {
      const response = await fetch(`/api/import/${id}/undo`, { method: 'POST' })
      const { error, deleted, reverted, spared }: UndoReport & { error?: string } =
        await response.json()
      if (error) throw new Error(error)
      toastQueue.positive(
        `Deleted ${counted(deleted, 'record')}, reverted ${figure(reverted)}, and spared ${figure(spared)} edited or used since.`,
      )
      await refetch()
      onUndone()
    } catch (error) {
      toastQueue.critical(`The import was not undone. ${(error as Error).message}`)
    } finally {
      setBusyId(undefined)
    }
  }

  function state(past: PastImport) {
    if (past.undoneAt) return 'Undone'
    if (past.id === busyId) return 'Undoing…'
    if (!mayUndo || past.created + past.updated === 0) return 'Imported'
    return (
      <DialogTrigger>
        <ActionButton aria-label={`Undo the import of ${past.fileName}`}>Undo</ActionButton>
        <AlertDialog
          title="Undo this import?"
          tone="critical"
          primaryActionLabel="Undo the import"
          cancelLabel="Cancel"
          onPrimaryAction={() => undo(past.id)}
        >
          {`This deletes the ${counted(past.created, 'record')} that ${past.fileName} added, and reverts the ${figure(past.updated)} that it updated. Any that were edited since are left as they are.`}
        </AlertDialog>
      </DialogTrigger>
    )
  }

  return (
    <Section title="Earlier imports">
      <Table
        label="Earlier imports"
        headings={['When', 'File', 'Dataset', 'By', 'Records', 'State']}
        rows={data.imports.map(past => [
          new Date(past.createdAt).toLocaleString(undefined, {
            dateStyle: 'medium',
            timeStyle: 'short',
          }),
          past.fileName,
          past.dataset,
          past.authorName,
          <Text key="counts">
            {describeCounts(past)}
            {past.rejected > 0 && ', '}
            {past.rejectedRowsUrl ? (
              <TextLink
                href={past.rejectedRowsUrl}
                download
                aria-label={`Download the ${figure(past.rejected)} rejected from ${past.fileName}`}
              >
                {figure(past.rejected)} rejected
              </TextLink>
            ) : (
              past.rejected > 0 && `${figure(past.rejected)} rejected`
            )}
          </Text>,
          state(past),
        ])}
      />
    </Section>
  )
}
