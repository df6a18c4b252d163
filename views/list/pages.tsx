import { ActionButton } from '@keystar/ui/button'
import { Icon } from '@keystar/ui/icon'
import { chevronLeftIcon } from '@keystar/ui/icon/icons/chevronLeftIcon'
import { chevronRightIcon } from '@keystar/ui/icon/icons/chevronRightIcon'
import { Flex } from '@keystar/ui/layout'
import { NumberField } from '@keystar/ui/number-field'
import { Item, Picker } from '@keystar/ui/picker'
import { Text } from '@keystar/ui/typography'
import type { ListMeta } from '@keystone-6/core/types'
import { pageSizes, type ListView } from './list-view.js'
import type { ChangeView } from './use-list-view.js'

type Props = { list: ListMeta; count: number; view: ListView; change: ChangeView }

export const lastPage = (count: number, pageSize: number) =>
  Math.max(1, Math.ceil(count / pageSize))

export function Pages({ list, count, view: { page, pageSize }, change }: Props) {
  const last = lastPage(count, pageSize)
  const total = `${count.toLocaleString()} ${(count === 1 ? list.singular : list.plural).toLowerCase()}`
  const range = [(page - 1) * pageSize + 1, Math.min(page * pageSize, count)]
  const wide = { below: 'desktop' } as const
  return (
    <Flex elementType="nav" aria-label="Pages" gap="regular" alignItems="center">
      <Text color="neutralSecondary" flexGrow={1} role="status">
        {last > 1 ? `${range.map(at => at.toLocaleString()).join('–')} of ${total}` : total}
      </Text>
      {count > pageSizes[0] && (
        <Picker
          aria-label="Page size"
          isHidden={wide}
          width="scale.1700"
          items={pageSizes.map(id => ({ id }))}
          selectedKey={pageSize}
          onSelectionChange={size => change({ pageSize: Number(size) })}
        >
          {({ id }) => <Item>{`${id} a page`}</Item>}
        </Picker>
      )}
      {last > 1 && (
        <>
          <ActionButton
            aria-label="Previous page"
            isDisabled={page <= 1}
            onPress={() => change({ page: page - 1 })}
          >
            <Icon src={chevronLeftIcon} />
          </ActionButton>
          <NumberField
            aria-label={`Page, of ${last}`}
            isHidden={wide}
            width="scale.900"
            minWidth={0}
            hideStepper
            minValue={1}
            maxValue={last}
            step={1}
            value={page}
            onChange={typed => typed && change({ page: typed })}
          />
          <ActionButton
            aria-label="Next page"
            isDisabled={page >= last}
            onPress={() => change({ page: page + 1 })}
          >
            <Icon src={chevronRightIcon} />
          </ActionButton>
        </>
      )}
    </Flex>
  )
}
