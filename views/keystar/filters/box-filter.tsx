import { Grid } from '@keystar/ui/layout'
import { Text } from '@keystar/ui/typography'
import { useState } from 'react'
import { InputError } from '../../../errors/input-error.js'
import type { MapOptions } from '../../../common/map-options.js'
import { parseAngle } from '../../../geo/notation/index.js'
import { type Box, writeDegrees } from '../../../geo/position.js'
import { lazyMap } from '../../map/lazy-map.js'
import { FilterForm, FilterInput, filterMapHeight } from './filter-form.js'

const BoxPicker = lazyMap(() => import('../../map/box-picker.js').then(m => m.BoxPicker))

const sideLabels = { south: 'South', west: 'West', north: 'North', east: 'East' }
const sides = Object.keys(sideLabels) as (keyof Box)[]
/** About a metre, and short enough to read in a narrow input. */
const pickedDecimals = 5

type BoxFilterProps = { map: MapOptions; value: Box | null; onChange(box: Box | null): void }
type Draft = Record<keyof Box, string>

export function BoxFilter({ map, value, onChange }: BoxFilterProps) {
  const [draft, setDraft] = useState(() => toDraft(value))
  const { box, faults } = readDraft(draft)

  function change(next: Draft) {
    setDraft(next)
    onChange(readDraft(next).box)
  }

  return (
    <FilterForm>
      <BoxPicker
        label="Filter map"
        height={filterMapHeight}
        options={map}
        value={box}
        onChange={picked => change(toDraft(picked, pickedDecimals))}
      />
      <Text size="small" color="neutralSecondary">
        Click two opposite corners. Drag a corner to adjust it.
      </Text>
      <Grid
        columns="repeat(auto-fit, minmax(max(96px, 22%), 1fr))"
        gap="regular"
        alignItems="start"
      >
        {sides.map(side => (
          <FilterInput
            key={side}
            label={sideLabels[side]}
            value={draft[side]}
            onChange={text => change({ ...draft, [side]: text })}
            fault={faults[side]}
          />
        ))}
      </Grid>
    </FilterForm>
  )
}

function toDraft(box: Box | null, decimals = 7): Draft {
  const write = (degrees: number) => writeDegrees(Number(degrees.toFixed(decimals)))
  return Object.fromEntries(sides.map(side => [side, box ? write(box[side]) : ''])) as Draft
}

function readDraft(draft: Draft): { box: Box | null; faults: Partial<Draft> } {
  const box = {} as Box
  const faults: Partial<Draft> = {}
  for (const side of sides) {
    try {
      box[side] = parseAngle(draft[side], side === 'south' || side === 'north' ? 'lat' : 'lon')
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      faults[side] = draft[side].trim() ? error.message : 'Required'
    }
  }
  if (box.south > box.north) faults.north = 'North is below south.'
  return { box: Object.keys(faults).length ? null : box, faults }
}
