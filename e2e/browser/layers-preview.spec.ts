import fs from 'node:fs'
import path from 'node:path'
import type { Page } from '@playwright/test'
import { chooseBaseMap, expect, locationMap, openMapAt, test } from '../support/layered-cms.js'
import { rasterPmtiles } from '../support/map-files.js'
import { findMap } from '../support/map-gestures.js'
import { crossing, expectColours, expectPattern } from '../support/test-pattern.js'

const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true })
const expectVerdict = (page: Page, text: string) =>
  expect(
    page.getByRole('status').or(page.getByRole('alert')).filter({ hasText: text }),
  ).toBeVisible()

async function chooseKind(page: Page, name: string) {
  await page.getByRole('button', { name: /Kind/ }).click()
  await page.getByRole('option', { name, exact: true }).click()
}

test('an editor adds a WMS, guided by the preview, and finds it on a map', async ({
  editor,
  site,
}) => {
  await editor.goto('/map-layers/create')
  await expectVerdict(editor, 'Enter a URL')
  await editor.getByRole('textbox', { name: /^Title/ }).fill('Town plan')
  await field(editor, 'URL').fill(`${site.services}/wms/27700`)
  await expectVerdict(editor, 'must contain {z}, {x} and {y}')
  await chooseKind(editor, 'WMS')
  await expectVerdict(editor, 'Give a layer name. It offers: town, tithe.')
  await field(editor, 'Layer name').fill('tithe')
  await expectVerdict(editor, 'says: Layer tithe is withdrawn')
  await field(editor, 'Layer name').fill('town')
  await expectVerdict(editor, 'The layer loads.')
  expect((await (await findMap(editor, 'Preview map')).view()).lat).toBeCloseTo(51.38, 2)
  await expectColours(
    editor,
    'Preview map',
    [
      [-30, -30],
      [30, 30],
    ],
    ['red', 'black'],
  )

  await field(editor, 'Attribution').fill('<img src=x onerror=alert(1)> & Sons')
  await editor.getByRole('button', { name: 'Create', exact: true }).click()
  await expect(editor).not.toHaveURL(/create/)
  const map = await openMapAt(editor, crossing, 13)
  await chooseBaseMap(editor, 'Town plan')
  await expectPattern(editor, locationMap)
  await expect(map.withControls.getByRole('note')).toContainText(
    '<img src=x onerror=alert(1)> & Sons',
  )
})

test('the preview says why a layer does not load', async ({ editor, site }) => {
  fs.writeFileSync(path.join(site.tilesFolder, 'plan.pmtiles'), rasterPmtiles())
  const { services } = site
  const cases = {
    'XYZ tiles': [
      ['ftp://example.org/{z}/{x}/{y}', 'must start with http://'],
      ['https://tiles.example.org/{z}/{x}/{y}', 'tiles.example.org cannot be reached'],
      [`${services}/status/404/{z}/{x}/{y}`, 'has no tile here (404)'],
      [`${services}/status/403/{z}/{x}/{y}`, 'refuses access (403)'],
      [`${services}/status/200/{z}/{x}/{y}`, 'answers with text/html, not with an image'],
    ],
    'TileJSON (Allmaps, Map Warper)': [
      [`${services}/closed/tiles.json`, 'sends no CORS header'],
      [`${services}/status/200`, 'This is not TileJSON'],
    ],
    WMTS: [[`${services}/wms/3857`, 'does not answer with WMTS capabilities']],
    PMTiles: [
      [`${services}/whole-files/plan.pmtiles`, 'does not answer range requests'],
      ['/tiles/missing.pmtiles', 'has no such file (404)'],
      ['/tiles/plan.pmtiles', 'The layer loads.'],
    ],
    'Cloud-optimised GeoTIFF': [['/tiles/plan.pmtiles', 'This is not a GeoTIFF file']],
  }
  await editor.goto('/map-layers/create')
  for (const [kind, urls] of Object.entries(cases)) {
    await chooseKind(editor, kind)
    for (const [url, reason] of urls) {
      await field(editor, 'URL').fill(url)
      await expectVerdict(editor, reason)
    }
  }
})
