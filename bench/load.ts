// Many clients read, search and save at once, with no pause between their requests.
import { execFileSync } from 'node:child_process'
import { providers } from '../e2e/support/projects.js'
import { seededRandom } from '../e2e/support/random-shapes.js'
import { read, update } from '../e2e/support/records.js'
import type { Cms } from '../e2e/support/server.js'
import { writeStoredPoint } from '../geo/position.js'
import type { Bench } from './support/bench.js'
import { peakMegabytes, percentile, printTable } from './support/measure.js'
import { placeId } from './support/places.js'

const CLIENTS = 50
const DURATION_MS = 60_000
const NAMES = ['roma', 'athen', 'alexandr', 'carth', 'aquae', 'castr', 'thebai', 'londin']

export async function run(bench: Bench): Promise<void> {
  for (const provider of providers) {
    const cms = await bench.cms(provider, { writable: true })
    await cms.admin.run('{ searchRecords(text: "loads the names") { id } }')
    const times: Record<string, number[]> = {}
    const memory: number[] = []
    const sampler = setInterval(() => memory.push(residentMegabytes(cms.pid)), 1000)

    const start = performance.now()
    const clients = Array.from({ length: CLIENTS }, (_, index) =>
      work(cms, index, bench.size, start + DURATION_MS, times),
    )
    const saves = await Promise.all(clients).finally(() => clearInterval(sampler))
    const seconds = (performance.now() - start) / 1000
    await Promise.all(saves.map((saved, index) => checkSaves(cms, placeId(index), saved)))

    console.log(`${provider}: no error, and all ${saves.flat().length} saves are there.\n`)
    printTable(
      Object.entries({ ...times, all: Object.values(times).flat() }).map(([request, ms]) => ({
        request,
        'per second': ms.length / seconds,
        'median ms': percentile(ms, 0.5),
        'p95 ms': percentile(ms, 0.95),
      })),
    )
    const quarter = (index: number) =>
      percentile(memory.slice((memory.length * index) / 4, (memory.length * (index + 1)) / 4), 0.5)
    printTable([
      {
        ...Object.fromEntries(
          [0, 1, 2, 3].map(index => [`MB, quarter ${index + 1}`, quarter(index)]),
        ),
        'MB, peak': peakMegabytes(cms.pid),
      },
    ])
    await bench.stopServers()
  }
}

/** One client. It saves only its own place, and returns the positions that were acknowledged. */
async function work(
  cms: Cms,
  index: number,
  size: number,
  end: number,
  times: Record<string, number[]>,
) {
  const random = seededRandom(index + 1)
  const below = (limit: number) => Math.floor(random() * limit)
  const position = () => writeStoredPoint({ lat: 35 + random() * 12, lon: random() * 35 })
  const saved: string[] = []

  const requests = {
    'one place': () => read(cms.admin, 'Place', placeId(below(size)), 'title location when types'),
    'within 10 km': () =>
      cms.admin.run(`{ places(take: 50, where: {
        location: { near: { point: "${position()}", maxMeters: 10000 } } }) { title location } }`),
    'nearest 10': () => cms.admin.run(`{ placesNearest(to: "${position()}") { item { title } } }`),
    'search by name': () =>
      cms.admin.run(`{ searchRecords(text: "${NAMES[below(NAMES.length)]}") { title location } }`),
    async save() {
      const location = position()
      await update(cms.admin, 'Place', placeId(index), { location, version: saved.length + 1 })
      saved.push(location)
    },
  }
  const kinds = Object.entries(requests)
  while (performance.now() < end) {
    const [kind, request] = kinds[below(kinds.length)]
    const start = performance.now()
    await request()
    ;(times[kind] ??= []).push(performance.now() - start)
  }
  return saved
}

async function checkSaves(cms: Cms, id: string, saved: string[]): Promise<void> {
  const { location, version } = await read(cms.admin, 'Place', id, 'location version')
  const revisions = await cms.sql('SELECT id FROM "Revision" WHERE "recordId" = ?', [id])
  const isWhole = version === saved.length + 1 && revisions.length === saved.length
  if (!isWhole || location !== (saved.at(-1) ?? location)) throw new Error(`${id} lost a save.`)
}

const residentMegabytes = (pid: number) =>
  (Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' })) * 1024) / 1e6
