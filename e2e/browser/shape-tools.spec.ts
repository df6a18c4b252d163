import { expect, test } from '../support/browser.js'
import { resetItem, saveButton, saveItem } from '../support/item-form.js'
import { expectPath, openPlot, toPosition } from '../support/plots.js'

const southWest = { lat: 41.5000001, lon: 12.0000001 }
const southEast = { lat: 41.5000002, lon: 12.8000002 }
const northEast = { lat: 42.1000003, lon: 12.8000003 }
const northWest = { lat: 42.1000004, lon: 12.0000004 }
const ring = [southWest, southEast, northEast, northWest, southWest].map(toPosition)
const square = { type: 'Polygon', coordinates: [ring] }
const road = { type: 'LineString', coordinates: [southWest, southEast, northEast].map(toPosition) }

test('a line is drawn click by click, with its length live', async ({ page, fixture }) => {
  const { map, size, saved } = await openPlot(page, fixture)
  await map.press('Draw a line')
  await map.click(southWest)
  await map.hover(northWest)
  // 0.6° of latitude is 66.6 km.
  await expect(size).toHaveText(/^Line, (66|67)(\.\d)? km · 2 vertices$/)
  await map.click(northWest, southEast)
  await page.keyboard.press('Backspace')
  await map.click(northEast, northEast)
  await saveItem(page)

  const { type, coordinates } = await saved()
  expect(type).toBe('LineString')
  expectPath(coordinates, [southWest, northWest, northEast], 8)
  expect((await map.view()).zoom).toBe(8)
})

test('an area is closed on its first vertex, with its size live', async ({ page, fixture }) => {
  const { map, size, saved } = await openPlot(page, fixture)
  await map.press('Draw an area')
  await map.click(southWest, southEast, northEast)
  await map.hover(northWest)
  // 66.6 km by 66.5 km.
  await expect(size).toHaveText(/^Area, 4,[34]\d\d km² · 26\d km around · 4 vertices$/)
  await map.click(northWest, southWest)
  await saveItem(page)
  expectPath(
    (await saved()).coordinates[0],
    [southWest, southEast, northEast, northWest, southWest],
    8,
  )
})

test('points are placed, added to and dragged', async ({ page, fixture }) => {
  const { map, size, saved } = await openPlot(page, fixture)
  await map.press('Draw a point')
  await map.click(southWest)
  await map.press('Add a part')
  await map.click(northEast)
  await expect(size).toHaveText('2 points')
  await map.drag(southWest, northWest)
  await saveItem(page)
  expectPath((await saved()).coordinates, [northWest, northEast], 8)
})

test('a line is drawn with the keyboard alone', async ({ page, fixture }) => {
  const { map, size } = await openPlot(page, fixture)
  await map.button('Draw a line').press('Enter')
  for (const key of ['Enter', 'ArrowRight', 'Enter', 'ArrowUp', 'Enter', 'Enter'])
    await page.keyboard.press(key)
  await expect(map.button('Edit vertices')).toHaveAttribute('aria-pressed', 'true')
  // Two steps of 64 pixels, at 455 m each.
  await expect(size).toHaveText(/^Line, 58\.\d km · 3 vertices$/)
})

test('Escape cancels a drawing and a drag, before it closes the expanded map', async ({
  page,
  fixture,
}) => {
  const { map, size } = await openPlot(page, fixture, road)
  const before = await size.textContent()
  await map.press('Expand map')
  await map.press('Add a part')
  await map.click(northWest, { lat: 41.8, lon: 12.2 })
  await expect(size).toHaveText(/^2 lines/)
  await page.keyboard.press('Escape')
  await expect(size).toHaveText(before!)

  await map.pull(northEast, northWest)
  await expect(size).not.toHaveText(before!)
  await page.keyboard.press('Escape')
  await page.mouse.up()
  await expect(size).toHaveText(before!)
  await expect(map.button('Shrink map')).toBeVisible()
  await page.keyboard.press('Escape')
  await expect(map.button('Expand map')).toBeVisible()
  await expect(saveButton(page)).toBeDisabled()
})

test('a cancelled drawing comes back with Undo, and goes for good with Reset', async ({
  page,
  fixture,
}) => {
  const { map, size } = await openPlot(page, fixture)
  await map.press('Draw an area')
  await map.click(southWest, southEast, northEast)
  await page.keyboard.press('Escape')
  await expect(size).toHaveText('No shape')
  await expect(saveButton(page)).toBeDisabled()
  await page.keyboard.press('Control+z')
  await map.click(northWest)
  await page.mouse.move(0, 0)
  await expect(size).toHaveText(/^Area.*4 vertices$/)
  await resetItem(page)
  await expect(size).toHaveText('No shape')
})

test('Save takes an unfinished ring and hole, and stops at one that cannot be finished', async ({
  page,
  fixture,
}) => {
  const { map, saved } = await openPlot(page, fixture)
  await map.press('Draw an area')
  await map.click(southWest, southEast)
  await saveButton(page).click()
  await expect(page.getByText('The drawing needs at least 3 vertices.')).toBeVisible()
  await map.click(northEast, northWest)
  await saveItem(page)
  expectPath(
    (await saved()).coordinates[0],
    [southWest, southEast, northEast, northWest, southWest],
    8,
  )

  await map.press('Cut a hole')
  await map.click({ lat: 41.7, lon: 12.2 }, { lat: 41.7, lon: 12.6 }, { lat: 41.9, lon: 12.4 })
  await saveItem(page)
  expect((await saved()).coordinates.map(ring => ring.length)).toEqual([5, 4])
})

test('vertices are dragged, added and deleted, and the others stay exactly put', async ({
  page,
  fixture,
}) => {
  const { map, size, saved } = await openPlot(page, fixture, square)
  const { zoom } = await map.view()
  const [corner, bulge] = [
    { lat: 42, lon: 12.6 },
    { lat: 41.6, lon: 12.4 },
  ]
  await map.drag(northEast, corner)
  await map.drag({ lat: 41.5, lon: 12.4 }, bulge)
  await expect(size).toHaveText(/5 vertices/)
  await map.click(northWest)
  await page.keyboard.press('Delete')
  await expect(size).toHaveText(/4 vertices/)
  await saveItem(page)

  const [edited] = (await saved()).coordinates
  expectPath(edited, [southWest, bulge, southEast, corner, southWest], zoom)
  expect([edited[0], edited[2]]).toEqual([ring[0], ring[1]])
})

test('a line is continued from its start, and a vertex deleted with the button', async ({
  page,
  fixture,
}) => {
  const { map, saved } = await openPlot(page, fixture, road)
  const onwards = { lat: 41.9, lon: 12.1 }
  await map.click(southWest)
  await map.press('Continue the line')
  await map.click(onwards)
  await map.press('Finish drawing')
  await map.click(southEast)
  await map.press('Delete the vertex')
  await saveItem(page)
  expectPath((await saved()).coordinates, [onwards, southWest, northEast], (await map.view()).zoom)
})

test('a shape is moved as a whole', async ({ page, fixture }) => {
  const { map, saved } = await openPlot(page, fixture, square)
  const before = await map.view()
  await map.press('Move the shape')
  await map.drag({ lat: 41.8, lon: 12.4 }, { lat: 41.7, lon: 12.2 })
  await saveItem(page)
  const moved = ring.map(([lon, lat]) => ({ lat: lat - 0.1, lon: lon - 0.2 }))
  expectPath((await saved()).coordinates[0], moved, before.zoom)
  expect(await map.view()).toEqual(before)
})

test('a hole is cut inside the area and refused outside it, and a part is added', async ({
  page,
  fixture,
}) => {
  const { map, size, saved } = await openPlot(page, fixture, square)
  const triangleAt = (lon: number) => [
    { lat: 41.7, lon },
    { lat: 41.9, lon },
    { lat: 41.7, lon: lon + 0.25 },
  ]
  const [inside, outside] = [triangleAt(12.3), triangleAt(11.65)]
  await map.press('Cut a hole')
  await map.click(...outside, outside[0])
  await expect(page.getByText('A hole must lie inside the area.')).toBeVisible()
  await expect(saveButton(page)).toBeDisabled()

  await map.press('Cut a hole')
  await map.click(...inside, inside[0])
  await map.press('Add a part')
  await map.click(...outside)
  await page.keyboard.press('Enter')
  await expect(size).toHaveText(/^2 areas.* 10 vertices$/)
  await saveItem(page)

  const {
    type,
    coordinates: [[outer, hole], [island]],
  } = await saved()
  const { zoom } = await map.view()
  expect([type, outer]).toEqual(['MultiPolygon', ring])
  expectPath(hole, [...inside, inside[0]], zoom)
  expectPath(island, [...outside, outside[0]].reverse(), zoom)
})

test('undo and redo step through edits, by button and by key', async ({ page, fixture }) => {
  const { map, size } = await openPlot(page, fixture, square)
  await expect(map.button('Undo')).toBeDisabled()
  await map.click({ lat: 41.5, lon: 12.4 })
  await expect(size).toHaveText(/5 vertices/)
  await page.getByRole('button', { name: 'Clear' }).click()
  await expect(size).toHaveText('No shape')

  await map.press('Undo')
  await expect(size).toHaveText(/5 vertices/)
  await page.keyboard.press('Control+z')
  await expect(size).toHaveText(/4 vertices/)
  await expect(saveButton(page)).toBeDisabled()
  await page.keyboard.press('Control+Shift+z')
  await expect(size).toHaveText(/5 vertices/)
  await map.press('Redo')
  await expect(size).toHaveText('No shape')
  await expect(map.button('Redo')).toBeDisabled()
})

test('a vertex snaps exactly to the shape’s own vertices and edges, unless Alt is held', async ({
  page,
  fixture,
}) => {
  const slanted = {
    type: 'LineString',
    coordinates: [
      [0, 30],
      [20, 50],
    ],
  }
  const { map, saved } = await openPlot(page, fixture, slanted)
  const beside = async (lat: number, lon: number) => {
    const { x, y } = await map.pixelOf({ lat, lon })
    return { x: x + 4, y: y + 4 }
  }
  await map.press('Add a part')
  await map.click(await beside(30, 0), { lat: 30, lon: 15 }, await beside(40, 10))
  await page.keyboard.down('Alt')
  await map.click(await beside(45, 15))
  await page.keyboard.up('Alt')
  await map.press('Finish drawing')
  await saveItem(page)

  const [onVertex, , onEdge, free] = (await saved()).coordinates[1]
  expect(onVertex).toEqual([0, 30])
  // On the edge as GeoJSON defines it, which is not the straight line on the screen.
  expect(onEdge[1] - onEdge[0]).toBeCloseTo(30, 6)
  expect(Math.abs(free[1] - free[0] - 30)).toBeGreaterThan(0.1)
})

test('an area drawn across the antimeridian is cut in two', async ({ page, fixture }) => {
  const { map, saved } = await openPlot(page, fixture, {
    type: 'Polygon',
    coordinates: [
      [
        [178, -18],
        [179.5, -17],
        [178, -16],
      ],
    ],
  })
  await map.drag({ lat: -17, lon: 179.5 }, { lat: -17, lon: 180.3 })
  await saveItem(page)
  const { type, coordinates } = await saved()
  const lonsOf = ([outer]: number[][][]) =>
    [...new Set(outer.map(([lon]) => Math.round(lon * 10) / 10))].sort()
  expect([type, coordinates.map(lonsOf)]).toEqual([
    'MultiPolygon',
    [
      [178, 180],
      [-179.7, -180],
    ],
  ])
})
