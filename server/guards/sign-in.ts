import { randomUUID } from 'node:crypto'
import type { KeystoneContext } from '@keystone-6/core/types'
import type { Request } from 'express'
import type { GraphQLSchema } from 'graphql'
import { WriteBehind } from '../write-behind.js'

const windowMinutes = 15

/** The tightest limit is on the pair, so that a stranger's guesses do not lock a user out. */
const allowedFailures = [
  { sameIn: ['email', 'address'], count: 10 },
  { sameIn: ['email'], count: 50 },
  { sameIn: ['address'], count: 100 },
] as const

type Attempt = { email: string; address: string }
type Failure = Attempt & { id: string; at: Date }

/** In the database, so that every server counts the same failures and a restart forgets none. */
export const signInFailureModel = `
model SignInFailure {
  id      String   @id @default(cuid())
  email   String
  address String
  at      DateTime
}`

const newFailures = new WriteBehind<Failure>(async (prisma, row) => {
  await prisma.signInFailure.upsert({ where: { id: row.id }, create: row, update: row })
  await prisma.signInFailure.deleteMany({ where: { at: { lte: windowStart() } } })
})

/** Refuses sign-ins after too many failures. It counts attempts, however they are packed. */
export function withSignInLimit(schema: GraphQLSchema): GraphQLSchema {
  const field = schema.getMutationType()!.getFields().authenticateUserWithPassword
  const authenticate = field.resolve!
  let lastAttempt: Promise<unknown> = Promise.resolve()

  field.resolve = async (source, args: { email: string }, context: KeystoneContext, info) => {
    const attempt = {
      email: attemptEmail(args.email),
      address: (context.req as Request | undefined)?.ip ?? '',
    }
    let saving: Promise<void> | undefined
    // One at a time, or a burst would pass the check before its first failure is counted.
    const result = lastAttempt.then(async () => {
      if (await hasFailedTooOften(context, attempt)) {
        return {
          message: `Too many failed sign-in attempts. Try again in ${windowMinutes} minutes.`,
        }
      }
      const outcome = (await authenticate(source, args, context, info)) as object
      if (!('sessionToken' in outcome))
        saving = newFailures.add(context.prisma, { ...attempt, id: randomUUID(), at: new Date() })
      return outcome
    })
    lastAttempt = result.catch(() => {})
    // Only the caller who failed waits for the write.
    return result.finally(() => saving)
  }
  return schema
}

const attemptEmail = (email: string) =>
  // PostgreSQL stores no NUL, and a row that it refused would hold up those after it.
  Buffer.from(email.replaceAll('\0', '').trim().toLowerCase().slice(0, 254)).toString()

const windowStart = () => new Date(Date.now() - windowMinutes * 60_000)

async function hasFailedTooOften(context: KeystoneContext, attempt: Attempt): Promise<boolean> {
  // Taken first, since a failure that is saved during the query could be missed in both places.
  const unsaved = [...newFailures.unsaved.values()].filter(({ at }) => at > windowStart())
  const saved: Failure[] = await context.prisma.signInFailure.findMany({
    where: {
      at: { gt: windowStart() },
      OR: [{ email: attempt.email }, { address: attempt.address }],
    },
  })
  const failures = [...new Map([...saved, ...unsaved].map(row => [row.id, row])).values()]
  return allowedFailures.some(
    ({ sameIn, count }) =>
      failures.filter(failure => sameIn.every(key => failure[key] === attempt[key])).length >=
      count,
  )
}
