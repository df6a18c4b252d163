import { expect, test } from 'vitest'
import { builtInLayers } from '../common/map-options.js'
import { checkMapOptions } from './map-options.js'

const check = options => checkMapOptions(options, { listKey: 'Find', fieldKey: 'spot' })
const survey = { key: 'survey', title: 'Survey', url: '/tiles/survey/{z}/{x}/{y}.png' }
const withLayer = changes => ({ layers: [{ ...survey, ...changes }] })

test('good options pass unchanged, zeros included', () => {
  const options = {
    center: '0;0',
    zoom: 0,
    layers: ['dare', { ...survey, role: 'overlay', opacity: 0, minZoom: 0 }],
    extent: { south: -20, west: 170, north: 0, east: -170 },
  }
  expect(check(options)).toEqual(options)
  expect(check(undefined)).toEqual({})
})

test('the built-in layers obey the rules for any layer', () => {
  expect(check({ layers: Object.values(builtInLayers) }).layers).toHaveLength(3)
})

test.each([
  [{ centre: '1;2' }, '"centre" is not one of center'],
  [{ center: '91;2' }, 'within ±90'],
  [{ center: [1, 2] }, '"lat;lon"'],
  [{ zoom: NaN }, 'The zoom NaN'],
  [{ extent: { south: 2, west: 0, north: 1, east: 1 } }, 'south must be less'],
  [{ extent: { south: 0, west: 0, north: 1 } }, 'east is undefined'],
  [{ layers: 'dare' }, 'must be an array'],
  [{ layers: ['google'] }, 'one of dare, cawm, osm'],
  [{ layers: ['osm', { ...survey, key: 'osm' }] }, 'Two layers have the key "osm"'],
  [withLayer({ url: 'javascript:alert(1)//{z}/{x}/{y}' }), 'must start with http://'],
  [withLayer({ url: '//example.org/{z}/{x}/{y}' }), 'must start with http://'],
  [withLayer({ url: '/\\example.org/{z}/{x}/{y}' }), 'must start with http://'],
  [withLayer({ url: 'https://example.org/map.png' }), 'layers[0]: The URL of XYZ tiles'],
  [withLayer({ attributionUrl: 'javascript:alert(1)' }), 'attribution link'],
  [withLayer({ kind: 'mbtiles' }), 'one of xyz, tms'],
  [withLayer({ minZoom: 9, maxZoom: 3 }), 'past the last'],
  [withLayer({ opacity: 50 }), 'from 0 to 1'],
  [withLayer({ title: ' ' }), 'needs a title'],
  [withLayer({ key: 'a b' }), 'letters, digits'],
])('%j is refused with the list, the field and the rule', (options, rule) => {
  expect(() => check(options)).toThrow('Find.spot has a bad map option')
  expect(() => check(options)).toThrow(rule)
})
