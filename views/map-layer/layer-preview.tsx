import { Notice } from '@keystar/ui/notice'
import { Text } from '@keystar/ui/typography'
import { useEffect, useMemo, useState } from 'react'
import { InputError } from '../../errors/input-error.js'
import { describeLayerRecord, type LayerRecord } from '../../common/layer-record.js'
import { findLayerFaults } from '../../common/layer-rules.js'
import { coastlineKey, type LayerDescription } from '../../common/map-options.js'
import type { LayerChoice } from '../map/layers/layer-choice.js'
import { explainFailure } from '../map/layers/layer-failure.js'
import type { LayerStatus } from '../map/layers/layer-status.js'
import { zoomToLayer } from '../map/layers/zoom-to-layer.js'
import { useMap } from '../map/map-context.js'
import { MapSteeringContext, type MapSteering } from '../map/map-steering.js'
import { MapView } from '../map/map-view.js'

type Verdict = { tone: 'neutral' | 'positive' | 'caution'; text: string }

const previewKey = 'preview'
const typingPauseMilliseconds = 500

const overCoastline: LayerChoice = {
  base: coastlineKey,
  overlays: [{ key: previewKey, opacity: 100 }],
}

const verdicts: Record<LayerStatus['state'], Verdict> = {
  loading: { tone: 'neutral', text: 'Loading the layer…' },
  loaded: { tone: 'positive', text: 'The layer loads.' },
  failed: { tone: 'caution', text: 'The layer does not load. Finding out why…' },
  outside: { tone: 'neutral', text: 'The layer lies outside this view.' },
  'too-far': { tone: 'neutral', text: 'Zoom in: the layer has no tiles this far out.' },
}

export function LayerPreview({ record, height }: { record: LayerRecord; height: number }) {
  const json = useAtRest(JSON.stringify(record))
  const { layer, verdict: refusal } = useMemo(() => readRecord(JSON.parse(json)), [json])
  const [status, setStatus] = useState<LayerStatus>({ state: 'loading' })
  const [choice, setChoice] = useState(overCoastline)
  const steering: MapSteering = {
    layerChoice: choice,
    onLayerChoice: setChoice,
    onLayerStatus: (_, next) => setStatus(next),
  }
  const explained = useExplanation(status)
  const { tone, text } = refusal ?? explained ?? verdicts[status.state]

  return (
    <MapSteeringContext.Provider value={steering}>
      <MapView
        label="Preview map"
        options={{ layers: layer ? [layer] : [] }}
        height={height}
        compact
      >
        <GoToLayer {...status} />
      </MapView>
      <Notice tone={tone}>
        <Text UNSAFE_style={{ overflowWrap: 'anywhere' }}>{text}</Text>
      </Notice>
    </MapSteeringContext.Provider>
  )
}

function readRecord(record: LayerRecord): { layer?: LayerDescription; verdict?: Verdict } {
  try {
    const layer: LayerDescription = {
      ...describeLayerRecord(record),
      key: previewKey,
      title: 'This layer',
      role: 'overlay',
    }
    if (!layer.url) return { verdict: { tone: 'neutral', text: 'Enter a URL to see the layer.' } }
    const [fault] = findLayerFaults(layer)
    return fault ? { verdict: { tone: 'caution', text: fault } } : { layer }
  } catch (error) {
    if (error instanceof InputError) return { verdict: { tone: 'caution', text: error.message } }
    throw error
  }
}

function GoToLayer({ box, lowestZoom }: LayerStatus) {
  const map = useMap()
  const [shown, setShown] = useState<string>()
  useEffect(() => {
    // Only a new extent moves the map, so that editing the credit does not undo the user's zoom.
    if (!box || JSON.stringify(box) === shown) return
    setShown(JSON.stringify(box))
    zoomToLayer(map, box, lowestZoom)
  }, [box, lowestZoom, map, shown])
  return null
}

function useExplanation(status: LayerStatus): Verdict | undefined {
  const [explained, setExplained] = useState<{ status: LayerStatus; text: string }>()
  useEffect(() => {
    if (status.state !== 'failed') return
    let isCurrent = true
    void explainFailure(status.failure).then(text => isCurrent && setExplained({ status, text }))
    return () => {
      isCurrent = false
    }
  }, [status])
  return explained?.status === status ? { tone: 'caution', text: explained.text } : undefined
}

/** Waits for a pause in typing, so that half-typed hosts are not asked for tiles. */
function useAtRest(value: string): string {
  const [atRest, setAtRest] = useState(value)
  useEffect(() => {
    const timer = setTimeout(() => setAtRest(value), typingPauseMilliseconds)
    return () => clearTimeout(timer)
  }, [value])
  return atRest
}
