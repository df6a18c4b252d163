// The fixture's Survey list, which has two point fields.
import { expect, type Locator, type Page } from '@playwright/test'
import { ink } from '../../views/map/theme.js'
import { findMap, type LatLon, type MapOnPage } from './map-gestures.js'
import type { Fixture } from './server.js'

export const markerColor = ink.value

export const textbox = (scope: Page | Locator, name = 'Location') =>
  scope.getByRole('textbox', { name, exact: true })

export async function addSurvey(fixture: Fixture, data: object): Promise<string> {
  const { createSurvey } = await fixture.anonymous.run(
    'mutation ($data: SurveyCreateInput!) { createSurvey(data: $data) { id } }',
    { data },
  )
  return createSurvey.id
}

export async function openSurvey(page: Page, fixture: Fixture, data: object = {}) {
  const id = await addSurvey(fixture, data)
  await page.goto(`${fixture.url}/surveys/${id}`)
  return { id, map: await findMap(page, 'Location map') }
}

export async function savedSurvey(fixture: Fixture, id: string) {
  const query = 'query ($id: ID!) { survey(where: { id: $id }) { location island } }'
  return (await fixture.anonymous.run(query, { id })).survey
}

/** Looks at the canvas: the marker is in sight, and where the position is. */
export async function expectMarkerAt(map: MapOnPage, position: LatLon) {
  const missPixels = async () => {
    const [expected, marker] = [await map.pixelOf(position), await map.painted(markerColor)]
    return marker ? Math.hypot(marker.x - expected.x, marker.y - expected.y) : Infinity
  }
  await expect.poll(missPixels).toBeLessThan(2.5)
}
