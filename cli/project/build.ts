import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Provider } from '../../server/settings.js'
import { fingerprint } from './fingerprint.js'
import { requireProject, runTool } from './tools.js'

const stampsFolder = '.keystone/built'

/** Keystone keeps one Prisma client, made for one kind of database. We keep one of each. */
export const builtClient = (provider: Provider): string => `.keystone/prisma-${provider}.js`
export const builtSchema = (provider: Provider): string => `.keystone/schema-${provider}.prisma`

/** Takes the place of Keystone's client, and picks ours by the config that is being run. */
const clientSwitch =
  "module.exports = require(`./prisma-${require('./config.js').default.db.provider}.js`)\n"

type BuildRequest = { providers: readonly Provider[]; withAdmin: boolean }

/** Builds those parts of the project in the working folder that are missing or stale. */
export async function ensureBuilt({ providers, withAdmin }: BuildRequest): Promise<void> {
  requireProject()
  fs.mkdirSync(stampsFolder, { recursive: true })
  for (const provider of providers) {
    await step(provider, fingerprint('client'), `Preparing the ${provider} client`, async () => {
      await runTool('keystone', ['build', '--no-ui'], provider)
      fs.copyFileSync('.keystone/schema.prisma', builtSchema(provider))
      fs.renameSync('.keystone/prisma.js', builtClient(provider))
      fs.writeFileSync('.keystone/prisma.js', clientSwitch)
    })
  }
  if (withAdmin) {
    await step(
      'admin',
      fingerprint('admin'),
      'Building the admin UI (about a minute)',
      async () => {
        await runTool('keystone', ['build', '--no-prisma'], providers[0])
      },
    )
  }
}

/** For when something else, such as `keystone dev`, overwrites the build. */
export function forgetBuild(): void {
  fs.rmSync(stampsFolder, { recursive: true, force: true })
}

async function step(name: string, stamp: string, title: string, build: () => Promise<void>) {
  const stampFile = `${stampsFolder}/${name}`
  const isFresh = () => fs.existsSync(stampFile) && fs.readFileSync(stampFile, 'utf8') === stamp
  if (isFresh()) return

  process.stderr.write(`${title}…`)
  const ticker = setInterval(() => process.stderr.write('.'), 2000)
  const unlock = await lockBuild()
  try {
    if (!isFresh()) {
      fs.rmSync(stampFile, { force: true })
      await build()
      fs.writeFileSync(stampFile, stamp)
    }
  } finally {
    unlock()
    clearInterval(ticker)
    process.stderr.write('\n')
  }
}

/** Processes that start together in one folder build one after the other. */
async function lockBuild(): Promise<() => void> {
  const lockFile = '.keystone/build.lock'
  for (;;) {
    try {
      fs.writeFileSync(lockFile, String(process.pid), { flag: 'wx' })
      return () => fs.rmSync(lockFile, { force: true })
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error
      await sleep(250)
      if (isAbandoned(lockFile)) fs.rmSync(lockFile, { force: true })
    }
  }
}

function isAbandoned(lockFile: string): boolean {
  try {
    const pid = Number(fs.readFileSync(lockFile, 'utf8'))
    // In a restarted container, the process that left the lock had our own id.
    return pid === 0 || pid === process.pid || !process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH'
  }
}
