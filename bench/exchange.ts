import fs from 'node:fs'
import path from 'node:path'
import { corpusPath } from '../e2e/support/corpus.js'
import { runCli, scratchFolder, spawnCli } from '../e2e/support/server.js'
import type { Bench } from './support/bench.js'
import { convertWithGdal } from './support/gdal.js'
import { peakMegabytes, percentile, printTable } from './support/measure.js'

type Environment = Record<string, string>

const PLACES = 37_852
const RUNS = 3

/** Times whole processes, start-up included, as their users would. */
export async function run(bench: Bench): Promise<void> {
  const folder = scratchFolder()
  const pleiades = corpusPath('pleiades/pleiades-places-derived.csv')
  const tenfold = path.join(folder, 'tenfold.csv')
  const text = fs.readFileSync(pleiades, 'utf8')
  const body = text.indexOf('\n') + 1
  fs.writeFileSync(tenfold, text.slice(0, body))
  for (let copy = 0; copy < 10; copy++) {
    fs.appendFileSync(tenfold, text.slice(body).replace(/^(\d+),/gm, `$1-${copy},`))
  }

  async function importInto(file: string, expected: number) {
    const env = await bench.site('sqlite', { size: 0, writable: true })
    const result = await measure(['import', file, '--skip-invalid', '--json'], env)
    const { created } = JSON.parse(result.stdout)
    if (created !== expected) throw new Error(`Imported ${created} places, not ${expected}.`)
    return { ...result, env }
  }
  // Whatever is stale gets built here, outside the timings.
  await runCli(
    ['export', '--format', 'csv'],
    await bench.site('sqlite', { size: 0, writable: true }),
  )

  const [theirs, ours] = [[] as number[], [] as Awaited<ReturnType<typeof importInto>>[]]
  for (let turn = 0; turn < RUNS; turn++) {
    theirs.push(await convertWithGdal(pleiades, path.join(folder, `${turn}.gpkg`)))
    ours.push(await importInto(pleiades, PLACES))
  }
  const gdal = percentile(theirs, 0.5)
  const single = percentile(
    ours.map(({ seconds }) => seconds),
    0.5,
  )
  const large = await importInto(tenfold, PLACES * 10)
  printTable([
    { Task: 'ogr2ogr to GeoPackage', Seconds: gdal, Ratio: '', 'Peak MB': '' },
    {
      Task: 'Import Pleiades',
      Seconds: single,
      Ratio: single / gdal,
      'Peak MB': ours[0].megabytes,
    },
    {
      Task: 'Import ten times the rows',
      Seconds: large.seconds,
      Ratio: large.seconds / single,
      'Peak MB': large.megabytes,
    },
  ])

  const exports = []
  for (const format of ['geojson', 'csv']) {
    for (const [places, { env }] of [
      [PLACES, ours[0]],
      [PLACES * 10, large],
    ] as const) {
      const { seconds, megabytes } = await measure(
        ['export', '--out', path.join(folder, `out.${format}`)],
        env,
      )
      exports.push({ Export: format, Places: places, Seconds: seconds, 'Peak MB': megabytes })
    }
  }
  printTable(exports)
}

async function measure(args: string[], env: Environment) {
  const start = performance.now()
  const { child, ended } = spawnCli(args, env)
  let megabytes = 0
  const watch = setInterval(() => {
    try {
      megabytes = peakMegabytes(child.pid!) || megabytes
    } catch {
      // The process is exiting, and its last reading stands.
    }
  }, 50)
  const { status, stdout, stderr } = await ended
  clearInterval(watch)
  if (status !== 0) throw new Error(stderr)
  return { seconds: (performance.now() - start) / 1000, megabytes, stdout }
}
