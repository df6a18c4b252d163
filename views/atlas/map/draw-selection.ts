import type { Coordinate } from 'ol/coordinate.js'
import { boundingExtent } from 'ol/extent.js'
import type OlGeometry from 'ol/geom/Geometry.js'
import Polygon, { fromExtent } from 'ol/geom/Polygon.js'
import Draw, { type GeometryFunction } from 'ol/interaction/Draw.js'
import { destination, distanceMeters } from '../../../geo/geodesy.js'
import {
  nearestCopy,
  toBox,
  toLatLon,
  toMapCoordinate,
  toMapExtent,
  toMapGeometry,
  unproject,
} from '../../map/projection.js'
import type { Tool } from '../../map/tool.js'
import { ringToPolygon, type Selection } from '../selection.js'
import { selectionStyle } from './mark-styles.js'

type Shape = Selection['shape']

/** A box or circle is dragged, a polygon clicked corner by corner. Escape ends with `null`. */
export function drawSelection(shape: Shape, onEnd: (selection: Selection | null) => void): Tool {
  return map => {
    let dragged: Selection | null = null
    const followDrag: GeometryFunction = (coordinates, geometry = new Polygon([])) => {
      const path = coordinates as Coordinate[]
      dragged = fromDrag(shape, path[0], path[path.length - 1])
      geometry.setCoordinates((selectionOutline(dragged) as Polygon).getCoordinates())
      return geometry
    }
    const draw = new Draw({
      style: selectionStyle,
      stopClick: true,
      ...(shape === 'polygon'
        ? { type: 'Polygon' }
        : { type: 'Circle', freehand: true, geometryFunction: followDrag }),
    })
    draw.on('drawend', ({ feature }) => {
      const outline = feature.getGeometry() as Polygon
      // A click with no drag selects nothing, and the tool stays ready.
      if (outline.getArea() > 0) onEnd(dragged ?? fromCorners(outline.getCoordinates()[0]))
    })
    const onKeyDown = (event: KeyboardEvent) => {
      if (event.key !== 'Escape') return
      event.preventDefault()
      onEnd(null)
    }
    const target = map.getTargetElement()!
    map.addInteraction(draw)
    target.style.cursor = 'crosshair'
    document.addEventListener('keydown', onKeyDown)
    return () => {
      map.removeInteraction(draw)
      target.style.cursor = ''
      document.removeEventListener('keydown', onKeyDown)
    }
  }
}

export function selectionOutline(selection: Selection): OlGeometry {
  if (selection.shape === 'box') return fromExtent(toMapExtent(selection.box))
  if (selection.shape === 'polygon') return toMapGeometry(selection.polygon)
  const { center, radiusMeters } = selection
  const ring = Array.from({ length: 121 }, (_, step) =>
    nearestCopy(
      toMapCoordinate(destination(center, step * 3, radiusMeters)),
      toMapCoordinate(center),
    ),
  )
  return new Polygon([ring])
}

function fromDrag(shape: Shape, start: Coordinate, end: Coordinate): Selection {
  if (shape === 'box') return { shape, box: toBox(boundingExtent([start, end])) }
  const center = toLatLon(start)
  return {
    shape: 'circle',
    center,
    radiusMeters: Math.round(distanceMeters(center, toLatLon(end))),
  }
}

function fromCorners(corners: Coordinate[]): Selection {
  return { shape: 'polygon', polygon: ringToPolygon(corners.map(unproject)) }
}
