import { css } from '@emotion/css'
import { ActionButton } from '@keystar/ui/button'
import { FileTrigger } from '@keystar/ui/drag-and-drop'
import { Icon } from '@keystar/ui/icon'
import { imagePlusIcon } from '@keystar/ui/icon/icons/imagePlusIcon'
import { VStack } from '@keystar/ui/layout'
import { tokenSchema } from '@keystar/ui/style'
import { TextField } from '@keystar/ui/text-field'
import { toastQueue } from '@keystar/ui/toast'
import { Text } from '@keystar/ui/typography'
import type { FieldController, FieldControllerConfig, FieldProps } from '@keystone-6/core/types'
import { useState } from 'react'
import { useUnfinishedWork } from '../../item/unfinished-work.js'
import { useLatest } from '../../map/use-latest.js'
import { describeField } from '../controller.js'
import { Rows } from '../rows.js'

type ImageRow = { id: string; caption: string; credit: string }

const mediaTypes = ['jpeg', 'png', 'webp', 'gif', 'avif'].map(format => `image/${format}`)

export const controller = (config: FieldControllerConfig): FieldController<ImageRow[]> => ({
  ...describeField(config),
  graphqlSelection: `${config.fieldKey} { id caption credit }`,
  defaultValue: [],
  deserialize: item =>
    (item[config.fieldKey] ?? []).map(({ id, caption, credit }: ImageRow) => ({
      id,
      caption: caption ?? '',
      credit: credit ?? '',
    })),
  serialize: rows => ({ [config.fieldKey]: rows }),
})

async function upload(file: File): Promise<string> {
  const response = await fetch('/api/images', { method: 'POST', body: file })
  const answer = await response.json().catch(() => ({ error: response.statusText }))
  if (!response.ok) throw new Error(answer.error)
  return answer.id
}

export function Field({ field, value, onChange }: FieldProps<typeof controller>) {
  const [uploads, setUploads] = useState<Promise<string | undefined>>()
  const isUploading = !!uploads
  const append = useLatest((rows: ImageRow[]) => onChange?.([...value, ...rows]))
  useUnfinishedWork(isUploading, () => uploads)

  /** Resolves to what a save that is waiting for it should be told. */
  async function uploadAll(files: File[]): Promise<string | undefined> {
    const added: ImageRow[] = []
    for (const file of files) {
      await upload(file).then(
        id => added.push({ id, caption: '', credit: '' }),
        (error: Error) => toastQueue.critical(`${file.name}: ${error.message}`),
      )
    }
    append.current(added)
    setUploads(undefined)
    if (added.length < files.length) return 'An image could not be uploaded.'
  }

  const addFiles = (files: FileList | null) => files?.length && setUploads(uploadAll([...files]))

  return (
    <Rows
      field={field}
      noun="image"
      rows={value}
      onChange={onChange}
      isBoxed
      buttons={
        <FileTrigger acceptedFileTypes={mediaTypes} allowsMultiple onSelect={addFiles}>
          <ActionButton isDisabled={isUploading}>
            <Icon src={imagePlusIcon} />
            <Text>{isUploading ? 'Uploading…' : 'Add images'}</Text>
          </ActionButton>
        </FileTrigger>
      }
    >
      {(row, { number, change, isReadOnly }) => (
        <>
          <a href={`/api/images/${row.id}`} target="_blank" rel="noreferrer">
            <img
              className={thumbnail}
              src={`/api/images/${row.id}`}
              alt={row.caption || `Image ${number}`}
              loading="lazy"
            />
          </a>
          <VStack gap="medium">
            <TextField
              label="Caption"
              isReadOnly={isReadOnly}
              value={row.caption}
              onChange={caption => change({ caption })}
            />
            <TextField
              label="Credit"
              isReadOnly={isReadOnly}
              value={row.credit}
              onChange={credit => change({ credit })}
            />
          </VStack>
        </>
      )}
    </Rows>
  )
}

export const Cell = ({ value }: { value: ImageRow[] }) =>
  value.length > 0 ? <Text>{value.length}</Text> : null

const thumbnail = css({
  display: 'block',
  width: '100%',
  height: 124,
  objectFit: 'contain',
  background: tokenSchema.color.background.surfaceSecondary,
  borderRadius: tokenSchema.size.radius.small,
})
