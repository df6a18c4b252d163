import { randomBytes } from 'node:crypto'
import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../errors/input-error.js'
import { addSamples } from '../lists/samples.js'
import type { Settings } from './settings.js'

export type FirstAdmin = { email: string; generatedPassword: string | undefined }

const advisoryLock = 72707370

export const randomPassword = (): string => randomBytes(12).toString('base64url')

/** Gives a database without users its admin and the samples, all or nothing. */
export async function setUpOnFirstStart(
  context: KeystoneContext,
  settings: Settings,
): Promise<FirstAdmin | undefined> {
  const hasUsers = async (sudo: KeystoneContext) => (await sudo.db.User.count()) > 0
  if (await hasUsers(context.sudo())) return undefined

  return context.sudo().transaction(async sudo => {
    // Servers that start together take turns here. SQLite's transactions do so by themselves.
    if (settings.database.provider === 'postgresql') {
      await sudo.prisma.$executeRawUnsafe(`SELECT pg_advisory_xact_lock(${advisoryLock})`)
    }
    if (await hasUsers(sudo)) return undefined

    const email = settings.adminEmail
    const password = settings.adminPassword ?? randomPassword()
    await sudo.db.User.createOne({ data: { name: 'Admin', email, password, role: 'admin' } }).catch(
      (cause: Error) => {
        throw new InputError(
          `The first admin cannot be created (${reasonForRefusal(cause)}); correct ADMIN_EMAIL or ADMIN_PASSWORD.`,
          { cause },
        )
      },
    )
    const isEmpty = (await sudo.db.Place.count()) === 0
    if (settings.hasSampleData && isEmpty) await addSamples(sudo)
    return { email, generatedPassword: settings.adminPassword ? undefined : password }
  })
}

/** Keystone's validation errors are a heading and a list of reasons. */
export function reasonForRefusal({ message }: Error): string {
  const reasons = [...message.matchAll(/^\s*- (.*)$/gm)].map(([, reason]) => reason)
  return reasons.join('; ') || message
}
