import { createHash, randomUUID } from 'node:crypto'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { emptySite, startCms, type Cms, type Provider } from '../../e2e/support/server.js'
import { withConnection, type Connection } from '../../server/database/connection.js'
import { migrate, projectMigrations } from '../../server/database/migrate.js'
import { readSettings } from '../../server/settings.js'
import { startCluster, type Cluster } from './cluster.js'
import { insertAll, placeRows } from './places.js'

/** Loaded databases are kept here between runs. It is safe to delete. */
const cacheDir = process.env.BENCH_CACHE ?? path.join(os.tmpdir(), 'keystone-atlas-bench')

export type Bench = ReturnType<typeof openBench>

type SiteOptions = {
  /** The number of places. Default: the run's `--size`. */
  size?: number
  /** Works on a copy. A suite that writes must ask for one. */
  writable?: boolean
}

/** What suites share. PostgreSQL starts, and each set is loaded, when it is first asked for. */
export function openBench(defaultSize: number) {
  let started: Promise<Cluster> | undefined
  const cluster = () => (started ??= startCluster(path.join(cacheDir, 'postgresql')))
  const servers: Cms[] = []
  const copies: string[] = []

  /** A database's name tells its content, and it gets that name only once it is complete. */
  async function keptDatabase(name: string, fill: (url: string) => Promise<void>) {
    const { admin, urlOf } = await cluster()
    const { rowCount } = await admin.query('SELECT FROM pg_database WHERE datname = $1', [name])
    if (rowCount) return
    console.error(`Loading ${name} into PostgreSQL…`)
    await admin.query('DROP DATABASE IF EXISTS loading')
    await admin.query('CREATE DATABASE loading')
    await fill(urlOf('loading'))
    await admin.query(`ALTER DATABASE loading RENAME TO ${name}`)
  }

  /** The settings of a site that holds the seeded places, for `startCms` or `runCli`. */
  async function site(provider: Provider, { size = defaultSize, writable }: SiteOptions = {}) {
    const schema = JSON.stringify(projectMigrations(provider))
    const name = `places_${size}_${createHash('sha256').update(schema).digest('hex').slice(0, 8)}`
    if (provider === 'postgresql') {
      const { admin, urlOf } = await cluster()
      await keptDatabase(name, url => loadPlaces(url, size))
      if (!writable) return emptySite(provider, { DATABASE_URL: urlOf(name) })
      const copy = `copy_${randomUUID().slice(0, 8)}`
      await admin.query(`CREATE DATABASE ${copy} TEMPLATE ${name} STRATEGY FILE_COPY`)
      copies.push(copy)
      return emptySite(provider, { DATABASE_URL: urlOf(copy) })
    }

    const file = path.join(cacheDir, `${name}.db`)
    if (!fs.existsSync(file)) {
      console.error(`Loading ${name} into SQLite…`)
      const loading = path.join(cacheDir, 'loading.db')
      for (const ending of ['', '-journal']) fs.rmSync(loading + ending, { force: true })
      await loadPlaces(`file:${loading}`, size)
      fs.renameSync(loading, file)
    }
    const env = await emptySite(provider)
    const used = writable ? path.join(env.DATA_DIR, 'copy.db') : file
    if (writable) fs.copyFileSync(file, used)
    return { ...env, DATABASE_URL: `file:${used}` }
  }

  async function stopServers() {
    await Promise.all(servers.splice(0).map(server => server.stop('SIGTERM')))
  }

  return {
    size: defaultSize,
    site,
    stopServers,

    /** Starts the real CMS on the seeded places. It is stopped when the suite ends. */
    async cms(provider: Provider, options?: SiteOptions) {
      const server = await startCms({ provider, env: await site(provider, options) })
      servers.push(server)
      return server
    },

    /** A connection to bare PostGIS, with the same points in `places (id, geog, geom)`. */
    async postgis(size = defaultSize) {
      await keptDatabase(`postgis_${size}`, url => loadPostgis(url, size))
      return (await cluster()).connect(`postgis_${size}`)
    },

    async close() {
      await stopServers()
      const running = await started?.catch(() => undefined)
      for (const copy of copies) await running?.admin.query(`DROP DATABASE ${copy} WITH (FORCE)`)
      await running?.stop()
    },
  }
}

const databaseAt = (url: string) => readSettings({ DATABASE_URL: url, DATA_DIR: cacheDir }).database

async function loadPlaces(url: string, size: number) {
  await migrate(databaseAt(url))
  await withConnection(databaseAt(url), async connection => {
    const isSqlite = connection.provider === 'sqlite'
    if (isSqlite) await connection.runScript('PRAGMA cache_size = -1000000')
    await insertAll(connection, 'Place', placeRows(size))
    if (!isSqlite) await settle(connection)
  })
}

function loadPostgis(url: string, size: number) {
  function* points() {
    for (const row of placeRows(size)) {
      yield { id: row.id, lat: row.location_lat, lon: row.location_lon }
    }
  }
  return withConnection(databaseAt(url), async connection => {
    await connection.runScript(`
      CREATE EXTENSION postgis;
      CREATE TEMPORARY TABLE given (id text, lat float8, lon float8)`)
    await insertAll(connection, 'given', points())
    await connection.runScript(`
      CREATE TABLE places AS
        SELECT id, ST_Point(lon, lat, 4326)::geography AS geog, ST_Point(lon, lat, 4326) AS geom
        FROM given;
      CREATE INDEX ON places USING gist (geog);
      CREATE INDEX ON places USING gist (geom)`)
    await settle(connection)
  })
}

/** Does now what autovacuum would do within minutes. */
const settle = (connection: Connection) => connection.runScript('VACUUM ANALYZE')
