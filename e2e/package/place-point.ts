import { expect, type Page } from '@playwright/test'
import type { Client } from '../support/graphql.js'

const degreesPerPixel = (zoom: number) => 360 / (256 * 2 ** zoom)

export const locationMap = (page: Page) => page.getByRole('application', { name: 'Location map' })
export const locationInput = (page: Page) =>
  page.getByRole('textbox', { name: 'Location', exact: true })

/**
 * Creates a Find by clicking 100 pixels east of the middle of its map, which every test project
 * opens on 33.2;37.6 at zoom 7, and checks the position that the API then returns.
 */
export async function placeAndSaveFind(page: Page, url: string, api: Client) {
  await page.goto(`${url}/finds/create`)
  const map = locationMap(page)
  await expect(map).toHaveAttribute('data-view', /^33\.2\d*;37\.6\d*;7/)
  const box = (await map.boundingBox())!

  // Without its styles the map has no height, and its buttons lie outside it.
  const zoomIn = (await map.locator('..').getByRole('button', { name: 'Zoom in' }).boundingBox())!
  expect(box.height).toBeGreaterThan(300)
  expect(zoomIn.x).toBeGreaterThan(box.x + box.width / 2)
  expect(zoomIn.y).toBeLessThan(box.y + box.height / 2)

  await page.mouse.click(box.x + box.width / 2 + 100, box.y + box.height / 2)
  await expect(locationInput(page)).toHaveValue(/;/)
  await page.getByRole('button', { name: /^Create( Find)?$/ }).click()
  await page.waitForURL(/finds\/(?!create)/)

  const id = new URL(page.url()).pathname.split('/').at(-1)
  const { find } = await api.run('query ($id: ID!) { find(where: { id: $id }) { location } }', {
    id,
  })
  expect(find.location).toMatch(/^\d+(\.\d{1,7})?;\d+(\.\d{1,7})?$/)
  const [lat, lon] = find.location.split(';').map(Number)
  expect(Math.abs(lat - 33.2)).toBeLessThan(1.5 * degreesPerPixel(7))
  expect(Math.abs(lon - (37.6 + 100 * degreesPerPixel(7)))).toBeLessThan(1.5 * degreesPerPixel(7))
  await expect(locationInput(page)).toHaveValue(find.location)
  await expect(map).toHaveAttribute('data-view', /;/)
}
