import { ActionButton, Button } from '@keystar/ui/button'
import { Icon } from '@keystar/ui/icon'
import { imageDownIcon } from '@keystar/ui/icon/icons/imageDownIcon'
import { Flex } from '@keystar/ui/layout'
import { toastQueue } from '@keystar/ui/toast'
import { Text } from '@keystar/ui/typography'
import { gql, useApolloClient } from '@keystone-6/core/admin-ui/apollo'
import { useState } from 'react'
import { useMap } from '../map/map-context.js'
import type { Caption } from './map/legend-and-scale.js'
import { takePicture } from './map/picture.js'
import { useKinds } from './use-kinds.js'

const datasetCredits = gql`
  query AtlasCredits($ids: [ID!]!) {
    datasets(where: { id: { in: $ids } }, orderBy: { title: asc }) {
      credit
      license
    }
  }
`
type Credits = { datasets: { credit: string | null; license: string | null }[] | null }

type Props = {
  caption: Omit<Caption, 'credits'>
  /** The ids of those whose records pass the filters. */
  datasets: string[]
  isDrawn: boolean
}

export function HeaderActions({ caption, datasets, isDrawn }: Props) {
  const map = useMap()
  const first = useKinds().placeable.at(0)
  const client = useApolloClient()
  const [isSaving, setSaving] = useState(false)

  async function save() {
    if (isSaving) return
    setSaving(true)
    try {
      const request = { query: datasetCredits, variables: { ids: datasets } }
      const { data } = await client.query<Credits>({ ...request, fetchPolicy: 'no-cache' })
      const credits = (data?.datasets ?? [])
        .filter(({ credit }) => credit)
        .map(({ credit, license }) => (license ? `${credit} (${license})` : `${credit}`))
      download(await takePicture(map, { ...caption, credits }), 'atlas.png')
    } catch (error) {
      toastQueue.critical((error as Error).message)
    } finally {
      setSaving(false)
    }
  }

  return (
    <Flex gap="regular">
      <ActionButton onPress={save} isDisabled={!isDrawn && !isSaving}>
        <Icon src={imageDownIcon} />
        <Text>{isSaving ? 'Saving…' : 'Save as PNG'}</Text>
      </ActionButton>
      {first && (
        <Button href={`/${first.path}/create`} tone="accent" prominence="high">
          New {first.labels.one.toLowerCase()}
        </Button>
      )}
    </Flex>
  )
}

function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob)
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}
