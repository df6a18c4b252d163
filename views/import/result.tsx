import { Button } from '@keystar/ui/button'
import { Flex, VStack } from '@keystar/ui/layout'
import { Notice } from '@keystar/ui/notice'
import { Changes } from './changes.js'
import { describeCounts, describeRecords, Problems, rowNoun, Warnings } from './findings.js'
import type { Answer } from './send-file.js'
import { useRecordTypes } from '../record/use-record-types.js'

export function Result({
  answer: { report, rejected },
  onDone,
}: {
  answer: Answer
  onDone(): void
}) {
  const types = useRecordTypes().filter(({ name }) => report.records[name] > 0)
  return (
    <VStack gap="xlarge">
      <Notice tone="positive">
        {`Imported ${describeRecords(report)} from ${report.file}: ${describeCounts(report)}.`}
      </Notice>
      <Warnings report={report} />
      <Flex gap="regular" wrap>
        <Button prominence="high" href="/atlas">
          Open the atlas
        </Button>
        {types.map(({ name, path, labels }) => (
          <Button key={name} href={`/${path}`}>{`See the ${labels.many.toLowerCase()}`}</Button>
        ))}
        {rejected && (
          <Button onPress={() => save(rejected)}>{`Download the bad ${rowNoun(report)}s`}</Button>
        )}
        <Button onPress={onDone}>Import another file</Button>
      </Flex>
      <Changes report={report} />
      <Problems report={report} />
    </VStack>
  )
}

function save(file: File): void {
  const href = URL.createObjectURL(file)
  Object.assign(document.createElement('a'), { href, download: file.name }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}
