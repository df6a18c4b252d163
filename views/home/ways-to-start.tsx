import { Icon } from '@keystar/ui/icon'
import { layersIcon } from '@keystar/ui/icon/icons/layersIcon'
import { mapPinIcon } from '@keystar/ui/icon/icons/mapPinIcon'
import { uploadIcon } from '@keystar/ui/icon/icons/uploadIcon'
import { usersIcon } from '@keystar/ui/icon/icons/usersIcon'
import { useKeystone } from '@keystone-6/core/admin-ui/context'
import { Link } from '@keystone-6/core/admin-ui/router'
import type { ListMeta } from '@keystone-6/core/types'
import { card, columns } from './styles.js'

/** What this user can do with an empty collection. */
export function WaysToStart({ places, mayImport }: { places?: ListMeta; mayImport: boolean }) {
  const { lists } = useKeystone()
  const formOf = (list?: ListMeta) => list && !list.hideCreate && `/${list.path}/create`
  const ways = [
    {
      href: mayImport && '/import',
      icon: uploadIcon,
      title: 'Bring in a file',
      text: 'A spreadsheet or a GIS file. You see how it is read before anything is saved.',
    },
    {
      href: formOf(places),
      icon: mapPinIcon,
      title: `Add the first ${places?.singular.toLowerCase()}`,
      text: 'Click the map, name it, and date it in your own words: c. 300 BC.',
    },
    {
      href: formOf(lists.MapLayer),
      icon: layersIcon,
      title: 'Add a historical map',
      text: 'Lay a georeferenced plan or a map service under your records.',
    },
    {
      href: formOf(lists.User),
      icon: usersIcon,
      title: 'Add a colleague',
      text: 'Give each person an account, so that the history says who did what.',
    },
  ].filter(way => way.href)

  if (ways.length === 0) return <p>Records appear here once your colleagues have added some.</p>
  return (
    <section aria-label="Ways to start" className={columns(200)}>
      {ways.map(({ href, icon, title, text }) => (
        <Link key={title} href={href as string} className={card}>
          <Icon src={icon} size="medium" color="accent" />
          <b>{title}</b>
          {text}
        </Link>
      ))}
    </section>
  )
}
