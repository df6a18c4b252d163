import { ActionButton, Button } from '@keystar/ui/button'
import { DialogTrigger } from '@keystar/ui/dialog'
import { Icon } from '@keystar/ui/icon'
import { imageDownIcon } from '@keystar/ui/icon/icons/imageDownIcon'
import { Flex } from '@keystar/ui/layout'
import { Text } from '@keystar/ui/typography'
import { useState } from 'react'
import type { Address } from './address.js'
import { FigureDialog } from './figure/figure-dialog.js'
import { useKinds } from './use-kinds.js'

export function HeaderActions({ address }: { address: Address }) {
  const first = useKinds().placeable.at(0)
  // A dialog that is opened again while it fades out would keep the figure of the last view.
  const [opening, setOpening] = useState(0)
  return (
    <Flex gap="regular">
      <DialogTrigger onOpenChange={isOpen => isOpen && setOpening(opening + 1)}>
        <ActionButton>
          <Icon src={imageDownIcon} />
          <Text>Save as PNG</Text>
        </ActionButton>
        {close => <FigureDialog key={opening} address={address} onClose={close} />}
      </DialogTrigger>
      {first && (
        <Button href={`/${first.path}/create`} tone="accent" prominence="high">
          New {first.labels.one.toLowerCase()}
        </Button>
      )}
    </Flex>
  )
}
