import { useRouter } from '@keystone-6/core/admin-ui/router'
import { useEffect } from 'react'
import type { ItemForm } from './item-form.js'

const stayed = 'The user chose to stay on the page.'

/** Asks before unsaved work is left, by a link, the Back button, a reload or closing the tab. */
export function useLeaveWarning(form: ItemForm): void {
  const { events, asPath } = useRouter()
  useEffect(() => {
    const here = { state: history.state, href: location.href, pathname: location.pathname }

    function onRouteChange(address: string) {
      const { pathname } = new URL(address, here.href)
      const ownPathname = `/${form.list.path}/${encodeURIComponent(form.state.item?.id ?? 'create')}`
      if (!form.isUnsaved || pathname === here.pathname || pathname === ownPathname) return
      if (confirm('There are unsaved changes. Leave without saving them?')) return
      // The Back button has changed the address already.
      if (location.href !== here.href) history.pushState(here.state, '', here.href)
      // Next has no other way to call off a navigation.
      throw stayed
    }
    const onUnload = (event: Event) => form.isUnsaved && event.preventDefault()
    const onRejection = (event: PromiseRejectionEvent) =>
      event.reason === stayed && event.preventDefault()

    events.on('routeChangeStart', onRouteChange)
    addEventListener('beforeunload', onUnload)
    addEventListener('unhandledrejection', onRejection)
    return () => {
      events.off('routeChangeStart', onRouteChange)
      removeEventListener('beforeunload', onUnload)
      removeEventListener('unhandledrejection', onRejection)
    }
  }, [form, events, asPath])
}
