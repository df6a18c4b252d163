import fs from 'node:fs'
import { openAtlas, readPicture, recordWriting } from '../support/atlas-page.js'
import { expect, test } from '../support/browser.js'
import { seriousFaults } from '../support/item-form.js'
import { createItems } from '../support/items.js'
import { connect, create, tinyPng } from '../support/records.js'
import { startCms } from '../support/server.js'

const rome = { lat: 41.9, lon: 12.5 }
const ostia = { lat: 41.755, lon: 12.29 }
const overItaly = '?at=41.7,13.2,7'
const [blue, orange] = ['#0072b2', '#d55e00']

let site

test.beforeAll(async () => {
  site = await startCms({ withAdmin: true })
  const dataset = async credit =>
    connect(await create(site.admin, 'Dataset', { title: credit, credit }))
  const [near, far] = [await dataset('The Latium survey'), await dataset('The Nile survey')]
  const when = '300 BC – AD 400'
  await createItems(site.admin, 'Place', [
    { title: 'Roma', location: '41.9;12.5', types: ['city'], when, dataset: near },
    { title: 'Capua', location: '41.1;14.25', types: ['city'], when },
    { title: 'Neapolis', location: '40.85;14.26', types: ['city'], when },
    { title: 'Ostia', location: '41.755;12.29', types: ['port'], when },
    { title: 'Portus', location: '31.2;29.9', types: ['port'], when },
    { title: 'Grotta', location: '42.6;13.9', types: ['cave'] },
    { title: 'Karnak', location: '25.72;32.66', types: ['temple'], when, dataset: far },
  ])
  const path = 'LINESTRING(12.9 41.6,13.25 41.3,14 41.15)'
  await create(site.admin, 'Route', { title: 'Via Appia', path, types: ['road'], when })
})
test.afterAll(() => site.stop())

async function openFigure(page) {
  await page.getByRole('button', { name: 'Save as PNG' }).click()
  const dialog = page.getByRole('dialog', { name: 'Save as PNG' })
  const preview = dialog.getByRole('img', { name: /^Preview/ })
  // Without a graphics card, drawing the coasts at print resolution is slow.
  await expect(preview).toBeVisible({ timeout: 80_000 })
  async function save() {
    const download = page.waitForEvent('download')
    await dialog.getByRole('button', { name: 'Save' }).click()
    const file = test.info().outputPath('atlas.png')
    await (await download).saveAs(file)
    return fs.readFileSync(file)
  }
  return { dialog, preview, save }
}

test('draws single dots where the screen has a cluster, at the size asked for', async ({
  page,
}) => {
  const { map } = await openAtlas(page, site, '?at=41.7,13.2,6')
  await map.hover({ lat: 41.83, lon: 12.4 })
  await expect(page.getByRole('tooltip')).toContainText('2 places')
  const [screen, spots] = [await map.size(), [await map.pixelOf(rome), await map.pixelOf(ostia)]]

  const { dialog, save } = await openFigure(page)
  await expect(dialog.getByRole('status')).toHaveText(/^170 × \d+ mm, 2008 × \d+ pixels$/)
  await page.waitForFunction(() => document.getAnimations().length === 0)
  expect(await seriousFaults(page, '[role=dialog]')).toEqual([])
  await dialog.getByRole('button', { name: /Resolution/ }).click()
  await page.getByRole('option', { name: '150 dpi' }).click()
  // Not yet entered when Save is clicked.
  await dialog.getByRole('textbox', { name: 'Width in mm' }).fill('254')
  const png = await save()

  const scale = 1500 / screen.width
  const pixels = spots.map(({ x, y }) => ({ x: x * scale, y: y * scale }))
  const underTheMap = { x: 1495, y: screen.height * scale + 5 }
  const inTheCorner = { x: 20, y: screen.height * scale - 20 }
  const { width, colours } = await readPicture(page, png, [...pixels, underTheMap, inTheCorner])
  expect(width).toBe(1500)
  expect(colours.slice(0, 3)).toEqual([blue, orange, '#ffffff'])
  expect(colours[3], 'Africa, with no legend over it').toBe('#f5efe0')
  expect(png.readUInt32BE(png.indexOf('pHYs') + 4), 'pixels per metre').toBe(5906)
})

test('has in its legend and credits only what is in the picture', async ({ page }) => {
  const written = await recordWriting(page)
  const { legend } = await openAtlas(page, site, `${overItaly}&from=-100&to=14`)
  await expect(legend).toContainText(['temple'])
  const { dialog, preview, save } = await openFigure(page)
  // The default base map has failed to load.
  const credits = 'Natural Earth. The Latium survey'
  await expect(preview).toHaveAccessibleName(
    `Preview. 100 BCE – 14 CE. Type: city, port, road. ${credits}`,
  )
  const words = await written()
  expect(words).toEqual(expect.arrayContaining(['Roma', 'city', 'road', 'Latium', 'BCE']))
  for (const word of ['temple', 'cave', 'Nile', 'Åhlfeldt,']) expect(words).not.toContain(word)

  await dialog.getByRole('checkbox', { name: 'Undated records' }).check()
  await expect(preview).toHaveAccessibleName(
    `Preview. 100 BCE – 14 CE, and undated records. Type: city, port, cave, road. ${credits}`,
  )
  await save()
})

test('credits a base map that loaded, and not the coastlines under it', async ({ page }) => {
  await page.route('https://dh.gu.se/**', route =>
    route.fulfill({ body: tinyPng, headers: { 'access-control-allow-origin': '*' } }),
  )
  await openAtlas(page, site, overItaly)
  const { preview } = await openFigure(page)
  await expect(preview).toHaveAccessibleName(/Åhlfeldt/)
  await expect(preview).not.toHaveAccessibleName(/Natural Earth/)
})

test('keeps the names on a turned map, on the screen and in the figure', async ({ page }) => {
  const written = await recordWriting(page)
  const names = expect.arrayContaining(['Roma', 'Ostia', 'Capua', 'Neapolis', 'Grotta'])
  const { map } = await openAtlas(page, site, `${overItaly},45`)
  expect(await written('atlas-names')).toEqual(names)
  const [screen, upright] = [await map.size(), await map.pixelOf(rome)]
  const [right, down] = [upright.x - screen.width / 2, upright.y - screen.height / 2]
  const x = screen.width / 2 + (right - down) * Math.SQRT1_2
  const y = screen.height / 2 + (right + down) * Math.SQRT1_2

  const png = await (await openFigure(page)).save()
  expect(await written()).toEqual(names)
  expect(await written()).toContain('N')
  const scale = 2008 / screen.width
  expect((await readPicture(page, png, [{ x: x * scale, y: y * scale }])).colours).toEqual([blue])
})
