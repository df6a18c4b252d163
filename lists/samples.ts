import type { KeystoneContext } from '@keystone-6/core/types'
import { samplePlaces } from './samples/places.js'
import { sampleRegions, sampleRoutes } from './samples/shapes.js'

/** Where Strabo describes a few of the places, by book, chapter and section. */
const inStrabo: Record<string, string> = {
  Roma: '5.3.7',
  Ostia: '5.3.5',
  Delphi: '9.3.3',
  Alexandria: '17.1.6',
  Massalia: '4.1.4',
}

/** Published, and in a dataset of their own, which makes them easy to find and delete. */
export async function addSamples({ db }: KeystoneContext): Promise<void> {
  const dataset = await db.Dataset.createOne({
    data: {
      title: 'Samples',
      description:
        'Model-written examples of what the atlas can hold. Positions, outlines and dates are approximate: do not cite them.',
      license: 'MIT',
      credit: 'Keystone Atlas sample data',
    },
  })
  const strabo = await db.Source.createOne({
    data: { title: 'Geography', author: 'Strabo', year: 'c. 20 CE' },
  })
  const shared = { status: 'published', dataset: { connect: { id: dataset.id } } }

  const places = new Map<string, { connect: object; vertex: string }>()
  for (const place of samplePlaces) {
    const locator = inStrabo[place.title]
    const citations = locator ? [{ source: strabo.id, locator }] : []
    const { id } = await db.Place.createOne({
      data: { ...shared, ...place, citations, certainty: 'certain' },
    })
    const [lat, lon] = place.location.split(';')
    places.set(place.title, { connect: { id }, vertex: `${lon} ${lat}` })
  }

  for (const { via, ...route } of sampleRoutes) {
    const [from, to] = [places.get(route.from)!, places.get(route.to)!]
    await db.Route.createOne({
      data: {
        ...shared,
        ...route,
        from: { connect: from.connect },
        to: { connect: to.connect },
        path: `LINESTRING(${from.vertex}, ${via}, ${to.vertex})`,
        certainty: 'less_certain',
      },
    })
  }

  for (const region of sampleRegions) {
    await db.Region.createOne({ data: { ...shared, ...region, certainty: 'less_certain' } })
  }
}
