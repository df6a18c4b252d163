import { ActionButton, Button, ButtonGroup } from '@keystar/ui/button'
import { Dialog, DialogTrigger } from '@keystar/ui/dialog'
import { Icon } from '@keystar/ui/icon'
import { chevronDownIcon } from '@keystar/ui/icon/icons/chevronDownIcon'
import { xIcon } from '@keystar/ui/icon/icons/xIcon'
import { Flex, VStack } from '@keystar/ui/layout'
import { Item, Menu, MenuTrigger } from '@keystar/ui/menu'
import { Picker } from '@keystar/ui/picker'
import { Content } from '@keystar/ui/slots'
import { Heading, Text } from '@keystar/ui/typography'
import { useId, useState, type FormEvent } from 'react'
import { needsValue, writeFilter, type Filter } from './list-view.js'
import type { OfferedFilter } from './offer.js'

type Props = { offered: OfferedFilter[]; filters: Filter[]; onChange(filters: Filter[]): void }

/** A menu of what can be filtered by, and then the form for the chosen one. */
export function AddFilter({ offered, filters, onChange }: Props) {
  const [chosen, setChosen] = useState<OfferedFilter>()
  const [hasClosed, setClosed] = useState(false)
  const button = (
    <ActionButton autoFocus={hasClosed}>
      <Text>Filter</Text>
      <Icon src={chevronDownIcon} />
    </ActionButton>
  )
  function close() {
    setChosen(undefined)
    setClosed(true)
  }
  if (!chosen) {
    return (
      <MenuTrigger>
        {button}
        <Menu items={offered} onAction={key => setChosen(offered.find(one => one.key === key))}>
          {({ key, label }) => <Item key={key}>{label}</Item>}
        </Menu>
      </MenuTrigger>
    )
  }
  return (
    <DialogTrigger
      type="popover"
      mobileType="tray"
      isOpen
      onOpenChange={isOpen => isOpen || close()}
    >
      {button}
      <FilterDialog
        offered={chosen}
        onApply={added => onChange([...filters, added])}
        onClose={close}
      />
    </DialogTrigger>
  )
}

/** The filters that apply. Each opens its form again. */
export function FilterChips({ offered, filters, onChange }: Props) {
  return (
    <Flex gap="regular" wrap>
      {filters.map((filter, at) => {
        const kind = offered.find(({ key }) => key === filter.key)!
        const { type, value } = filter
        return (
          <Flex key={`${at} ${writeFilter(filter)}`} maxWidth="100%">
            <DialogTrigger type="popover" mobileType="tray">
              <ActionButton minWidth={0} flexShrink={1}>
                <Text truncate>
                  {kind.label}{' '}
                  <kind.Label label={kind.types[type].label} type={type} value={value} />
                </Text>
              </ActionButton>
              {close => (
                <FilterDialog
                  offered={kind}
                  filter={filter}
                  onApply={changed => onChange(filters.with(at, changed))}
                  onClose={close}
                />
              )}
            </DialogTrigger>
            <ActionButton
              prominence="low"
              aria-label={`Remove the ${kind.label.toLowerCase()} filter`}
              onPress={() => onChange(filters.toSpliced(at, 1))}
            >
              <Icon src={xIcon} />
            </ActionButton>
          </Flex>
        )
      })}
    </Flex>
  )
}

type DialogProps = {
  offered: OfferedFilter
  /** The one to change. */
  filter?: Filter
  onApply(filter: Filter): void
  onClose(): void
}

function FilterDialog({ offered, filter, onApply, onClose }: DialogProps) {
  const { key, label, types } = offered
  const blank = (type: string): Filter => ({ key, type, value: types[type].initialValue })
  const [draft, setDraft] = useState(filter ?? blank(Object.keys(types)[0]))
  const [wasTried, setTried] = useState(false)
  const formId = useId()

  function submit(event: FormEvent) {
    if (event.target !== event.currentTarget) return
    event.preventDefault()
    setTried(true)
    if (needsValue(draft.type) && (draft.value ?? null) === null) return
    onApply(draft)
    onClose()
  }

  return (
    <Dialog>
      <Heading>Filter by {label.toLowerCase()}</Heading>
      <Content>
        <form id={formId} onSubmit={submit}>
          <VStack gap="large">
            <Picker
              aria-label="Filter type"
              width="100%"
              items={Object.entries(types).map(([id, { label }]) => ({ id, label }))}
              selectedKey={draft.type}
              onSelectionChange={type => type && setDraft(blank(String(type)))}
            >
              {type => <Item>{type.label}</Item>}
            </Picker>
            <offered.Filter
              key={draft.type}
              autoFocus
              context="add"
              forceValidation={wasTried}
              type={draft.type}
              typeLabel={types[draft.type].label}
              value={draft.value}
              onChange={value => setDraft(before => ({ ...before, value }))}
            />
          </VStack>
        </form>
      </Content>
      <ButtonGroup>
        <Button onPress={onClose}>Cancel</Button>
        <Button type="submit" form={formId} prominence="high">
          {filter ? 'Save' : 'Add'}
        </Button>
      </ButtonGroup>
    </Dialog>
  )
}
