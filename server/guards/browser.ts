import type { Request, RequestHandler } from 'express'
import type { Settings } from '../settings.js'

/**
 * Images and connections are left open, because editors add map layers from any host. Next starts
 * each page with an inline script; handlers in attributes, which injected markup needs, are refused.
 */
const contentPolicy = [
  "script-src 'self' 'unsafe-inline' 'wasm-unsafe-eval'",
  "script-src-attr 'none'",
  "worker-src 'self' blob:",
  "object-src 'none'",
  "base-uri 'self'",
  "form-action 'self'",
  "frame-ancestors 'self'",
].join('; ')

export function securityHeaders({ publicUrl }: Settings): RequestHandler {
  const headers = {
    'X-Content-Type-Options': 'nosniff',
    'X-Frame-Options': 'SAMEORIGIN',
    // OpenStreetMap refuses tile requests without a Referer. It gets our origin, not the page.
    'Referrer-Policy': 'strict-origin-when-cross-origin',
    // Next's development server and Apollo's playground need eval and outside scripts.
    ...(process.env.NODE_ENV === 'production' && { 'Content-Security-Policy': contentPolicy }),
    ...(publicUrl?.startsWith('https:') && { 'Strict-Transport-Security': 'max-age=15552000' }),
  }
  return (_request, response, next) => {
    response.set(headers)
    next()
  }
}

/**
 * A browser adds the session cookie to requests that other pages make it send. SameSite=Lax stops
 * most of these, but not those from a sister subdomain or another port of the same host.
 */
export function refuseCrossSiteWrites({ publicUrl }: Settings): RequestHandler {
  return (request, response, next) => {
    const isSafe = ['GET', 'HEAD', 'OPTIONS'].includes(request.method)
    const hasCookie = /(^|;\s*)keystonejs-session=/.test(request.get('cookie') ?? '')
    if (isSafe || !hasCookie || !comesFromElsewhere(request, publicUrl)) return next()
    const message =
      'A signed-in request from another site is refused. Programs send a bearer token instead; behind a proxy, set PUBLIC_URL.'
    response.status(403).json({ error: message, errors: [{ message }] })
  }
}

function comesFromElsewhere(request: Request, publicUrl: string | undefined): boolean {
  const site = request.get('sec-fetch-site')
  if (site !== undefined) return site !== 'same-origin' && site !== 'none'
  // Browsers send that header only over HTTPS and to localhost, but always send Origin.
  const origin = request.get('origin')
  if (origin === undefined) return false
  if (publicUrl && origin === new URL(publicUrl).origin) return false
  return !URL.canParse(origin) || new URL(origin).host !== request.get('host')
}
