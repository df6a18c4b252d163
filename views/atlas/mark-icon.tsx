import type { RecordKind } from '../../common/atlas/filters.js'
import { symbolInk, symbols } from './symbols.js'

/** A record's look on the map, in small. */
export function MarkIcon({ kind, colour }: { kind: RecordKind; colour: number }) {
  const { fill, dash, path } = symbols[colour]
  const line = { stroke: fill, strokeDasharray: dash.map(length => length * 0.6).join(' ') }
  return (
    <svg aria-hidden width="18" height="18" viewBox="-9 -9 18 18" style={{ flex: 'none' }}>
      {kind === 'places' && <path d={path} fill={fill} stroke={symbolInk} strokeLinejoin="round" />}
      {kind === 'routes' && <path d="M-9 0H9" strokeWidth="2.5" {...line} />}
      {kind === 'regions' && (
        <path
          d="M-7-4 1-7 7-2 5 6-5 6z"
          fill={fill}
          fillOpacity="0.25"
          strokeWidth="1.5"
          {...line}
        />
      )}
    </svg>
  )
}
