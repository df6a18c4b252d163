import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { findChromium } from '../support/chromium.js'
import { root } from '../support/projects.js'
import { shareScratchFolder } from '../support/scratch.js'

/** Packs the checkout once, and sets the environment in which every test project installs. */
export default async function pack() {
  const removeScratch = shareScratchFolder()
  const scratch = process.env.TEST_SCRATCH!
  const output = execFileSync('npm', ['pack', '--silent', '--pack-destination', scratch], {
    cwd: root,
    encoding: 'utf8',
  })
  Object.assign(process.env, {
    CHROMIUM_PATH: await findChromium(),
    TEST_TARBALL: path.join(scratch, output.trim()),
    npm_config_better_sqlite3_local_prebuilds: offerSqliteBinary(scratch),
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    KEYSTONE_TELEMETRY_DISABLED: '1',
    NEXT_TELEMETRY_DISABLED: '1',
    CHECKPOINT_DISABLE: '1',
  })
  return removeScratch
}

/** An install of the same better-sqlite3 finds this, instead of compiling for a minute and a half. */
function offerSqliteBinary(folder: string) {
  const installed = path.join(root, 'node_modules/better-sqlite3')
  const { version } = JSON.parse(fs.readFileSync(path.join(installed, 'package.json'), 'utf8'))
  const name = `better-sqlite3-v${version}-node-v${process.versions.modules}-${process.platform}-${process.arch}.tar.gz`
  execFileSync('tar', ['-czf', path.join(folder, name), 'build/Release/better_sqlite3.node'], {
    cwd: installed,
  })
  return folder
}
