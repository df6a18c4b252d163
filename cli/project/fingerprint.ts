import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { projectRequire } from './tools.js'

/** The parts of this package that decide the database schema, and that the admin UI adds. */
const schemaParts = ['forms', 'keystone', 'fields', 'records', 'store', 'lists', 'server/cms.js']
const adminParts = [
  'views',
  'common',
  'geo',
  'chrono',
  'errors',
  'server/admin-build.js',
  'server/admin-shell.js',
]

/** A digest of all that a build step reads: while it is unchanged, the step can be skipped. */
export function fingerprint(step: 'client' | 'admin'): string {
  const packageRoot = path.dirname(projectRequire.resolve('keystone-atlas/package.json'))
  const packageParts = step === 'admin' ? [...schemaParts, ...adminParts] : schemaParts
  const files = [
    ...packageParts.flatMap(part => codeIn(path.join(packageRoot, 'dist', part))),
    ...projectParts(packageRoot).flatMap(codeIn),
  ]
  // A build holds absolute paths, so a moved project is built again.
  const hash = createHash('sha256').update(process.cwd())
  for (const name of ['@keystone-6/core', '@prisma/client', 'next']) {
    hash.update(fs.readFileSync(projectRequire.resolve(`${name}/package.json`)))
  }
  for (const file of files) hash.update(file).update(fs.readFileSync(file))
  return hash.digest('hex')
}

function projectParts(packageRoot: string): string[] {
  const isCheckout = fs.realpathSync(packageRoot) === fs.realpathSync('.')
  if (isCheckout) return ['keystone.ts', 'schema.ts', 'admin', 'package-lock.json']
  return fs.readdirSync('.').filter(name => !/^(\.|(node_modules|data|migrations)$)/.test(name))
}

function codeIn(entry: string): string[] {
  const stats = fs.statSync(entry, { throwIfNoEntry: false })
  if (stats?.isDirectory()) {
    return fs
      .readdirSync(entry)
      .sort()
      .flatMap(name => codeIn(path.join(entry, name)))
  }
  return stats && /(?<!\.d)\.([cm]?[jt]sx?|css)$|package-lock\.json$/.test(entry) ? [entry] : []
}
