import { css } from '@emotion/css'
import { tokenSchema } from '@keystar/ui/style'
import { Link } from '@keystone-6/core/admin-ui/router'
import { useEffect, useState } from 'react'
import { projectRoute } from '../../common/admin-session.js'
import { unguardedFetch } from '../session/page-user.js'

const { color } = tokenSchema

/** For the project's name, and nothing else. Every system has one of these. */
export const titleFont = '"Iowan Old Style", "Palatino Linotype", Palatino, Georgia, serif'

let knownTitle = ''

/** A setting, so it is not part of the build. Empty until it has arrived. */
export function useProjectTitle(): string {
  const [title, setTitle] = useState(knownTitle)
  useEffect(() => {
    if (title) return
    unguardedFetch(projectRoute)
      .then(response => response.json())
      .then(project => setTitle((knownTitle = project.title)))
      .catch(() => {}) // the next page asks again
  }, [title])
  return title
}

const logo = css({
  display: 'flex',
  alignItems: 'center',
  gap: 10,
  minWidth: 0,
  color: color.foreground.neutralEmphasis,
  font: `600 17px/1.15 ${titleFont}`,
  textDecoration: 'none',
  ':hover': { textDecoration: 'underline' },
  span: {
    display: '-webkit-box',
    WebkitBoxOrient: 'vertical',
    WebkitLineClamp: 2,
    overflow: 'hidden',
  },
})

export function Logo() {
  const title = useProjectTitle()
  useWindowTitle(title)
  return (
    <Link href="/" className={logo} title={title} aria-label={`${title}: start page`}>
      <CompassRose size={26} />
      <span>{title}</span>
    </Link>
  )
}

/** Keystone's `PageContainer` writes "Keystone - Places", and has no setting for it. */
function useWindowTitle(project: string): void {
  useEffect(() => {
    if (!project) return
    const rename = () => {
      const stock = /^Keystone(?: - (.*))?$/.exec(document.title)
      if (stock) document.title = stock[1] ? `${stock[1]} · ${project}` : project
      observer.takeRecords() // our own change
    }
    const observer = new MutationObserver(rename)
    observer.observe(document.head, { childList: true, characterData: true, subtree: true })
    rename()
    return () => observer.disconnect()
  }, [project])
}

export function CompassRose({ size }: { size: number }) {
  const ink = color.foreground.neutralSecondary
  return (
    <svg aria-hidden width={size} height={size} viewBox="-16 -16 32 32" style={{ flex: 'none' }}>
      <circle r="10.5" fill="none" stroke={ink} />
      <path d="M-7-7 0-3 7-7 3 0 7 7 0 3-7 7-3 0Z" fill={ink} />
      <path d="M0-16 3-3 16 0 3 3 0 16-3 3-16 0-3-3Z" fill={color.background.accentEmphasis} />
      <circle r="1.6" fill={color.background.canvas} />
    </svg>
  )
}
