import type { RequestHandler } from 'express'

/**
 * Lets other sites' pages read what anonymous callers may read. Browsers never pair `*` with
 * cookies, and `Authorization` is not among the allowed headers, so such a page is never signed in.
 */
export const publicCors: RequestHandler = (request, response, next) => {
  response.vary('Cookie').vary('Authorization')
  response.set('Access-Control-Allow-Origin', '*')
  if (request.method !== 'OPTIONS' || !request.get('Access-Control-Request-Method')) return next()
  response.set({
    'Access-Control-Allow-Methods': 'GET, HEAD, POST',
    'Access-Control-Allow-Headers': 'Accept, Content-Type, Apollo-Require-Preflight',
    'Access-Control-Max-Age': '86400',
  })
  response.status(204).end()
}
