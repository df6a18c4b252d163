import type { KeystoneContext } from '@keystone-6/core/types'
import { Router, type ErrorRequestHandler, type Request, type Response } from 'express'
import { InputError } from '../../../errors/input-error.js'
import { limitBehind } from '../../../errors/limit-error.js'
import { recordTypes } from '../../../records/describe.js'
import type { RecordType } from '../../../records/record-type.js'
import { publicOrigin } from '../public-origin.js'
import { queryOf } from '../query-parameters.js'
import { sendCompressed } from '../send-compressed.js'
import { readExtent } from './collections.js'
import { conformance, describeCollection, landingPage, link, mediaTypes } from './documents.js'
import { readItem, readItems } from './items.js'
import { apiDefinition } from './openapi.js'
import { checkParameterNames } from './parameters.js'

type Call = { context: KeystoneContext; base: string; request: Request }

class NotFound extends Error {}

/** OGC API - Features, Part 1: Core, GeoJSON and OpenAPI 3.0. */
export function ogcRoutes(rootContext: KeystoneContext, publicUrl: string | undefined): Router {
  const router = Router()
  const collections = recordTypes(rootContext)

  function serve(path: string, type: keyof typeof mediaTypes, answer: (call: Call) => unknown) {
    router.get(path, async (request, response) => {
      if (!path.endsWith('/items')) checkParameterNames(queryOf(request))
      const context = await rootContext.withRequest(request, response)
      const base = publicOrigin(request, publicUrl) + request.baseUrl
      const body = JSON.stringify(await answer({ context, base, request }))
      response.set('Cache-Control', context.session ? 'no-store' : 'no-cache')
      await sendCompressed(request, response, mediaTypes[type], body)
    })
    router.all(path, (request, response) => {
      response.set('Allow', 'GET, HEAD, OPTIONS')
      if (request.method === 'OPTIONS') response.status(204).end()
      else refuse(response, 405, 'MethodNotAllowed', 'This API only reads. Write through GraphQL.')
    })
  }

  serve('/', 'json', ({ base }) => landingPage(base, collections))
  serve('/api', 'openapi', ({ base }) => apiDefinition(base, collections))
  serve('/conformance', 'json', () => conformance)
  serve('/collections', 'json', async call => ({
    links: [link('self', 'json', 'The collections', `${call.base}/collections`)],
    collections: await Promise.all(collections.map(collection => describe(call, collection))),
  }))
  serve('/collections/:name', 'json', call => describe(call, collectionOf(call)))
  serve('/collections/:name/items', 'geojson', ({ context, base, request }) => {
    const collection = collectionOf({ context, request })
    return readItems(
      context,
      `${base}/collections/${collection.name}`,
      collection,
      queryOf(request),
    )
  })
  serve('/collections/:name/items/:id', 'geojson', async ({ context, base, request }) => {
    const [collection, id] = [collectionOf({ context, request }), String(request.params.id)]
    const item = await readItem(context, `${base}/collections/${collection.name}`, collection, id)
    if (!item) throw new NotFound(`There is no feature "${id}" in ${collection.name}.`)
    return item
  })
  router.use(request => {
    throw new NotFound(`There is nothing at ${request.path}. Start from ${request.baseUrl}.`)
  })
  return router.use(reportError)
}

async function describe({ context, base }: Call, collection: RecordType) {
  return describeCollection(base, collection, await readExtent(context, collection))
}

function collectionOf({ context, request: { params } }: Omit<Call, 'base'>): RecordType {
  const collections = recordTypes(context)
  const collection = collections.find(({ name }) => name === params.name)
  if (collection) return collection
  const names = collections.map(({ name }) => name).join(', ')
  throw new NotFound(`There is no collection "${params.name}". Choose from ${names}.`)
}

const reportError: ErrorRequestHandler = (error, _request, response, next) => {
  if (response.headersSent) return next(error)
  if (error instanceof NotFound) return refuse(response, 404, 'NotFound', error.message)
  if (error instanceof InputError || error instanceof URIError) {
    return refuse(response, 400, 'InvalidParameterValue', error.message)
  }
  const limit = limitBehind(error)
  if (limit) return refuse(response, limit.status, 'LimitExceeded', limit.message)
  console.error(error)
  refuse(response, 500, 'ServerError', 'The server could not answer. Its log says why.')
}

function refuse(response: Response, status: number, code: string, description: string): void {
  response.status(status).json({ code, description })
}
