import { describe, expect, test } from 'vitest'
import { describeLayers } from '../../../common/map-options.js'
import { readLayerChoice, writeLayerChoice } from './layer-choice.js'
import { isInYears, offerLayers, settleChoice } from './offered-layers.js'
import { judgeTiles } from './tile-outcomes.js'

const layer = (key, more = {}) => ({ key, title: key, url: '/tiles/{z}/{x}/{y}', ...more })
const keys = layers => layers.map(({ key }) => key)

describe('a choice as text', () => {
  test('comes back as it was written', () => {
    const overlays = [{ key: 'plan-1', opacity: 0 }]
    const choice = { base: 'dare', overlays, swipe: { key: 'osm', position: 35 } }
    expect(writeLayerChoice(choice)).toBe('dare,plan-1:0,~osm:35')
    expect(readLayerChoice('dare,plan-1:0,~osm:35')).toEqual(choice)
  })

  test('keeps what can be read of a damaged link', () => {
    const overlays = [{ key: 'a', opacity: 100 }]
    expect(readLayerChoice('osm,a:900,<b>:1,c:')).toEqual({ base: 'osm', overlays })
    expect([null, '', ',a:1', '{}'].map(readLayerChoice)).toEqual([null, null, null, null])
  })
})

describe('the layers on offer', () => {
  test("are the map's own and the project's, changed, turned off and ordered", () => {
    const mirror = layer('cawm', { title: 'Mirror' })
    const catalogue = {
      layers: [layer('b'), mirror, layer('a', { order: -1 })],
      turnedOff: ['osm'],
    }
    const offered = offerLayers(describeLayers(undefined), catalogue)
    expect(keys(offered)).toEqual(['a', 'dare', 'cawm', 'b'])
    expect(offered[2]).toBe(mirror)
  })

  test('leave out a changed built-in layer that the field does not offer', () => {
    const catalogue = { layers: [layer('osm')], turnedOff: [] }
    expect(keys(offerLayers(describeLayers(['dare']), catalogue))).toEqual(['dare'])
  })

  test('are hidden outside their period, unless they have none', () => {
    const dated = layer('a', { period: { earliest: 10, latest: 20 } })
    expect(isInYears(dated, { earliest: 20, latest: 30 })).toBe(true)
    expect(isInYears(dated, { earliest: 21, latest: 30 })).toBe(false)
    expect(isInYears(layer('b'), { earliest: 21, latest: 30 })).toBe(true)
  })
})

describe('the choice that shows', () => {
  const own = [layer('plan', { role: 'overlay', opacity: 0.6 }), layer('old'), layer('new')]
  const offered = [...own, layer('extra', { role: 'overlay' })]

  test("is at first the first base map, under the field's own overlays", () => {
    const overlays = [{ key: 'plan', opacity: 60 }]
    expect(settleChoice(null, offered, own)).toEqual({ base: 'old', overlays })
    expect(settleChoice(null, [], []).base).toBe('coastline')
  })

  test('forgets layers that are gone, and a swipe of the base map against itself', () => {
    const wanted = readLayerChoice('gone,lost:5,extra:20,~old:50')
    expect(writeLayerChoice(settleChoice(wanted, offered, own))).toBe('old,extra:20')
  })
})

describe('a layer counts as failed', () => {
  const view = [0, 0, 512, 256]
  const tile = (left, isLoaded, size = 256) => ({
    level: size,
    extent: [left, 0, left + size, size],
    isLoaded,
  })

  test('only when no tile of the view arrived', () => {
    expect(judgeTiles([tile(0, false), tile(256, true)], view, 1)).toBe('loaded')
    expect(judgeTiles([tile(0, false), tile(9000, true)], view, 1)).toBe('failed')
    expect(judgeTiles([tile(9000, false)], view, 1)).toBe('loading')
  })

  test('by the tiles of the level in view, on any copy of the world', () => {
    const outcomes = [tile(0, true, 1024), tile(40_075_016.686, false)]
    expect(judgeTiles(outcomes, view, 1)).toBe('failed')
    expect(judgeTiles(outcomes, view, 4)).toBe('loaded')
  })
})
