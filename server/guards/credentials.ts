import type { KeystoneConfig, KeystoneContext } from '@keystone-6/core/types'
import type { Request, RequestHandler, Response } from 'express'
import { nobody, userHeader } from '../../common/admin-session.js'
import { readOnlyRefusal } from '../api-tokens.js'
import { credentialOf, type Sessions } from '../session.js'

type ApolloConfig = NonNullable<KeystoneConfig['graphql']['apolloConfig']>
type ApolloPlugin = NonNullable<ApolloConfig['plugins']>[number]

const invalid = {
  session: 'The session is invalid, expired or signed out.',
  apiToken: 'The API token is invalid, expired or revoked.',
}

/** These take a POST in order to read. GraphQL refuses a read-only token's mutations itself. */
const readsByPost = /^\/api\/(graphql|export)(\/|$)/i

export const mayOnlyRead = ({ method, path }: Request): boolean =>
  ['GET', 'HEAD', 'OPTIONS'].includes(method) || readsByPost.test(path)

/**
 * Decides for every route what becomes of a credential that does not hold, and keeps read-only
 * tokens from writing. A request without a credential is a visitor's, and passes.
 */
export function credentialGuard(context: KeystoneContext, sessions: Sessions): RequestHandler {
  return async (request, response, next) => {
    const kind = credentialOf(request)?.kind
    // The admin's pages send a caller without a session to the sign-in page.
    if (kind !== 'apiToken' && !/^\/api\//i.test(request.path)) return next()

    const identity = await sessions.identify(context, request)
    const [expected, userId] = [request.get(userHeader), identity?.itemId ?? nobody]
    if (expected && expected !== userId) {
      response.set({ [userHeader]: userId, 'WWW-Authenticate': 'Bearer error="invalid_token"' })
      return refuse(response, 401, 'You are no longer signed in, so nothing was done.')
    }
    if (request.path === '/api/graphql') response.set(userHeader, userId)

    if (identity) {
      if (mayOnlyRead(request) || identity.apiToken?.canWrite !== false) return next()
      response.set('WWW-Authenticate', 'Bearer error="insufficient_scope"')
      return refuse(response, 403, readOnlyRefusal)
    }

    // The admin's export says `signedIn`, since signing out in another tab leaves it no cookie.
    const isExport = /^\/api\/export\//i.test(request.path)
    if (!kind && !(isExport && 'signedIn' in request.query)) return next()
    const reason = invalid[kind ?? 'session']
    // RFC 9110 allows this header on any answer that other credentials might have changed.
    response.set('WWW-Authenticate', `Bearer error="invalid_token", error_description="${reason}"`)
    if (kind === 'apiToken') return refuse(response, 401, `${reason} Make a new one.`)
    // A file of only the public records would pass for the whole.
    if (isExport) return refuse(response, 401, `${reason} Sign in again.`)
    next()
  }
}

/** In the forms that our routes, the OGC API and GraphQL give their errors. */
function refuse(response: Response, status: 401 | 403, message: string): void {
  const code = status === 401 ? 'UNAUTHENTICATED' : 'FORBIDDEN'
  response
    .status(status)
    .set('Cache-Control', 'no-store')
    .json({
      error: message,
      code,
      description: message,
      errors: [{ message, extensions: { code } }],
    })
}

/** Says in GraphQL's `extensions` that a caller who meant to be signed in was not. */
export const invalidSessionNotice: ApolloPlugin = {
  requestDidStart: async () => ({
    async willSendResponse({ contextValue: { req, session }, response: { body } }) {
      if (body.kind !== 'single' || session || !req || !credentialOf(req)) return
      const message = `${invalid.session} This answer is a visitor's.`
      body.singleResult.extensions = {
        ...body.singleResult.extensions,
        authentication: { code: 'INVALID_TOKEN', message },
      }
    },
  }),
}
