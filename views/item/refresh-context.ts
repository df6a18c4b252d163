import { useApolloClient } from '@keystone-6/core/admin-ui/apollo'
import { createContext, useContext } from 'react'

export const RefreshContext = createContext<(() => Promise<void>) | null>(null)

/** For a field that changes its item on the server: has the page read it again. Edits are kept. */
export function useRefreshItem(): () => Promise<unknown> {
  const client = useApolloClient()
  // A project may have put Keystone's own page back at this address.
  return useContext(RefreshContext) ?? (() => client.refetchQueries({ include: 'active' }))
}
