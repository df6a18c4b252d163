import type { MapOptions } from '../../geo/map-options.js'

export const StandardParts: (props: { options: MapOptions; compact: boolean }) => null = () => null
