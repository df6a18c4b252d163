import type { Tool } from '../tool.js'

type Reading = DeviceOrientationEvent & { webkitCompassHeading?: number }
type Guarded = { requestPermission?: () => Promise<PermissionState> }

/** Reports where the top of the screen points, in whole degrees clockwise from north. */
export function compass(onHeading: (degrees: number) => void): Tool {
  return () => {
    const listening = new AbortController()
    const { signal } = listening

    function read(event: Event) {
      const { webkitCompassHeading, absolute, alpha } = event as Reading
      // A relative alpha starts wherever the device lay, and says nothing of north.
      const heading = webkitCompassHeading ?? (absolute && alpha !== null ? 360 - alpha : -1)
      if (heading >= 0) onHeading(Math.round(heading + (screen.orientation?.angle ?? 0)) % 360)
    }

    // Safari gives readings only after asking, and asks only during a tap.
    function askPermission() {
      const sensor = globalThis.DeviceOrientationEvent as Guarded | undefined
      sensor?.requestPermission?.().catch(() => {})
    }

    askPermission()
    window.addEventListener('click', askPermission, { signal, once: true })
    window.addEventListener('deviceorientationabsolute', read, { signal })
    window.addEventListener('deviceorientation', read, { signal })
    return () => listening.abort()
  }
}
