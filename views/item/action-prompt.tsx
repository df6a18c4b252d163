import { Button, ButtonGroup } from '@keystar/ui/button'
import { Dialog, useDialogContainer } from '@keystar/ui/dialog'
import { VStack } from '@keystar/ui/layout'
import { Content } from '@keystar/ui/slots'
import { Heading, Text } from '@keystar/ui/typography'
import {
  Fields,
  makeDefaultValueState,
  serializeValueToOperationItem,
  useInvalidFields,
} from '@keystone-6/core/admin-ui/utils'
import type { ActionMeta, FieldMeta } from '@keystone-6/core/types'
import { type FormEvent, useId, useState } from 'react'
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
  const fields = Object.fromEntries(asked)
  const isRequireds = Object.fromEntries(
    asked.map(([name, it]) => [name, it.createView.isRequired]),
  )
  const [value, setValue] = useState(() => makeDefaultValueState(fields))
  const [wasTried, setWasTried] = useState(false)
  const invalidFields = useInvalidFields(fields, value, isRequireds)

  function confirm(event: FormEvent) {
    if (event.target !== event.currentTarget) return
    event.preventDefault()
    setWasTried(true)
    if (invalidFields.size > 0) return
    onConfirm(serializeValueToOperationItem('create', fields, value))
    dismiss()
  }

  return (
    <Dialog role={asked.length > 0 ? 'dialog' : 'alertdialog'}>
      <Heading>{word('promptTitle')}</Heading>
      <Content>
        <form id={formId} onSubmit={confirm}>
          <VStack gap="xlarge">
            <Text>{word('prompt')}</Text>
            {asked.length > 0 && (
              <Fields
                {...{ fields, value, invalidFields, isRequireds }}
                view="createView"
                position="form"
                forceValidation={wasTried}
                onChange={setValue}
              />
            )}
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
