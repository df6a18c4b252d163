import { css } from '@emotion/css'
import { Icon } from '@keystar/ui/icon'
import { chevronRightIcon } from '@keystar/ui/icon/icons/chevronRightIcon'
import { tokenSchema } from '@keystar/ui/style'
import { Text } from '@keystar/ui/typography'
import { type ReactNode, useId, useState } from 'react'

type FoldingGroupProps = {
  label: string
  description: string
  /** The labels of its fields, which stand for them while it is folded. */
  contents: string[]
  isEmpty: boolean
  /** Something in it has to be filled in. */
  isNeeded: boolean
  hasFault: boolean
  children: ReactNode
}

/** Starts folded if it is empty, opens when that changes, and cannot be folded over an error. */
export function FoldingGroup(props: FoldingGroupProps) {
  const { label, description, contents, hasFault, children } = props
  const labelId = useId()
  const wantsOpen = !props.isEmpty || props.isNeeded
  const [{ isOpen, wanted }, setFolding] = useState({ isOpen: wantsOpen, wanted: wantsOpen })
  if (wanted !== wantsOpen || (hasFault && !isOpen))
    setFolding({ isOpen: isOpen || wantsOpen || hasFault, wanted: wantsOpen })

  const hint = description || (isOpen ? '' : contents.join(' · '))
  return (
    <details
      className={group}
      aria-labelledby={labelId}
      open={isOpen}
      onToggle={({ currentTarget }) => setFolding({ isOpen: currentTarget.open, wanted })}
    >
      <summary onClick={event => hasFault && event.preventDefault()}>
        <Icon src={chevronRightIcon} />
        <Text id={labelId} size="medium" weight="medium" color="neutralEmphasis">
          {label}
        </Text>
        {hint && <Text color="neutralSecondary">{hint}</Text>}
      </summary>
      {children}
    </details>
  )
}

const { color, size } = tokenSchema

const group = css({
  borderTop: `1px solid ${color.border.muted}`,
  '&:not([open])': { marginBottom: `calc(-1 * ${size.space.xlarge})` },
  '& > summary': {
    display: 'flex',
    flexWrap: 'wrap',
    alignItems: 'center',
    gap: size.space.medium,
    paddingBlock: size.space.large,
    borderRadius: size.radius.small,
    cursor: 'pointer',
    userSelect: 'none',
    color: color.foreground.neutralSecondary,
    '&::-webkit-details-marker': { display: 'none' },
    '&:focus-visible': { outline: `2px solid ${color.alias.focusRing}` },
  },
  '&[open] > summary > svg': { transform: 'rotate(90deg)' },
})
