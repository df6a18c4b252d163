import express, { type ErrorRequestHandler, type RequestHandler, type Router } from 'express'
import type { GraphQLSchema } from 'graphql'
import { InputError } from '../../errors/input-error.js'
import { limits } from './limits.js'
import { checkQueryShape } from './query-shape.js'

/** Reads and checks a GraphQL request before Keystone does, and refuses in GraphQL's own form. */
export function graphqlRequestGuard(schema: GraphQLSchema): Router {
  const takesFiles = schema.getType('Upload') !== undefined

  const check: RequestHandler = (request, _response, next) => {
    if (request.is('multipart') && !takesFiles) {
      throw new InputError('This API takes no files. Send the request as application/json.')
    }
    if (Array.isArray(request.body)) {
      throw new InputError('Batches are not accepted. Send one operation per request.')
    }
    const { query, variables } = request.method === 'GET' ? request.query : (request.body ?? {})
    if (typeof query === 'string') checkQueryShape(query, variables)
    next()
  }

  return express.Router().use(express.json({ limit: `${limits.bodyMegabytes}mb` }), check, refuse)
}

const refuse: ErrorRequestHandler = (
  error: Error & { status?: number },
  _request,
  response,
  next,
) => {
  const status = error instanceof InputError ? 400 : error.status
  if (status === undefined || status >= 500) return next(error)
  const message =
    status === 413
      ? `The request is larger than ${limits.bodyMegabytes} MB. Send it in parts, or use the importer.`
      : error instanceof InputError
        ? error.message
        : `The request cannot be read: ${error.message}`
  response.status(status).json({ errors: [{ message, extensions: { code: 'BAD_REQUEST' } }] })
}
