import fs from 'node:fs'
import path from 'node:path'

// Debian keeps the server's programs off PATH, in a folder for each version.
const debianFolder = '/usr/lib/postgresql'

/** The folder of PostgreSQL's programs: `POSTGRES_BIN`, else Debian's newest, else one on PATH. */
export function findInstalledPostgres(): string | undefined {
  if (process.env.POSTGRES_BIN) return path.resolve(process.env.POSTGRES_BIN)
  const debian = (fs.existsSync(debianFolder) ? fs.readdirSync(debianFolder) : [])
    .sort((a, b) => Number(b) - Number(a))
    .map(version => path.join(debianFolder, version, 'bin'))
  const onPath = (process.env.PATH ?? '').split(path.delimiter)
  const suffix = process.platform === 'win32' ? '.exe' : ''
  // A client package makes the same folders, without the server.
  return [...debian, ...onPath].find(folder =>
    ['postgres', 'pg_ctl'].every(name => fs.existsSync(path.join(folder, name + suffix))),
  )
}
