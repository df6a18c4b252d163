import { Button, ButtonGroup } from '@keystar/ui/button'
import { Checkbox } from '@keystar/ui/checkbox'
import { Dialog } from '@keystar/ui/dialog'
import { Flex, VStack } from '@keystar/ui/layout'
import { Item, Picker } from '@keystar/ui/picker'
import { Content } from '@keystar/ui/slots'
import { TextArea, TextField } from '@keystar/ui/text-field'
import { Heading, Text } from '@keystar/ui/typography'
import { gql, useMutation } from '@keystone-6/core/admin-ui/apollo'
import { GraphQLErrorNotice } from '@keystone-6/core/admin-ui/components'
import { useId, useState, type FormEvent } from 'react'

const dayMs = 24 * 60 * 60 * 1000

/** Each key is a number of days. */
const lifetimes = [
  { key: '0', label: 'Never' },
  { key: '7', label: 'In a week' },
  { key: '30', label: 'In 30 days' },
  { key: '90', label: 'In 90 days' },
  { key: '365', label: 'In a year' },
]

const createToken = gql`
  mutation CreateApiToken($name: String!, $canWrite: Boolean, $expiresAt: DateTime) {
    token: createAtlasApiToken(name: $name, canWrite: $canWrite, expiresAt: $expiresAt) {
      secret
    }
  }
`

export function NewTokenDialog({ onMade, onClose }: { onMade(): void; onClose(): void }) {
  const formId = useId()
  const [name, setName] = useState('')
  const [canWrite, setCanWrite] = useState(false)
  const [days, setDays] = useState(0)
  // Uncached, so that the secret is gone from the page once the dialog closes.
  const [create, { data, loading, error }] = useMutation<{ token: { secret: string } }>(
    createToken,
    { fetchPolicy: 'no-cache' },
  )

  function submit(event: FormEvent) {
    event.preventDefault()
    event.stopPropagation() // React would pass it on to the user's form, which would save
    if (loading) return
    const expiresAt = days ? new Date(Date.now() + days * dayMs).toISOString() : null
    create({ variables: { name, canWrite, expiresAt } }).then(onMade, () => {}) // `error` shows it
  }

  return (
    <Dialog>
      <Heading>{data ? 'Copy your token now' : 'New API token'}</Heading>
      <Content>
        {data ? (
          <Secret secret={data.token.secret} onClose={onClose} />
        ) : (
          <form id={formId} onSubmit={submit}>
            <VStack gap="xlarge">
              <GraphQLErrorNotice errors={[error]} />
              <TextField
                label="Name"
                description="What will use it, such as “QGIS on my laptop”."
                value={name}
                onChange={setName}
                maxLength={100}
                isRequired
                autoFocus
              />
              <Picker
                label="Expires"
                items={lifetimes}
                selectedKey={String(days)}
                onSelectionChange={key => setDays(Number(key))}
              >
                {({ key, label }) => <Item key={key}>{label}</Item>}
              </Picker>
              <Checkbox isSelected={canWrite} onChange={setCanWrite}>
                May also write, as far as your role allows
              </Checkbox>
            </VStack>
          </form>
        )}
      </Content>
      {!data && (
        <ButtonGroup>
          <Button onPress={onClose} isDisabled={loading}>
            Cancel
          </Button>
          <Button type="submit" form={formId} prominence="high" isPending={loading}>
            Make token
          </Button>
        </ButtonGroup>
      )}
    </Dialog>
  )
}

/** Done is away from where Make token was, so that a double click cannot close this unread. */
function Secret({ secret, onClose }: { secret: string; onClose(): void }) {
  const [copyLabel, setCopyLabel] = useState('Copy')
  async function copy() {
    try {
      await navigator.clipboard.writeText(secret)
      setCopyLabel('Copied')
    } catch {
      // There is no clipboard API over plain HTTP.
      setCopyLabel('Select the token and copy it by hand')
    }
  }
  return (
    <VStack gap="xlarge">
      <Text>It is shown only this once. Keep it as you would a password.</Text>
      <TextArea
        label="Token"
        description="Send it as the header “Authorization: Bearer TOKEN”."
        value={secret}
        onFocus={event => (event.target as HTMLTextAreaElement).select()}
        isReadOnly
        autoFocus
      />
      <Flex gap="regular" wrap>
        <Button prominence="high" onPress={copy}>
          {copyLabel}
        </Button>
        <Button onPress={onClose}>Done</Button>
      </Flex>
    </VStack>
  )
}
