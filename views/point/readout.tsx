import { css } from '@emotion/css'
import { tokenSchema } from '@keystar/ui/style'
import { useState } from 'react'
import { formatPoint } from '../../geo/notation/index.js'
import { formatReadable } from '../../geo/notation/readable.js'
import type { LatLon } from '../../geo/position.js'
import { Segments } from '../keystar/segments.js'
import { describeLength } from '../map/sizes.js'

const notations = { decimal: 'Decimal', dms: 'DMS', utm: 'UTM', mgrs: 'MGRS' }
type Notation = keyof typeof notations

const storageKey = 'keystone-atlas.notation'
const { color, size, typography } = tokenSchema

const readout = css({
  display: 'flex',
  flexWrap: 'wrap',
  alignItems: 'center',
  justifyContent: 'space-between',
  gap: size.space.regular,
  output: {
    color: color.foreground.neutralSecondary,
    font: `${typography.text.small.size}/1.4 ${typography.fontFamily.base}`,
    fontVariantNumeric: 'tabular-nums',
    '&[data-has-point]': { color: color.foreground.neutral, userSelect: 'all' },
  },
})

type ReadoutProps = { point: LatLon | null; accuracyMeters?: number; hint: string }

/** Says how the text was understood, in the notation that this browser last chose. */
export function Readout({ point, accuracyMeters, hint }: ReadoutProps) {
  const [notation, setNotation] = useState(recallNotation)

  function choose(chosen: Notation) {
    setNotation(chosen)
    try {
      localStorage.setItem(storageKey, chosen)
    } catch {
      // With storage blocked, the choice lasts until the page is left.
    }
  }

  return (
    <div className={readout}>
      <output aria-label="Position" data-has-point={point ? '' : undefined}>
        {point ? write(point, notation) : hint}
        {accuracyMeters !== undefined && ` ± ${describeLength(accuracyMeters)}`}
      </output>
      <div style={{ visibility: point ? undefined : 'hidden' }}>
        <Segments label="Notation" choices={notations} value={notation} onChange={choose} />
      </div>
    </div>
  )
}

function write(point: LatLon, notation: Notation): string {
  return notation === 'decimal' ? formatReadable(point) : formatPoint(point, notation)
}

function recallNotation(): Notation {
  try {
    const stored = localStorage.getItem(storageKey)
    return stored && Object.hasOwn(notations, stored) ? (stored as Notation) : 'decimal'
  } catch {
    return 'decimal'
  }
}
