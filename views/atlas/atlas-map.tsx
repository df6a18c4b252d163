import type { Geometry } from 'geojson'
import { useEffect, useMemo, useState } from 'react'
import { createPortal } from 'react-dom'
import { periodFromEnds } from '../../chrono/index.js'
import type { SummaryAnswer, ViewAnswer } from '../../common/atlas/answers.js'
import { colouringsOf } from '../../common/atlas/colourings.js'
import { writeStoredPoint, type Box } from '../../geo/position.js'
import { CollectionMaps } from '../keystar/collection-maps.js'
import { showBox } from '../map/camera.js'
import { MapNotice, MapSlot } from '../map/controls.js'
import { readLayerChoice, writeLayerChoice } from '../map/layers/layer-choice.js'
import { useMap, useTool } from '../map/map-context.js'
import { MapSteeringContext, type MapSteering } from '../map/map-steering.js'
import { MapView } from '../map/map-view.js'
import { MyPositionControl } from '../map/my-position-control.js'
import { toMapGeometry } from '../map/projection.js'
import { useLatest } from '../map/use-latest.js'
import { useRecordTypes } from '../record/use-record-types.js'
import { writeCamera, type Address, type RecordKey } from './address.js'
import { HeaderActions } from './header-actions.js'
import { Legend } from './legend.js'
import { followCamera, moveCamera, type Viewport } from './map/follow-camera.js'
import { emphasis } from './map/mark-styles.js'
import { showOutlines } from './map/show-outlines.js'
import type { ListedRecord } from './panel/record-list.js'
import { RecordsOnMap } from './records-on-map.js'
import { SelectControl } from './select-control.js'
import type { Selection } from './selection.js'
import type { Navigate } from './use-address.js'
import type { Answer } from './use-answer.js'
import { formatCount } from './wording.js'

type Props = {
  actions: HTMLElement | null
  address: Address
  navigate: Navigate
  summary: SummaryAnswer | null
  view: Answer<ViewAnswer>
  error: string | null
  /** Of the record whose details are open. */
  opened: Geometry[]
  /** In a list beside the map. */
  pointedAt: ListedRecord | null
  /** The map moves whenever this is a new object. */
  toShow: { box: Box } | null
  onRetry(): void
  onViewport(viewport: Viewport): void
  onOpen(record: RecordKey | null): void
  onSpot(box: Box): void
  onSelect(selection: Selection | null): void
}

export function AtlasMap(props: Props) {
  const { address, navigate } = props
  const { layers, filters } = address
  const types = useRecordTypes()
  const [opening] = useState(() => {
    const { camera } = address
    if (!camera) return { initialBox: props.summary?.box ?? undefined }
    return { options: { center: writeStoredPoint(camera), zoom: camera.zoom } }
  })
  const steering = useMemo<MapSteering>(
    () => ({
      hidesNearby: true,
      years: periodFromEnds(filters.fromYear, filters.toYear, 'historical'),
      layerChoice: readLayerChoice(layers),
      onLayerChoice: choice => navigate({ layers: writeLayerChoice(choice) }, 'layers'),
      onPlaceFound({ listKey, id }) {
        const type = types.find(type => type.listKey === listKey)
        if (type) navigate({ record: { kind: type.name, id } }, 'camera')
      },
    }),
    [filters.fromYear, filters.toYear, layers, navigate, types],
  )

  return (
    <CollectionMaps>
      <MapSteeringContext.Provider value={steering}>
        <MapView
          label="Atlas map"
          height="100%"
          fillsPage
          keyboardHint="Enter opens what is under the crosshair"
          {...opening}
        >
          <Camera {...props} />
          <Contents {...props} />
        </MapView>
      </MapSteeringContext.Provider>
    </CollectionMaps>
  )
}

/** Keeps the map and the address in step, both ways. */
function Camera({ address, navigate, toShow, onViewport }: Props) {
  const map = useMap()
  const latest = useLatest(address)
  const [reported] = useState({ camera: '' })

  useEffect(() => {
    // The map may have moved on since its own report, and must not be pulled back to it.
    const { camera } = address
    if (camera && writeCamera(camera) !== reported.camera) moveCamera(map, camera)
  }, [map, address, reported])
  useEffect(() => {
    if (!toShow) return
    navigate({})
    showBox(map, toShow.box)
  }, [map, navigate, toShow])

  const tool = useMemo(
    () =>
      followCamera(viewport => {
        const { camera } = viewport
        const isFirst = reported.camera === '' || !latest.current.camera
        reported.camera = writeCamera(camera)
        navigate({ camera }, isFirst ? 'silent' : 'camera')
        onViewport(viewport)
      }),
    [latest, navigate, onViewport, reported],
  )
  useTool(tool)
  return null
}

function Contents(props: Props) {
  const { actions, address, view, error, opened, pointedAt } = props
  const pointed = pointedAt?.geometry
  useTool(useMemo(() => showOutlines(opened.map(toMapGeometry), emphasis), [opened]))
  useTool(useMemo(() => pointed && showOutlines([toMapGeometry(pointed)], emphasis), [pointed]))

  const legend = view.data?.legend ?? []
  const legendTitle = colouringsOf(useRecordTypes()).find(
    ({ key }) => key === address.colouring,
  )!.label
  const hasLines = view.data?.shapes.some(shape => shape.drawnAs === 'lines') ?? false
  const leftOut = view.data?.shapesLeftOut ?? 0

  return (
    <>
      <RecordsOnMap {...props} showsNames={address.showsNames} />
      <SelectControl selection={address.selection} onSelect={props.onSelect} />
      <MyPositionControl />
      {legend.length > 0 && (
        <MapSlot at="bottom-left" order={-1}>
          <Legend title={legendTitle} entries={legend} hasLines={hasLines} />
        </MapSlot>
      )}
      <MapSlot at="top">
        {error ? (
          <MapNotice>
            {error} <button onClick={props.onRetry}>Try again</button>
          </MapNotice>
        ) : !view.data ? (
          <MapNotice>Gathering the records…</MapNotice>
        ) : (
          leftOut > 0 && (
            <MapNotice>Zoom in for {formatCount(leftOut)} smaller lines and areas.</MapNotice>
          )
        )}
      </MapSlot>
      {actions && createPortal(<HeaderActions address={address} />, actions)}
    </>
  )
}
