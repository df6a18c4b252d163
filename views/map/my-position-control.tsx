import Point from 'ol/geom/Point.js'
import { useEffect, useMemo, useRef, useState } from 'react'
import { type LatLon, writeStoredPoint } from '../../geo/position.js'
import { showExtent } from './camera.js'
import { MapButton, MapIcon, MapNotice, MapSlot } from './controls.js'
import { groundCircle } from './ground-circle.js'
import { dot, outline } from './looks.js'
import { type DevicePosition, useMapState, useTool } from './map-context.js'
import { toMapCoordinate } from './projection.js'
import { describeLength } from './sizes.js'
import { ink, zIndex } from './theme.js'
import { myPosition } from './tools/my-position.js'
import { styledFeature, useFeatures } from './use-features.js'
import { useLatest } from './use-latest.js'

const icon =
  'M12 2v3M12 19v3M2 12h3M19 12h3M12 5a7 7 0 1 0 0 14 7 7 0 0 0 0-14M12 11a1 1 0 1 0 0 2 1 1 0 0 0 0-2'
const closestZoom = 15
const failureMilliseconds = 10_000

type MyPositionProps = {
  /** The point that follows the device. */
  point?: LatLon | null
  /** Gets each press's first reading and every better one, until the point is moved otherwise. */
  onFix?(position: DevicePosition, isFirst: boolean): void
}

/** Shows where the device is, and how sure it is. */
export function MyPositionControl({ point, onFix }: MyPositionProps) {
  const { map, devicePosition, setDevicePosition } = useMapState()
  const [isOn, setOn] = useState(false)
  const [failure, setFailure] = useState<string | null>(null)
  const stored = point && writeStoredPoint(point)
  const latest = useLatest({ stored, onFix })
  const best = useRef({ stored, accuracyMeters: Infinity })

  const tool = useMemo(
    () =>
      myPosition({
        onPosition(position, isFirst) {
          setDevicePosition(position)
          const { point, accuracyMeters } = position
          const { stored, onFix } = latest.current
          if (stored !== best.current.stored || accuracyMeters >= best.current.accuracyMeters)
            return
          if (isFirst) {
            showExtent(map, groundCircle(point, accuracyMeters).getExtent(), {
              maxZoom: closestZoom,
            })
          }
          best.current = { stored: writeStoredPoint(point), accuracyMeters }
          onFix?.(position, isFirst)
        },
        onFailure(reason) {
          setFailure(reason)
          setOn(false)
          setDevicePosition(null)
        },
      }),
    [latest, map, setDevicePosition],
  )
  useTool(isOn && tool)
  useFeatures(
    useMemo(() => drawPosition(devicePosition), [devicePosition]),
    zIndex.data,
  )
  useEffect(() => {
    if (!failure) return
    const timer = setTimeout(() => setFailure(null), failureMilliseconds)
    return () => clearTimeout(timer)
  }, [failure])

  function toggle() {
    best.current = { stored, accuracyMeters: Infinity }
    setOn(!isOn)
    setFailure(null)
    setDevicePosition(null)
  }

  const progress = devicePosition
    ? `Your position, accurate to ${describeLength(devicePosition.accuracyMeters)}`
    : 'Finding your position…'
  return (
    <>
      <MapSlot at="top-right" order={50}>
        <MapButton
          label="Use my position"
          icon={<MapIcon d={icon} />}
          pressed={isOn}
          onClick={toggle}
        />
      </MapSlot>
      {(isOn || failure) && (
        <MapSlot at="bottom">
          <MapNotice>{failure ?? progress}</MapNotice>
        </MapSlot>
      )}
    </>
  )
}

function drawPosition(position: DevicePosition | null) {
  if (!position) return []
  return [
    styledFeature(groundCircle(position.point, position.accuracyMeters), outline(ink.position, 1)),
    styledFeature(new Point(toMapCoordinate(position.point)), dot(6, ink.position, ink.halo)),
  ]
}
