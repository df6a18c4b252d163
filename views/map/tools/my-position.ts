import { roundDegrees } from '../../../geo/position.js'
import type { DevicePosition } from '../map-context.js'
import type { Tool } from '../tool.js'

export type PositionListener = {
  onPosition(position: DevicePosition, isFirst: boolean): void
  onFailure(reason: string): void
}

const patienceMilliseconds = 30_000

/** Follows the device's location, which gets more accurate over the first seconds. */
export function myPosition({ onPosition, onFailure }: PositionListener): Tool {
  return () => {
    if (!window.isSecureContext || !navigator.geolocation) {
      onFailure('The browser gives your position only to sites on HTTPS or localhost.')
      return () => {}
    }
    let hasPosition = false
    const watch = navigator.geolocation.watchPosition(
      ({ coords }) => {
        const point = { lat: roundDegrees(coords.latitude), lon: roundDegrees(coords.longitude) }
        onPosition({ point, accuracyMeters: coords.accuracy }, !hasPosition)
        hasPosition = true
      },
      error => {
        if (error.code === error.PERMISSION_DENIED) {
          onFailure('This site may not read your position. Allow it in the browser’s settings.')
        } else if (!hasPosition) {
          onFailure('This device could not find its position.')
        }
      },
      { enableHighAccuracy: true, timeout: patienceMilliseconds },
    )
    return () => navigator.geolocation.clearWatch(watch)
  }
}
