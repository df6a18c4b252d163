import { ActionButton } from '@keystar/ui/button'
import { Icon } from '@keystar/ui/icon'
import { userIcon } from '@keystar/ui/icon/icons/userIcon'
import { NavGroup } from '@keystar/ui/nav-list'
import { toastQueue } from '@keystar/ui/toast'
import { Tooltip, TooltipTrigger } from '@keystar/ui/tooltip'
import {
  DeveloperResourcesMenu,
  getHrefFromList,
  NavContainer,
  NavFooter,
  NavItem,
  NavList,
} from '@keystone-6/core/admin-ui/components'
import type { AdminConfig, ListMeta, NavigationProps } from '@keystone-6/core/types'
import { useRecordTypes } from '../record/use-record-types.js'
import { signOut } from '../session/page-user.js'
import { useUser } from '../session/use-user.js'
import { Logo } from './project-title.js'

/** These are about the work, and the other lists about its subject. */
const projectListKeys = ['Revision', 'User']

function Navigation({ lists }: NavigationProps) {
  const recordKeys = useRecordTypes().map(type => type.listKey)
  const records = lists.filter(({ key }) => recordKeys.includes(key))
  const project = lists.filter(({ key }) => projectListKeys.includes(key))
  const reference = lists.filter(list => !records.includes(list) && !project.includes(list))
  const mayImport = records.some(list => !list.hideCreate)
  return (
    <NavContainer>
      <NavList>
        <NavItem href="/">Home</NavItem>
        <NavItem href="/atlas">Atlas</NavItem>
        {records.length > 0 && <NavGroup title="Records">{records.map(itemFor)}</NavGroup>}
        {reference.length > 0 && <NavGroup title="Reference">{reference.map(itemFor)}</NavGroup>}
        {(mayImport || project.length > 0) && (
          <NavGroup title="Project">
            {mayImport && <NavItem href="/import">Import</NavItem>}
            {project.map(itemFor)}
          </NavGroup>
        )}
      </NavList>
      <NavFooter>
        <AccountButtons />
        <DeveloperResourcesMenu />
      </NavFooter>
    </NavContainer>
  )
}

const itemFor = (list: ListMeta) => (
  <NavItem key={list.key} href={getHrefFromList(list)}>
    {list.label}
  </NavItem>
)

function AccountButtons() {
  const user = useUser()
  if (!user) return null
  const leave = () =>
    signOut().catch(error => toastQueue.critical(`Could not sign out. ${error.message}`))
  return (
    <>
      <TooltipTrigger>
        <ActionButton onPress={leave}>Sign out</ActionButton>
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
export const components: AdminConfig['components'] = { Logo, Navigation }
