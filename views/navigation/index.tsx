import { ActionButton } from '@keystar/ui/button'
import { Icon } from '@keystar/ui/icon'
import { userIcon } from '@keystar/ui/icon/icons/userIcon'
import { Divider } from '@keystar/ui/layout'
import { toastQueue } from '@keystar/ui/toast'
import { Tooltip, TooltipTrigger } from '@keystar/ui/tooltip'
import { gql, useMutation, useQuery } from '@keystone-6/core/admin-ui/apollo'
import {
  DeveloperResourcesMenu,
  getHrefFromList,
  NavContainer,
  NavFooter,
  NavItem,
  NavList,
} from '@keystone-6/core/admin-ui/components'
import type { AdminConfig, NavigationProps } from '@keystone-6/core/types'
import { ListExport } from '../export/list-export.js'

const signedInUser = gql`
  query SignedInUser {
    user: authenticatedItem {
      id
      name
    }
  }
`
const endSession = gql`
  mutation SignOut {
    endSession
  }
`

function Navigation({ lists }: NavigationProps) {
  const mayImport = lists.some(list => list.key === 'Place' && !list.hideCreate)
  return (
    <NavContainer>
      <NavList>
        <NavItem href="/">Dashboard</NavItem>
        <NavItem href="/atlas">Atlas</NavItem>
        {mayImport && <NavItem href="/import">Import</NavItem>}
        <Divider />
        {lists.map(list => (
          <NavItem key={list.key} href={getHrefFromList(list)}>
            {list.label}
          </NavItem>
        ))}
      </NavList>
      <ListExport lists={lists} />
      <NavFooter>
        <AccountButtons />
        <DeveloperResourcesMenu />
      </NavFooter>
    </NavContainer>
  )
}

function AccountButtons() {
  const user = useQuery<{ user: { id: string; name: string } | null }>(signedInUser).data?.user
  const [end] = useMutation(endSession)
  if (!user) return null

  // A full page load, so that nothing this user saw stays in memory for the next.
  const signOut = () =>
    end().then(
      () => window.location.assign('/signin'),
      () => toastQueue.critical('Could not sign out: the server did not answer.'),
    )
  return (
    <>
      <TooltipTrigger>
        <ActionButton onPress={signOut}>Sign out</ActionButton>
        <Tooltip>{`Signed in as ${user.name}`}</Tooltip>
      </TooltipTrigger>
      <TooltipTrigger>
        <ActionButton href={`/users/${user.id}`} aria-label="Your account">
          <Icon src={userIcon} />
        </ActionButton>
        <Tooltip>Your account and API tokens</Tooltip>
      </TooltipTrigger>
    </>
  )
}

/** What a project's `admin/config.ts` exports. */
export const components: AdminConfig['components'] = { Navigation }
