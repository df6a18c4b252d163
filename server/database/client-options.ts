import type { DatabaseSettings } from '../settings.js'
import { postgresSessionSettings } from './connection.js'
import { postgresqlAdapter } from './postgresql-adapter.js'
import { sqliteAdapter } from './sqlite-adapter.js'

// Prisma's defaults, 2 s to begin and 5 s to finish, would fail a save that waits for an import.
const transactionOptions = { maxWait: 600_000, timeout: 600_000 }

export function prismaClientOptions(database: DatabaseSettings) {
  const adapter =
    database.provider === 'sqlite'
      ? sqliteAdapter({ url: database.file })
      : postgresqlAdapter(
          {
            connectionString: database.url,
            onConnect: client => client.query(postgresSessionSettings(database.schema)),
          },
          { schema: database.schema },
        )
  // The plan of a long filter takes megabytes, and Prisma would keep a thousand.
  return { adapter, transactionOptions, queryPlanCacheMaxSize: 150 }
}
