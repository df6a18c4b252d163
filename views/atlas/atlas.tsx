import { Button } from '@keystar/ui/button'
import { Flex } from '@keystar/ui/layout'
import { ProgressCircle } from '@keystar/ui/progress'
import { useState } from 'react'
import type { SummaryAnswer, ViewAnswer } from '../../common/atlas/answers.js'
import { isFiltered, writeFilters, type AtlasFilters } from '../../common/atlas/filters.js'
import type { Box } from '../../geo/position.js'
import type { Address, RecordKey } from './address.js'
import { AtlasMap } from './atlas-map.js'
import { FilterBar } from './filter-bar.js'
import { grid, mapArea, panelArea } from './layout.js'
import type { Viewport } from './map/follow-camera.js'
import { InView, OnOneSpot } from './panel/place-lists.js'
import { RecordDetails } from './panel/record-details.js'
import type { ListedRecord } from './panel/record-list.js'
import { SelectionPanel } from './panel/selection-panel.js'
import { useRecord } from './panel/use-record.js'
import type { Selection } from './selection.js'
import { Timeline } from './timeline/timeline.js'
import { useAddress, type Navigate } from './use-address.js'
import { useAnswer, useRound, writeBbox, type Answer } from './use-answer.js'
import { Welcome } from './welcome.js'

/** `actions` is the place for buttons in the page's header; `height` sizes the placeholder. */
type Props = { actions: HTMLElement | null; height: string }

export function Atlas({ actions }: Props) {
  const [address, navigate] = useAddress()
  const [round, askAgain] = useRound()
  const summary = useAnswer<SummaryAnswer>('summary', `${writeFilters(address.filters)}`, round)

  // Without a view in the address, the map waits to open on the whole collection.
  if (summary.data || address.camera) {
    return <OpenAtlas {...{ actions, address, navigate, summary, round, askAgain }} />
  }
  return (
    <Flex direction="column" alignItems="center" justifyContent="center" gap="large" height="100%">
      {summary.error ? (
        <>
          <span role="alert">{summary.error}</span>
          <Button onPress={askAgain}>Try again</Button>
        </>
      ) : (
        <>
          <ProgressCircle aria-label="Loading" isIndeterminate />
          Gathering the records…
        </>
      )}
    </Flex>
  )
}

type OpenProps = Pick<Props, 'actions'> & {
  address: Address
  navigate: Navigate
  summary: Answer<SummaryAnswer>
  round: number
  askAgain(): void
}

function OpenAtlas({ actions, address, navigate, summary, round, askAgain }: OpenProps) {
  const { filters, colouring, selection } = address
  const [viewport, setViewport] = useState<Viewport | null>(null)
  const [spot, setSpot] = useState<Box | null>(null)
  const [pointedAt, setPointedAt] = useState<ListedRecord | null>(null)
  const [toShow, setToShow] = useState<{ box: Box } | null>(null)

  const query = `${writeFilters(filters)}&colour=${colouring}`
  const viewQuery =
    viewport && `bbox=${writeBbox(viewport.drawnBox)}&zoom=${viewport.camera.zoom}&${query}`
  const view = useAnswer<ViewAnswer>('view', viewQuery, round)
  const record = useRecord(address.record, round)

  const setFilters = (change: Partial<AtlasFilters>, gesture?: string) =>
    navigate({ filters: { ...filters, ...change } }, gesture)
  const open = (key: RecordKey | null) => {
    setPointedAt(null)
    navigate({ record: key && { kind: key.kind, id: key.id } })
  }
  const showPanel = (nextSpot: Box | null, nextSelection: Selection | null) => {
    setSpot(nextSpot)
    setPointedAt(null)
    navigate({ selection: nextSelection, record: null })
  }
  const listProps = { query, round, onOpen: open, onPointAt: setPointedAt }
  const isEmpty = summary.data?.box === null && !summary.isLoading && !isFiltered(filters)

  return (
    <div className={grid}>
      <FilterBar {...{ address, navigate, setFilters }} summary={summary.data} />
      <div className={mapArea}>
        <AtlasMap
          {...{ actions, address, navigate, view, pointedAt, toShow }}
          summary={summary.data}
          error={view.error ?? summary.error}
          opened={record.geometries}
          onRetry={askAgain}
          onViewport={setViewport}
          onOpen={open}
          onSpot={box => showPanel(box, selection)}
          onSelect={drawn => showPanel(null, drawn)}
        />
      </div>
      <Timeline summary={summary.data} filters={filters} onChange={setFilters} />
      <div className={panelArea}>
        {address.record && (
          <RecordDetails
            key={address.record.id}
            recordKey={address.record}
            record={record}
            onOpen={open}
            onShow={box => setToShow({ box })}
          />
        )}
        {/* Lists stay mounted under the details, so that closing those finds them as they were. */}
        <div hidden={address.record !== null} style={{ height: '100%' }}>
          {isEmpty ? (
            <Welcome />
          ) : spot ? (
            <OnOneSpot
              key={writeBbox(spot)}
              box={spot}
              onClose={() => setSpot(null)}
              {...listProps}
            />
          ) : selection ? (
            <SelectionPanel
              {...{ selection, filters }}
              onOpen={open}
              onClose={() => navigate({ selection: null })}
            />
          ) : (
            <InView
              box={viewport?.box ?? null}
              view={view.data}
              wholeBox={summary.data?.box ?? null}
              onShow={box => setToShow({ box })}
              onSelect={box => navigate({ selection: { shape: 'box', box } })}
              {...listProps}
            />
          )}
        </div>
      </div>
    </div>
  )
}
