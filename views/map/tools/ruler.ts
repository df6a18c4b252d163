import { distance, type Coordinate } from 'ol/coordinate.js'
import { LineString, MultiPoint, Polygon } from 'ol/geom.js'
import { course, destination } from '../../../geo/geodesy.js'
import { areaSquareMeters } from '../../../geo/shape/measure.js'
import { listenForGestures, type Spot } from '../gestures.js'
import { dot, outline } from '../looks.js'
import { project, toLatLon, unproject } from '../projection.js'
import { ink, zIndex } from '../theme.js'
import type { Tool } from '../tool.js'
import { createSketchLayer, styledFeature } from '../use-features.js'

export type Measurement = {
  pointCount: number
  isFinished: boolean
  lengthMeters: number
  /** Only for a closed ring, whose length is then its perimeter. */
  areaSquareMeters?: number
}

const piecesPerLeg = 48

/**
 * Measures along the shortest lines on the ellipsoid. Pressing the last point again ends a line,
 * and pressing the first closes an area. Backspace takes back a point; Escape clears, then leaves.
 */
export function ruler(onMeasure: (measurement: Measurement) => void, onLeave: () => void): Tool {
  return map => {
    const layer = createSketchLayer(zIndex.top)
    let points: Coordinate[] = []
    let ending: 'line' | 'ring' | undefined

    function endingAt({ coordinate, reach }: Spot): typeof ending {
      const isAt = (index: number) => distance(points.at(index)!, coordinate) <= reach
      if (points.length > 2 && isAt(0)) return 'ring'
      if (points.length > 0 && isAt(-1)) return 'line'
    }

    function update(pointer?: Spot | null) {
      const shape = ending ?? (pointer ? endingAt(pointer) : 'line')
      const last = shape === 'ring' ? points[0] : shape === 'line' ? undefined : pointer?.coordinate
      const { path, lengthMeters } = followGeodesics(last ? [...points, last] : points)
      const drawn = path.map(project)
      const geometry = shape === 'ring' ? new Polygon([drawn]) : new LineString(drawn)
      layer.getSource()!.clear()
      layer
        .getSource()!
        .addFeatures([
          styledFeature(geometry, outline(ink.before, 2, [1, 5])),
          styledFeature(new MultiPoint(points), dot(4, ink.halo, ink.before)),
        ])
      onMeasure({
        pointCount: points.length,
        isFinished: ending !== undefined,
        lengthMeters,
        areaSquareMeters:
          shape === 'ring' ? areaSquareMeters({ type: 'Polygon', coordinates: [path] }) : undefined,
      })
    }

    function restartWith(kept: Coordinate[]) {
      points = kept
      ending = undefined
      update()
    }

    const stopListening = listenForGestures(map, {
      press(spot) {
        const end = endingAt(spot)
        if (!end) return restartWith(ending ? [spot.coordinate] : [...points, spot.coordinate])
        if (points.length > 1) ending ??= end
        update()
      },
      hover(spot) {
        if (!ending && points.length > 0) update(spot)
        return spot && endingAt(spot) ? 'pointer' : 'crosshair'
      },
      key({ key }) {
        if (key === 'Escape' && points.length === 0) onLeave()
        else if (key === 'Escape') restartWith([])
        else if (key === 'Backspace' || key === 'Delete') restartWith(points.slice(0, -1))
        else return false
        return true
      },
    })
    map.addLayer(layer)
    update()
    return () => {
      stopListening()
      map.removeLayer(layer)
    }
  }
}

/** The path's longitudes run on past ±180, so that it stays in one piece on the map. */
function followGeodesics(points: Coordinate[]) {
  const path = points.slice(0, 1).map(unproject)
  let lengthMeters = 0
  for (let index = 1; index < points.length; index++) {
    const from = toLatLon(points[index - 1])
    const { distanceMeters, bearing } = course(from, toLatLon(points[index]))
    lengthMeters += distanceMeters
    for (let piece = 1; piece <= piecesPerLeg; piece++) {
      const { lat, lon } = destination(from, bearing, (distanceMeters * piece) / piecesPerLeg)
      path.push([lon + 360 * Math.round((path.at(-1)![0] - lon) / 360), lat])
    }
  }
  return { path, lengthMeters }
}
