import { expect, test } from 'vitest'
import { addressAfterSignIn, signInAddress } from './admin-session.js'

const site = 'https://atlas.example.org'
const after = from => addressAfterSignIn(site + signInAddress(from))

test.each(['/', '/places/7', '/atlas?at=41.9,12.5,9&type=a%26b', '/places?search=%CE%B1+b'])(
  'signing in returns to %s',
  from => expect(after(from)).toBe(site + from),
)

test('the fragment that the browser carried along is kept', () => {
  expect(addressAfterSignIn(`${site}${signInAddress('/places/7')}#history`)).toBe(
    `${site}/places/7#history`,
  )
})

test.each([
  'https://other.example/',
  '//other.example',
  '/\\other.example',
  '/\t/other.example',
  'javascript:alert(1)',
  `blob:${site}/7`,
  '//',
  '',
  '/signin?from=/signin',
])('%j leads home instead', from => expect(after(from)).toBe(`${site}/`))

test('a path that reduces to two slashes stays on this site', () => {
  expect(new URL(after('/.//other.example')).origin).toBe(site)
})
