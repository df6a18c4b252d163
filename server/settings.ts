import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { parseEnv } from 'node:util'
import { InputError } from '../errors/input-error.js'

export type DatabaseSettings =
  | { provider: 'sqlite'; file: string }
  | { provider: 'postgresql'; url: string; schema: string | undefined }

export type Provider = DatabaseSettings['provider']

export const providers: readonly Provider[] = ['sqlite', 'postgresql']

/** Each of these is explained in .env.example. */
export type Settings = {
  title: string
  host: string
  port: number
  dataDir: string
  database: DatabaseSettings
  sessionSecret: string | undefined
  adminEmail: string
  adminPassword: string | undefined
  /** Without a trailing slash. */
  publicUrl: string | undefined
  hasSampleData: boolean
  deadlineSeconds: number
}

type Environment = Record<string, string | undefined>

/** Reads the environment, then `.env` in the working folder for whatever that leaves unset. */
export function loadSettings(): Settings {
  const fromFile = existsSync('.env')
    ? parseEnv(readFileSync('.env', 'utf8').replace(/^\uFEFF/, ''))
    : {}
  return readSettings({ ...fromFile, ...process.env })
}

export function readSettings(environment: Environment): Settings {
  const setting = (name: string) => environment[name]?.trim() || undefined
  const dataDir = path.resolve(setting('DATA_DIR') ?? 'data')
  return {
    title: setting('PROJECT_TITLE') ?? 'Keystone Atlas',
    host: setting('HOST') ?? '127.0.0.1',
    port: readPort(setting('PORT') ?? '3000'),
    dataDir,
    database: readDatabase(setting('DATABASE_URL'), dataDir),
    sessionSecret: readSecret(setting('SESSION_SECRET')),
    adminEmail: setting('ADMIN_EMAIL') ?? 'admin@example.org',
    adminPassword: environment.ADMIN_PASSWORD || undefined,
    publicUrl: readPublicUrl(setting('PUBLIC_URL')),
    hasSampleData: readSwitch('SAMPLE_DATA', setting('SAMPLE_DATA') ?? 'true'),
    deadlineSeconds: readDeadline(setting('DEADLINE_SECONDS') ?? '30'),
  }
}

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text)
  throw new InputError(`PORT is "${text}"; set it to a whole number up to 65535, such as 3000.`)
}

function readDeadline(text: string): number {
  if (Number(text) >= 1 && Number(text) <= 86_400) return Number(text)
  throw new InputError(
    `DEADLINE_SECONDS is "${text}"; set it to a number from 1 to 86400, such as 30.`,
  )
}

function readDatabase(url: string | undefined, dataDir: string): DatabaseSettings {
  if (url === undefined) return { provider: 'sqlite', file: path.join(dataDir, 'atlas.db') }
  if (url.startsWith('file:')) return { provider: 'sqlite', file: path.resolve(url.slice(5)) }
  if (/^postgres(ql)?:\/\//.test(url) && URL.canParse(url)) {
    return {
      provider: 'postgresql',
      url,
      schema: new URL(url).searchParams.get('schema') ?? undefined,
    }
  }
  // The value is not repeated, since it may hold a password.
  throw new InputError(
    'DATABASE_URL is not understood; write postgres://user:password@host:5432/database (with special characters percent-encoded) or file:path/to/atlas.db, or leave it unset.',
  )
}

function readSecret(secret: string | undefined): string | undefined {
  if (secret === undefined || secret.length >= 32) return secret
  throw new InputError(
    `SESSION_SECRET has ${secret.length} characters; give it at least 32, or leave it unset to have one generated.`,
  )
}

function readPublicUrl(text: string | undefined): string | undefined {
  if (text === undefined) return undefined
  if (/^https?:\/\//i.test(text) && URL.canParse(text))
    return new URL(text).href.replace(/\/+$/, '')
  throw new InputError(
    `PUBLIC_URL is "${text}"; set it to the full address that visitors use, such as https://atlas.example.org.`,
  )
}

function readSwitch(name: string, text: string): boolean {
  if (/^(true|1|yes|on)$/i.test(text)) return true
  if (/^(false|0|no|off)$/i.test(text)) return false
  throw new InputError(`${name} is "${text}"; set it to true or false.`)
}
