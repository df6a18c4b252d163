import type { Client } from './graphql.js'
import { connect, create, remove, update, uploadImage } from './records.js'
import type { Cms } from './server.js'

/** Adds a little of everything that the database can hold, awkward values included. */
export async function addOneOfEverything(cms: Cms) {
  const { admin } = cms
  const contributor = await cms.addUser('contributor', 'Test contributor')
  const dataset = await create(admin, 'Dataset', {
    title: 'Survey',
    license: 'CC0',
    credit: 'Test',
  })
  const source = await create(admin, 'Source', { title: 'Geographica', author: 'Strabo' })
  const image = await (await uploadImage(cms.url, admin)).json()

  const athens = await create(contributor, 'Place', {
    title: 'Ἀθῆναι',
    description: 'Line one\r\n"Line" \\two\\ \u2028 🏛',
    location: '37.9715;23.7257',
    uncertaintyMeters: 0.1 + 0.2,
    footprint: 'POLYGON((23.72 37.97, 23.73 37.97, 23.73 37.98, 23.72 37.97))',
    when: 'after 1400 BC',
    certainty: 'less_certain',
    types: ['settlement', 'polis'],
    names: [{ name: 'أثينا', language: 'ar', transliteration: 'Athīnā', when: '0900/..' }],
    citations: [{ source: source.id, locator: '9.1' }],
    links: ['https://pleiades.stoa.org/places/579885'],
    images: [{ id: image.id, caption: 'A pixel' }],
    attributes: { sherds: 12, nested: { checked: true }, blank: '' },
    dataset: connect(dataset),
  })
  await update(admin, 'Place', athens.id, { location: '37.9716;23.7258', status: 'published' })
  const nowhere = await create(admin, 'Place', { title: 'Null Island', location: '0;0' })
  await create(admin, 'Place', { title: 'Unlocated', when: 'Y-2600000/-9999' })
  await remove(admin, 'Place', (await create(admin, 'Place', { title: 'Deleted' })).id)
  await create(admin, 'Route', {
    title: 'A long way',
    path: 'LINESTRING(23.7258 37.9716, 0 0)',
    from: connect(athens),
    to: connect(nowhere),
  })
  await create(admin, 'Region', {
    title: 'Attica',
    boundary: 'POLYGON((23 37, 24 37, 24 39, 23 37))',
  })
  await create(admin, 'MapLayer', {
    title: 'Plan',
    url: 'https://tiles.example.org/{z}/{x}/{y}.png',
  })
  return { contributor }
}

const byId = '(orderBy: { id: asc })'
const record = `id title description status when certainty types links attributes version createdAt
  updatedAt createdBy { name } dataset { title } names { name language transliteration when }
  citations { source { title } locator } images { url caption }`

/** Reads all of it, and asks what only the derived columns can answer. */
export const everythingQuery = `{
  places${byId} { ${record} location footprint uncertaintyMeters }
  routes${byId} { ${record} path from { title } to { title } }
  regions${byId} { ${record} boundary }
  datasets${byId} { title license credit }
  sources${byId} { title author }
  mapLayers${byId} { title url }
  users${byId} { id name email role }
  revisions${byId} { id recordId action version authorName createdAt changes { field before after } }
  near: placesCount(where: { location: { near: { point: "38;23.7", maxMeters: 9000 } } })
  dated: placesCount(where: { when: { overlaps: "AD 3000" } })
  holding: regionsCount(where: { boundary: { contains: "37.9716;23.7258" } })
  named: placesCount(where: { search: { contains: "athina" } })
}`

/** The answer to such a query, with the bytes of each place's images. */
export async function readEverything(serverUrl: string, admin: Client, query = everythingQuery) {
  const answer = await admin.run(query)
  for (const image of answer.places.flatMap((place: { images: object[] }) => place.images)) {
    const response = await fetch(new URL(image.url, serverUrl), { headers: admin.headers })
    image.bytes = Buffer.from(await response.arrayBuffer()).toString('base64')
  }
  return answer
}
