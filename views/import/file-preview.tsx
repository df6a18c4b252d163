import { Switch } from '@keystar/ui/switch'
import { Text } from '@keystar/ui/typography'
import { useMemo } from 'react'
import { CollectionMaps } from '../keystar/collection-maps.js'
import { keystarMapTheme } from '../keystar/map-theme.js'
import { lazyMap } from '../map/lazy-map.js'
import type { ShownShape } from '../map/tools/show-shapes.js'
import { figure, Section, Table } from './parts.js'
import type { Preview, PreviewRow } from '../../common/import/report.js'

const ShapesMap = lazyMap(() => import('../map/shapes-map.js').then(module => module.ShapesMap))

const FEW_SHAPES = 30

const headings: Record<keyof PreviewRow, string> = {
  row: 'No.',
  title: 'Title',
  position: 'Position',
  when: 'When',
  names: 'Other names',
  types: 'Types',
}

type Props = { preview: Preview; isSwapped: boolean; onSwap(isSwapped: boolean): void }

export function FilePreview({ preview, isSwapped, onSwap }: Props) {
  const shapes = useMemo((): ShownShape[] => {
    const look = preview.shapes.length > FEW_SHAPES ? 'many' : 'value'
    return preview.shapes.map(geometry => ({ geometry, look }))
  }, [preview])
  const filled = (Object.keys(headings) as (keyof PreviewRow)[]).filter(key =>
    preview.rows.some(row => row[key]),
  )
  return (
    <>
      <Section title="On the map">
        <div className={keystarMapTheme}>
          <CollectionMaps>
            <ShapesMap label="Preview map" shapes={shapes} height={400} compact />
          </CollectionMaps>
        </div>
        {preview.isSample && (
          <Text color="neutralSecondary">
            The map shows {figure(shapes.length)} records, taken evenly from the file.
          </Text>
        )}
        <Switch isSelected={isSwapped} onChange={onSwap}>
          Swap latitude and longitude
        </Switch>
      </Section>
      {preview.rows.length > 0 && (
        <Section title="First records">
          <Table
            label="First records"
            headings={filled.map(key => headings[key])}
            rows={preview.rows.map(row => filled.map(key => row[key]))}
          />
        </Section>
      )}
    </>
  )
}
