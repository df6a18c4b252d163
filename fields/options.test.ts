import { expect, test } from 'vitest'
import { geometry } from './geometry/index.js'
import { point } from './point/index.js'

const meta = { listKey: 'Site', fieldKey: 'spot', provider: 'sqlite', lists: {} }
const italy = { south: 36, west: 6, north: 47, east: 19 }

test.each([
  [/bad defaultValue.*91/, point({ defaultValue: '91;0' })],
  [/bad defaultValue.*allowed extent/, point({ defaultValue: '0;0', map: { extent: italy } })],
  [/bad map option.*zoom/, point({ map: { zoom: -1 } })],
  [/needs validation.isRequired/, point({ graphql: { isNonNull: { read: true } } })],
  [/kinds.*must be one or more of/, geometry({ kinds: ['Circle'] })],
  [/kinds.*must be one or more of/, geometry({ kinds: [] })],
  [
    /bad defaultValue.*Give a Polygon/,
    geometry({ kinds: ['Polygon'], defaultValue: 'POINT(1 2)' }),
  ],
  [/allowed extent/, geometry({ defaultValue: 'LINESTRING(12 41, 0 0)', map: { extent: italy } })],
])('a bad option stops start-up with %s', (rule, field) => {
  expect(() => field(meta)).toThrow(/^Site\.spot /)
  expect(() => field(meta)).toThrow(rule)
})

test('an option must name a field that the list has', () => {
  const lists = { Site: { types: { output: { getFields: () => ({ start: {} }) } } } }
  const endpoints = { from: 'start', to: 'end', pointField: 'spot' }
  expect(point({ uncertaintyField: 'radius' })({ ...meta, lists }).getAdminMeta).toThrow(
    /Site.spot has the uncertaintyField "radius"/,
  )
  expect(geometry({ endpoints })({ ...meta, lists }).getAdminMeta).toThrow(/endpoints.to "end"/)
})

test('a database without support is refused at start-up', () => {
  expect(() => point()({ ...meta, provider: 'mysql' })).toThrow(/needs SQLite or PostgreSQL/)
})

test('the admin UI gets the options as plain data', () => {
  const map = { center: '33.2;37.6', zoom: 7, layers: ['dare'] }
  const field = point({ map, defaultValue: '0, 0', validation: { isRequired: true } })(meta)
  expect(field.getAdminMeta()).toMatchObject({ map, defaultValue: '0;0', isRequired: true })
  expect(field.ui.createView.isRequired).toBe(true)
})
