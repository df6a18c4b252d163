import { spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { withConnection } from '../../server/database/connection.js'
import { readSettings } from '../../server/settings.js'
import { graphqlClient, signIn } from './graphql.js'
import { createPostgresDatabase } from './postgres.js'
import { cliPath, projectDirs, type Provider } from './projects.js'
import { scratchFolder } from './scratch.js'

export { providers, type Provider } from './projects.js'
export { scratchFolder }

export const adminLogin = { email: 'admin@example.org', password: 'a password for tests' }

type Environment = Record<string, string>

const children = new Set<ReturnType<typeof spawn>>()
process.once('exit', () => {
  for (const child of children) child.kill('SIGKILL')
})

/** Settings for a new, empty database. Each is given, so that a developer's `.env` has no say. */
export async function emptySite(provider: Provider = 'sqlite', env: Environment = {}) {
  return {
    PROJECT_TITLE: '',
    HOST: '127.0.0.1',
    PORT: '0',
    DATA_DIR: scratchFolder(),
    DATABASE_URL: provider === 'sqlite' || env.DATABASE_URL ? '' : await createPostgresDatabase(),
    SESSION_SECRET: '',
    ADMIN_EMAIL: adminLogin.email,
    ADMIN_PASSWORD: adminLogin.password,
    PUBLIC_URL: '',
    SAMPLE_DATA: 'false',
    DEADLINE_SECONDS: '',
    ...env,
  }
}

/** Starts the keystone-atlas command. */
export function spawnCli(args: string[], env: Environment, cwd = projectDirs.cms) {
  const child = spawn(process.execPath, [cliPath, ...args], {
    cwd,
    env: { ...process.env, ...env },
  })
  children.add(child)
  const output = { stdout: '', stderr: '' }
  child.stdout.setEncoding('utf8').on('data', text => (output.stdout += text))
  child.stderr.setEncoding('utf8').on('data', text => (output.stderr += text))
  const ended = once(child, 'close').then(([status]) => {
    children.delete(child)
    return { status: status as number | null, ...output }
  })
  return { child, output, ended }
}

/** Runs the keystone-atlas command to its end. */
export const runCli = (args: string[], env: Environment, cwd?: string) =>
  spawnCli(args, env, cwd).ended

/** Runs one SQL statement, with `?` parameters, straight on a site's database. */
export const runSql = (env: Environment, sql: string, parameters?: unknown[]) =>
  withConnection(readSettings(env).database, connection => connection.query(sql, parameters))

type ServerOptions = { provider?: Provider; env?: Environment; withAdmin?: boolean }

async function launch(folder: string, env: Environment, withAdmin = false) {
  const args = withAdmin ? ['start'] : ['start', '--no-ui']
  const { child, output, ended } = spawnCli(args, env, folder)
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', () => {
      const announced = /running at (\S+)\s/.exec(output.stdout)
      if (announced) resolve(announced[1])
    })
    void ended.then(() => reject(new Error(`The server did not start:\n${output.stderr}`)))
  })
  return {
    url,
    env,
    output,
    pid: child.pid!,
    anonymous: graphqlClient(url),
    cli: (...args: string[]) => runCli(args, env, folder),
    sql: (sql: string, parameters?: unknown[]) => runSql(env, sql, parameters),
    stop(signal: NodeJS.Signals = 'SIGKILL') {
      child.kill(signal)
      return ended
    },
  }
}

/** Starts the real CMS: on a new database, or on that of an earlier server's `env`. */
export async function startCms({
  provider,
  env,
  withAdmin,
  folder = projectDirs.cms,
}: ServerOptions & { folder?: string } = {}) {
  const server = await launch(folder, await emptySite(provider, env), withAdmin)
  const admin = await signIn(server.url, adminLogin.email, adminLogin.password)
  return {
    ...server,
    admin,
    /** Creates a user with this role and signs them in. */
    async addUser(role: string, name = `Test ${role}`) {
      const data = { name, role, email: `${randomUUID()}@example.org`, password: randomUUID() }
      await admin.run('mutation ($data: UserCreateInput!) { createUser(data: $data) { id } }', {
        data,
      })
      return signIn(server.url, data.email, data.password)
    },
  }
}

/** Starts the plain Keystone project in e2e/fixture, which has no sign-in. */
export async function startFixture({ provider = 'sqlite', env, withAdmin }: ServerOptions = {}) {
  const site = await emptySite(provider, env)
  site.DATABASE_URL ||= `file:${path.join(site.DATA_DIR, 'fixture.db')}`
  const tables = path.join(projectDirs.fixture, `.keystone/tables-${provider}.sql`)
  await withConnection(readSettings(site).database, connection =>
    connection.runScript(fs.readFileSync(tables, 'utf8')),
  )
  const server = await launch(projectDirs.fixture, site, withAdmin)
  return {
    ...server,
    /** A caller whose Keystone session is the given object. */
    withSession: (session: object) =>
      graphqlClient(server.url, { 'x-test-session': JSON.stringify(session) }),
  }
}

export type Cms = Awaited<ReturnType<typeof startCms>>
export type Fixture = Awaited<ReturnType<typeof startFixture>>
