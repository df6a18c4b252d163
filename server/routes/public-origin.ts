import type { Request } from 'express'

/** Where links point: `PUBLIC_URL`, or else the address that the caller used. No closing slash. */
export function publicOrigin(request: Request, publicUrl: string | undefined): string {
  return publicUrl ?? `${request.protocol}://${request.get('Host')}`
}
