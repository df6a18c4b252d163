import type { Page } from '@playwright/test'
import {
  chooseBaseMap,
  expect,
  inLayerPanel,
  locationMap,
  openMapAt,
  test,
} from '../support/layered-cms.js'
import {
  crossing,
  expectColours,
  expectPattern,
  patternTile,
  tileAt,
} from '../support/test-pattern.js'

const dare = 'https://dh.gu.se/tiles/imperium'
const cawm = 'https://cawm.lib.uiowa.edu/tiles'
const osm = 'https://tile.openstreetmap.org'

/** Answers in place of a tile host, and returns the "z/x/y" that it is asked for. */
async function standInFor(page: Page, host: string, has?: (x: number) => boolean) {
  const asked: string[] = []
  await page.route(`${host}/**`, route => {
    const name = route
      .request()
      .url()
      .slice(host.length + 1, -'.png'.length)
    const [z, x, y] = name.split('/').map(Number)
    asked.push(name)
    const headers = { 'access-control-allow-origin': '*' }
    if (has && !has(x)) return route.fulfill({ status: 404, headers })
    return route.fulfill({ body: patternTile(z, x, y), contentType: 'image/png', headers })
  })
  return asked
}

const tileName = (z: number) => Object.values(tileAt(crossing, z)).join('/')
const credits = (page: Page) => page.getByRole('note', { name: 'Map credits' }).first()
const failureNotice = (page: Page) => page.getByRole('status').filter({ hasText: 'did not load' })

test('opens on the Roman atlas, switches source with its credit, and remembers', async ({
  editor,
}) => {
  const [fromDare, fromCawm, fromOsm] = await Promise.all(
    [dare, cawm, osm].map(host => standInFor(editor, host)),
  )
  await openMapAt(editor, crossing, 10)
  await expectPattern(editor, locationMap)
  expect(fromDare).toContain('10/505/341')
  expect([...fromCawm, ...fromOsm]).toEqual([])
  await expect(credits(editor).getByRole('link', { name: /Åhlfeldt/ })).toBeVisible()

  await chooseBaseMap(editor, 'Ancient world relief')
  await expect.poll(() => fromCawm).toContain(tileName(10))
  await expect(credits(editor)).toHaveText('Consortium of Ancient World Mappers, CC BY 4.0')

  const osmRequest = editor.waitForRequest(`${osm}/${tileName(10)}.png`)
  await chooseBaseMap(editor, 'OpenStreetMap')
  expect((await osmRequest).headers().referer).toMatch(/^http/)
  await expect(credits(editor).getByRole('link')).toHaveText('© OpenStreetMap contributors')

  fromDare.length = 0
  await editor.reload()
  await expect(credits(editor)).toHaveText('© OpenStreetMap contributors')
  expect(fromDare).toEqual([])
})

test("past a source's last level, its tiles are enlarged", async ({ editor }) => {
  const asked = await standInFor(editor, dare)
  await openMapAt(editor, crossing, 13)
  await expectColours(
    editor,
    locationMap,
    [
      [-40, -40],
      [40, 40],
    ],
    ['red', 'black'],
  )
  expect(asked).toContain(tileName(11))
  expect(Math.max(...asked.map(name => parseInt(name)))).toBe(11)
})

test('a failing layer is named, the coastlines stand in, and it can be retried', async ({
  editor,
}) => {
  // The Strait of Gibraltar, with Spain to the north and the Mediterranean to the east.
  const map = await openMapAt(editor, { lat: 35.96, lon: -5.5 }, 8)
  const notice = map.withControls.locator(failureNotice(editor))
  await expect(notice).toContainText('Digital Atlas of the Roman Empire did not load.')
  await expectColours(
    editor,
    locationMap,
    [
      [-20, -90],
      [120, 0],
    ],
    ['land', 'sea'],
  )
  await expect(credits(editor)).toHaveText('Natural Earth')

  await standInFor(editor, dare)
  await notice.getByRole('button', { name: 'Retry' }).click()
  await expectColours(editor, locationMap, [[120, 0]], ['blue'])
  await expect(notice).toBeHidden()
})

test('tiles missing beside good ones are no failure', async ({ editor }) => {
  await standInFor(editor, dare, x => x % 2 === tileAt(crossing, 9).x % 2)
  const map = await openMapAt(editor, crossing, 9)
  await expectColours(
    editor,
    locationMap,
    [
      [-40, -40],
      [140, -40],
    ],
    ['red', 'land'],
  )
  await expect(map.withControls.locator(failureNotice(editor))).toBeHidden()
})

test('an editor moves one built-in source and turns another off', async ({ editor, add, site }) => {
  const [fromDare, fromCawm] = await Promise.all([dare, cawm].map(host => standInFor(editor, host)))
  await add('MapLayer', { title: 'No Roman atlas', replaces: 'dare', isEnabled: false })
  await add('MapLayer', {
    title: 'Mirror',
    replaces: 'cawm',
    url: `${site.services}/xyz/{z}/{x}/{y}`,
  })
  await openMapAt(editor, crossing, 10)
  await expectPattern(editor, locationMap)
  await expect(credits(editor)).toContainText('Consortium of Ancient World Mappers')
  await inLayerPanel(editor, panel =>
    expect(panel.locator('label:has(input)')).toHaveText([
      'Mirror',
      'OpenStreetMap',
      'Coastlines (offline)',
    ]),
  )
  expect([...fromDare, ...fromCawm]).toEqual([])
})
