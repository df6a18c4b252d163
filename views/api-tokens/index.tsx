import { ActionButton } from '@keystar/ui/button'
import { AlertDialog, DialogTrigger } from '@keystar/ui/dialog'
import { Flex, VStack } from '@keystar/ui/layout'
import { toastQueue } from '@keystar/ui/toast'
import { Text } from '@keystar/ui/typography'
import { gql, useMutation, useQuery } from '@keystone-6/core/admin-ui/apollo'
import { GraphQLErrorNotice } from '@keystone-6/core/admin-ui/components'
import type { FieldController, FieldControllerConfig, FieldProps } from '@keystone-6/core/types'
import { useId } from 'react'
import { describeField, uncached } from '../record/controller.js'
import { formatTime } from '../record/revisions.js'
import { NewTokenDialog } from './new-token-dialog.js'

type Token = Record<'id' | 'name' | 'createdAt', string> &
  Record<'expiresAt' | 'lastUsedAt', string | null> & { canWrite: boolean; isExpired: boolean }

/** The value is the user's id. Tokens are made and revoked at once, apart from the form's Save. */
export const controller = (config: FieldControllerConfig): FieldController<string | null> => ({
  ...describeField(config),
  graphqlSelection: 'id',
  defaultValue: null,
  deserialize: item => item.id,
  serialize: () => ({}),
})

const tokensQuery = gql`
  query ApiTokens($userId: ID!) {
    caller: authenticatedItem {
      id
    }
    user(where: { id: $userId }) {
      tokens: atlasTokens {
        id
        name
        canWrite
        createdAt
        expiresAt
        isExpired
        lastUsedAt
      }
    }
  }
`
type Answer = { caller: { id: string } | null; user: { tokens: Token[] | null } | null }

const revokeToken = gql`
  mutation RevokeApiToken($id: ID!) {
    revokeAtlasApiToken(id: $id)
  }
`

export function Field({ field, value: userId }: FieldProps<typeof controller>) {
  const labelId = useId()
  const { data, previousData, error, refetch } = useQuery<Answer>(tokensQuery, {
    ...uncached,
    variables: { userId },
    skip: !userId,
  })
  const { caller, user } = data ?? previousData ?? {}
  const reload = () => void refetch().catch(() => {}) // `error` shows it

  return (
    <VStack elementType="section" aria-labelledby={labelId} gap="large" marginY="xlarge">
      <Text id={labelId} size="large" weight="medium" color="neutralEmphasis">
        {field.label}
      </Text>
      <Text color="neutralSecondary">
        A token lets a script or QGIS act as this user, without the password.
      </Text>
      <GraphQLErrorNotice errors={[error]} />
      {user?.tokens?.length === 0 && <Text>There are no tokens.</Text>}
      <VStack elementType="ul" gap="large">
        {user?.tokens?.map(token => (
          <TokenRow key={token.id} token={token} onRevoked={reload} />
        ))}
      </VStack>
      {caller?.id === userId && (
        <DialogTrigger>
          <ActionButton alignSelf="start">New token</ActionButton>
          {close => <NewTokenDialog onMade={reload} onClose={close} />}
        </DialogTrigger>
      )}
    </VStack>
  )
}

function TokenRow({ token, onRevoked }: { token: Token; onRevoked(): void }) {
  const [revoke, { loading }] = useMutation(revokeToken, { variables: { id: token.id } })
  const { name, canWrite, createdAt, expiresAt, isExpired, lastUsedAt } = token
  const expiry = expiresAt && `${isExpired ? 'Expired' : 'Expires'} ${formatTime(expiresAt)}`
  return (
    <Flex elementType="li" gap="large" alignItems="center" borderTop="muted" paddingTop="large">
      <VStack gap="medium" flex minWidth={0}>
        <Text weight="medium" color={isExpired ? 'neutralSecondary' : 'neutralEmphasis'}>
          {name}
        </Text>
        <Text size="small" color="neutralSecondary">
          {canWrite ? 'Reads and writes' : 'Read-only'} · Made {formatTime(createdAt)}
        </Text>
        <Text size="small" color="neutralSecondary">
          {lastUsedAt ? `Last used ${formatTime(lastUsedAt)}` : 'Never used'} ·{' '}
          {expiry ?? 'Does not expire'}
        </Text>
      </VStack>
      <DialogTrigger>
        <ActionButton aria-label={`Revoke ${name}`} isDisabled={loading}>
          Revoke
        </ActionButton>
        <AlertDialog
          title="Revoke this token?"
          tone="critical"
          primaryActionLabel="Revoke"
          cancelLabel="Cancel"
          onPrimaryAction={() =>
            revoke().then(onRevoked, ({ message }: Error) =>
              toastQueue.critical(`The token was not revoked. ${message}`),
            )
          }
        >
          {`Whatever uses “${name}” loses its access at once. This cannot be undone.`}
        </AlertDialog>
      </DialogTrigger>
    </Flex>
  )
}
