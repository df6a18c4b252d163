import type { Coordinate } from 'ol/coordinate.js'
import type { EventsKey } from 'ol/events.js'
import { type Extent, getCenter } from 'ol/extent.js'
import type OlMap from 'ol/Map.js'
import { unByKey } from 'ol/Observable.js'
import View from 'ol/View.js'
import {
  defaultCenter,
  defaultZoom,
  highestZoom,
  type MapOptions,
} from '../../common/map-options.js'
import { type Box, type LatLon, readStoredPoint } from '../../geo/position.js'
import { nearestCopy, toMapCoordinate, toMapExtent } from './projection.js'

/** Close enough to recognise a site's surroundings, and within the historical maps' own levels. */
const pointZoom = 9
const closestFitZoom = 17
/** Keeps a fitted shape out from under the controls. */
const fitPaddingPixels = 48

export function createView({ center, zoom, extent }: MapOptions): View {
  const limits = extent && toMapExtent(extent)
  const start = toMapCoordinate(readStoredPoint(center ?? defaultCenter))
  return new View({
    center: limits ? nearestCopy(start, getCenter(limits)) : start,
    zoom: zoom ?? defaultZoom,
    maxZoom: highestZoom,
    // Whole zoom levels keep the lettering on tiles sharp.
    constrainResolution: true,
    ...(limits && { extent: limits, constrainOnlyCenter: true }),
  })
}

/** Points a new map at its value, or else at the area that its options allow. */
export function openView(map: OlMap, options: MapOptions, box: Box | undefined): void {
  if (box && box.south === box.north && box.west === box.east) {
    const view = map.getView()
    view.setCenter(nearestCopy(toMapCoordinate({ lat: box.south, lon: box.west }), centerOf(map)))
    view.setZoom(Math.max(options.zoom ?? 0, pointZoom))
  } else if (box) {
    showBox(map, box)
  } else if (options.extent && !options.center) {
    showBox(map, options.extent, { maxZoom: options.zoom })
  }
}

/** Moves the map only if the point is out of sight. */
export function showPoint(map: OlMap, point: LatLon): void {
  whenSized(map, () => {
    const coordinate = nearestCopy(toMapCoordinate(point), centerOf(map))
    if (isInSight(map, coordinate)) return
    map.getView().cancelAnimations()
    map.getView().setCenter(coordinate)
  })
}

export function showBox(map: OlMap, box: Box, options: { maxZoom?: number } = {}): void {
  showExtent(map, toMapExtent(box), options)
}

export function showExtent(map: OlMap, extent: Extent, options: { maxZoom?: number } = {}): void {
  const isPoint = extent[0] === extent[2] && extent[1] === extent[3]
  whenSized(map, size => {
    const padding = Math.min(fitPaddingPixels, Math.min(...size) / 8)
    map.getView().fit(nearestExtent(map, extent), {
      size,
      padding: [padding, padding, padding, padding],
      maxZoom: options.maxZoom ?? (isPoint ? pointZoom : closestFitZoom),
    })
  })
}

/** Fits the extent only if some of it is out of sight, or it is too small to make out. */
export function revealExtent(map: OlMap, extent: Extent): void {
  whenSized(map, () => {
    const [minX, minY, maxX, maxY] = nearestExtent(map, extent)
    const pixels = Math.max(maxX - minX, maxY - minY) / map.getView().getResolution()!
    const isLegible = pixels === 0 || pixels > 16
    if (isLegible && isInSight(map, [minX, minY]) && isInSight(map, [maxX, maxY])) return
    showExtent(map, extent)
  })
}

/** Fits the extent only if it is larger than the view. */
export function makeRoomFor(map: OlMap, extent: Extent): void {
  whenSized(map, size => {
    const view = map.getView()
    if (view.getResolutionForExtent(extent, size) > view.getResolution()!) showExtent(map, extent)
  })
}

export const centerOf = (map: OlMap): Coordinate => map.getView().getCenter()!

function nearestExtent(map: OlMap, [minX, minY, maxX, maxY]: Extent): Extent {
  const middle = (minX + maxX) / 2
  const shift = nearestCopy([middle, 0], centerOf(map))[0] - middle
  return [minX + shift, minY, maxX + shift, maxY]
}

/** Asks the view, because the map's own pixels are those of the last frame that was drawn. */
function isInSight(map: OlMap, [x, y]: Coordinate): boolean {
  const view = map.getView()
  const [width, height] = map.getSize()!.map(pixels => pixels * view.getResolution()!)
  const [east, north] = [x - centerOf(map)[0], y - centerOf(map)[1]]
  const [cos, sin] = [Math.cos(view.getRotation()), Math.sin(view.getRotation())]
  return (
    Math.abs(east * cos + north * sin) <= width / 2 &&
    Math.abs(north * cos - east * sin) <= height / 2
  )
}

const postponedMoves = new WeakMap<OlMap, EventsKey>()

/** A map in a hidden container has no size, so its latest move waits until it is shown. */
function whenSized(map: OlMap, move: (size: number[]) => void): void {
  unByKey(postponedMoves.get(map) ?? [])
  const size = map.getSize()
  if (size?.every(pixels => pixels > 0)) return move(size)
  const retry = map.once('change:size', () => whenSized(map, move))
  postponedMoves.set(map, retry)
}
