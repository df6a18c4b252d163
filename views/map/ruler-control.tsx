import { useMemo, useState } from 'react'
import { MapButton, MapIcon, MapNotice, MapSlot } from './controls.js'
import { useMap, usePointerClaim, useTool } from './map-context.js'
import { describeArea, describeLength } from './sizes.js'
import { ruler, type Measurement } from './tools/ruler.js'

const icon = 'M2.5 16.5 16.5 2.5l5 5-14 14zM7 12l2 2M10 9l2.5 2.5M13 6l2 2'

export function RulerControl() {
  const map = useMap()
  const [isOn, setOn] = useState(false)
  const [measurement, setMeasurement] = useState<Measurement | null>(null)
  const tool = useMemo(() => ruler(setMeasurement, () => setOn(false)), [])
  usePointerClaim(isOn)
  useTool(isOn && tool)

  function toggle() {
    setOn(!isOn)
    if (!isOn) map.getTargetElement()!.focus({ preventScroll: true })
  }

  return (
    <>
      <MapSlot at="top-right" order={40}>
        <MapButton label="Measure" icon={<MapIcon d={icon} />} pressed={isOn} onClick={toggle} />
      </MapSlot>
      {isOn && measurement && (
        <MapSlot at="bottom">
          <MapNotice>
            {measurement.pointCount > 0 && <strong>{describe(measurement)}</strong>}
            <div>{hint(measurement)}</div>
          </MapNotice>
        </MapSlot>
      )}
    </>
  )
}

function describe({ lengthMeters, areaSquareMeters }: Measurement): string {
  return areaSquareMeters === undefined
    ? `Distance ${describeLength(lengthMeters)}`
    : `Area ${describeArea(areaSquareMeters)} · Perimeter ${describeLength(lengthMeters)}`
}

function hint({ pointCount, isFinished }: Measurement): string {
  if (isFinished) return 'Click to measure again.'
  if (pointCount === 0) return 'Click where the measurement starts.'
  if (pointCount === 1) return 'Click the next point.'
  if (pointCount === 2) return 'Click the last point again to finish.'
  return 'Click the last point to finish, or the first for an area.'
}
