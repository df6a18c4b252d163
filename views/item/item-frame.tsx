import { Breadcrumbs, Item } from '@keystar/ui/breadcrumbs'
import { Flex } from '@keystar/ui/layout'
import { Heading, Text } from '@keystar/ui/typography'
import { PageContainer } from '@keystone-6/core/admin-ui/components'
import { useRouter } from '@keystone-6/core/admin-ui/router'
import type { ListMeta } from '@keystone-6/core/types'
import type { ReactNode } from 'react'

export const listAddress = (list: ListMeta): string => (list.isSingleton ? '/' : `/${list.path}`)

type ItemFrameProps = {
  list: ListMeta
  /** Absent for a new item. */
  label?: string
  actions?: ReactNode
  children: ReactNode
}

/** The navigation and heading around an item's page. */
export function ItemFrame({ list, label, actions, children }: ItemFrameProps) {
  const { asPath } = useRouter()
  const title = list.isSingleton ? list.label : (label ?? `Create ${list.singular}`)
  const header = (
    <Flex flex alignItems="center" gap="medium" minWidth={0} maxWidth="container.large">
      {list.isSingleton ? (
        <Heading elementType="h1" size="small" flex truncate>
          {title}
        </Heading>
      ) : (
        <>
          <Breadcrumbs size="medium" flex minWidth="scale.2000">
            <Item href={listAddress(list)}>{list.label}</Item>
            <Item href={asPath}>{label ?? 'Create'}</Item>
          </Breadcrumbs>
          <Text elementType="h1" visuallyHidden>
            {title}
          </Text>
        </>
      )}
      {actions}
    </Flex>
  )
  return (
    <PageContainer title={title} header={header}>
      {children}
    </PageContainer>
  )
}
