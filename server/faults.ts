import { inspect } from 'node:util'
import type { ErrorRequestHandler } from 'express'
import { GraphQLError, type GraphQLFormattedError } from 'graphql'
import { InputError } from '../errors/input-error.js'
import { limitBehind } from '../errors/limit-error.js'
import { fullDiskMessage, noteFullDisk } from './disk-space.js'

const internalFault = 'The server could not complete this request. Its log has the details.'

/** Keystone repeats the message of any error thrown in a hook, and Prisma's hold SQL and paths. */
const databaseDetail = /Invalid `[^`]*` invocation|Raw query failed|^Prisma error$/

/** PostgreSQL refuses even to look for such text, which any visitor can send. */
const nulRefusal = (error: unknown) =>
  /encoding \\?"UTF8\\?": 0x00/.test(inspect(error, { depth: 6 }))
    ? new InputError('Text cannot hold the NUL character.')
    : undefined

/** In production, callers see what they can act on. Anything else goes to the log. */
export function formatGraphqlError(
  formatted: GraphQLFormattedError,
  error: unknown,
): GraphQLFormattedError {
  let cause = error
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError
  cause = nulRefusal(cause) ?? cause

  if (cause instanceof InputError)
    return { ...formatted, message: cause.message, extensions: { code: 'KS_USER_INPUT_ERROR' } }
  if ((cause as { code?: string }).code === 'P2002') {
    return { ...formatted, message: 'Another item already has this value, which must be unique.' }
  }
  // Keystone words its refusal of a visitor to the sign-in page like a fault.
  if (formatted.message === 'Access denied')
    return { ...formatted, extensions: { code: 'KS_ACCESS_DENIED' } }
  const isExpected =
    (cause instanceof GraphQLError || formatted.extensions?.code !== 'INTERNAL_SERVER_ERROR') &&
    !databaseDetail.test(formatted.message)
  if (isExpected) return formatted

  logFault(cause)
  const fullDisk = fullDiskMessage(cause)
  if (fullDisk) return { ...formatted, message: fullDisk, extensions: { code: 'DISK_FULL' } }
  return process.env.NODE_ENV === 'production'
    ? { ...formatted, message: internalFault }
    : formatted
}

/** The last handler of our own routes. Express's would send a page with the stack. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express counts the parameters
export const answerFault: ErrorRequestHandler = (thrown, _request, response, _next) => {
  const error = limitBehind(thrown) ?? nulRefusal(thrown) ?? thrown
  const fullDisk = fullDiskMessage(error)
  const status: number = error instanceof InputError ? 400 : (error?.status ?? 500)
  if (status >= 500) logFault(error)
  // An answer that is cut off must not look complete.
  if (response.headersSent) response.destroy()
  else if (fullDisk && status >= 500) response.status(507).json({ error: fullDisk })
  else response.status(status).json({ error: status < 500 ? error.message : internalFault })
}

/** A fault may quote users' text, which must neither steer a terminal nor pass for a log entry. */
export function logFault(error: unknown): void {
  if (limitBehind(error)) return // such as an export whose client has left
  if (fullDiskMessage(error)) noteFullDisk()
  const text = inspect(error)
    .replace(
      /[^\P{Cc}\n]/gu,
      character => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
    )
    .replaceAll('\n', '\n    ')
  console.error(`${new Date().toISOString()} ${text}`)
}
