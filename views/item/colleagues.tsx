import { css } from '@emotion/css'
import { ActionButton } from '@keystar/ui/button'
import { Flex, VStack } from '@keystar/ui/layout'
import { TextLink } from '@keystar/ui/link'
import { Notice } from '@keystar/ui/notice'
import { Content } from '@keystar/ui/slots'
import { tokenSchema } from '@keystar/ui/style'
import { Heading, Text } from '@keystar/ui/typography'
import { gql, useQuery } from '@keystone-6/core/admin-ui/apollo'
import type { FieldMeta } from '@keystone-6/core/types'
import { useEffect, useMemo } from 'react'
import { uncached } from '../record/controller.js'
import { type Revision, revisionSelection, summarise, useFieldLabel } from '../record/revisions.js'
import { clashingKeys, isBehind, isLockedOut, valuesOf } from './form-state.js'
import type { ItemForm } from './item-form.js'
import type { Values } from './values.js'

const CHECK_INTERVAL_MS = 20_000

/** Looks now and then for a colleague's save, so that it is not first heard of at Save. */
export function useColleagueWatch(form: ItemForm): void {
  useEffect(() => {
    async function check() {
      const { item, isSaving, isGone } = form.state
      if (!item || isSaving || document.hidden) return
      const version = await form.requests.readVersion(item.id)
      const known = isGone ? undefined : form.state.item?.values.version
      if (version !== known && !form.state.isSaving) await form.refresh()
    }
    if (!form.hasHistory) return
    const timer = setInterval(() => check().catch(() => {}), CHECK_INTERVAL_MS)
    return () => clearInterval(timer)
  }, [form])
}

/** What has become of an item while it was being edited, if that stands in the way of saving. */
export function setbackOf({ list, state }: ItemForm) {
  if (state.isGone) return 'gone'
  if (isLockedOut(list.fields, state)) return 'locked'
  if (isBehind(list.fields, state)) return 'behind'
}

/** Says what others have done to the item, and offers the ways on. */
export function ColleagueNotice({ form }: { form: ItemForm }) {
  const { list, state, hasHistory } = form
  const setback = setbackOf(form)
  if (!setback || !state.item) return null

  const noun = list.singular.toLowerCase()
  const theirs = state.item.values
  const status = hasHistory && list.fields.status?.controller.serialize(theirs.status).status
  const clashes = clashingKeys(list.fields, state)
  const { heading, advice } = {
    gone: {
      heading: 'Deleted since you opened it',
      advice: `This ${noun} was deleted, or you may no longer see it. Your text is kept below.`,
    },
    locked: {
      heading: `${status === 'published' ? 'Published' : 'Locked'} since you opened it`,
      advice: `You can no longer change this ${noun}. Your text is kept below and in this browser. Pass it to an editor${status === 'published' ? `, or ask one to make the ${noun} a draft again` : ''}.`,
    },
    behind: {
      heading: 'Changed since you opened it',
      advice: `${clashes.length > 0 ? 'You both changed what is shown here. ' : ''}If you keep your edits, Save writes only the fields that you changed.`,
    },
  }[setback]

  return (
    <Notice tone="caution" data-setback>
      <Heading>{heading}</Heading>
      <Content>
        <VStack gap="large" minWidth={0}>
          {hasHistory && (
            <ChangesSince
              key={`${theirs.version} ${setback}`}
              recordId={state.item.id}
              version={state.base.version as number}
            />
          )}
          <Text>{advice}</Text>
          {setback === 'behind' &&
            clashes.map(key => <Clash key={key} form={form} field={list.fields[key]} />)}
          {setback !== 'gone' && (
            <Flex gap="regular" wrap>
              {setback === 'behind' && (
                <ActionButton onPress={() => form.keepMine()}>Keep my edits</ActionButton>
              )}
              <ActionButton onPress={() => form.reset()}>Discard my edits</ActionButton>
            </Flex>
          )}
        </VStack>
      </Content>
    </Notice>
  )
}

const newerRevisionsQuery = gql`
  query NewerRevisions($recordId: String!, $version: Int!) {
    revisions(
      where: {
        recordId: { equals: $recordId }
        OR: [{ version: { gt: $version } }, { version: { equals: $version }, action: { equals: delete } }]
      }
      orderBy: { id: desc }
      take: 5
    ) { ${revisionSelection} }
  }
`

function ChangesSince(variables: { recordId: string; version: number }) {
  const { data } = useQuery<{ revisions: Revision[] }>(newerRevisionsQuery, {
    ...uncached,
    variables,
  })
  const revisions = data?.revisions ?? []
  const labelOf = useFieldLabel(revisions[0]?.listKey)
  return revisions.toReversed().map(revision => (
    <Text key={revision.id}>
      {summarise(revision, labelOf)}.{' '}
      {revision.action === 'delete' && (
        <TextLink href={`/revisions/${revision.id}`} target="_blank">
          Open it in History
        </TextLink>
      )}
    </Text>
  ))
}

function Clash({ form, field }: { form: ItemForm; field: FieldMeta }) {
  const name = field.label.toLowerCase()
  return (
    <div role="group" aria-label={`Both versions of the ${name}`} className={clash}>
      <ReadOnlyField field={field} label={`Your ${name}`} values={valuesOf(form.state)} />
      <VStack gap="medium" minWidth={0}>
        <ReadOnlyField field={field} label={`Their ${name}`} values={form.state.item!.values} />
        <ActionButton alignSelf="start" onPress={() => form.takeTheirs(field.key)}>
          Use their {name}
        </ActionButton>
      </VStack>
    </div>
  )
}

/** The field's own view, which can show a value of any type, a project's own too. */
function ReadOnlyField(props: { field: FieldMeta; label: string; values: Values }) {
  const { field, label, values } = props
  const controller = useMemo(
    () => ({ ...field.controller, label, description: '' }),
    [field, label],
  )
  return (
    <field.views.Field
      field={controller}
      value={values[field.key]}
      itemValue={values}
      isRequired={false}
    />
  )
}

const { color, size } = tokenSchema

const clash = css({
  display: 'grid',
  gridTemplateColumns: 'repeat(auto-fit, minmax(min(230px, 100%), 1fr))',
  alignItems: 'start',
  gap: size.space.large,
  padding: size.space.large,
  borderRadius: size.radius.medium,
  background: color.background.surface,
  '& > *': { minWidth: 0, width: 'auto' },
})
