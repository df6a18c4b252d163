import type Layer from 'ol/layer/Layer.js'
import { useCallback, useContext, useEffect, useMemo, useState } from 'react'
import type { MapOptions } from '../../../common/map-options.js'
import type { Box } from '../../../geo/position.js'
import { useTool } from '../map-context.js'
import type { OfferedLayer } from '../map-data.js'
import { MapSteeringContext } from '../map-steering.js'
import { zIndex } from '../theme.js'
import { swipe } from '../tools/swipe.js'
import { useLatest } from '../use-latest.js'
import { coastline, coastlineCredit } from './coastline/coastline.js'
import type { LayerChoice } from './layer-choice.js'
import { Attribution, FailureNotice } from './layer-notices.js'
import { LayerPanel } from './layer-panel.js'
import type { LayerStatus } from './layer-status.js'
import { isInYears } from './offered-layers.js'
import { showLayer } from './show-layer.js'
import { SwipeDivider } from './swipe-divider.js'
import { useLayerChoice } from './use-layer-choice.js'

type Placement = { description: OfferedLayer; depth: number; opacity: number; swipeAt?: number }

/** The base map and overlays, with their panel, credits and failure notice. */
export function MapLayers({ layers }: Pick<MapOptions, 'layers'>) {
  const { years, onLayerStatus } = useContext(MapSteeringContext)
  const { isReady, offered, choice, choose } = useLayerChoice(layers)
  const [statuses, setStatuses] = useState<Record<string, LayerStatus | undefined>>({})
  const [attempts, setAttempts] = useState<Record<string, number>>({})

  const placements = placeLayers(offered, choice).filter(({ description }) =>
    isInYears(description, years),
  )
  const drawn = placements.map(({ description }) => description)
  const failed = drawn.filter(({ key }) => statuses[key]?.state === 'failed')
  const swiped = drawn.find(({ key }) => key === choice.swipe?.key)
  const hasBase = drawn.some(layer => layer.key === choice.base && !failed.includes(layer))
  const showsCoastline = isReady && (!hasBase || isPartial(statuses[choice.base]?.box))
  useCoastline(showsCoastline)

  const listener = useLatest(onLayerStatus)
  const report = useCallback(
    (key: string, status: LayerStatus) => {
      setStatuses(known => ({ ...known, [key]: status }))
      listener.current?.(key, status)
    },
    [listener],
  )

  function retry() {
    const again = failed.map(({ key }) => [key, (attempts[key] ?? 0) + 1])
    setAttempts({ ...attempts, ...Object.fromEntries(again) })
  }

  const credits = drawn.flatMap(({ key }) => statuses[key]?.credit ?? [])
  return (
    <>
      {placements.map(placement => {
        const { key } = placement.description
        return <DrawnLayer key={`${key} ${attempts[key]}`} {...placement} onStatus={report} />
      })}
      <LayerPanel {...{ offered, choice, statuses, years }} onChange={choose} />
      {swiped && choice.swipe && (
        <SwipeDivider
          title={swiped.title}
          position={choice.swipe.position}
          onMove={position => choose({ ...choice, swipe: { key: swiped.key, position } })}
        />
      )}
      {failed.length > 0 && !onLayerStatus && <FailureNotice layers={failed} onRetry={retry} />}
      <Attribution credits={showsCoastline ? [...credits, coastlineCredit] : credits} />
    </>
  )
}

const isPartial = (box: Box | undefined) => box !== undefined && box.east - box.west < 359

function placeLayers(offered: OfferedLayer[], { base, overlays, swipe }: LayerChoice): Placement[] {
  return offered.flatMap((description, index) => {
    const { key, role } = description
    const overlay = overlays.find(overlay => overlay.key === key)
    const swipeAt = swipe?.key === key ? swipe.position : undefined
    if (key !== base && !overlay && swipeAt === undefined) return []
    // Overlays keep their order within the range that lies below the records.
    const overlayDepth = zIndex.overlay + index / offered.length
    const depth = role === 'overlay' ? overlayDepth : key === base ? 1 : 2
    return { description, depth, opacity: overlay?.opacity ?? 100, swipeAt }
  })
}

type DrawnLayerProps = Placement & { onStatus(key: string, status: LayerStatus): void }

function DrawnLayer({ description, depth, opacity, swipeAt, onStatus }: DrawnLayerProps) {
  const [layer, setLayer] = useState<Layer | null>(null)
  // Compared by value, since callers write their options anew at every render.
  const json = JSON.stringify(description)
  useTool(
    useMemo(() => {
      const stable: OfferedLayer = JSON.parse(json)
      return showLayer(stable, {
        onOpen: setLayer,
        onStatus: status => onStatus(stable.key, status),
      })
    }, [json, onStatus]),
  )
  useEffect(() => {
    layer?.setZIndex(depth)
    layer?.setOpacity(opacity / 100)
  }, [depth, layer, opacity])
  useTool(
    useMemo(
      () => (layer && swipeAt !== undefined ? swipe(layer, swipeAt / 100) : null),
      [layer, swipeAt],
    ),
  )
  return null
}

function useCoastline(isUncovered: boolean) {
  const [{ tool, setUncovered }] = useState(coastline)
  useTool(tool)
  useEffect(() => setUncovered(isUncovered), [isUncovered, setUncovered])
}
