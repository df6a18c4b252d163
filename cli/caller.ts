import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../errors/input-error.js'
import type { Session } from '../store/access.js'

/** Acts as the user with this email. Without one, whoever can open the database is an admin. */
export async function actAs(
  context: KeystoneContext,
  email: string | undefined,
): Promise<KeystoneContext> {
  const user: Session['data'] | null =
    email === undefined
      ? { id: '', name: 'Command line', role: 'admin' }
      : await context.prisma.User.findUnique({
          where: { email: email.trim().toLowerCase() },
          select: { id: true, name: true, role: true },
        })
  if (!user) throw new InputError(`No user has the email ${email}.`)
  return context.withSession({ itemId: user.id, data: user })
}
