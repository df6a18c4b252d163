import { ActionGroup, Item } from '@keystar/ui/action-group'
import { DialogContainer } from '@keystar/ui/dialog'
import { Icon } from '@keystar/ui/icon'
import { allIcons } from '@keystar/ui/icon/all'
import { toastQueue } from '@keystar/ui/toast'
import { Text } from '@keystar/ui/typography'
import { gql, useApolloClient } from '@keystone-6/core/admin-ui/apollo'
import { useRouter } from '@keystone-6/core/admin-ui/router'
import type { ActionMeta } from '@keystone-6/core/types'
import { useRef, useState } from 'react'
import { ActionPrompt } from './action-prompt.js'
import { listAddress } from './item-frame.js'
import type { ItemForm } from './item-form.js'
import { refusalOf } from './refusal.js'
import type { ShownAction } from './shown-fields.js'
import type { Values } from './values.js'

/** The buttons for a list's `actions`. */
export function Actions({ form, actions }: { form: ItemForm; actions: ShownAction[] }) {
  const { list } = form
  const item = form.state.item!
  const client = useApolloClient()
  const router = useRouter()
  const [asked, setAsked] = useState<ActionMeta>()
  const isRunning = useRef(false)

  function word(action: ActionMeta, message: keyof ActionMeta['messages']): string {
    const words = { Label: action.label, Singular: list.singular, Plural: list.plural }
    const fillings = new Map([['itemLabel', item.label]])
    for (const [name, text] of Object.entries(words))
      fillings.set(name, text).set(name.toLowerCase(), text.toLowerCase())
    return action.messages[message].replace(/{(\w+)}/g, (all, name) => fillings.get(name) ?? all)
  }

  async function send({ graphql }: ActionMeta, given: Values): Promise<string | undefined> {
    const variables: Values = { ...given, id: item.id }
    for (const { name, source } of graphql.arguments) {
      const key = source?.itemField
      if (key) variables[name] = list.fields[key]?.controller.serialize(item.values[key])[key]
    }
    const declared = graphql.arguments.map(({ name, type }) => `$${name}: ${type}`)
    const passed = graphql.arguments.map(({ name }) => `${name}: $${name}`)
    const { data } = await client.mutate<{ result: { id: string } | null }>({
      variables,
      mutation: gql`mutation ($id: ID! ${declared.join(' ')}) {
        result: ${graphql.names.one}(where: { id: $id } ${passed.join(' ')}) { id }
      }`,
    })
    return data?.result?.id
  }

  async function run(action: ActionMeta, given: Values = {}) {
    if (isRunning.current) return
    isRunning.current = true
    const { navigation, hideToast } = action.itemView
    try {
      const id = await send(action, given)
      if (!hideToast) toastQueue.neutral(word(action, 'success'), { timeout: 5000 })
      const follows = navigation === 'follow' && id
      if (navigation === 'refetch' || follows === item.id) void form.refresh()
      else void router.push(follows ? `/${list.path}/${id}` : listAddress(list))
    } catch (error) {
      const failure = word(action, 'fail').replace(/\.?$/, '.')
      toastQueue.critical(`${failure} ${refusalOf(error, list).reason}`)
    }
    isRunning.current = false
  }

  function choose(key: unknown) {
    const action = actions.find(action => action.key === key)!
    if (form.isUnsaved)
      toastQueue.info(`Save or reset your changes before “${action.label}”.`, { timeout: 8000 })
    else if (action.itemView.hidePrompt) void run(action)
    else setAsked(action)
  }

  return (
    <>
      <ActionGroup
        overflowMode="collapse"
        minWidth="element.regular"
        disabledKeys={actions.filter(action => action.isDisabled).map(action => action.key)}
        onAction={choose}
      >
        {actions.map(({ key, label, icon }) => (
          <Item key={key} textValue={label}>
            {icon && <Icon src={allIcons[icon]} />}
            <Text>{label}</Text>
          </Item>
        ))}
      </ActionGroup>
      <DialogContainer onDismiss={() => setAsked(undefined)}>
        {asked && (
          <ActionPrompt
            action={asked}
            word={message => word(asked, message)}
            onConfirm={given => run(asked, given)}
          />
        )}
      </DialogContainer>
    </>
  )
}
