import { Flex, VStack } from '@keystar/ui/layout'
import { Notice } from '@keystar/ui/notice'
import { Heading, Text } from '@keystar/ui/typography'
import { PageContainer } from '@keystone-6/core/admin-ui/components'
import { useKeystone } from '@keystone-6/core/admin-ui/context'
import { useState } from 'react'
import { ExportMenu } from '../export/export-menu.js'
import { FileChooser } from './file-chooser.js'
import { Section } from './parts.js'
import { PastImports } from './past-imports.js'
import { Result } from './result.js'
import { Review } from './review.js'
import type { Answer } from './send-file.js'
import { useRecordTypes } from '../record/use-record-types.js'

export default function ImportPage() {
  return (
    <PageContainer
      title="Import"
      header={
        <Heading elementType="h1" size="small">
          Import
        </Heading>
      }
    >
      <VStack gap="xxlarge" paddingY="xlarge" maxWidth="container.medium" minWidth={0}>
        <Steps />
      </VStack>
    </PageContainer>
  )
}

function Steps() {
  // The server has the last word. Those who may delete records may also publish and undo.
  const types = useRecordTypes()
  const { lists } = useKeystone()
  const hideCreate = types.every(({ listKey }) => lists[listKey].hideCreate)
  const hideDelete = types.every(({ listKey }) => lists[listKey].hideDelete)
  const [file, setFile] = useState<File>()
  const [answer, setAnswer] = useState<Answer>()
  const reset = () => {
    setFile(undefined)
    setAnswer(undefined)
  }
  if (file && !answer)
    return <Review file={file} mayPublish={!hideDelete} onImported={setAnswer} onDiscard={reset} />
  return (
    <>
      {hideCreate && <Notice>Only contributors, editors and admins can import.</Notice>}
      {answer ? (
        <Result answer={answer} onDone={reset} />
      ) : (
        !hideCreate && <FileChooser onChoose={setFile} />
      )}
      <PastImports mayUndo={!hideDelete} onUndone={reset} />
      <Section title="Export">
        <Text color="neutralSecondary">
          Download a whole list here. For part of one, filter it on its own page or select on the
          atlas, and export from there.
        </Text>
        <Flex gap="regular" wrap>
          {types.map(({ name, labels }) => (
            <ExportMenu key={name} list={name} label={`Export ${labels.many.toLowerCase()}`} />
          ))}
        </Flex>
      </Section>
    </>
  )
}
