// The map's search box, as someone types real place names into it letter by letter.
import assert from 'node:assert/strict'
import fs from 'node:fs'
import { parse } from 'csv-parse/sync'
import { corpusPath } from '../e2e/support/corpus.js'
import type { Client } from '../e2e/support/graphql.js'
import { seededRandom } from '../e2e/support/random-shapes.js'
import { providers } from '../e2e/support/server.js'
import { writeNames } from '../fields/record/values.js'
import { foldText, searchText } from '../records/search-text.js'
import { withConnection } from '../server/database/connection.js'
import { readSettings } from '../server/settings.js'
import type { Bench } from './support/bench.js'
import { percentile, printTable } from './support/measure.js'
import { insertAll, placeId } from './support/places.js'

const PLACES = 40_000
const TYPED_NAMES = 40
const LONGEST_TYPED = 14

type Hit = { id: string; title: string; matchedName: string | null }

export async function run(bench: Bench): Promise<void> {
  const places = gazetteer()
  const random = seededRandom(6)
  const typable = places
    .flatMap(place => place.names.map(({ name }) => name))
    .filter(name => foldText(name) && name.length <= LONGEST_TYPED)
  const names = Array.from(
    { length: TYPED_NAMES },
    () => typable[Math.floor(random() * typable.length)],
  )

  const table = []
  const answers = []
  for (const provider of providers) {
    const cms = await bench.cms(provider, { size: 0, writable: true })
    await withConnection(readSettings(cms.env).database, async connection => {
      await insertAll(connection, 'Place', places.map(toRow))
      await connection.runScript('ANALYZE')
    })
    await typeNames(cms.admin, names.slice(0, 5))
    const { searchTimes, lookUpTimes, hits } = await typeNames(cms.admin, names)
    answers.push(hits)
    table.push({
      Database: provider,
      Keystrokes: searchTimes.length,
      'Median, ms': percentile(searchTimes, 0.5),
      'p95, ms': percentile(searchTimes, 0.95),
      'Slowest, ms': percentile(searchTimes, 1),
      'One place by id, ms': percentile(lookUpTimes, 0.5),
      'Median ÷ by id': percentile(searchTimes, 0.5) / percentile(lookUpTimes, 0.5),
    })
  }
  for (const hits of answers) assert.deepEqual(hits, answers[0], 'The databases disagree.')
  printTable(table)
}

async function typeNames(client: Client, names: string[]) {
  const searchTimes: number[] = []
  const lookUpTimes: number[] = []
  const hits: Hit[][] = []
  async function timed(times: number[], query: string, text: string) {
    const start = performance.now()
    const { answer } = await client.run(query, { text })
    times.push(performance.now() - start)
    return answer
  }
  const search = `query ($text: String!) {
    answer: searchRecords(text: $text) { id title matchedName location }
  }`
  const lookUp = 'query ($text: ID!) { answer: place(where: { id: $text }) { title location } }'

  for (const name of names) {
    for (let length = 1; length <= name.length; length++) {
      hits.push(await timed(searchTimes, search, name.slice(0, length)))
      await timed(lookUpTimes, lookUp, placeId(hits.length))
    }
    const [best] = hits.at(-1)!
    assert.equal(foldText(best.matchedName ?? best.title), foldText(name), `${name} is not first.`)
  }
  return { searchTimes, lookUpTimes, hits }
}

/** Every Pleiades place with all of its names, and the first ones again to fill the set. */
function gazetteer() {
  const file = fs.readFileSync(corpusPath('pleiades/pleiades-places-derived.csv'))
  const rows = parse<Record<string, string>>(file, { columns: true })
  return Array.from({ length: PLACES }, (_, index) => {
    const { title, description, names } = rows[index % rows.length]
    const given = names.split('|').filter(name => name.trim())
    return { id: placeId(index), title, description, names: given.map(name => ({ name })) }
  })
}

function toRow({ names, ...place }: ReturnType<typeof gazetteer>[number]) {
  const time = '2026-01-01T00:00:00.000+00:00'
  const search = searchText(place.title, names)
  return { ...place, names: writeNames(names), search, createdAt: time, updatedAt: time }
}
