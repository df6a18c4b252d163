// The fixture's Plot list, which has one shape field of any kind.
import { expect, type Page } from '@playwright/test'
import { findMap, type LatLon, pixelsApart } from './map-gestures.js'
import type { Fixture } from './server.js'

export const toPosition = ({ lat, lon }: LatLon) => [lon, lat]

export async function openPlot(page: Page, fixture: Fixture, outline: unknown = null, title = '') {
  const { createPlot } = await fixture.anonymous.run(
    'mutation ($data: PlotCreateInput!) { createPlot(data: $data) { id } }',
    { data: { title, outline } },
  )
  await page.goto(`${fixture.url}/plots/${createPlot.id}`)
  const query = 'query ($id: ID!) { plot(where: { id: $id }) { outline } }'
  return {
    map: await findMap(page, 'Outline map'),
    size: page.getByRole('status', { name: 'Size' }),
    saved: async () => (await fixture.anonymous.run(query, { id: createPlot.id })).plot.outline,
  }
}

/** Each position is within a pixel and a half of the one that was clicked. */
export function expectPath(positions: number[][], clicked: LatLon[], zoom: number) {
  expect(positions).toHaveLength(clicked.length)
  for (const [index, [lon, lat]] of positions.entries()) {
    expect(pixelsApart({ lat, lon }, clicked[index], zoom), `vertex ${index}`).toBeLessThan(1.5)
  }
}
