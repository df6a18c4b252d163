import { Button } from '@keystar/ui/button'
import { Flex, VStack } from '@keystar/ui/layout'
import { Notice } from '@keystar/ui/notice'
import { Changes } from './changes.js'
import { describeCounts, describeRecords, Problems, rowNoun, Warnings } from './findings.js'
import type { Answer } from './send-file.js'

export function Result({
  answer: { report, rejected },
  onDone,
}: {
  answer: Answer
  onDone(): void
}) {
  const lists = Object.entries(report.records).flatMap(([list, count]) => (count > 0 ? list : []))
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
        {lists.map(list => (
          <Button key={list} href={`/${list}`}>{`See the ${list}`}</Button>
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
