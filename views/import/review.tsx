import { css } from '@emotion/css'
import { ActionButton, Button } from '@keystar/ui/button'
import { Checkbox } from '@keystar/ui/checkbox'
import { Flex, VStack } from '@keystar/ui/layout'
import { Notice } from '@keystar/ui/notice'
import { tokenSchema } from '@keystar/ui/style'
import { Heading, Text } from '@keystar/ui/typography'
import { useEffect, useMemo, useState } from 'react'
import { Changes } from './changes.js'
import { OWN_FORMAT_COLUMN } from '../../common/import/roles.js'
import { ColumnTable } from './column-table.js'
import { FilePreview } from './file-preview.js'
import {
  describeAction,
  describeCounts,
  describeRecords,
  Problems,
  rowNoun,
  Warnings,
} from './findings.js'
import { ActivityBar, counted, Section, withoutFlags } from './parts.js'
import type { ImportOptions } from '../../common/import/options.js'
import type { Answer } from './send-file.js'
import { DestinationSettings, ReadingSettings } from './settings.js'
import { useRequest } from './use-request.js'

const actionBar = css({
  position: 'sticky',
  bottom: 0,
  zIndex: 2,
  display: 'grid',
  gap: tokenSchema.size.space.large,
  padding: `${tokenSchema.size.space.large} 0`,
  background: tokenSchema.color.background.surface,
  borderTop: `1px solid ${tokenSchema.color.border.neutral}`,
})

/** Takes no room, since it appears when a press on Import takes the focus from a setting. */
const aboveActionBar = css({
  position: 'absolute',
  inset: 'auto 0 100%',
  padding: `${tokenSchema.size.space.regular} 0`,
  background: 'inherit',
  pointerEvents: 'none',
})

type Props = {
  file: File
  mayPublish: boolean
  onImported(answer: Answer): void
  onDiscard(): void
}

/** Shows what a file would give, lets its user correct the reading, and imports it. */
export function Review({ file, mayPublish, onImported, onDiscard }: Props) {
  const [options, setOptions] = useState<ImportOptions>({})
  /** Options that do not change the preview, and so do not send the file again. */
  const [finishing, setFinishing] = useState<ImportOptions>({})
  const [order, setOrder] = useState<ImportOptions>()
  /** What the button said when it was pressed. */
  const [pressed, setPressed] = useState<string>()
  const check = useRequest(
    file,
    useMemo(() => ({ ...options, dryRun: true }), [options]),
  )
  const run = useRequest(file, order)

  const result = run.activity || run.error ? undefined : run.answer
  useEffect(() => {
    if (result?.report.outcome === 'imported') onImported(result)
  }, [result, onImported])
  useEffect(() => {
    if (!run.activity) return
    const ask = (event: Event) => event.preventDefault()
    window.addEventListener('beforeunload', ask)
    return () => window.removeEventListener('beforeunload', ask)
  }, [run.activity])

  const { report, preview } = check.answer ?? {}
  const change = (changed: ImportOptions) => {
    setOptions(old => ({ ...old, ...changed }))
    setOrder(undefined)
    setPressed(undefined)
  }
  const finish = (changed: ImportOptions) => setFinishing(old => ({ ...old, ...changed }))
  const settings = { options, report, onChange: change }
  const good = report ? report.rows - report.rejected : 0
  const hasCredit = Boolean(finishing.credit || finishing.license)
  const isIdle = report && report.created + report.updated === 0 && !hasCredit
  const isBlocked =
    Boolean(check.error) || good === 0 || isIdle || (report!.rejected > 0 && !finishing.skipInvalid)
  const action =
    report &&
    (describeAction(report, options.publish ?? false) ??
      (hasCredit ? 'Save the credit and licence' : 'Nothing to change'))
  // A press during a check waits for it, and holds if the button still says the same.
  if (pressed && !check.activity) {
    setPressed(undefined)
    if (pressed === action && !isBlocked) setOrder({ ...options, ...finishing })
  }
  const refusal = result?.report.outcome === 'refused' ? result.report.problems[0].cause : undefined
  const error = run.error ?? refusal ?? check.error

  return (
    <VStack gap="xxlarge">
      <VStack gap="xxlarge" minWidth={0}>
        <div inert={Boolean(run.activity)} style={{ display: 'contents' }}>
          <Flex gap="large" justifyContent="space-between" alignItems="center" wrap>
            <VStack gap="large" minWidth={0}>
              <Heading elementType="h2" size="regular">
                {file.name}
              </Heading>
              {report && (
                <Text role="status">
                  {report.format}, {counted(report.rows, rowNoun(report))}.{' '}
                  {describeRecords(report)}: {describeCounts(report)}. Nothing is saved yet.
                </Text>
              )}
            </VStack>
            <ActionButton onPress={onDiscard}>Choose another file</ActionButton>
          </Flex>
          {report && report.warnings.length > 0 && (
            <VStack gap="regular">
              <Warnings report={report} />
            </VStack>
          )}
          {report && <Problems report={report} />}
          {report && <Changes report={report} />}
          {preview && (
            <FilePreview
              preview={preview}
              isSwapped={options.swap ?? report!.isSwapped}
              onSwap={swap => change({ swap })}
            />
          )}
          {report &&
            report.columns.length > 0 &&
            !report.columns.some(
              ({ name, role }) => name === OWN_FORMAT_COLUMN && role === 'field',
            ) && (
              <Section title="Columns">
                <ColumnTable
                  columns={report.columns}
                  chosen={options.columns ?? []}
                  onChange={columns => change({ columns })}
                />
              </Section>
            )}
          {(report || check.error) && (
            <Section title="How the file is read">
              {report && report.notes.length > 0 && (
                <Text color="neutralSecondary">{report.notes.map(withoutFlags).join(' ')}</Text>
              )}
              <ReadingSettings {...settings} />
            </Section>
          )}
          {report && (
            <Section title="Where it goes">
              <Text color="neutralSecondary">
                Importing into the same dataset again updates its records instead of doubling them.
              </Text>
              <DestinationSettings {...settings} credits={finishing} onCredits={finish} />
            </Section>
          )}
        </div>
      </VStack>
      <div className={actionBar}>
        {error && <Notice tone="critical">{withoutFlags(error)}</Notice>}
        {check.activity && (
          <div className={report && aboveActionBar}>
            <ActivityBar activity={check.activity} rows={report?.rows} />
          </div>
        )}
        {run.activity && <ActivityBar activity={run.activity} rows={report?.rows} />}
        {run.activity ? (
          <Flex>
            <Button onPress={() => setOrder(undefined)}>Cancel</Button>
          </Flex>
        ) : (
          report && (
            <Flex gap="xlarge" alignItems="center" wrap>
              <Button
                prominence="high"
                isDisabled={isBlocked}
                isPending={pressed !== undefined}
                onPress={() => setPressed(action)}
              >
                {action}
              </Button>
              {report.rejected > 0 && (
                <Checkbox
                  isSelected={finishing.skipInvalid ?? false}
                  onChange={skipInvalid => finish({ skipInvalid })}
                >
                  {`Leave out the ${counted(report.rejected, `bad ${rowNoun(report)}`)}`}
                </Checkbox>
              )}
              {report.conflicts > 0 && (
                <Checkbox
                  isSelected={options.overwrite ?? false}
                  onChange={overwrite => change({ overwrite })}
                >
                  {`Overwrite conflicts in ${counted(report.conflicts, 'record')}`}
                </Checkbox>
              )}
              {mayPublish && (
                <Checkbox
                  isSelected={options.publish ?? false}
                  onChange={publish => change({ publish })}
                >
                  Publish at once
                </Checkbox>
              )}
            </Flex>
          )
        )}
      </div>
    </VStack>
  )
}
