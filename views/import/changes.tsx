import { Badge } from '@keystar/ui/badge'
import { VStack } from '@keystar/ui/layout'
import { TextLink } from '@keystar/ui/link'
import { Text } from '@keystar/ui/typography'
import type { ImportReport, RecordChange } from '../../common/import/report.js'
import { figure, Section, Table } from './parts.js'

const SHOWN_RECORDS = 200

const needsLook = ({ fields, isProbablyAnother }: RecordChange) =>
  isProbablyAnother || fields.some(({ isConflict }) => isConflict)

const value = (text: string) => text || <i>blank</i>

/** Old and new values of the records that a file changes, those that need a second look first. */
export function Changes({ report }: { report: ImportReport }) {
  const { changes, kind, outcome, overwrites } = report
  if (changes.length === 0) return null
  const shown = [...changes.filter(needsLook), ...changes.filter(change => !needsLook(change))]
  const isDone = outcome === 'imported'
  return (
    <Section title={isDone ? 'What changed' : 'What will change'}>
      <Table
        label="Changes"
        headings={[
          kind === 'table' ? 'Row' : 'Feature',
          'Record',
          'Field',
          isDone ? 'Before' : 'Now',
          'In the file',
        ]}
        rows={shown.slice(0, SHOWN_RECORDS).flatMap(change =>
          change.fields.map(({ field, before, after, isConflict }, at) => [
            at === 0 && change.row,
            at === 0 && <RecordName key="record" change={change} />,
            field,
            value(before),
            <VStack key="after" gap="regular" alignItems="start">
              <span>{value(after)}</span>
              {isConflict && (
                <Badge tone={overwrites ? 'critical' : 'caution'}>
                  {overwrites ? 'Conflict: overwrites' : 'Conflict: left out'}
                </Badge>
              )}
            </VStack>,
          ]),
        )}
      />
      {changes.length > SHOWN_RECORDS && (
        <Text color="neutralSecondary">The first {figure(SHOWN_RECORDS)} records are shown.</Text>
      )}
    </Section>
  )
}

function RecordName({ change }: { change: RecordChange }) {
  const { list, id, title, isDeleted, isProbablyAnother } = change
  return (
    <VStack gap="regular" alignItems="start">
      {isDeleted ? (
        <span>{title}</span>
      ) : (
        // In a tab of its own, since leaving the page would drop the file.
        <TextLink href={`/${list}/${id}`} target="_blank">
          {title}
        </TextLink>
      )}
      {isDeleted && <Badge tone="caution">Deleted here</Badge>}
      {isProbablyAnother && <Badge tone="caution">Probably another thing</Badge>}
    </VStack>
  )
}
