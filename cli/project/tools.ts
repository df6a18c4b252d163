import { execFile } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { promisify } from 'node:util'
import { InputError } from '../../errors/input-error.js'
import type { Provider } from '../../server/settings.js'

/** Loads and resolves modules as the project in the working folder does. */
export const projectRequire = createRequire(path.resolve('package.json'))

const entryPoints = { keystone: '@keystone-6/core/bin/cli.js', prisma: 'prisma/build/index.js' }

/** Building and diffing need the kind of database, but never connect to it. */
export const placeholderUrls: Record<Provider, string> = {
  sqlite: 'file:.keystone/unused.db',
  postgresql: 'postgres://localhost/unused',
}

export function requireProject(): void {
  if (!existsSync('keystone.ts')) {
    throw new InputError(
      `There is no keystone.ts in ${process.cwd()}; run this command in a project's folder.`,
    )
  }
}

/** Runs Keystone's or Prisma's command and returns its output, which is shown only if it fails. */
export async function runTool(
  tool: keyof typeof entryPoints,
  args: string[],
  provider: Provider,
): Promise<string> {
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [projectRequire.resolve(entryPoints[tool]), ...args],
    {
      env: { ...process.env, NODE_ENV: 'production', DATABASE_URL: placeholderUrls[provider] },
      maxBuffer: 64 * 1024 * 1024,
    },
  ).catch((failure: { stdout?: string; stderr?: string }) => {
    throw new InputError(`${tool} ${args[0]} failed:\n${failure.stdout}${failure.stderr}`)
  })
  return stdout
}
