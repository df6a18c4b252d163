import { Button, ButtonGroup } from '@keystar/ui/button'
import { Dialog, useDialogContainer } from '@keystar/ui/dialog'
import { VStack } from '@keystar/ui/layout'
import { Notice } from '@keystar/ui/notice'
import { Content } from '@keystar/ui/slots'
import { Heading } from '@keystar/ui/typography'
import { gql, useMutation } from '@keystone-6/core/admin-ui/apollo'
import { useList } from '@keystone-6/core/admin-ui/context'
import { Fields, useBuildItem } from '@keystone-6/core/admin-ui/utils'
import { type FormEvent, useEffect, useId, useRef } from 'react'
import { useLatest } from '../../map/use-latest.js'
import { type Source, sourceSelection } from './source-picker.js'

const createSourceMutation = gql`
  mutation CreateCitedSource($data: SourceCreateInput!) {
    createSource(data: $data) { ${sourceSelection} }
  }
`

type NewSourceDialogProps = { title: string | undefined; onCreated(source: Source): void }

/** Unlike Keystone's dialog for a related item, it closes only once the source is saved. */
export function NewSourceDialog({ title, onCreated }: NewSourceDialogProps) {
  const list = useList('Source')
  const form = useBuildItem(list)
  const { dismiss } = useDialogContainer()
  const formId = useId()
  const [create, { loading, error }] = useMutation<{ createSource: Source }>(createSourceMutation)
  const isSending = useRef(false)
  const latest = useLatest({ title, onCreated, ...form.props })

  useEffect(() => {
    const { title, value, onChange } = latest.current
    if (title) onChange({ ...value, title: list.fields.title.controller.deserialize({ title }) })
  }, [latest, list.fields.title.controller])

  async function submit(event: FormEvent) {
    // React would pass it on to the record's form, through the portal.
    event.stopPropagation()
    if (event.target !== event.currentTarget) return
    event.preventDefault()
    const data = await form.build()
    if (!data || isSending.current) return
    isSending.current = true
    const answer = await create({ variables: { data } }).catch(() => undefined)
    isSending.current = false
    if (!answer?.data) return
    latest.current.onCreated(answer.data.createSource)
    dismiss()
  }

  return (
    <Dialog>
      <Heading>New source</Heading>
      <Content>
        <form id={formId} onSubmit={submit}>
          <VStack gap="xlarge" paddingY="xlarge">
            <Fields {...form.props} />
            {error && (
              <div ref={reveal}>
                <Notice tone="critical">Not added. {reasonIn(error.message)}</Notice>
              </div>
            )}
          </VStack>
        </form>
      </Content>
      <ButtonGroup>
        <Button onPress={dismiss}>Cancel</Button>
        <Button form={formId} type="submit" prominence="high" isPending={loading}>
          Add
        </Button>
      </ButtonGroup>
    </Dialog>
  )
}

const reveal = (element: Element | null) => void element?.scrollIntoView({ block: 'nearest' })

const reasonIn = (message: string) =>
  message.replace(/^You provided invalid data.*\n/, '').replace(/^\s*- Source\S*: /gm, '')
