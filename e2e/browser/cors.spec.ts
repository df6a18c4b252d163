import { once } from 'node:events'
import http from 'node:http'
import { expect, signInAs, test } from '../support/browser.js'
import { create } from '../support/records.js'

test("another site's page reads what is public, and never as the signed-in user", async ({
  page,
  cms,
  expectedErrors,
}) => {
  const draft = await create(cms.admin, 'Place', { title: 'Unpublished find' })
  const published = await create(cms.admin, 'Place', {
    title: 'Published find',
    status: 'published',
  })
  // Another port is another origin, and one to which the browser would send our cookie.
  const elsewhere = http
    .createServer((_, response) => response.end('Elsewhere'))
    .listen(0, '127.0.0.1')
  await once(elsewhere, 'listening')
  await signInAs(page, cms, cms.admin)
  await page.goto(`http://127.0.0.1:${elsewhere.address().port}`).finally(() => elsewhere.close())
  expectedErrors.push(/blocked by CORS policy/)

  const read = (route, init = {}) =>
    page.evaluate(
      ([url, init]) =>
        fetch(url, init).then(
          response => response.text(),
          () => 'refused',
        ),
      [cms.url + route, init],
    )
  const graphql = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({
      query: `{ places(where: { id: { in: ["${draft.id}", "${published.id}"] } }) { title } }`,
    }),
  }
  const calls = [
    ['/api/ogc/collections/places/items?limit=1000', {}],
    ['/api/feed.atom', {}],
    ['/api/graphql', graphql],
  ]
  for (const [route, init] of calls) {
    const text = await read(route, init)
    expect(text).toContain('Published find')
    expect(text).not.toContain('Unpublished find')
    expect(await read(route, { ...init, credentials: 'include' })).toBe('refused')
  }
  expect(await read('/api/atlas/summary', { credentials: 'include' })).toBe('refused')

  // Playwright answers preflights itself, so ours is checked directly.
  const headers = { origin: 'http://127.0.0.1:1', 'access-control-request-method': 'POST' }
  const preflight = await fetch(`${cms.url}/api/graphql`, { method: 'OPTIONS', headers })
  expect(preflight.status).toBe(204)
  expect(
    Object.fromEntries(
      [...preflight.headers].filter(([name]) => name.startsWith('access-control-allow')),
    ),
  ).toEqual({
    'access-control-allow-origin': '*',
    'access-control-allow-methods': 'GET, HEAD, POST',
    'access-control-allow-headers': 'Accept, Content-Type, Apollo-Require-Preflight',
  })
})
