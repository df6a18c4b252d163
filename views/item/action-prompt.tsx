import { Button, ButtonGroup } from '@keystar/ui/button'
import { Dialog, useDialogContainer } from '@keystar/ui/dialog'
import { VStack } from '@keystar/ui/layout'
import { Content } from '@keystar/ui/slots'
import { Heading, Text } from '@keystar/ui/typography'
import type { ActionMeta, FieldMeta } from '@keystone-6/core/types'
import { type FormEvent, useId } from 'react'
import { useActionArguments } from './use-action-arguments.js'
import type { Values } from './values.js'

type ActionPromptProps = {
  action: ActionMeta
  word(message: keyof ActionMeta['messages']): string
  onConfirm(given: Values): void
}

/** Asks whether to run an action, and for those of its arguments that are fields. */
export function ActionPrompt({ action, word, onConfirm }: ActionPromptProps) {
  const { dismiss } = useDialogContainer()
  const formId = useId()
  const asked = action.graphql.arguments.flatMap(({ name, source }): [string, FieldMeta][] =>
    source?.field ? [[name, source.field]] : [],
  )
  const { inputs, read } = useActionArguments(Object.fromEntries(asked))

  function confirm(event: FormEvent) {
    if (event.target !== event.currentTarget) return
    event.preventDefault()
    const given = read()
    if (!given) return
    onConfirm(given)
    dismiss()
  }

  return (
    <Dialog role={asked.length > 0 ? 'dialog' : 'alertdialog'}>
      <Heading>{word('promptTitle')}</Heading>
      <Content>
        <form id={formId} onSubmit={confirm}>
          <VStack gap="xlarge">
            <Text>{word('prompt')}</Text>
            {inputs}
          </VStack>
        </form>
      </Content>
      <ButtonGroup>
        <Button onPress={dismiss}>Cancel</Button>
        <Button form={formId} type="submit" prominence="high">
          {word('promptConfirmLabel')}
        </Button>
      </ButtonGroup>
    </Dialog>
  )
}
