export const sessionData = 'id name role'

export const isSignedIn = ({ session }: { session?: unknown }): boolean => session !== undefined
