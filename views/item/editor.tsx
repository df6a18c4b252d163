import { css } from '@emotion/css'
import { VStack } from '@keystar/ui/layout'
import { breakpointQueries, tokenSchema } from '@keystar/ui/style'
import { toastQueue } from '@keystar/ui/toast'
import { GraphQLErrorNotice } from '@keystone-6/core/admin-ui/components'
import { useRouter } from '@keystone-6/core/admin-ui/router'
import {
  type FormEvent,
  lazy,
  Suspense,
  useCallback,
  useEffect,
  useRef,
  useSyncExternalStore,
} from 'react'
import { BackupOffer } from './backup-offer.js'
import { ColleagueNotice, useColleagueWatch } from './colleagues.js'
import { FieldColumn } from './field-column.js'
import { valuesOf } from './form-state.js'
import type { ItemForm } from './item-form.js'
import { ItemFrame } from './item-frame.js'
import { RefreshContext } from './refresh-context.js'
import { shownActions, shownFields } from './shown-fields.js'
import { Toolbar } from './toolbar.js'
import { useLeaveWarning } from './use-leave-warning.js'

// An action may name any icon, so this brings them all.
const Actions = lazy(() => import('./actions.js').then(({ Actions }) => ({ default: Actions })))

export type EditorProps = {
  form: ItemForm
  userId?: string
  /** Of fields that could not be read. */
  readError?: Error
  /** Gives the page the new item's address. */
  onCreated(id: string): void
}

export function Editor({ form, userId, readError, onCreated }: EditorProps) {
  const { list } = form
  const state = useSyncExternalStore(form.subscribe, () => form.state)
  const router = useRouter()
  const element = useRef<HTMLFormElement>(null)
  const refresh = useCallback(() => form.refresh(), [form])
  useLeaveWarning(form)
  useColleagueWatch(form)
  useEffect(() => {
    if (state.refusal) revealFault(element.current!, state.refusal.fieldKeys)
  }, [state.refusal])

  const createAnother = {
    actionLabel: 'Create another',
    onAction: () => void router.push(`/${list.path}/create`),
    shouldCloseOnAction: true,
  }

  async function save({ addsAnother = false } = {}) {
    const isNew = !form.state.item
    if (!(await form.save())) return
    const message = isNew
      ? `${list.singular} created`
      : `Saved changes to ${list.singular.toLowerCase()}.`
    const offer = isNew && !addsAnother && !list.isSingleton && createAnother
    toastQueue.positive(message, { timeout: 5000, ...offer })
    // The page may have been left meanwhile.
    if (!element.current) return
    // A position in the address was meant for the first item alone.
    if (addsAnother && location.search) await router.replace(location.pathname)
    // What was typed during the save belongs to the item that was saved.
    if (addsAnother && !form.isUnsaved) return form.startNext()
    if (isNew) onCreated(form.state.item!.id)
    // Saving may change what this user may do with it.
    await form.refresh().catch(() => {})
  }

  function submit(event: FormEvent) {
    // A dialog's form inside a field submits through React's tree too.
    if (event.target !== event.currentTarget) return
    event.preventDefault()
    void save()
  }

  const values = valuesOf(state)
  const shown = shownFields(list, state)
  const [main, side] = ['form', 'sidebar'].map(at => shown.filter(one => one.position === at))
  const actions = shownActions(list, state)
  return (
    <ItemFrame
      list={list}
      label={state.item?.label}
      actions={<Suspense>{actions.length > 0 && <Actions {...{ form, actions }} />}</Suspense>}
    >
      <RefreshContext.Provider value={refresh}>
        <form ref={element} className={layout} onSubmit={submit}>
          {/* Enter goes to a form's first submit button, and does nothing if that is disabled. */}
          <button type="submit" hidden />
          <VStack gridArea="main" gap="xlarge" marginY="xlarge" minWidth={0}>
            <GraphQLErrorNotice errors={[readError]} />
            {userId && <BackupOffer form={form} userId={userId} />}
            <ColleagueNotice form={form} />
            <FieldColumn form={form} shown={main} values={values} autoFocus />
          </VStack>
          <div className={sidebar}>
            <FieldColumn form={form} shown={side} values={values} />
          </div>
          <Toolbar form={form} onAddAnother={() => save({ addsAnother: true })} />
        </form>
      </RefreshContext.Provider>
    </ItemFrame>
  )
}

/** Scrolls to what stopped a save, and puts the cursor in it. */
function revealFault(form: HTMLFormElement, fieldKeys: string[]): void {
  const places = ['[data-setback]', ...fieldKeys.map(key => `[data-field="${key}"]`)]
  const place = form.querySelector(places.join())
  const input = place?.querySelector<HTMLElement>('[aria-invalid=true]')
  input?.focus({ preventScroll: true })
  const target = input ?? place
  target?.scrollIntoView({ block: target.clientHeight > innerHeight / 2 ? 'start' : 'center' })
}

const { size } = tokenSchema

const layout = css({
  // Keystone's document field fills this when it is expanded.
  position: 'relative',
  flex: '1 0 auto',
  display: 'grid',
  maxWidth: size.container.large,
  columnGap: size.space.xlarge,
  gridTemplate: '"main" auto "sidebar" 1fr "toolbar" auto / minmax(0, 1fr)',
  [breakpointQueries.above.tablet]: {
    gridTemplate: `"main sidebar" 1fr "toolbar sidebar" auto / minmax(0, 2fr) minmax(${size.scale[3600]}, 1fr)`,
  },
})

const sidebar = css({
  gridArea: 'sidebar',
  marginBlock: size.space.xlarge,
  [breakpointQueries.above.tablet]: {
    alignSelf: 'start',
    position: 'sticky',
    top: size.space.xlarge,
  },
})
