// Ends the process on a Node outside package.json's `engines`, where an install would fail halfway.
// It runs before any dependency exists, on old versions too, and `init` copies it into a project.
import { readFileSync } from 'node:fs'

const { engines } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'))
const [major, minor] = process.versions.node.split('.').map(Number)

const releaseLines = [...engines.node.matchAll(/(>=)?\s*(\d+)(?:\.(\d+))?[.\d]*/g)].map(
  ([, orLater, first, second = '0']) => ({
    name: orLater ? `${first}.${second} or later` : `${first} (from ${first}.${second})`,
    isRunning: major === Number(first) ? minor >= Number(second) : orLater && major > Number(first),
  }),
)

if (!releaseLines.some(line => line.isRunning)) {
  const names = releaseLines.map(line => line.name).join(', or ')
  console.error(
    `This is Node ${process.versions.node}, on which Keystone Atlas cannot be installed. It needs Node ${names}; the LTS version from https://nodejs.org will do.`,
  )
  process.exit(1)
}
