import { statelessSessions } from '@keystone-6/core/session'
import type { SessionStrategy } from '@keystone-6/core/types'
import { keptSecret } from './data-dir.js'
import type { Settings } from './settings.js'

const oneWeekSeconds = 7 * 24 * 60 * 60

/** Sealed cookies or bearer tokens. The secret is read on first use, so a build writes no data. */
export function sessions(settings: Settings): SessionStrategy<unknown> {
  let strategy: SessionStrategy<unknown> | undefined
  const ready = () =>
    (strategy ??= statelessSessions({
      secret: settings.sessionSecret ?? keptSecret(settings.dataDir),
      maxAge: oneWeekSeconds,
      // Keystone's default, secure in production, breaks sign-in over plain HTTP.
      secure: settings.publicUrl?.startsWith('https:') ?? false,
    }))
  return {
    get: args => ready().get(args),
    start: args => ready().start(args),
    end: args => ready().end(args),
  }
}
