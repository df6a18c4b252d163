import { expect, type Page } from '@playwright/test'
import { signInAs } from './browser.js'
import type { SignedInClient } from './graphql.js'
import { findMap } from './map-gestures.js'
import type { Cms } from './server.js'

/** Opens the atlas and waits until its records are on the screen. */
export async function openAtlas(
  page: Page,
  cms: Cms,
  query = '',
  user: SignedInClient = cms.admin,
) {
  await signInAs(page, cms, user)
  await page.goto(`${cms.url}/atlas${query}`)
  const map = await findMap(page, 'Atlas map')
  const drawn = () => expect(map.element).toHaveAttribute('aria-busy', 'false')
  await drawn()

  const panel = (name: string) => page.getByRole('region', { name, exact: true })
  return {
    map,
    drawn,
    panel,
    /** Such as "3 places, 1 route". */
    inView: panel('In view').getByRole('status'),
    listed: page.getByRole('list', { name: 'Records in view' }).getByRole('button'),
    legend: page.getByRole('list', { name: 'Legend' }).getByRole('listitem'),
    async choose(menu: string, item: string) {
      await page
        .getByRole('search', { name: 'Filters' })
        .getByRole('button', { name: new RegExp(`^${menu}`) })
        .click()
      await page.getByRole('menuitemcheckbox', { name: item }).click()
      await page.keyboard.press('Escape')
      await expect(page.getByRole('menu')).toBeHidden()
    },
  }
}

/** Gives a way to read the texts drawn so far on canvases of a class; by default, off the page. */
export async function recordWriting(page: Page) {
  type Recorder = { written: { className: string; text: string }[] }
  await page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype
    const { written } = Object.assign<object, Recorder>(window, { written: [] })
    CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
      written.push({ className: this.canvas.className, text })
      fillText.call(this, text, ...rest)
    }
  })
  return async (name = '') => {
    const written = await page.evaluate(() => (window as unknown as Recorder).written)
    return written
      .filter(({ className }) => className.split(' ').includes(name))
      .map(({ text }) => text)
  }
}

/** The size of a PNG, and its colours at some pixels as `#rrggbb`. */
export function readPicture(page: Page, png: Buffer, pixels: { x: number; y: number }[]) {
  return page.evaluate(
    async ([base64, spots]) => {
      const bytes = Uint8Array.from(atob(base64), letter => letter.charCodeAt(0))
      const image = await createImageBitmap(new Blob([bytes]))
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!
      context.drawImage(image, 0, 0)
      const colours = spots.map(({ x, y }) => {
        const levels = [...context.getImageData(x, y, 1, 1).data.slice(0, 3)]
        return `#${levels.map(level => level.toString(16).padStart(2, '0')).join('')}`
      })
      return { width: image.width, height: image.height, colours }
    },
    [png.toString('base64'), pixels] as const,
  )
}
