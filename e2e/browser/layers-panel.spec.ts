import { seriousFaults } from '../support/item-form.js'
import {
  chooseBaseMap,
  expect,
  inLayerPanel,
  locationMap,
  openMap,
  openMapAt,
  test,
} from '../support/layered-cms.js'
import { crossing, expectColours, patternBounds, plainPng } from '../support/test-pattern.js'

const northWest = [[-60, -40]]
const northWestAndEast = [
  [-60, -40],
  [60, -40],
]

test.beforeEach(async ({ editor, add, site }) => {
  await editor.route('https://dh.gu.se/**', route =>
    route.fulfill({ body: plainPng([255, 255, 255]) }),
  )
  const url = `${site.services}/xyz/{z}/{x}/{y}`
  await add('MapLayer', {
    title: 'Tithe map',
    role: 'overlay',
    url,
    extent: patternBounds.join(),
    when: '1840',
  })
  await add('MapLayer', { title: 'Today', url })
})

test('an overlay is turned on and faded, and the browser remembers both', async ({ editor }) => {
  await openMapAt(editor, crossing, 13)
  await expectColours(editor, locationMap, northWest, ['white'])
  await inLayerPanel(editor, panel => panel.getByRole('checkbox', { name: 'Tithe map' }).check())
  await expectColours(editor, locationMap, northWest, ['red'])
  await inLayerPanel(editor, panel =>
    panel.getByRole('slider', { name: 'Opacity of Tithe map' }).click(),
  )
  await expectColours(editor, locationMap, northWest, ['pink'])
  await openMapAt(editor, crossing, 13)
  await expectColours(editor, locationMap, northWest, ['pink'])
})

test('the panel zooms to a layer, passes axe, and closes on Escape', async ({ editor }) => {
  const map = await openMap(editor)
  await map.press('Layers')
  const panel = editor.getByRole('group', { name: 'Layer panel' })
  await panel.getByRole('checkbox', { name: 'Tithe map' }).check()
  await expect(panel).toContainText('1840 · not in this view')
  await map.press('Zoom to Tithe map')
  await expect
    .poll(map.view)
    .toMatchObject({ lat: expect.closeTo(51.38), lon: expect.closeTo(-2.36), zoom: 11 })

  await panel.getByLabel('Swipe to compare with').selectOption('Today')
  for (const colorScheme of ['light', 'dark'] as const) {
    await editor.emulateMedia({ colorScheme })
    expect(await seriousFaults(editor, 'div:has(> [role=application])')).toEqual([])
  }

  await panel.getByRole('checkbox').press('Escape')
  await expect(panel).toBeHidden()
  await expect(map.button('Layers')).toBeFocused()
})

test('the swipe compares two maps, by dragging and by keyboard', async ({ editor }) => {
  const map = await openMapAt(editor, crossing, 13)
  const location = editor.getByRole('textbox', { name: 'Location', exact: true })
  const before = await location.inputValue()
  await inLayerPanel(editor, panel =>
    panel.getByLabel('Swipe to compare with').selectOption('Today'),
  )
  await expectColours(editor, locationMap, northWestAndEast, ['red', 'white'])

  const { width, height } = await map.size()
  await map.drag({ x: width / 2, y: height * 0.65 }, { x: width / 2 + 100, y: height * 0.65 })
  await expectColours(
    editor,
    locationMap,
    [...northWestAndEast, [120, -40]],
    ['red', 'green', 'white'],
  )
  await expect(location).toHaveValue(before)

  const handle = editor.getByRole('slider', { name: 'Swipe Today' })
  await handle.press('Home')
  await expectColours(editor, locationMap, northWestAndEast, ['white', 'white'])
  await chooseBaseMap(editor, 'Today')
  await expect(handle).toBeHidden()
  await expectColours(editor, locationMap, northWestAndEast, ['red', 'green'])
})
