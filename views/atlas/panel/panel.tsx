import { css } from '@emotion/css'
import { ActionButton } from '@keystar/ui/button'
import { Icon } from '@keystar/ui/icon'
import { xIcon } from '@keystar/ui/icon/icons/xIcon'
import { tokenSchema } from '@keystar/ui/style'
import { useEffect, useId, useRef, type ReactNode } from 'react'
import { muted, rule } from '../layout.js'

const { color } = tokenSchema

const panel = css({
  display: 'flex',
  flexDirection: 'column',
  height: '100%',
  outline: 0,
  overflowWrap: 'anywhere',
  h2: { margin: 0, fontSize: 16, fontWeight: 600, color: color.foreground.neutralEmphasis },
  h3: {
    margin: '0 0 2px',
    fontSize: 12,
    fontWeight: 500,
    color: color.foreground.neutralSecondary,
  },
  p: { margin: 0 },
})
const head = css({
  display: 'flex',
  alignItems: 'start',
  justifyContent: 'space-between',
  gap: 8,
  maxHeight: '40%',
  overflow: 'hidden',
  flex: 'none',
  padding: '10px 8px 10px 14px',
  borderBottom: rule,
})
const body = css({ flex: 1, minHeight: 0, overflowY: 'auto' })
const foot = css({
  display: 'flex',
  flexWrap: 'wrap',
  gap: 8,
  padding: '10px 14px',
  borderTop: rule,
})

export const padded = css({ display: 'grid', gap: 14, padding: 14 })

type Props = {
  title: string
  subtitle?: string
  footer?: ReactNode
  /** A panel that can be closed takes the focus when it opens, and gives it back afterwards. */
  onClose?(): void
  children?: ReactNode
}

export function Panel({ title, subtitle, footer, onClose, children }: Props) {
  const titleId = useId()
  const section = useRef<HTMLElement>(null)
  const takesFocus = onClose !== undefined

  useEffect(() => {
    if (!takesFocus) return
    const opener = document.activeElement as HTMLElement | null
    // Someone who is steering the map by keyboard, or typing, keeps their place.
    if (opener?.matches('[role=application], input')) return
    section.current!.focus({ preventScroll: true })
    return () => {
      if (document.activeElement === document.body) opener?.focus({ preventScroll: true })
    }
  }, [takesFocus])

  return (
    <section
      ref={section}
      aria-labelledby={titleId}
      tabIndex={-1}
      className={panel}
      onKeyDown={({ key, currentTarget, target }) => {
        // Keys in a menu reach us through React's portal.
        if (key === 'Escape' && currentTarget.contains(target as Node)) onClose?.()
      }}
    >
      <div className={head}>
        <div>
          <h2 id={titleId}>{title}</h2>
          <p role="status" className={muted}>
            {subtitle ?? '\u00a0'}
          </p>
        </div>
        {onClose && (
          <ActionButton aria-label="Close" prominence="low" onPress={onClose}>
            <Icon src={xIcon} />
          </ActionButton>
        )}
      </div>
      <div className={body}>{children}</div>
      {footer && <div className={foot}>{footer}</div>}
    </section>
  )
}
