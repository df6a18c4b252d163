import type { DrawnAs } from '../../common/record-types.js'
import { symbolInk, symbols } from './symbols.js'

/** A record's look on the map, in small. */
export function MarkIcon({ drawnAs, colour }: { drawnAs?: DrawnAs; colour: number }) {
  const { fill, line: stroke = fill, dash, path } = symbols[colour]
  const line = { stroke, strokeDasharray: dash.map(length => length * 0.6).join(' ') }
  return (
    <svg aria-hidden width="18" height="18" viewBox="-9 -9 18 18" style={{ flex: 'none' }}>
      {drawnAs === 'points' && (
        <path d={path} fill={fill} stroke={symbolInk} strokeLinejoin="round" />
      )}
      {drawnAs === 'lines' && <path d="M-9 0H9" strokeWidth="2.5" {...line} />}
      {drawnAs === 'areas' && (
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
