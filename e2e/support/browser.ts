import { test as base, expect, type BrowserContext, type Page } from '@playwright/test'
import { chromiumArgs } from './chromium.js'
import { type Cms, type Fixture, startCms, startFixture } from './server.js'

export { expect }

const isLoopback = (url: URL) => ['127.0.0.1', 'localhost', '[::1]'].includes(url.hostname)

/** Aborts every request that is not to loopback. Routes added later, for tiles, come first. */
export const stayOnLoopback = (context: BrowserContext) =>
  context.route(
    url => url.protocol.startsWith('http') && !isLoopback(url),
    route => route.abort(),
  )

/** Gives the page's browser a user's session, without going through the sign-in form. */
export const signInAs = (page: Page, cms: { url: string }, user: { token: string }) =>
  page.context().addCookies([{ name: 'keystonejs-session', value: user.token, url: cms.url }])

type TestFixtures = {
  /** A page of the CMS, signed in as its admin, on which `goto('/places')` works. */
  adminPage: Page
  /** Console errors that this test expects; push to it. Any other fails the test. */
  expectedErrors: RegExp[]
}

/** The servers start on first use and are shared by a worker's tests. */
type WorkerFixtures = { cms: Cms; fixture: Fixture }

/* eslint-disable no-empty-pattern -- Playwright reads a fixture's needs from its pattern */
export const test = base.extend<TestFixtures, WorkerFixtures>({
  launchOptions: [
    async ({ launchOptions }, use) => {
      const args = [...chromiumArgs, ...(launchOptions.args ?? [])]
      await use({ ...launchOptions, args, executablePath: process.env.CHROMIUM_PATH })
    },
    { scope: 'worker' },
  ],
  cms: [
    async ({}, use) => {
      const cms = await startCms({ withAdmin: true, env: { SAMPLE_DATA: 'true' } })
      await use(cms)
      await cms.stop()
    },
    { scope: 'worker', timeout: 180_000 },
  ],
  fixture: [
    async ({}, use) => {
      const fixture = await startFixture({ withAdmin: true })
      await use(fixture)
      await fixture.stop()
    },
    { scope: 'worker', timeout: 180_000 },
  ],
  expectedErrors: async ({}, use) => use([/Failed to load resource/]),
  context: async ({ context, expectedErrors }, use) => {
    await stayOnLoopback(context)
    const errors: string[] = []
    context.on('weberror', failure => errors.push(String(failure.error().stack)))
    context.on('console', message => message.type() === 'error' && errors.push(message.text()))
    await use(context)
    const unexpected = errors.filter(error => !expectedErrors.some(known => known.test(error)))
    expect(unexpected, 'errors in the browser console').toEqual([])
  },
  adminPage: async ({ page, cms }, use) => {
    await signInAs(page, cms, cms.admin)
    const goto = page.goto.bind(page)
    page.goto = (url, options) => goto(new URL(url, cms.url).href, options)
    await use(page)
  },
})
