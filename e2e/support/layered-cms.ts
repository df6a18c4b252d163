import fs from 'node:fs'
import path from 'node:path'
import type { Locator, Page } from '@playwright/test'
import { test as base, expect, signInAs } from './browser.js'
import { findMap, type LatLon } from './map-gestures.js'
import { startMapServices } from './map-services.js'
import { create } from './records.js'
import { type Cms, startCms } from './server.js'

export { expect }

type Site = Cms & { tilesFolder: string; services: string }

type TestFixtures = {
  /** Signed in as the admin of a CMS that has no layers and no records. */
  editor: Page
  /** Creates an item in a list, and returns its id. */
  add: (listKey: string, data: Record<string, unknown>) => Promise<string>
}

/** Layers show on every map, so these tests cannot share a database with the others. */
export const test = base.extend<TestFixtures, { site: Site }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from its pattern
    async ({}, use) => {
      const cms = await startCms({ withAdmin: true, env: { SAMPLE_DATA: 'false' } })
      const tilesFolder = path.join(cms.env.DATA_DIR, 'tiles')
      fs.mkdirSync(tilesFolder, { recursive: true })
      const services = await startMapServices(tilesFolder)
      await use({ ...cms, tilesFolder, services: services.url })
      services.stop()
      await cms.stop()
    },
    { scope: 'worker', timeout: 180_000 },
  ],
  add: async ({ site }, use) => {
    await use(async (listKey, data) => (await create(site.admin, listKey, data)).id)
  },
  editor: async ({ page, site, expectedErrors }, use) => {
    // The first tile from a host is asked for with CORS, and the browser logs a refusal.
    expectedErrors.push(/blocked by CORS policy/)
    for (const listKey of ['MapLayer', 'Route', 'Region', 'Place']) {
      const plural = `${listKey[0].toLowerCase()}${listKey.slice(1)}s`
      const { where } = await site.admin.run(`{ where: ${plural} { id } }`)
      const mutation = `mutation ($where: [${listKey}WhereUniqueInput!]!) { delete${listKey}s(where: $where) { id } }`
      await site.admin.run(mutation, { where })
    }
    await signInAs(page, site, site.admin)
    const goto = page.goto.bind(page)
    page.goto = (url, options) => goto(new URL(url, site.url).href, options)
    await use(page)
  },
})

export const locationMap = 'Location map'

/** Opens the form for a new place, and leaves its empty title, whose warning moves the map down. */
export async function openMap(page: Page, query = '') {
  await page.goto(`/places/create${query}`)
  const map = await findMap(page, locationMap)
  await map.element.focus()
  return map
}

/** The same, with its point in the middle of the map at this zoom level. */
export async function openMapAt(page: Page, { lat, lon }: LatLon, zoom: number) {
  const map = await openMap(page, `?location=${lat};${lon}`)
  await expect.poll(async () => (await map.view()).lat).toBeCloseTo(lat, 4)
  const levels = zoom - (await map.view()).zoom
  for (let i = 0; i < Math.abs(levels); i++) await map.element.press(levels > 0 ? '+' : '-')
  await expect.poll(async () => (await map.view()).zoom).toBe(zoom)
  await map.element.blur()
  return map
}

/** Opens the layer panel, does something in it, and closes it again. */
export async function inLayerPanel(page: Page, act: (panel: Locator) => Promise<unknown>) {
  const button = page.getByRole('button', { name: 'Layers', exact: true }).first()
  await button.click()
  await act(page.getByRole('group', { name: 'Layer panel' }))
  await button.click()
}

export const chooseBaseMap = (page: Page, name: string) =>
  inLayerPanel(page, panel => panel.getByRole('radio', { name, exact: true }).check())
