import type { KeystoneContext } from '@keystone-6/core/types'
import type { Request } from 'express'
import type { GraphQLSchema } from 'graphql'

const windowMinutes = 15

/** The tightest limit is on the pair, so that a stranger's guesses do not lock a user out. */
const allowedFailures = [
  { sameIn: ['email', 'address'], count: 10 },
  { sameIn: ['email'], count: 50 },
  { sameIn: ['address'], count: 100 },
] as const

type Attempt = { email: string; address: string }

/** In the database, so that every server counts the same failures and a restart forgets none. */
export const signInFailureModel = `
model SignInFailure {
  id      String   @id @default(cuid())
  email   String
  address String
  at      DateTime
}`

/** Refuses sign-ins after too many failures. It counts attempts, however they are packed. */
export function withSignInLimit(schema: GraphQLSchema): GraphQLSchema {
  const field = schema.getMutationType()!.getFields().authenticateUserWithPassword
  const authenticate = field.resolve!
  let lastAttempt: Promise<unknown> = Promise.resolve()

  field.resolve = (source, args: { email: string }, context: KeystoneContext, info) => {
    const attempt = {
      email: attemptEmail(args.email),
      address: (context.req as Request | undefined)?.ip ?? '',
    }
    // One at a time, or a burst would pass the check before its first failure is written.
    const result = lastAttempt.then(async () => {
      if (await hasFailedTooOften(context, attempt)) {
        return {
          message: `Too many failed sign-in attempts. Try again in ${windowMinutes} minutes.`,
        }
      }
      const outcome = (await authenticate(source, args, context, info)) as object
      if (!('sessionToken' in outcome)) await recordFailure(context, attempt)
      return outcome
    })
    lastAttempt = result.catch(() => {})
    return result
  }
  return schema
}

export async function forgetFailures(context: KeystoneContext, email: string): Promise<void> {
  await context.prisma.signInFailure.deleteMany({ where: { email: attemptEmail(email) } })
}

const attemptEmail = (email: string) => email.trim().toLowerCase().slice(0, 254)

const windowStart = () => new Date(Date.now() - windowMinutes * 60_000)

async function hasFailedTooOften(context: KeystoneContext, attempt: Attempt): Promise<boolean> {
  const failures: Attempt[] = await context.prisma.signInFailure.findMany({
    where: {
      at: { gt: windowStart() },
      OR: [{ email: attempt.email }, { address: attempt.address }],
    },
  })
  return allowedFailures.some(
    ({ sameIn, count }) =>
      failures.filter(failure => sameIn.every(key => failure[key] === attempt[key])).length >=
      count,
  )
}

async function recordFailure(context: KeystoneContext, attempt: Attempt): Promise<void> {
  await context.prisma.signInFailure.create({ data: { ...attempt, at: new Date() } })
  await context.prisma.signInFailure.deleteMany({ where: { at: { lte: windowStart() } } })
}
