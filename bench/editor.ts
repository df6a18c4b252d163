// The shape editor on the empire's largest polygon, beside the same gestures on a triangle.
import assert from 'node:assert/strict'
import { chromium, type Page } from '@playwright/test'
import { signInAs, stayOnLoopback } from '../e2e/support/browser.js'
import { chromiumArgs, findChromium } from '../e2e/support/chromium.js'
import { findMap } from '../e2e/support/map-gestures.js'
import { buildProjects } from '../e2e/support/projects.js'
import { startCms, type Cms } from '../e2e/support/server.js'
import { readFeatures } from '../e2e/support/spatial.js'
import { parseGeometry } from '../geo/shape/parse.js'
import { boundsOf, positionsOf, type Shape } from '../geo/shape/shape.js'
import { percentile, printTable } from './support/measure.js'

const drags = 7
const framesPerDrag = 10

export async function run(): Promise<void> {
  const [empire] = readFeatures('awmc/roman_empire_ce_117_extent.geojson')
    .map((feature: unknown) => parseGeometry(feature))
    .sort((a: Shape, b: Shape) => positionsOf(b).length - positionsOf(a).length)
  const { south, west, north, east } = boundsOf(empire)
  const triangle = parseGeometry(
    `POLYGON((${west} ${south}, ${east} ${south}, ${(west + east) / 2} ${north}))`,
  )

  buildProjects({ withAdmin: true })
  const cms = await startCms({ withAdmin: true })
  const browser = await chromium.launch({
    executablePath: await findChromium(),
    args: chromiumArgs,
  })
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 900 } })
    await stayOnLoopback(page.context())
    await signInAs(page, cms, cms.admin)
    const [small, large] = [await measure(page, cms, triangle), await measure(page, cms, empire)]
    printTable(
      (Object.keys(small) as (keyof typeof small)[]).map(gesture => ({
        'Main-thread CPU, ms': gesture,
        Triangle: small[gesture],
        [`Empire, ${positionsOf(empire).length} positions`]: large[gesture],
        Ratio: large[gesture] / small[gesture],
      })),
    )
  } finally {
    await browser.close()
    await cms.stop()
  }
}

/** Drags the northernmost vertex back and forth, with the whole shape in view. */
async function measure(page: Page, cms: Cms, boundary: Shape) {
  const { createRegion } = await cms.admin.run(
    'mutation ($boundary: JSON) { createRegion(data: { title: "Bench", boundary: $boundary }) { id } }',
    { boundary },
  )
  await page.goto(`${cms.url}/regions/${createRegion.id}`)
  const map = await findMap(page, 'Boundary map')
  await map.press('Expand map')
  await page.waitForLoadState('networkidle')
  const [lon, lat] = positionsOf(boundary).reduce((top, next) => (next[1] > top[1] ? next : top))
  const vertex = await map.pixelOf({ lat, lon })
  const corner = (await map.element.boundingBox())!
  const size = page.getByRole('status', { name: 'Size' })

  // Thread time, which other processes on the machine do not lengthen.
  const devtools = await page.context().newCDPSession(page)
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' })
  async function cost(gesture: () => Promise<void>): Promise<number> {
    const spent = async () => {
      const { metrics } = await devtools.send('Performance.getMetrics')
      return metrics.find(({ name }) => name === 'TaskDuration')!.value * 1000
    }
    const before = await spent()
    await gesture()
    await page.evaluate(async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame)
    })
    return (await spent()) - before
  }

  const times = {
    'Pointer move': [] as number[],
    'Frame of a vertex drag': [] as number[],
    'Drop, with the validity check': [] as number[],
  }
  const moveTo = (rise: number) => page.mouse.move(corner.x + vertex.x, corner.y + vertex.y - rise)
  for (let drag = 0; drag < drags; drag++) {
    const before = await size.textContent()
    times['Pointer move'].push(await cost(() => moveTo(0)))
    await page.mouse.down()
    for (let frame = 1; frame <= framesPerDrag; frame++) {
      times['Frame of a vertex drag'].push(await cost(() => moveTo(10 + 2 * frame)))
    }
    times['Drop, with the validity check'].push(await cost(() => page.mouse.up()))
    assert.notEqual(await size.textContent(), before, 'The drag did not change the shape.')
    await page.keyboard.press('Control+z')
  }
  await cms.admin.run(
    'mutation ($id: ID!) { deleteRegion(where: { id: $id }) { id } }',
    createRegion,
  )
  const medians = Object.entries(times).map(([gesture, ms]) => [gesture, percentile(ms, 0.5)])
  return Object.fromEntries(medians) as Record<keyof typeof times, number>
}
