// Type-checking this fails if the package's types are missing, or have decayed to `any`.
import { geometry, period, point } from 'keystone-atlas'

// @ts-expect-error no built-in layer has this key
point({ map: { layers: ['atlantis'] } })
// @ts-expect-error GeoJSON has no circles
geometry({ kinds: ['Circle'] })
// @ts-expect-error a period is text
period({ defaultValue: -300 })
