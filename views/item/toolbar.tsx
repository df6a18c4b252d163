import { css } from '@emotion/css'
import { Button } from '@keystar/ui/button'
import { AlertDialog, DialogTrigger } from '@keystar/ui/dialog'
import { Box, Flex } from '@keystar/ui/layout'
import { tokenSchema } from '@keystar/ui/style'
import { toastQueue } from '@keystar/ui/toast'
import { Text } from '@keystar/ui/typography'
import { useRouter } from '@keystone-6/core/admin-ui/router'
import { useRef } from 'react'
import { setbackOf } from './colleagues.js'
import type { Item } from './form-state.js'
import { listAddress } from './item-frame.js'
import type { ItemForm } from './item-form.js'
import { refusalOf } from './refusal.js'

const setbackReasons = {
  gone: 'It has been deleted.',
  locked: 'You can no longer change it.',
  behind: undefined,
}

/** Always in sight, and so the place to say why a save was refused. */
export function Toolbar({ form, onAddAnother }: { form: ItemForm; onAddAnother(): void }) {
  const { list, isUnsaved } = form
  const { item, isSaving, isGone, refusal, hasUnfinishedWork } = form.state
  const setback = refusal && setbackOf(form)
  const reason = (setback && setbackReasons[setback]) ?? refusal?.reason
  return (
    <div className={toolbar}>
      {reason && (isUnsaved || !item) && (
        <p role="alert">{reason.startsWith('Not saved') ? reason : `Not saved. ${reason}`}</p>
      )}
      <Flex alignItems="center" gap="regular" wrap>
        <Button
          type="submit"
          prominence="high"
          isDisabled={item && !isUnsaved}
          isPending={isSaving}
        >
          {item ? 'Save' : 'Create'}
        </Button>
        {item && <ResetButton form={form} />}
        {!item && !list.isSingleton && (
          <Button isDisabled={!isUnsaved || isSaving} onPress={onAddAnother}>
            Save and add another
          </Button>
        )}
        <Box flex paddingX="regular" isHidden={{ below: 'tablet' }}>
          <Text color="neutralSecondary">
            {isSaving
              ? hasUnfinishedWork
                ? 'Waiting for work under way…'
                : 'Saving…'
              : isUnsaved && 'Unsaved changes'}
          </Text>
        </Box>
        {item && !list.hideDelete && !isGone && <DeleteButton form={form} item={item} />}
      </Flex>
    </div>
  )
}

function ResetButton({ form }: { form: ItemForm }) {
  return (
    <DialogTrigger>
      <Button tone="accent" isDisabled={!form.isUnsaved || form.state.isSaving}>
        Reset
      </Button>
      <AlertDialog
        title="Reset changes"
        cancelLabel="Cancel"
        primaryActionLabel="Yes, reset"
        autoFocusButton="primary"
        onPrimaryAction={() => form.reset()}
      >
        What you have changed since the last save will be lost.
      </AlertDialog>
    </DialogTrigger>
  )
}

function DeleteButton({ form, item }: { form: ItemForm; item: Item }) {
  const { list } = form
  const router = useRouter()
  const isAsked = useRef(false)

  async function remove() {
    if (isAsked.current) return
    isAsked.current = true
    try {
      await form.requests.remove(item.id)
    } catch (error) {
      return void toastQueue.critical(`Unable to delete item. ${refusalOf(error, list).reason}`)
    }
    form.reset()
    toastQueue.neutral(`${list.singular} deleted.`, { timeout: 5000 })
    await router.push(listAddress(list))
  }

  return (
    <DialogTrigger onOpenChange={isOpen => isOpen && (isAsked.current = false)}>
      <Button tone="critical" marginStart="auto" isDisabled={form.state.isSaving}>
        Delete
      </Button>
      <AlertDialog
        tone="critical"
        title="Delete item"
        cancelLabel="Cancel"
        primaryActionLabel="Yes, delete"
        onPrimaryAction={remove}
      >
        <Text>
          Delete <strong>{list.isSingleton ? list.label : item.label}</strong>?{' '}
          {form.hasHistory ? 'An editor can bring it back from History.' : 'This cannot be undone.'}
        </Text>
      </AlertDialog>
    </DialogTrigger>
  )
}

const { color, size, typography } = tokenSchema

const toolbar = css({
  gridArea: 'toolbar',
  position: 'sticky',
  bottom: 0,
  zIndex: 20,
  // Wide enough to cover the focus ring of a field that passes beneath.
  marginInline: `calc(-1 * ${size.alias.focusRing})`,
  padding: `${size.space.medium} ${size.alias.focusRing}`,
  borderTop: `1px solid ${color.border.neutral}`,
  background: color.background.surface,
  '& > p': {
    margin: `0 0 ${size.space.medium}`,
    maxHeight: '25vh',
    overflowY: 'auto',
    overflowWrap: 'anywhere',
    color: color.foreground.critical,
    font: `500 ${typography.text.regular.size}/1.4 ${typography.fontFamily.base}`,
  },
})
