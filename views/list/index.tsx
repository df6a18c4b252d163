import { ActionButton, Button } from '@keystar/ui/button'
import { Icon } from '@keystar/ui/icon'
import { chevronDownIcon } from '@keystar/ui/icon/icons/chevronDownIcon'
import { Flex, VStack } from '@keystar/ui/layout'
import { Item, Menu, MenuTrigger } from '@keystar/ui/menu'
import { Notice } from '@keystar/ui/notice'
import { ProgressCircle } from '@keystar/ui/progress'
import { SearchField } from '@keystar/ui/search-field'
import { Heading, Text } from '@keystar/ui/typography'
import { PageContainer } from '@keystone-6/core/admin-ui/components'
import { useKeystone } from '@keystone-6/core/admin-ui/context'
import { useRouter } from '@keystone-6/core/admin-ui/router'
import type { ListMeta } from '@keystone-6/core/types'
import { useEffect, useMemo } from 'react'
import { ExportMenu } from '../export/export-menu.js'
import { refusalOf } from '../item/refusal.js'
import { useTrackedType } from '../record/use-record-types.js'
import { AddFilter, FilterChips } from './filters.js'
import { writeView } from './list-view.js'
import { useOffer, type Column } from './offer.js'
import { lastPage, Pages } from './pages.js'
import { Table } from './table.js'
import { useListView } from './use-list-view.js'
import { useRows } from './use-rows.js'
import { whereOf } from './where.js'

/** Takes the place of Keystone's page for every list. */
export function ListPage() {
  const { lists, error } = useKeystone()
  const { pathname } = useRouter()
  const list = Object.values(lists).find(({ path }) => pathname === `/${path}`)
  if (list) return <OpenList key={list.key} list={list} />
  return (
    <PageContainer header={null}>
      <Notice tone="critical" marginY="xlarge">
        {error?.message ?? 'There is no such list.'}
      </Notice>
    </PageContainer>
  )
}

function OpenList({ list }: { list: ListMeta }) {
  const { lists } = useKeystone()
  const type = useTrackedType(list.key)
  const offer = useOffer(list)
  const [view, change] = useListView(list.key, offer)
  const where = useMemo(() => whereOf(list, lists, offer, view), [list, lists, offer, view])
  const { found, error, isLoading, reload } = useRows(list, offer, view, where)

  const last = found && !isLoading ? lastPage(found.count, view.pageSize) : Infinity
  useEffect(() => {
    if (view.page > last) change({ page: last })
  })

  const plural = list.plural.toLowerCase()
  const isNarrowed = view.filters.length > 0 || view.search.trim() !== ''
  const isUsual = writeView({ ...view, page: 1 }, offer.usual).size === 0
  const filtering = {
    offered: offer.filters,
    filters: view.filters,
    onChange: (filters: typeof view.filters) => change({ filters }),
  }
  const header = (
    <>
      <Heading elementType="h1" size="small">
        {list.label}
      </Heading>
      {!list.hideCreate && (
        <Button href={`/${list.path}/create`} prominence="high">
          {`New ${list.singular.toLowerCase()}`}
        </Button>
      )}
    </>
  )
  const whenEmpty = isLoading ? (
    <ProgressCircle aria-label="Loading" isIndeterminate />
  ) : error ? (
    <ActionButton onPress={reload}>Try again</ActionButton>
  ) : (
    <Text color="neutralSecondary" size="medium">
      {isNarrowed ? `No ${plural} match.` : `There are no ${plural} yet.`}
    </Text>
  )

  return (
    <PageContainer title={list.label} header={header}>
      <VStack flex gap="large" paddingY="xlarge" minHeight={0} minWidth={0}>
        <Flex gap="regular" alignItems="center" wrap>
          <SearchField
            aria-label="Search"
            placeholder="Search…"
            value={view.search}
            onChange={search => change({ search })}
            width={{ mobile: '100%', tablet: 'alias.singleLineWidth' }}
          />
          <AddFilter {...filtering} />
          <ColumnMenu
            offered={offer.columns}
            shown={view.columns}
            onChange={columns => change({ columns })}
          />
          {!isUsual && (
            <ActionButton prominence="low" onPress={() => change(offer.usual)}>
              Reset
            </ActionButton>
          )}
          {type?.isRecord && (
            <Flex marginStart={{ tablet: 'auto' }}>
              <ExportMenu
                list={type.name}
                where={where}
                label={`Export ${isNarrowed ? 'matches' : plural}`}
              />
            </Flex>
          )}
        </Flex>
        {view.filters.length > 0 && <FilterChips {...filtering} />}
        {error && <Notice tone="critical">{refusalOf(error, list).reason}</Notice>}
        <Table
          {...{ list, isLoading, whenEmpty }}
          rows={found?.rows ?? []}
          columns={found?.columns ?? offer.columns.filter(({ key }) => view.columns.includes(key))}
          sort={view.sort}
          onSort={sort => change({ sort })}
          onChanged={reload}
        />
        {!!found?.count && <Pages count={found.count} {...{ list, view, change }} />}
      </VStack>
    </PageContainer>
  )
}

type ColumnMenuProps = { offered: Column[]; shown: string[]; onChange(keys: string[]): void }

function ColumnMenu({ offered, shown, onChange }: ColumnMenuProps) {
  return (
    <MenuTrigger>
      <ActionButton>
        <Text>Columns</Text>
        <Icon src={chevronDownIcon} />
      </ActionButton>
      <Menu
        items={offered}
        selectionMode="multiple"
        disallowEmptySelection
        selectedKeys={shown}
        onSelectionChange={keys =>
          onChange(keys === 'all' ? offered.map(({ key }) => key) : [...keys].map(String))
        }
      >
        {({ key, label }) => <Item key={key}>{label}</Item>}
      </Menu>
    </MenuTrigger>
  )
}
