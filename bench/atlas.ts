import { once } from 'node:events'
import http from 'node:http'
import type { AddressInfo } from 'node:net'
import path from 'node:path'
import { chromium, type Browser, type Page } from '@playwright/test'
import { build } from 'esbuild'
import { signInAs, stayOnLoopback } from '../e2e/support/browser.js'
import { chromiumArgs, findChromium } from '../e2e/support/chromium.js'
import { buildProjects, root } from '../e2e/support/projects.js'
import { update } from '../e2e/support/records.js'
import { startCms, type Cms } from '../e2e/support/server.js'
import type { Bench } from './support/bench.js'
import { peakMegabytes, percentile, printTable } from './support/measure.js'
import { placeId, placeRows } from './support/places.js'

/** Latitude, longitude and zoom: from the whole empire down to the streets of Rome. */
const cameras = [
  [40, 18, 4],
  [41.9, 12.5, 6],
  [38, 23.7, 8],
  [41.9, 12.5, 10],
  [41.9, 12.5, 13],
]
const opening = `?at=${cameras[0]}`
const rounds = 5
const median = (values: number[]) => percentile(values, 0.5)

export async function run(bench: Bench) {
  buildProjects({ withAdmin: true })
  const browser = await chromium.launch({
    executablePath: await findChromium(),
    args: chromiumArgs,
  })
  const servers: Cms[] = []
  async function serve(size: number) {
    const env = await bench.site('sqlite', { size, writable: true })
    servers.push(await startCms({ env, withAdmin: true }))
    return servers.at(-1)!
  }
  try {
    const [small, middling] = [0.1, 0.3].map(share => Math.round(bench.size * share))
    await compareFirstDraws(browser, await serve(middling), middling)
    const sites = [
      { size: small, cms: await serve(small) },
      { size: bench.size, cms: await serve(bench.size) },
    ]
    await compareViews(browser, sites)
  } finally {
    await browser.close()
    await Promise.all(servers.map(server => server.stop()))
  }
}

async function compareFirstDraws(browser: Browser, cms: Cms, size: number) {
  const plain = await servePlainPage(size)
  const times = {
    atlas: [] as number[],
    plain: [] as number[],
    fromMenu: [] as number[],
    shell: [] as number[],
  }
  const draw = async (url: string) => {
    const { page, ms } = await open(browser, cms, url + opening)
    await page.context().close()
    return ms
  }
  const cold = await draw(`${cms.url}/atlas`)
  for (let round = 0; round < 3; round++) {
    times.atlas.push(await draw(`${cms.url}/atlas`))
    const { shell, ms } = await openFromMenu(browser, cms)
    times.shell.push(shell)
    times.fromMenu.push(ms)
    times.plain.push(await draw(`http://127.0.0.1:${(plain.address() as AddressInfo).port}/`))
  }
  plain.close()
  const row = (name: string, ms: number) => ({
    [`First full draw, ${size.toLocaleString('en')} places`]: name,
    ms,
    'times as fast': median(times.plain) / ms,
  })
  printTable([
    row('plain OpenLayers page', median(times.plain)),
    row('atlas, from the navigation', median(times.fromMenu)),
    row('atlas, by its address', median(times.atlas)),
    row('the same, just after a start', cold),
    row('The home page, before its map', median(times.shell)),
  ])
}

async function compareViews(browser: Browser, sites: { size: number; cms: Cms }[]) {
  const tabs = []
  for (const { size, cms } of sites) {
    const healthTimes: number[] = []
    let isLoading = true
    const watching = (async () => {
      while (isLoading) {
        const start = performance.now()
        await fetch(`${cms.url}/healthz`).then(response => response.text())
        healthTimes.push(performance.now() - start)
        await new Promise(resolve => setTimeout(resolve, 200))
      }
    })()
    const { page, ms } = await open(browser, cms, `${cms.url}/atlas?at=0,0,3`)
    isLoading = false
    await watching
    await checkCount(cms, size)
    const views = cameras.map((): View[] => [])
    tabs.push({
      size,
      cms,
      page,
      views,
      cold: ms,
      wait: Math.max(...healthTimes),
      edits: [] as number[],
    })
  }

  // No view is asked for twice, and the two sizes take turns. The first round warms up.
  for (let round = 0; round <= rounds; round++) {
    for (const [i, [lat, lon, zoom]] of cameras.entries()) {
      for (const { page, views } of tabs) {
        const view = await moveTo(page, [lat, lon + (round * 20) / 2 ** zoom, zoom])
        if (round > 0) views[i].push(view)
      }
    }
  }
  for (let round = 0; round < rounds; round++) {
    for (const { cms, page, edits } of tabs) {
      await update(cms.admin, 'Place', placeId(round), { location: `${40 + round};18` })
      edits.push((await moveTo(page, [41 + round, 18, 4])).ms)
    }
  }

  const [small, large] = tabs
  const row = (name: string, measure: (tab: typeof small) => number) => ({
    '': name,
    [small.size.toLocaleString('en')]: measure(small),
    [large.size.toLocaleString('en')]: measure(large),
    ratio: measure(large) / measure(small),
  })
  printTable([
    ...cameras.map(([, , zoom], i) =>
      row(`warm view at zoom ${zoom}, ms`, tab => median(tab.views[i].map(view => view.ms))),
    ),
    row('first view after an edit, zoom 4, ms', tab => median(tab.edits)),
    row('cold view (the page, just after a start), ms', tab => tab.cold),
    row('longest wait for `/healthz` meanwhile, ms', tab => tab.wait),
    row('largest view, kB before compression', tab =>
      Math.max(...tab.views.flat().map(view => view.bytes / 1000)),
    ),
    row("server's peak memory, MB", tab => peakMegabytes(tab.cms.pid)),
  ])
}

async function checkCount(cms: Cms, size: number) {
  const url = `${cms.url}/api/atlas/view?bbox=-180,-90,180,90&zoom=3`
  const { clusters, places } = await (await fetch(url, { headers: cms.admin.headers })).json()
  const count = clusters.reduce(
    (sum: number, one: { count: number }) => sum + one.count,
    places.length,
  )
  if (count !== size) throw new Error(`The clusters hold ${count} places, not ${size}.`)
}

/** Times a page, with an empty cache, from the request until its map stops being busy. */
async function open(browser: Browser, cms: Cms, url: string) {
  const page = await newPage(browser, cms)
  await page.goto(url, { waitUntil: 'commit' })
  return { page, ms: await timeOfMark(page, 'drawn') }
}

/** Times the home page, with an empty cache, and then from a click on Atlas until it is drawn. */
async function openFromMenu(browser: Browser, cms: Cms) {
  const page = await newPage(browser, cms)
  await page.goto(cms.url, { waitUntil: 'commit' })
  const shell = await timeOfMark(page, 'shell')
  await page.waitForLoadState('networkidle')
  await page.getByRole('link', { name: 'Atlas', exact: true }).click()
  const ms = (await timeOfMark(page, 'drawn')) - (await timeOfMark(page, 'pressed'))
  await page.context().close()
  return { shell, ms }
}

async function timeOfMark(page: Page, name: string): Promise<number> {
  const time = await page.waitForFunction(
    mark => performance.getEntriesByName(mark)[0]?.startTime,
    name,
    { timeout: 600_000, polling: 100 },
  )
  return time.jsonValue()
}

async function newPage(browser: Browser, cms: Cms) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 } })
  await stayOnLoopback(context)
  const page = await context.newPage()
  await signInAs(page, cms, cms.admin)
  await page.addInitScript(() => {
    performance.setResourceTimingBufferSize(10_000)
    new MutationObserver(changes => {
      const isDrawn = changes.some(({ target }) =>
        (target as Element).matches('[role=application][aria-busy=false]'),
      )
      if (isDrawn) performance.mark('drawn')
    }).observe(document, { subtree: true, attributeFilter: ['aria-busy'] })
    new MutationObserver((_, observer) => {
      if (!document.querySelector('nav a')) return
      performance.mark('shell')
      observer.disconnect()
    }).observe(document, { subtree: true, childList: true })
    addEventListener('pointerdown', () => performance.mark('pressed'), true)
  })
  return page
}

type View = { ms: number; bytes: number }

/** Jumps as the Back button would, and waits for the marks to be drawn and the list to arrive. */
async function moveTo(page: Page, camera: number[]): Promise<View> {
  await page.evaluate(at => {
    performance.clearMarks()
    performance.clearResourceTimings()
    performance.mark('moved')
    history.replaceState(null, '', `?at=${at}`)
    dispatchEvent(new PopStateEvent('popstate'))
  }, camera.join())
  const view = await page.waitForFunction(
    () => {
      const [[moved], [drawn]] = ['moved', 'drawn'].map(name => performance.getEntriesByName(name))
      const answers = (
        performance.getEntriesByType('resource') as PerformanceResourceTiming[]
      ).filter(({ name }) => name.includes('/api/atlas/'))
      if (!drawn || !answers.some(({ name }) => name.includes('/places?'))) return null
      const end = Math.max(drawn.startTime, ...answers.map(answer => answer.responseEnd))
      const bytes = answers.reduce((sum, answer) => sum + answer.decodedBodySize, 0)
      return { ms: end - moved.startTime, bytes }
    },
    null,
    { polling: 50 },
  )
  return (await view.jsonValue())!
}

/** The file is ready in memory, which is kinder to this page than any real server would be. */
async function servePlainPage(size: number) {
  const features = Array.from(placeRows(size), ({ id, title, location_lat, location_lon }) => ({
    type: 'Feature',
    id,
    properties: { title },
    geometry: { type: 'Point', coordinates: [location_lon, location_lat] },
  }))
  const entryPoints = [path.join(root, 'bench/support/cluster-page.ts')]
  const { outputFiles } = await build({ entryPoints, bundle: true, minify: true, write: false })
  const files: Record<string, Buffer> = {
    '/places.geojson': Buffer.from(JSON.stringify({ type: 'FeatureCollection', features })),
    '/page.js': Buffer.from(outputFiles[0].contents),
  }
  const html =
    '<!doctype html><div role="application" style="width: 864px; height: 660px"></div>' +
    '<script src="/page.js"></script>'
  const server = http.createServer((request, response) => response.end(files[request.url!] ?? html))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server
}
