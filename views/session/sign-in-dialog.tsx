import { Button } from '@keystar/ui/button'
import { KeystarProvider } from '@keystar/ui/core'
import { Dialog, DialogContainer } from '@keystar/ui/dialog'
import { VStack } from '@keystar/ui/layout'
import { Content } from '@keystar/ui/slots'
import { Heading, Text } from '@keystar/ui/typography'
import { useCallback, useEffect, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { pageUser, signedInUser, type User } from './page-user.js'
import { SignInForm } from './sign-in-form.js'

let asking: Promise<boolean> | undefined

/**
 * Resolves to whether the page's user is signed in again. All who ask meanwhile share one dialog.
 * It has a React root of its own, so it shows on any page and outlasts a change of page.
 */
export function askToSignIn(): Promise<boolean> {
  if (asking) return asking
  const host = document.body.appendChild(document.createElement('div'))
  const root = createRoot(host)
  const answer = new Promise<boolean>(resolve =>
    root.render(
      <KeystarProvider>
        <DialogContainer onDismiss={() => resolve(false)}>
          <SignInDialog onDone={resolve} />
        </DialogContainer>
      </KeystarProvider>,
    ),
  )
  void answer.then(async isSignedIn => {
    root.unmount()
    host.remove()
    // "Not now" also answers the requests that the page then makes by itself.
    if (!isSignedIn) await nextGesture()
    asking = undefined
  })
  return (asking = answer)
}

const nextGesture = () =>
  new Promise(resolve => {
    for (const type of ['pointerdown', 'keydown'])
      window.addEventListener(type, resolve, { capture: true, once: true })
  })

function SignInDialog({ onDone }: { onDone(isSignedIn: boolean): void }) {
  const [other, setOther] = useState<User | null>(null)
  const meet = useCallback(
    (user: User | null) => (user?.id === pageUser.id ? onDone(true) : setOther(user)),
    [onDone],
  )
  useEffect(() => {
    // Someone may sign in in another tab.
    const look = () => void signedInUser().then(meet, () => {})
    look()
    window.addEventListener('focus', look)
    return () => window.removeEventListener('focus', look)
  }, [meet])

  const owner = pageUser.name ?? 'another user'
  return (
    <Dialog size="small">
      <Heading>{other ? `${other.name} is signed in now` : 'Your session has ended'}</Heading>
      <Content>
        <VStack gap="xlarge">
          <Text>
            {other
              ? `This page was opened by ${owner}, who can sign in to go on. Starting afresh leaves behind whatever is not saved.`
              : 'Sign in to go on where you were. What you have typed is still here.'}
          </Text>
          <SignInForm knownEmail={pageUser.email} onSignedIn={meet}>
            {other && (
              <Button onPress={() => location.reload()}>{`Start afresh as ${other.name}`}</Button>
            )}
            <Button onPress={() => onDone(false)}>Not now</Button>
          </SignInForm>
        </VStack>
      </Content>
    </Dialog>
  )
}
