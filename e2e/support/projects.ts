import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

export type Provider = 'sqlite' | 'postgresql'

export const root = path.resolve(import.meta.dirname, '../..')
export const cliPath = path.join(root, 'dist/cli/main.js')

/** The CMS itself, and a plain Keystone project that only uses the field types. */
export const projectDirs = { cms: root, fixture: path.join(root, 'e2e/fixture') }
export type Project = keyof typeof projectDirs

const chosen = <T>(setting: string, all: T[]) =>
  all.filter(name => process.env[setting]?.split(',').includes(String(name)) ?? true)

/** Both, unless `TEST_DATABASES=sqlite` narrows a run. */
export const providers = chosen<Provider>('TEST_DATABASES', ['sqlite', 'postgresql'])

/** Builds whatever is stale in both projects, or in those that `TEST_PROJECTS` names. */
export function buildProjects({ withAdmin }: { withAdmin: boolean }) {
  const needsPostgres = !withAdmin && providers.includes('postgresql')
  const flags = [...(withAdmin ? [] : ['--no-ui']), ...(needsPostgres ? ['--all-databases'] : [])]
  for (const project of chosen<Project>('TEST_PROJECTS', ['cms', 'fixture'])) {
    const run = (...args: string[]) =>
      execFileSync(process.execPath, [path.join(root, 'scripts/run.js'), ...args], {
        cwd: projectDirs[project],
        env: { ...process.env, DATABASE_URL: '' },
        stdio: ['ignore', 'ignore', 'inherit'],
      })
    run('build', ...flags)
    if (project === 'fixture') writeFixtureTables(needsPostgres ? providers : ['sqlite'])
  }
}

/** The fixture keeps no migrations: its tables are made from its schema. */
function writeFixtureTables(wanted: Provider[]) {
  const modified = (file: string) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0
  for (const provider of wanted) {
    const schema = path.join(projectDirs.fixture, `.keystone/schema-${provider}.prisma`)
    const script = path.join(projectDirs.fixture, `.keystone/tables-${provider}.sql`)
    if (modified(script) > modified(schema)) continue
    const url = provider === 'sqlite' ? 'file:unused.db' : 'postgres://localhost/unused'
    fs.writeFileSync(script, prismaDiff(['--from-empty', '--to-schema', schema], url))
  }
}

/** The SQL between two states of a database, as Prisma's schema engine sees it. */
export function prismaDiff(args: string[], databaseUrl: string) {
  const prisma = path.join(root, 'node_modules/prisma/build/index.js')
  return execFileSync(process.execPath, [prisma, 'migrate', 'diff', '--script', ...args], {
    cwd: root,
    env: { ...process.env, DATABASE_URL: databaseUrl, CHECKPOINT_DISABLE: '1' },
    encoding: 'utf8',
    stdio: 'pipe',
  })
}
