import { expect, type Locator, type Page } from '@playwright/test'

export type LatLon = { lat: number; lon: number }
/** From the map's top left corner. */
export type Pixel = { x: number; y: number }
type Target = Pixel | LatLon

// Web Mercator from the slippy-map formulas, so that no test checks OpenLayers against itself.

/** The pixel of a position on a picture of the whole world at a zoom level. */
export function worldPixel({ lat, lon }: LatLon, zoom: number): Pixel {
  const size = 256 * 2 ** zoom
  const stretched = Math.asinh(Math.tan((lat * Math.PI) / 180))
  return { x: (size * (lon + 180)) / 360, y: (size * (1 - stretched / Math.PI)) / 2 }
}

export function worldPosition({ x, y }: Pixel, zoom: number): LatLon {
  const size = 256 * 2 ** zoom
  const lat = (Math.atan(Math.sinh(Math.PI * (1 - (2 * y) / size))) * 180) / Math.PI
  return { lat, lon: (x / size) * 360 - 180 }
}

export function pixelsApart(a: LatLon, b: LatLon, zoom: number): number {
  const [first, second] = [worldPixel(a, zoom), worldPixel(b, zoom)]
  return Math.hypot(first.x - second.x, first.y - second.y)
}

export function readPosition(text: string): LatLon {
  const [lat, lon] = text.split(';').map(Number)
  return { lat, lon }
}

/** Waits until the map of that name has been drawn, and returns what a person can do with it. */
export async function findMap(scope: Page | Locator, name: string) {
  const element = scope.getByRole('application', { name, exact: true })
  const withControls = element.locator('..')
  const page = element.page()

  async function view() {
    // A map learns that its element was resized only in the next frame.
    await page.evaluate(async () => {
      await new Promise(requestAnimationFrame)
      await new Promise(requestAnimationFrame)
    })
    await expect(element.and(page.locator('[data-view]:not([data-moving])'))).toBeVisible()
    const [lat, lon, zoom, rotation] = (await element.getAttribute('data-view'))!
      .split(';')
      .map(Number)
    return { lat, lon, zoom, rotation }
  }

  async function size() {
    const { width, height } = (await element.boundingBox())!
    return { width, height }
  }

  /** For a map with north up. */
  async function pixelOf(position: LatLon): Promise<Pixel> {
    const [now, { width, height }] = [await view(), await size()]
    const [pixel, center] = [worldPixel(position, now.zoom), worldPixel(now, now.zoom)]
    return { x: width / 2 + pixel.x - center.x, y: height / 2 + pixel.y - center.y }
  }

  async function positionAt({ x, y }: Pixel): Promise<LatLon> {
    const [now, { width, height }] = [await view(), await size()]
    const center = worldPixel(now, now.zoom)
    return worldPosition({ x: center.x + x - width / 2, y: center.y + y - height / 2 }, now.zoom)
  }

  /** Scrolls the whole map into the window, clear of the admin's sticky toolbar. */
  async function onScreen(...targets: Target[]): Promise<Pixel[]> {
    const pixels = []
    for (const target of targets) pixels.push('lat' in target ? await pixelOf(target) : target)
    const corner = await element.evaluate(map => {
      map.scrollIntoView({ block: 'center', behavior: 'instant' })
      return map.getBoundingClientRect().toJSON()
    })
    return pixels.map(({ x, y }) => ({ x: corner.x + x, y: corner.y + y }))
  }

  async function hover(target: Target) {
    const [{ x, y }] = await onScreen(target)
    await page.mouse.move(x, y)
  }

  async function click(...targets: Target[]) {
    for (const target of targets) {
      const [{ x, y }] = await onScreen(target)
      await page.mouse.click(x, y)
    }
  }

  /** Presses at one spot and moves to another, without letting go. */
  async function pull(from: Target, to: Target) {
    const [start, end] = await onScreen(from, to)
    await page.mouse.move(start.x, start.y)
    await page.mouse.down()
    await page.mouse.move(end.x, end.y, { steps: 4 })
  }

  async function drag(from: Target, to: Target) {
    await pull(from, to)
    await page.mouse.up()
  }

  async function tap(target: Target) {
    const [{ x, y }] = await onScreen(target)
    await page.touchscreen.tap(x, y)
  }

  /** Each stroke is one finger, from its first spot to its second. */
  async function swipe(...strokes: [Target, Target][]) {
    const ends = await onScreen(...strokes.flat())
    const fingersAt = (share: number) =>
      strokes.map((_, id) => {
        const [from, to] = ends.slice(2 * id)
        return { id, x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share }
      })
    const touch = await page.context().newCDPSession(page)
    await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingersAt(0) })
    for (let step = 1; step <= 8; step++) {
      await touch.send('Input.dispatchTouchEvent', {
        type: 'touchMove',
        touchPoints: fingersAt(step / 8),
      })
    }
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] })
    await touch.detach()
  }

  /** The middle and size of all that is painted in a colour, or null if nothing is. */
  function painted(color: string) {
    return element.evaluate((map, hex) => {
      const wanted = [1, 3, 5].map(at => parseInt(hex.slice(at, at + 2), 16))
      const [xs, ys] = [new Set<number>(), new Set<number>()]
      for (const canvas of map.querySelectorAll('canvas')) {
        const { width, height } = canvas
        if (!width || !height) continue
        const { data } = canvas.getContext('2d')!.getImageData(0, 0, width, height)
        for (let at = 0; at < data.length; at += 4) {
          if (data[at + 3] < 128 || wanted.some((level, i) => Math.abs(data[at + i] - level) > 48))
            continue
          xs.add((at / 4) % width)
          ys.add(Math.floor(at / 4 / width))
        }
      }
      if (xs.size === 0) return null
      const [left, top] = [Math.min(...xs), Math.min(...ys)]
      const [width, height] = [Math.max(...xs) + 1 - left, Math.max(...ys) + 1 - top]
      return { x: left + width / 2, y: top + height / 2, width, height }
    }, color)
  }

  const button = (label: string) => withControls.getByRole('button', { name: label, exact: true })

  await view()
  return {
    element,
    withControls,
    view,
    size,
    pixelOf,
    positionAt,
    painted,
    button,
    press: (label: string) => button(label).click(),
    hover,
    click,
    pull,
    drag,
    tap,
    swipe,
  }
}

export type MapOnPage = Awaited<ReturnType<typeof findMap>>
