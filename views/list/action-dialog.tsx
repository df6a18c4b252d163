import { Button, ButtonGroup } from '@keystar/ui/button'
import { Dialog, useDialogContainer } from '@keystar/ui/dialog'
import { VStack } from '@keystar/ui/layout'
import { Content } from '@keystar/ui/slots'
import { toastQueue } from '@keystar/ui/toast'
import { Heading, Text } from '@keystar/ui/typography'
import { useApolloClient } from '@keystone-6/core/admin-ui/apollo'
import type { ListMeta } from '@keystone-6/core/types'
import { useRef, useState } from 'react'
import { refusalOf } from '../item/refusal.js'
import { useActionArguments } from '../item/use-action-arguments.js'
import { fillIn, run, type Action, type Failure } from './actions.js'
import type { Row } from './offer.js'

type Props = { list: ListMeta; action: Action; rows: Row[]; onDone(refused: Row[]): void }

/** Asks before an action on these rows, and afterwards says which were refused and why. */
export function ActionDialog({ list, action, rows, onDone }: Props) {
  const { fields, messages } = action
  const client = useApolloClient()
  const { dismiss } = useDialogContainer()
  const { inputs, read } = useActionArguments(fields)
  const [isPending, setPending] = useState(false)
  const [refusals, setRefusals] = useState<Failure[]>([])
  const wasSent = useRef(false)
  const say = (template: string, count = rows.length) => fillIn(template, list, action, count)

  async function confirm() {
    const answers = read()
    if (!answers || wasSent.current) return
    wasSent.current = true
    setPending(true)
    const refused = await run(client, action, rows, answers)
    const done = rows.length - refused.length
    if (done > 0) toastQueue.neutral(say(messages.successMany, done), { timeout: 5000 })
    onDone(refused.map(({ row }) => row))
    if (refused.length > 0) setRefusals(refused)
    else dismiss()
  }

  if (refusals.length > 0) {
    return (
      <Dialog>
        <Heading>{say(messages.failMany, refusals.length)}</Heading>
        <Content>
          <VStack gap="xlarge" role="alert">
            {refusals.map(({ row, cause }) => (
              <VStack key={row.id} gap="medium">
                <Text weight="semibold">{String(row[list.labelField] ?? row.id)}</Text>
                <Text>{refusalOf(cause, list).reason}</Text>
              </VStack>
            ))}
          </VStack>
        </Content>
        <ButtonGroup key="refused">
          <Button onPress={dismiss} autoFocus>
            Close
          </Button>
        </ButtonGroup>
      </Dialog>
    )
  }
  return (
    <Dialog role="alertdialog" size="small">
      <Heading>{say(messages.promptTitleMany)}</Heading>
      <Content>
        <VStack gap="xlarge">
          <Text>{say(messages.promptMany)}</Text>
          {inputs}
        </VStack>
      </Content>
      <ButtonGroup>
        <Button onPress={dismiss} isDisabled={isPending}>
          Cancel
        </Button>
        <Button
          prominence="high"
          tone={action.isDestructive ? 'critical' : undefined}
          isPending={isPending}
          onPress={confirm}
        >
          {say(messages.promptConfirmLabelMany)}
        </Button>
      </ButtonGroup>
    </Dialog>
  )
}
