import { ActionBar, ActionBarContainer, Item } from '@keystar/ui/action-bar'
import { DialogContainer } from '@keystar/ui/dialog'
import { breakpointQueries, useMediaQuery } from '@keystar/ui/style'
import { Cell, Column, Row, TableBody, TableHeader, TableView } from '@keystar/ui/table'
import type { ListMeta } from '@keystone-6/core/types'
import { useMemo, useState, type ComponentProps, type ReactElement } from 'react'
import { useTrackedType } from '../record/use-record-types.js'
import { ActionDialog } from './action-dialog.js'
import { actionsOn } from './actions.js'
import type { Sort } from './list-view.js'
import type { Rows } from './use-rows.js'

type Props = Pick<Rows, 'rows' | 'columns'> & {
  list: ListMeta
  sort: Sort | null
  isLoading: boolean
  whenEmpty: ReactElement
  onSort(sort: Sort): void
  /** After an action. */
  onChanged(): void
}

type Asked = Pick<ComponentProps<typeof ActionDialog>, 'action' | 'rows'>

/** Where they do not all fit, the table scrolls sideways and the title keeps its room. */
const titleWidth = { minWidth: 220, defaultWidth: '3fr' } as const
const otherWidth = { minWidth: 130, defaultWidth: '2fr' } as const

export function Table({
  list,
  rows,
  columns,
  sort,
  isLoading,
  whenEmpty,
  onSort,
  onChanged,
}: Props) {
  const hasHistory = !!useTrackedType(list.key)
  const isPhone = useMediaQuery(breakpointQueries.below.tablet)
  const [ticked, setTicked] = useState<string[]>([])
  const [asked, setAsked] = useState<Asked | null>(null)
  // Only what can be seen is acted on, whatever was ticked on another page.
  const selected = useMemo(() => rows.filter(({ id }) => ticked.includes(id)), [rows, ticked])
  const actions = actionsOn(list, selected, hasHistory)
  const titleKey = columns.some(({ key }) => key === list.labelField)
    ? list.labelField
    : columns[0]?.key

  return (
    <ActionBarContainer flex minHeight="scale.3000">
      <TableView
        aria-label={list.label}
        flex
        density="spacious"
        overflowMode={isPhone ? 'wrap' : 'truncate'}
        selectionMode={actionsOn(list, [], hasHistory).length > 0 ? 'multiple' : 'none'}
        selectedKeys={selected.map(({ id }) => id)}
        onSelectionChange={keys =>
          setTicked(keys === 'all' ? rows.map(({ id }) => id) : [...keys].map(String))
        }
        sortDescriptor={
          sort
            ? { column: sort.key, direction: sort.isDescending ? 'descending' : 'ascending' }
            : undefined
        }
        onSortChange={({ column, direction }) =>
          onSort({ key: String(column), isDescending: direction === 'descending' })
        }
        renderEmptyState={() => whenEmpty}
        UNSAFE_style={{ opacity: isLoading && rows.length > 0 ? 0.6 : undefined }}
      >
        {/* Copies, since the table would not draw a column that it has seen again. */}
        <TableHeader columns={columns.map(column => ({ ...column }))}>
          {({ key, label, isSortable }) => (
            <Column
              key={key}
              isRowHeader={key === titleKey}
              allowsSorting={isSortable}
              {...(key === titleKey ? titleWidth : otherWidth)}
            >
              {label}
            </Column>
          )}
        </TableHeader>
        <TableBody items={rows}>
          {row => (
            <Row href={`/${list.path}/${row.id}`}>
              {key => <Cell>{columns.find(column => column.key === key)!.show(row)}</Cell>}
            </Row>
          )}
        </TableBody>
      </TableView>
      <ActionBar
        selectedItemCount={selected.length}
        onClearSelection={() => setTicked([])}
        disabledKeys={actions.filter(action => action.isDisabled).map(({ key }) => key)}
        onAction={key =>
          setAsked({ action: actions.find(one => one.key === key)!, rows: selected })
        }
      >
        {actions.map(({ key, label }) => (
          <Item key={key}>{label}</Item>
        ))}
      </ActionBar>
      <DialogContainer onDismiss={() => setAsked(null)}>
        {asked && (
          <ActionDialog
            list={list}
            {...asked}
            onDone={refused => {
              setTicked(refused.map(({ id }) => id))
              onChanged()
            }}
          />
        )}
      </DialogContainer>
    </ActionBarContainer>
  )
}
