import { ActionButton } from '@keystar/ui/button'
import { Flex, VStack } from '@keystar/ui/layout'
import { Notice } from '@keystar/ui/notice'
import { Content } from '@keystar/ui/slots'
import { Heading, Text } from '@keystar/ui/typography'
import { useKeystone } from '@keystone-6/core/admin-ui/context'
import { useEffect, useState } from 'react'
import { formatTime } from '../record/revisions.js'
import { backupKey, passwordKeysIn, readBackups, removeBackup, writeBackup } from './backups.js'
import { changedKeys } from './form-state.js'
import { type ItemForm, keysKeptForNext, listFormat } from './item-form.js'
import { pick } from './values.js'

const BACKUP_DELAY_MS = 250

/** Keeps the form's edits in the browser, and offers back those that an earlier visit left. */
export function BackupOffer({ form, userId }: { form: ItemForm; userId: string }) {
  const { key: listKey, fields, labelField, singular } = form.list
  const itemId = form.state.item?.id
  const [openedOn] = useState(itemId)
  const [backups, setBackups] = useState(() =>
    readBackups({ userId, listKey, itemId }, fields, form.state.base),
  )
  useBackup(form, userId)

  const [backup, ...older] = backups
  // What was typed for a new item must not be poured into one that has been created since.
  if (!backup || itemId !== openedOn) return null

  function close() {
    removeBackup(backup.key)
    setBackups(older)
  }

  function restore() {
    const keys = [...Object.keys(backup.edits), 'version', ...(itemId ? [] : keysKeptForNext)]
    form.resume(pick(backup.base, keys), backup.edits)
    close()
  }

  const labels = Object.keys(backup.edits).map(key => fields[key].label.toLowerCase())
  const title =
    labelField in backup.edits &&
    fields[labelField].controller.serialize(backup.edits[labelField])[labelField]
  return (
    <Notice tone="neutral">
      <Heading>Unsaved work from {formatTime(backup.time)}</Heading>
      <Content>
        <VStack gap="large">
          <Text>
            This browser has kept your changes to the {listFormat.format(labels)} of{' '}
            {title ? `“${title}”` : `${itemId ? 'this' : 'a new'} ${singular.toLowerCase()}`}.
          </Text>
          <Flex gap="regular" wrap>
            <ActionButton onPress={restore}>Restore my work</ActionButton>
            <ActionButton onPress={close}>Discard it</ActionButton>
          </Flex>
        </VStack>
      </Content>
    </Notice>
  )
}

function useBackup(form: ItemForm, userId: string): void {
  const { lists } = useKeystone()
  useEffect(() => {
    const { key: listKey, fields } = form.list
    const passwordKeys = passwordKeysIn(Object.values(lists))
    const formId = Math.random().toString(36).slice(2)
    let writtenKey: string | undefined
    let timer: ReturnType<typeof setTimeout> | undefined

    function write() {
      clearTimeout(timer)
      timer = undefined
      const { item, base, edits } = form.state
      const changed = changedKeys(fields, form.state)
      const key = backupKey({ userId, listKey, itemId: item?.id }, formId)
      if (writtenKey && writtenKey !== key) removeBackup(writtenKey)
      writtenKey = key
      const backup = {
        time: new Date().toISOString(),
        base: pick(base, [...changed, 'version', ...(item ? [] : keysKeptForNext)]),
        edits: pick(edits, changed),
      }
      writeBackup(key, backup, passwordKeys)
    }

    const flush = () => timer && write()
    let { edits } = form.state
    // For as long as the form lives: a save that ends after the page was left clears its backup.
    form.subscribe(() => {
      if (edits === form.state.edits) return
      edits = form.state.edits
      timer ??= setTimeout(write, BACKUP_DELAY_MS)
    })
    timer = setTimeout(write, BACKUP_DELAY_MS)
    addEventListener('pagehide', flush)
    return () => {
      flush()
      removeEventListener('pagehide', flush)
    }
  }, [form, lists, userId])
}
