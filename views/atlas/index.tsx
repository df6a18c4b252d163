import { Heading } from '@keystar/ui/typography'
import { PageContainer } from '@keystone-6/core/admin-ui/components'
import { useState } from 'react'
import { keystarMapTheme } from '../keystar/map-theme.js'
import { lazyMap } from '../map/lazy-map.js'
import { page } from './layout.js'

const loadAtlas = () => import('./atlas.js').then(module => module.Atlas)
const Atlas = lazyMap(loadAtlas)

// Keystone shows a page only once it has the admin's description. The download need not wait.
if (typeof window !== 'undefined') loadAtlas().catch(() => {})

export default function AtlasPage() {
  const [actions, setActions] = useState<HTMLElement | null>(null)
  const header = (
    <>
      <Heading elementType="h1" size="small">
        Atlas
      </Heading>
      <div ref={setActions} />
    </>
  )
  return (
    <PageContainer title="Atlas" header={header}>
      <div className={`${keystarMapTheme} ${page}`}>
        <Atlas height="100%" actions={actions} />
      </div>
    </PageContainer>
  )
}
