import Point from 'ol/geom/Point.js'
import { useEffect, useMemo, useRef, useState } from 'react'
import { type LatLon, writeStoredPoint } from '../../geo/position.js'
import { makeRoomFor, showPoint } from './camera.js'
import { groundCircle } from './ground-circle.js'
import { looks, outline } from './looks.js'
import { type DevicePosition, useEditingTool, useMapState } from './map-context.js'
import { MapView, type MapViewProps } from './map-view.js'
import { MyPositionControl } from './my-position-control.js'
import { toMapCoordinate } from './projection.js'
import { ink, zIndex } from './theme.js'
import { placePoint } from './tools/place-point.js'
import { styledFeature, useFeatures } from './use-features.js'
import { useLatest } from './use-latest.js'

type MarkerProps = {
  value: LatLon | null
  /** Absent in read-only mode. The point is within ±180 and rounded to 7 decimals. */
  onChange?(point: LatLon): void
  /** A circle of this radius is drawn to scale around the point. */
  radiusMeters?: number | null
}

export type PointPickerProps = MarkerProps &
  MapViewProps & {
    /** Takes the readings of "Use my position" in place of `onChange`. */
    onFix?(position: DevicePosition, isFirst: boolean): void
  }

const keyboardHint = 'Arrow keys move the map, with Shift in small steps. Enter places the point.'
const radiusLook = outline(ink.value, 1.5, [5, 5])

/** A map on which one point is placed. The text input beside it belongs to the admin's own view. */
export function PointPicker(props: PointPickerProps) {
  const { value, onChange, onFix, radiusMeters, children, ...map } = props
  const box = value && { south: value.lat, north: value.lat, west: value.lon, east: value.lon }
  return (
    <MapView initialBox={box ?? undefined} keyboardHint={onChange && keyboardHint} {...map}>
      <Marker value={value} onChange={onChange} radiusMeters={radiusMeters} />
      {onChange && (
        <MyPositionControl point={value} onFix={onFix ?? (fix => onChange(fix.point))} />
      )}
      {children}
    </MapView>
  )
}

function Marker({ value, onChange, radiusMeters }: MarkerProps) {
  const { map, isViewInherited } = useMapState()
  const [dragged, setDragged] = useState<LatLon | null>(null)
  const placedHere = useRef<string | null>(null)

  const editing = useLatest({
    point: value,
    preview: setDragged,
    commit(point: LatLon) {
      placedHere.current = writeStoredPoint(point)
      onChange?.(point)
    },
  })
  const tool = useMemo(() => placePoint(editing), [editing])
  useEditingTool(onChange && tool)

  // A point that was typed or restored is brought into sight. One placed here never moves the map.
  const stored = value && writeStoredPoint(value)
  useEffect(() => {
    const { point } = editing.current
    if (point && stored !== placedHere.current) showPoint(map, point)
    placedHere.current = null
  }, [editing, map, stored])

  const fittedRadius = useRef(isViewInherited ? radiusMeters : null)
  useEffect(() => {
    const { point } = editing.current
    const isNew = radiusMeters !== fittedRadius.current
    fittedRadius.current = radiusMeters
    if (!point || !radiusMeters || !isNew) return
    makeRoomFor(map, groundCircle(point, radiusMeters).getExtent())
  }, [editing, map, radiusMeters])

  const { lat, lon } = dragged ?? value ?? {}
  const features = useMemo(() => {
    if (lat === undefined || lon === undefined) return []
    const marker = styledFeature(new Point(toMapCoordinate({ lat, lon })), looks.value)
    if (!radiusMeters || radiusMeters < 0) return [marker]
    return [styledFeature(groundCircle({ lat, lon }, radiusMeters), radiusLook), marker]
  }, [lat, lon, radiusMeters])
  useFeatures(features, zIndex.editing)
  return null
}
