import { getCenter, getWidth, intersects, type Extent } from 'ol/extent.js'
import { EXTENT as world } from 'ol/proj/epsg3857.js'

export type TileOutcome = { level: number; extent: Extent; isLoaded: boolean }

/**
 * A layer has failed when no tile of the view arrived. Missing tiles beside good ones are normal:
 * most historical maps cover part of the world, and their hosts answer 404 for the rest.
 */
export function judgeTiles(outcomes: TileOutcome[], view: Extent, resolution: number) {
  const inView = outcomes.filter(({ extent }) => intersects(nearestCopy(extent, view), view))
  if (inView.length === 0) return 'loading'
  const misfit = ({ extent }: TileOutcome) =>
    Math.abs(Math.log(getWidth(extent) / 256 / resolution))
  const { level } = inView.reduce((best, tile) => (misfit(tile) < misfit(best) ? tile : best))
  return inView.some(tile => tile.level === level && tile.isLoaded) ? 'loaded' : 'failed'
}

function nearestCopy(extent: Extent, view: Extent): Extent {
  const worlds = Math.round((getCenter(view)[0] - getCenter(extent)[0]) / getWidth(world))
  const shift = worlds * getWidth(world)
  return [extent[0] + shift, extent[1], extent[2] + shift, extent[3]]
}
