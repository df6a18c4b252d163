import { Link } from '@keystone-6/core/admin-ui/router'
import type { ReactNode } from 'react'
import { formatTime } from '../record/revisions.js'
import { panel } from './styles.js'

export type Entry = { key: string; href: string; title: string; detail: string; time: string }

export const entriesShown = 6

type Props = {
  title: string
  /** Beside the title. */
  links: ReactNode
  /** In any order. `undefined` until they have arrived. */
  entries: Entry[] | undefined
  /** Stands in for the entries when there are none. */
  fallback?: string
  error?: Error
}

/** The newest few of some entries. */
export function Panel({ title, links, entries, fallback, error }: Props) {
  const newest = entries?.toSorted((a, b) => b.time.localeCompare(a.time)).slice(0, entriesShown)
  return (
    <section aria-label={title} className={panel}>
      <header>
        <h2>{title}</h2>
        {links}
      </header>
      {error && <p role="alert">{error.message}</p>}
      {newest?.length === 0 && <p>{fallback}</p>}
      <ul>
        {newest?.map(({ key, href, title, detail, time }) => (
          <li key={key}>
            <Link href={href}>{title}</Link>
            <time dateTime={time}>{formatTime(time)}</time>
            <small>{detail}</small>
          </li>
        ))}
      </ul>
    </section>
  )
}
