import { execSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { InputError } from '../errors/input-error.js'
import { UsageError } from './command.js'
import { cmsDependencies, readManifest, releaseRoot } from './project/release.js'

export const usage = `keystone-atlas init DIR

Writes a research project of your own into a new or empty folder.`

/** The release runs as a project itself, so its own wiring is the template. */
const COPIED = [
  'keystone.ts',
  'schema.ts',
  'prisma.config.ts',
  'admin',
  'migrations',
  'scripts/check-node.js',
  '.env.example',
]

const INSTALL_IF_MISSING = `node scripts/check-node.js && (node -e "process.exit(fs.existsSync('node_modules/keystone-atlas') ? 0 : 1)" || npm install)`

export async function run(args: string[]): Promise<void> {
  const { positionals } = parseArgs({ args, allowPositionals: true })
  if (positionals.length !== 1) throw new UsageError('Name one folder for the new project.')
  const [folder] = positionals
  makeEmptyFolder(folder)

  for (const name of COPIED) {
    fs.cpSync(path.join(releaseRoot, name), path.join(folder, name), { recursive: true })
  }
  const name = path.basename(path.resolve(folder))
  const files = {
    'package.json': asJson(describePackage(name, packRelease(folder))),
    'tsconfig.json': asJson({
      compilerOptions: {
        module: 'NodeNext',
        target: 'ES2023',
        jsx: 'react-jsx',
        strict: true,
        skipLibCheck: true,
        noEmit: true,
      },
    }),
    '.gitignore': 'node_modules/\n.keystone/\n/data/\n.env\n',
    'README.md': describeProject(name),
  }
  for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, file), text)

  const shown = /^[\w./-]+$/.test(folder) ? folder : `"${folder}"`
  console.log(`Wrote a new project. Start it with:\n\n  cd ${shown}\n  npm start`)
}

function makeEmptyFolder(folder: string): void {
  let entries
  try {
    fs.mkdirSync(folder, { recursive: true })
    entries = fs.readdirSync(folder)
    fs.accessSync(folder, fs.constants.W_OK)
  } catch (cause) {
    throw new InputError(`${folder} cannot be used as a folder (${(cause as Error).message}).`)
  }
  if (entries.some(entry => entry !== '.git' && entry !== '.DS_Store')) {
    throw new InputError(
      `${folder} is not empty; name a new folder, so that nothing is overwritten.`,
    )
  }
}

/**
 * Keeps the running release in the project's vendor/ folder. The project then installs the release
 * that made it, on any machine, whether that came from a registry, a tarball or a git URL.
 */
function packRelease(project: string): string {
  const manifest = readManifest(releaseRoot)
  const staging = fs.mkdtempSync(path.join(os.tmpdir(), 'keystone-atlas-'))
  try {
    for (const name of [...manifest.files, 'README.md', 'LICENSE']) {
      const source = path.join(releaseRoot, name)
      if (fs.existsSync(source)) fs.cpSync(source, path.join(staging, name), { recursive: true })
    }
    // Packing would run the scripts that build a checkout, which a release does not hold.
    fs.writeFileSync(
      path.join(staging, 'package.json'),
      asJson({ ...manifest, scripts: undefined }),
    )
    execSync('npm pack --loglevel=error', { cwd: staging, stdio: ['ignore', 'ignore', 'inherit'] })
    const tarball = `keystone-atlas-${manifest.version}.tgz`
    fs.cpSync(path.join(staging, tarball), path.join(project, 'vendor', tarball))
    return `file:vendor/${tarball}`
  } finally {
    fs.rmSync(staging, { recursive: true, force: true })
  }
}

function describePackage(folderName: string, release: string): object {
  const name = folderName
    .toLowerCase()
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .match(/[a-z\d]+/g)
    ?.join('-')
  return {
    // A project named like the package would resolve the package's imports to itself.
    name: name && name !== 'keystone-atlas' ? name : 'atlas-project',
    private: true,
    type: 'module',
    engines: readManifest(releaseRoot).engines,
    scripts: {
      prestart: INSTALL_IF_MISSING,
      start: 'keystone-atlas start',
      predev: INSTALL_IF_MISSING,
      dev: 'keystone-atlas dev',
      atlas: 'keystone-atlas',
    },
    dependencies: { ...cmsDependencies(), 'keystone-atlas': release },
  }
}

const describeProject = (name: string): string => `# ${name}

A research collection built on Keystone Atlas.

- \`npm start\` checks the version of Node, installs, builds and serves, and prints how to sign in.
- Settings go in \`.env\`; \`.env.example\` explains them. The records are in \`data/\`.
- To add a list, edit \`schema.ts\`, then run \`npm run atlas -- migration NAME\`.
- To take a newer release, \`npm install\` it, then run \`npm run atlas -- upgrade\`.
- \`npm run atlas -- --help\` lists the commands for import, export, users and backup.

Commit \`migrations/\` and \`vendor/\`. The manual is in \`node_modules/keystone-atlas/docs/\`.
`

const asJson = (value: object): string => `${JSON.stringify(value, null, 2)}\n`
