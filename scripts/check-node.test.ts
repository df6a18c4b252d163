import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { afterAll, expect, test } from 'vitest'

const root = path.resolve(import.meta.dirname, '..')
const read = file => fs.readFileSync(path.join(root, file), 'utf8')

const supported = ['20.19.0', '20.20.2', '22.12.0', '22.21.1', '24.0.0', '25.2.0', '26.0.0']
const unsupported = ['18.20.8', '20.9.0', '20.18.3', '21.7.3', '22.0.0', '22.11.0', '23.11.1']

function runOn(version, script) {
  const pretend = `Object.defineProperty(process.versions, 'node', { value: '${version}' })`
  return spawnSync(process.execPath, ['--import', `data:text/javascript,${pretend}`, script], {
    encoding: 'utf8',
  })
}

const fresh = fs.mkdtempSync(path.join(os.tmpdir(), 'atlas-fresh-'))
afterAll(() => fs.rmSync(fresh, { recursive: true }))

test("the check agrees with Prisma's install script, which sets the range", () => {
  for (const script of [
    'scripts/check-node.js',
    'node_modules/prisma/scripts/preinstall-entry.js',
  ]) {
    const passes = version => runOn(version, path.join(root, script)).status === 0
    expect([...supported, ...unsupported].filter(passes), script).toEqual(supported)
  }
})

test.each(['run.js', 'test.js', 'bench.js'])('%s names the range before it installs', script => {
  for (const name of ['scripts', 'package.json']) {
    fs.cpSync(path.join(root, name), path.join(fresh, name), { recursive: true })
  }
  const { status, stderr } = runOn('23.11.1', path.join(fresh, 'scripts', script))
  expect(status).toBe(1)
  expect(stderr).toMatch(
    /^This is Node 23\.11\.1.*20 \(from 20\.19\), or 22 \(from 22\.12\), or 24\.0 or later.*\n$/,
  )
})

test('the manual and the lockfile state the same range', () => {
  const { engines } = JSON.parse(read('package.json'))
  expect(JSON.parse(read('package-lock.json')).packages[''].engines).toEqual(engines)
  const stated = /Node \S+\+.*/.exec(read('README.md'))?.[0]
  expect(stated?.match(/[\d.]+(?=\+)/g)).toEqual(engines.node.match(/[\d.]+/g))
  expect(read('docs/adopting.md')).toContain(stated)
})
