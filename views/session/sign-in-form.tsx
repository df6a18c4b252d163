import { Button } from '@keystar/ui/button'
import { Flex, VStack } from '@keystar/ui/layout'
import { Notice } from '@keystar/ui/notice'
import { PasswordField } from '@keystar/ui/password-field'
import { TextField } from '@keystar/ui/text-field'
import { useRef, useState, type FormEvent, type ReactNode } from 'react'
import { signIn, type User } from './page-user.js'

type Props = {
  knownEmail?: string
  onSignedIn(user: User): void
  /** Buttons beside "Sign in". */
  children?: ReactNode
}

export function SignInForm({ knownEmail = '', onSignedIn, children }: Props) {
  const [email, setEmail] = useState(knownEmail)
  const [password, setPassword] = useState('')
  const [failure, setFailure] = useState<string>()
  const [isPending, setPending] = useState(false)
  const passwordInput = useRef<HTMLInputElement>(null)

  async function submit(event: FormEvent) {
    event.preventDefault()
    if (isPending) return
    if (!email.trim() || !password) return setFailure('Give your email and your password.')
    setFailure(undefined)
    setPending(true)
    try {
      onSignedIn(await signIn(email, password))
    } catch (error) {
      setFailure(`Could not sign in. ${(error as Error).message}`)
      passwordInput.current?.select()
    }
    setPending(false)
  }

  return (
    <form onSubmit={submit} method="post" noValidate>
      <VStack gap="xlarge">
        <TextField
          label="Email"
          name="email"
          inputMode="email"
          autoComplete="username"
          autoFocus={!knownEmail}
          value={email}
          onChange={setEmail}
          width="100%"
        />
        <PasswordField
          ref={passwordInput}
          label="Password"
          autoComplete="current-password"
          autoFocus={!!knownEmail}
          value={password}
          onChange={setPassword}
          width="100%"
        />
        <Flex gap="regular" wrap>
          <Button type="submit" prominence="high" isPending={isPending} flexGrow={1}>
            Sign in
          </Button>
          {children}
        </Flex>
        <div role="alert">{failure && <Notice tone="critical">{failure}</Notice>}</div>
      </VStack>
    </form>
  )
}
