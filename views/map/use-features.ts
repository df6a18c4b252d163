import Feature from 'ol/Feature.js'
import type Geometry from 'ol/geom/Geometry.js'
import VectorLayer from 'ol/layer/Vector.js'
import VectorSource from 'ol/source/Vector.js'
import type Style from 'ol/style/Style.js'
import { useEffect, useState } from 'react'
import { useMap } from './map-context.js'

export function styledFeature(geometry: Geometry, style: Style | Style[]): Feature {
  const feature = new Feature(geometry)
  feature.setStyle(style)
  return feature
}

/** A layer for a handful of features, which stays sharp while the map moves. */
export function createSketchLayer(zIndex: number): VectorLayer<VectorSource> {
  return new VectorLayer({
    zIndex,
    source: new VectorSource({ useSpatialIndex: false }),
    updateWhileAnimating: true,
    updateWhileInteracting: true,
  })
}

/** Draws features on a layer that lasts as long as the component. Memoise the array. */
export function useFeatures(features: Feature[], zIndex: number): void {
  const map = useMap()
  const [layer] = useState(() => createSketchLayer(zIndex))

  useEffect(() => {
    map.addLayer(layer)
    return () => void map.removeLayer(layer)
  }, [layer, map])

  useEffect(() => {
    const source = layer.getSource()!
    source.addFeatures(features)
    return () => source.clear()
  }, [features, layer])
}
