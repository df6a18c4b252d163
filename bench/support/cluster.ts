import fs from 'node:fs'
import path from 'node:path'
import pg from 'pg'
import { findInstalledPostgres } from '../../e2e/support/installed-postgres.js'
import { pgCtlFor } from '../../e2e/support/pg-ctl.js'
import { freePort } from '../../e2e/support/postgres.js'

export type Cluster = Awaited<ReturnType<typeof startCluster>>

/** Starts the system's PostgreSQL, which has PostGIS, with default settings in a folder that is kept. */
export async function startCluster(folder: string) {
  const binaries = findInstalledPostgres()
  if (!binaries) {
    throw new Error(
      "Install PostgreSQL with PostGIS (Debian's postgresql-15-postgis-3), or set POSTGRES_BIN.",
    )
  }

  fs.mkdirSync(folder, { recursive: true })
  const control = pgCtlFor(folder, binaries)

  if (!fs.existsSync(path.join(folder, 'data'))) {
    await control('initdb', '-o', '-U postgres -A trust -E UTF8 --locale=C')
  }
  const port = await freePort()
  const options = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=`
  await control('start', '-l', 'log', '-o', options)

  const clients: pg.Client[] = []
  const urlOf = (database: string) => `postgres://postgres@127.0.0.1:${port}/${database}`
  async function connect(database: string) {
    const client = new pg.Client(urlOf(database))
    clients.push(client)
    await client.connect()
    return client
  }
  return {
    urlOf,
    connect,
    admin: await connect('postgres'),
    async stop() {
      await Promise.all(clients.map(client => client.end()))
      await control('stop', '-m', 'fast')
    },
  }
}
