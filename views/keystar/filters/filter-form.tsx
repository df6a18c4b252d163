import { css, cx } from '@emotion/css'
import { tokenSchema } from '@keystar/ui/style'
import { TextField, type TextFieldProps } from '@keystar/ui/text-field'
import type { ReactNode } from 'react'
import { CollectionMaps } from '../collection-maps.js'
import { keystarMapTheme } from '../map-theme.js'
import { useRefusal } from './use-refusal.js'

export const filterMapHeight = 290

const form = css({
  display: 'grid',
  gridTemplateColumns: 'minmax(0, 1fr)',
  gap: tokenSchema.size.space.large,
  // Keystone's popover is too narrow for a map. On a phone it is a tray of full width instead.
  '@media (min-width: 768px)': { 'body [role=dialog]:has(&)': { width: 480 } },
})

/** Gives a filter's small map the admin's theme and layers. */
export function FilterForm({ children }: { children: ReactNode }) {
  return (
    <div className={cx(form, keystarMapTheme)}>
      <CollectionMaps>{children}</CollectionMaps>
    </div>
  )
}

export function FilterInput({ fault, ...props }: TextFieldProps & { fault: string | undefined }) {
  const { wasRefused, around } = useRefusal(fault)
  return (
    <div {...around}>
      <TextField
        autoComplete="off"
        width="100%"
        minWidth={0}
        errorMessage={wasRefused ? fault : undefined}
        {...props}
      />
    </div>
  )
}
