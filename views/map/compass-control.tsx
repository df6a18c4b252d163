import Point from 'ol/geom/Point.js'
import Icon from 'ol/style/Icon.js'
import Style from 'ol/style/Style.js'
import { useMemo, useState } from 'react'
import type { LatLon } from '../../geo/position.js'
import { MapNotice, MapSlot } from './controls.js'
import { useDevicePosition, useTool } from './map-context.js'
import { toMapCoordinate } from './projection.js'
import { ink, zIndex } from './theme.js'
import { compass } from './tools/compass.js'
import { styledFeature, useFeatures } from './use-features.js'

const winds = ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW']

const cone = `data:image/svg+xml,${encodeURIComponent(
  `<svg xmlns="http://www.w3.org/2000/svg" width="96" height="96">
    <linearGradient id="fade" x2="0" y2="1">
      <stop stop-color="${ink.position}" stop-opacity="0.05"/><stop offset="1" stop-color="${ink.position}" stop-opacity="0.8"/>
    </linearGradient>
    <path d="M48 48 26 8a46 46 0 0 1 44 0z" fill="url(#fade)"/>
  </svg>`,
)}`

/** Shows the heading at the device's position, once the user has asked for that. */
export function CompassControl() {
  const position = useDevicePosition()
  return position && <Heading point={position.point} />
}

function Heading({ point }: { point: LatLon }) {
  const [degrees, setDegrees] = useState<number | null>(null)
  useTool(useMemo(() => compass(setDegrees), []))
  useFeatures(
    useMemo(() => (degrees === null ? [] : [drawCone(point, degrees)]), [degrees, point]),
    zIndex.data - 1,
  )
  if (degrees === null) return null
  return (
    <MapSlot at="bottom" order={1}>
      {/* It changes with every movement of the hand, which a screen reader should not announce. */}
      <MapNotice>
        <span aria-live="off">
          Heading {degrees}° {winds[Math.round(degrees / 45) % winds.length]}
        </span>
      </MapNotice>
    </MapSlot>
  )
}

function drawCone(point: LatLon, degrees: number) {
  const image = new Icon({ src: cone, rotation: (degrees * Math.PI) / 180, rotateWithView: true })
  return styledFeature(new Point(toMapCoordinate(point)), new Style({ image }))
}
