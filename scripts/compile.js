import fs from 'node:fs'
import path from 'node:path'
import { build, stop } from 'esbuild'
import { root } from './install.js'

export const sourceFolders = [
  'atlas',
  'chrono',
  'forms',
  'cli',
  'common',
  'errors',
  'exchange',
  'fields',
  'geo',
  'keystone',
  'lists',
  'records',
  'server',
  'store',
  'views',
  'work',
]

const dist = path.join(root, 'dist')

/**
 * Compiles the sources file by file into dist/, and returns the files that changed. The others are
 * left untouched, so that a running server and the build's caches are not disturbed.
 */
export async function compile() {
  const sources = sourceFolders
    .flatMap(folder => filesIn(path.join(root, folder)))
    .filter(file => /\.(tsx?|json)$/.test(file) && !/\.(test|d)\.tsx?$/.test(file))
  const { outputFiles } = await build({
    entryPoints: [path.join(root, 'index.ts'), ...sources],
    outbase: root,
    outdir: dist,
    format: 'esm',
    platform: 'neutral', // for a browser, esbuild would fix NODE_ENV at compile time
    target: 'es2022',
    loader: { '.json': 'copy' },
    charset: 'utf8',
    write: false,
  })
  await stop() // or its helper process would stay for as long as the server runs

  const changed = outputFiles.filter(
    file => !fs.existsSync(file.path) || !fs.readFileSync(file.path).equals(file.contents),
  )
  for (const file of changed) {
    fs.mkdirSync(path.dirname(file.path), { recursive: true })
    fs.writeFileSync(file.path, file.contents, { mode: file.text.startsWith('#!') ? 0o755 : 0o644 })
  }

  const written = new Set(outputFiles.map(file => file.path))
  for (const file of filesIn(dist)) {
    if (!written.has(file.replace(/\.d\.ts$/, '.js'))) fs.rmSync(file)
  }
  return changed.map(file => path.relative(dist, file.path))
}

/** Lets the generated admin import `keystone-atlas/views/…` here as it does in other projects. */
export function linkPackageToItself() {
  const link = path.join(root, 'node_modules', 'keystone-atlas')
  if (fs.existsSync(link) && fs.realpathSync(link) === fs.realpathSync(root)) return
  fs.rmSync(link, { force: true })
  fs.symlinkSync(process.platform === 'win32' ? root : '..', link, 'junction')
}

function filesIn(folder) {
  if (!fs.existsSync(folder)) return []
  return fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter(entry => entry.isFile())
    .map(entry => path.join(entry.parentPath, entry.name))
}
