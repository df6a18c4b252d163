import { gql, useQuery } from '@keystone-6/core/admin-ui/apollo'
import { useEffect } from 'react'
import { pageUser, type User } from './page-user.js'

const userQuery = gql`
  query SignedInUser {
    user: authenticatedItem {
      id
      name
      email
    }
  }
`

/** The page's user. The name and email are kept for the time when the session has ended. */
export function useUser(): User | undefined {
  const user = useQuery<{ user: (User & { email: string }) | null }>(userQuery).data?.user
  useEffect(() => {
    if (user) Object.assign(pageUser, { name: user.name, email: user.email })
  }, [user])
  return user ?? undefined
}
