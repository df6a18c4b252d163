#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8'
import { InputError } from '../errors/input-error.js'
import { fullDiskMessage } from '../server/disk-space.js'
import { UsageError } from './command.js'
import { commands } from './commands.js'

const [name, ...args] = process.argv.slice(2)

// Neither Keystone, Next nor Prisma reports to its makers.
process.env.KEYSTONE_TELEMETRY_DISABLED = '1'
process.env.NEXT_TELEMETRY_DISABLED = '1'
process.env.CHECKPOINT_DISABLE = '1'

// On a machine with memory to spare, V8 lets garbage grow to four times what is in use.
setFlagsFromString('--heap-growing-percent=60')

process.exitCode = await run()

async function run(): Promise<number> {
  const overview = [
    'Usage: keystone-atlas COMMAND [--help]\n',
    ...Object.entries(commands).map(([key, { summary }]) => `  ${key.padEnd(11)}${summary}`),
  ].join('\n')
  if (name === '--help' || name === '-h' || name === 'help') {
    console.log(overview)
    return 0
  }
  if (name === undefined || !Object.hasOwn(commands, name)) {
    console.error(name === undefined ? overview : `There is no command "${name}".\n\n${overview}`)
    return 2
  }

  const command = await commands[name].load()
  if (args.includes('--help') || args.includes('-h')) {
    console.log(`Usage: ${command.usage}`)
    return 0
  }
  try {
    return (await command.run(args)) ?? 0
  } catch (error) {
    if (isWrongCall(error)) {
      console.error(`${error.message}\n\nUsage: ${command.usage}`)
      return 2
    }
    const message = fullDiskMessage(error) ?? (error instanceof InputError && error.message)
    if (message === false) throw error
    console.error(message)
    return 1
  }
}

function isWrongCall(error: unknown): error is Error {
  const code = (error as NodeJS.ErrnoException | undefined)?.code
  return error instanceof UsageError || String(code).startsWith('ERR_PARSE_ARGS')
}
