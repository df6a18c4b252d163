import { useRouter } from '@keystone-6/core/admin-ui/router'
import { useMemo, useState } from 'react'
import type { SummaryAnswer, ViewAnswer } from '../../common/atlas/answers.js'
import { writeCamera, type RecordKey } from './address.js'
import { closestZoom, followCamera, type Viewport } from './map/follow-camera.js'
import { RecordsOnMap } from './records-on-map.js'
import { useAnswer, useRound, writeBbox } from './use-answer.js'
import { CollectionMaps } from '../keystar/collection-maps.js'
import { MapNotice, MapSlot } from '../map/controls.js'
import { useTool } from '../map/map-context.js'
import { MapSteeringContext, type MapSteering } from '../map/map-steering.js'
import { MapView } from '../map/map-view.js'
import { useRecordTypes } from '../record/use-record-types.js'

const steering: MapSteering = { hidesNearby: true }

/** The whole collection as the atlas draws it, without the atlas's filters and lists. */
export function OverviewMap({ height }: { height: string }) {
  const summary = useAnswer<SummaryAnswer>('summary', '', 0)
  if (summary.isLoading) return <div style={{ height }} aria-busy />
  return (
    <CollectionMaps>
      <MapSteeringContext.Provider value={steering}>
        <MapView
          label="Map of the collection"
          height={height}
          initialBox={summary.data?.box ?? undefined}
          compact
        >
          <Records />
        </MapView>
      </MapSteeringContext.Provider>
    </CollectionMaps>
  )
}

function Records() {
  const router = useRouter()
  const types = useRecordTypes()
  const [round, askAgain] = useRound()
  const [viewport, setViewport] = useState<Viewport | null>(null)
  useTool(useMemo(() => followCamera(setViewport), []))
  const query = viewport && `bbox=${writeBbox(viewport.drawnBox)}&zoom=${viewport.camera.zoom}`
  const view = useAnswer<ViewAnswer>('view', query, round)

  function open(record: RecordKey | null) {
    const type = types.find(({ name }) => name === record?.kind)
    if (type) void router.push(`/${type.path}/${record!.id}`)
  }
  return (
    <>
      <RecordsOnMap
        view={view}
        showsNames
        mayCreate={false}
        navigate={() => {}}
        onOpen={open}
        onSpot={({ south: lat, west: lon }) =>
          router.push(`/atlas?at=${writeCamera({ lat, lon, zoom: closestZoom, rotation: 0 })}`)
        }
      />
      {view.error && (
        <MapSlot at="top">
          <MapNotice>
            {view.error} <button onClick={askAgain}>Try again</button>
          </MapNotice>
        </MapSlot>
      )}
    </>
  )
}
