import { useEffect, useMemo } from 'react'
import { showExtent } from './camera.js'
import { useMap, useTool } from './map-context.js'
import { MapView, type MapViewProps } from './map-view.js'
import { extentOfShapes } from './projection.js'
import { type ShownShape, showShapes } from './tools/show-shapes.js'

export type ShapesMapProps = MapViewProps & {
  /** Memoise the array: the map fits itself to each new one. */
  shapes: ShownShape[]
}

/** A read-only map of some shapes. */
export function ShapesMap({ shapes, children, ...mapProps }: ShapesMapProps) {
  return (
    <MapView {...mapProps}>
      <FittedShapes shapes={shapes} />
      {children}
    </MapView>
  )
}

function FittedShapes({ shapes }: { shapes: ShownShape[] }) {
  const map = useMap()
  useTool(useMemo(() => showShapes(shapes), [shapes]))
  useEffect(() => {
    if (shapes.length > 0) showExtent(map, extentOfShapes(shapes.map(shape => shape.geometry)))
  }, [map, shapes])
  return null
}
