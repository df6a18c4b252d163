import { Notice } from '@keystar/ui/notice'
import { Text } from '@keystar/ui/typography'
import { counted, figure, Section, Table, withoutFlags } from './parts.js'
import type { ImportReport } from '../../common/import/report.js'

const SHOWN_PROBLEMS = 200

export const rowNoun = ({ kind }: ImportReport): string => (kind === 'table' ? 'row' : 'feature')

export function describeRecords({ records, located }: ImportReport): string {
  const lists = Object.entries(records).filter(([, count]) => count > 0)
  if (lists.length === 0) return 'No usable records'
  return `${lists.map(([list, count]) => counted(count, list.slice(0, -1))).join(', ')} (${figure(located)} located)`
}

export const describeCounts = ({
  created,
  updated,
  unchanged,
}: Pick<ImportReport, 'created' | 'updated' | 'unchanged'>): string =>
  `${figure(created)} new, ${figure(updated)} updated, ${figure(unchanged)} unchanged`

/** What importing will do, for the button that does it. Undefined when that is nothing. */
export function describeAction(
  { created, updated }: ImportReport,
  publishes: boolean,
): string | undefined {
  const adding = `Import ${counted(created, publishes ? 'record' : 'draft')}`
  if (updated === 0) return created > 0 ? adding : undefined
  return created > 0
    ? `${adding} and update ${figure(updated)}`
    : `Update ${counted(updated, 'record')}`
}

export function Warnings({ report }: { report: ImportReport }) {
  return report.warnings.map(warning => (
    <Notice key={warning} tone="caution">
      {withoutFlags(warning)}
    </Notice>
  ))
}

export function Problems({ report }: { report: ImportReport }) {
  if (report.rejected === 0) return null
  const noun = rowNoun(report)
  return (
    <Section title={counted(report.rejected, `bad ${noun}`)}>
      <Table
        label="Problems"
        headings={[noun === 'row' ? 'Row' : 'Feature', 'Column', 'Value', 'Cause']}
        rows={report.problems
          .slice(0, SHOWN_PROBLEMS)
          .map(({ row, column, value, cause }) => [row, column, value, withoutFlags(cause)])}
      />
      {report.problems.length > SHOWN_PROBLEMS && (
        <Text color="neutralSecondary">The first {SHOWN_PROBLEMS} problems are shown.</Text>
      )}
    </Section>
  )
}
