import fs from 'node:fs'
import path from 'node:path'
import { InputError } from '../../errors/input-error.js'

/** The folder of the running package: this file is compiled into its dist/cli/project/. */
export const releaseRoot = path.resolve(import.meta.dirname, '../../..')

export type Manifest = {
  version: string
  files: string[]
  scripts?: Record<string, string>
  engines: Record<string, string>
  devDependencies: Record<string, string>
}

export const readManifest = (folder: string): Manifest =>
  JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'))

/** What the CMS needs beside this package. A project that only uses the fields needs less. */
const CMS_DEPENDENCIES = [
  '@keystar/ui',
  '@keystone-6/auth',
  '@keystone-6/core',
  '@prisma/adapter-better-sqlite3',
  '@prisma/adapter-pg',
  '@prisma/client',
  '@types/express',
  '@types/node',
  '@types/react',
  'better-sqlite3',
  'express',
  'graphql',
  'next',
  'pg',
  'prisma',
  'react',
  'react-aria',
  'react-dom',
  'react-stately',
  'typescript',
]

/** Those packages, in the versions that this release was tested with. */
export function cmsDependencies(): Record<string, string> {
  const tested = readManifest(releaseRoot).devDependencies
  return Object.fromEntries(CMS_DEPENDENCIES.map(name => [name, tested[name]]))
}

/** Both databases have migrations of the same names. */
export function migrationNames(project: string): string[] {
  const folder = path.join(project, 'migrations', 'sqlite')
  const names = fs.existsSync(folder) ? fs.readdirSync(folder).sort() : []
  return names.filter(name => fs.existsSync(path.join(folder, name, 'migration.sql')))
}

/** A project has taken a migration when one of its own ends with that name. */
export function untakenMigrations(): string[] {
  const own = migrationNames('.')
  return migrationNames(releaseRoot).filter(name => !own.some(taken => taken.endsWith(name)))
}

/** Stops a project made by `init` from running a newer release on the older one's tables. */
export function requireReleaseMigrations(): void {
  const untaken = untakenMigrations()
  const isCms = untaken.length < migrationNames(releaseRoot).length
  if (isCms && untaken.length > 0) {
    throw new InputError(
      `This release of Keystone Atlas has a migration that the project lacks (${untaken[0]}); run "npm run atlas -- upgrade".`,
    )
  }
}
