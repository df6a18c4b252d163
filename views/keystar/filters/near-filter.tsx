import { Grid } from '@keystar/ui/layout'
import { useState } from 'react'
import type { MapOptions } from '../../../common/map-options.js'
import { writeStoredPoint } from '../../../geo/position.js'
import { lazyMap } from '../../map/lazy-map.js'
import { readPointText } from '../../map/point-text.js'
import { FilterForm, FilterInput, filterMapHeight } from './filter-form.js'
import type { Near } from './filter-values.js'

const PointPicker = lazyMap(() => import('../../map/point-picker.js').then(m => m.PointPicker))

const defaultMeters = 25_000

type NearFilterProps = { map: MapOptions; value: Near | null; onChange(near: Near | null): void }
type Draft = { center: string; kilometers: string }

export function NearFilter({ map, value, onChange }: NearFilterProps) {
  const [draft, setDraft] = useState<Draft>({
    center: value?.point ?? '',
    kilometers: String((value?.maxMeters ?? defaultMeters) / 1000),
  })
  const { point, error } = readPointText(draft.center)
  const meters = readKilometers(draft.kilometers)

  function change(changes: Partial<Draft>) {
    const next = { ...draft, ...changes }
    setDraft(next)
    const [center, maxMeters] = [readPointText(next.center).point, readKilometers(next.kilometers)]
    onChange(center && maxMeters !== null ? { point: writeStoredPoint(center), maxMeters } : null)
  }

  return (
    <FilterForm>
      <PointPicker
        label="Filter map"
        height={filterMapHeight}
        options={map}
        value={point}
        radiusMeters={meters}
        onChange={placed => change({ center: writeStoredPoint(placed) })}
      />
      <Grid columns="minmax(0, 2fr) minmax(0, 3fr)" gap="regular" alignItems="start">
        <FilterInput
          label="Distance in km"
          inputMode="decimal"
          value={draft.kilometers}
          onChange={kilometers => change({ kilometers })}
          fault={meters === null ? 'Give a number, such as 25 or 0.5.' : undefined}
        />
        <FilterInput
          label="Centre"
          placeholder="Click the map, or type"
          value={draft.center}
          onChange={center => change({ center })}
          fault={point ? undefined : (error ?? 'Click the map, or type a position.')}
        />
      </Grid>
    </FilterForm>
  )
}

/** In metres. "1,500" is refused, since its comma may mark decimals or thousands. */
function readKilometers(text: string): number | null {
  const isPlain =
    /^(\d+[.,]?\d*|[.,]\d+)$/.test(text.trim()) && !/^[1-9]\d*,\d{3}$/.test(text.trim())
  return isPlain ? Math.round(Number(text.replace(',', '.')) * 1e6) / 1000 : null
}
