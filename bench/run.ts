// npm run bench -- [suite…] [--size N]
import os from 'node:os'
import { parseArgs } from 'node:util'
import { hasCorpus } from '../e2e/support/corpus.js'
import { buildProjects } from '../e2e/support/projects.js'
import { openBench, type Bench } from './support/bench.js'

/** A suite prints its figures as Markdown, and throws when an answer is wrong. */
const suites: Record<string, () => Promise<{ run(bench: Bench): Promise<void> }>> = {
  points: () => import('./points.js'),
  shapes: () => import('./shapes.js'),
  editor: () => import('./editor.js'),
  search: () => import('./search.js'),
  answers: () => import('./answers.js'),
  exchange: () => import('./exchange.js'),
  atlas: () => import('./atlas.js'),
  limits: () => import('./limits.js'),
  load: () => import('./load.js'),
}

const { values, positionals } = parseArgs({
  options: { size: { type: 'string', default: '1000000' } },
  allowPositionals: true,
})
const size = Number(values.size)
if (!(Number.isInteger(size) && size > 0) || positionals.some(name => !(name in suites))) {
  console.error(`Usage: npm run bench -- [${Object.keys(suites).join('|')}…] [--size POINTS]`)
  process.exit(2)
}
if (!hasCorpus) {
  console.error('The benchmarks read public research files. Set CORPUS_DIR to their folder.')
  process.exit(1)
}

process.env.TEST_PROJECTS = 'cms'
buildProjects({ withAdmin: false })

const cpus = os.cpus()
console.log(`${cpus.length} × ${cpus[0].model}, Node ${process.version}`)
const bench = openBench(size)
for (const signal of ['SIGINT', 'SIGTERM']) {
  process.once(signal, () => void bench.close().finally(() => process.exit(1)))
}
try {
  for (const name of positionals.length > 0 ? positionals : Object.keys(suites)) {
    console.log(`\n## ${name} (load average ${os.loadavg()[0].toFixed(1)})\n`)
    await (await suites[name]()).run(bench)
    await bench.stopServers()
  }
} finally {
  await bench.close()
}
