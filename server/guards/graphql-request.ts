import express, { type ErrorRequestHandler, type RequestHandler, type Router } from 'express'
import { parse, printSchema, type GraphQLSchema } from 'graphql'
import { InputError } from '../../errors/input-error.js'
import { LimitError } from '../../errors/limit-error.js'
import { currentWork } from '../../work/current.js'
import { limits } from '../../work/limits.js'
import { offThread } from '../../work/off-thread.js'
import { offerDocument } from '../document-store.js'
import type { findQueryErrors } from './long-query.js'
import { checkQueryShape, checkVariables } from './query-shape.js'

/** Validating a longer query, or one whose length times its repeats is more, would stall others. */
const LONGEST_QUICK_QUERY = 50_000

/** Reads and checks a GraphQL request before Keystone does, and refuses in GraphQL's own form. */
export function graphqlRequestGuard(schema: GraphQLSchema): Router {
  const takesFiles = schema.getType('Upload') !== undefined
  let definition: string | undefined

  const check: RequestHandler = async (request, response, next) => {
    if (request.is('multipart') && !takesFiles) {
      throw new InputError('This API takes no files. Send the request as application/json.')
    }
    if (Array.isArray(request.body)) {
      throw new InputError('Batches are not accepted. Send one operation per request.')
    }
    const { query, variables } = request.method === 'GET' ? request.query : (request.body ?? {})
    checkVariables(variables)
    const work = currentWork()
    if (typeof query === 'string' && !isQuickToCheck(query) && work) {
      const errors = await offThread<typeof findQueryErrors>(
        work,
        new URL('./long-query.js', import.meta.url),
        'findQueryErrors',
        (definition ??= printSchema(schema)),
        query,
      )
      if (errors.length > 0) return void response.status(400).json({ errors })
      offerDocument(work, parse(query, { noLocation: true }))
    }
    next()
  }

  return express.Router().use(express.json({ limit: `${limits.bodyMegabytes}mb` }), check, refuse)
}

const isQuickToCheck = (query: string) =>
  query.length <= LONGEST_QUICK_QUERY &&
  query.length * checkQueryShape(query) <= LONGEST_QUICK_QUERY

const refuse: ErrorRequestHandler = (
  error: Error & { status?: number },
  _request,
  response,
  next,
) => {
  if (error instanceof LimitError) {
    const { status, message, extensions } = error
    return void response.status(status).json({ errors: [{ message, extensions }] })
  }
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
