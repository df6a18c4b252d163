import { buffer } from 'ol/extent.js'
import type OlMap from 'ol/Map.js'
import { unByKey } from 'ol/Observable.js'
import type { Box } from '../../../geo/position.js'
import { centerOf } from '../../map/camera.js'
import { nearestCopy, toBox, toLatLon, toMapCoordinate, toMapExtent } from '../../map/projection.js'
import type { Tool } from '../../map/tool.js'
import { writeCamera, type Camera } from '../address.js'

export type Viewport = {
  camera: Camera
  box: Box
  /** A little larger, so that clusters at the edge are whole and a short pan shows no gap. */
  drawnBox: Box
}

const marginPixels = 100
/** Where clusters stop opening: what is still together here lies within some twenty metres. */
export const closestZoom = 17

/** Reports the viewport at once, and after every move. */
export function followCamera(onChange: (viewport: Viewport) => void): Tool {
  return map => {
    const report = () => {
      if (!map.getSize()?.every(pixels => pixels > 0)) return
      const extent = map.getView().calculateExtent(map.getSize())
      const margin = marginPixels * map.getView().getResolution()!
      const drawnBox = toBox(buffer(extent, margin))
      onChange({ camera: cameraOf(map), box: toBox(extent), drawnBox })
    }
    report()
    const key = map.on('moveend', report)
    return () => unByKey(key)
  }
}

export function moveCamera(map: OlMap, camera: Camera): void {
  if (writeCamera(camera) === writeCamera(cameraOf(map))) return
  const view = map.getView()
  view.cancelAnimations()
  view.setZoom(camera.zoom)
  view.setRotation((camera.rotation * Math.PI) / 180)
  view.setCenter(toMapCoordinate(camera))
}

/** Glides in on a cluster's places, always by at least one level. */
export function zoomInto(map: OlMap, box: Box): void {
  const view = map.getView()
  const [minX, minY, maxX, maxY] = toMapExtent(box)
  const room = map.getSize()!.map(pixels => pixels * 0.8)
  const resolution = view.getResolutionForExtent([minX, minY, maxX, maxY], room)
  const fitting = Math.floor(view.getZoomForResolution(resolution)!)
  view.animate({
    center: nearestCopy([(minX + maxX) / 2, (minY + maxY) / 2], centerOf(map)),
    zoom: Math.max(view.getZoom()! + 1, Math.min(fitting, closestZoom)),
    duration: matchMedia('(prefers-reduced-motion: reduce)').matches ? 0 : 350,
  })
}

/** Whether zooming in would fail to part the places in this box. */
export function isOneSpot(map: OlMap, box: Box): boolean {
  const view = map.getView()
  const [minX, minY, maxX, maxY] = toMapExtent(box)
  const pixels = Math.hypot(maxX - minX, maxY - minY) / view.getResolutionForZoom(closestZoom)
  return pixels < 16 || view.getZoom()! >= closestZoom
}

function cameraOf(map: OlMap): Camera {
  const view = map.getView()
  const rotation = (view.getRotation() * 180) / Math.PI
  return { ...toLatLon(centerOf(map)), zoom: view.getZoom()!, rotation }
}
