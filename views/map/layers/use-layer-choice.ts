import { useContext, useEffect, useMemo, useState } from 'react'
import { describeLayers, type MapOptions } from '../../../common/map-options.js'
import { MapDataContext, type LayerCatalogue } from '../map-data.js'
import { MapSteeringContext } from '../map-steering.js'
import { readLayerChoice, writeLayerChoice, type LayerChoice } from './layer-choice.js'
import { offerLayers, settleChoice } from './offered-layers.js'

const noCatalogue: LayerCatalogue = { layers: [], turnedOff: [] }

/** The layers on offer, and the user's choice among them. */
export function useLayerChoice(layers: MapOptions['layers']) {
  const steering = useContext(MapSteeringContext)
  const catalogue = useCatalogue()
  const own = describeLayers(layers)
  // Nothing is drawn before the catalogue is in, or a host that was turned off would be asked.
  const offered = catalogue ? offerLayers(own, catalogue) : []

  // Maps that offer the same layers share one memory, and a field with its own keeps its own.
  const storageKey = `keystone-atlas:layers:${own.map(({ key }) => key).join(',')}`
  const remembered = useMemo(() => recall(storageKey), [storageKey])
  const [chosen, setChosen] = useState<LayerChoice | null>(null)
  const wanted = (steering.onLayerChoice ? steering.layerChoice : chosen) ?? remembered

  function choose(choice: LayerChoice) {
    setChosen(choice)
    remember(storageKey, choice)
    steering.onLayerChoice?.(choice)
  }

  return { isReady: !!catalogue, offered, choice: settleChoice(wanted, offered, own), choose }
}

function useCatalogue(): LayerCatalogue | null {
  const { loadLayers } = useContext(MapDataContext)
  const [catalogue, setCatalogue] = useState<LayerCatalogue | null>(null)
  useEffect(() => {
    let isCurrent = true
    loadLayers?.()
      .catch(() => noCatalogue)
      .then(loaded => isCurrent && setCatalogue(loaded))
    return () => {
      isCurrent = false
    }
  }, [loadLayers])
  return loadLayers ? catalogue : noCatalogue
}

function recall(storageKey: string): LayerChoice | null {
  try {
    return readLayerChoice(localStorage.getItem(storageKey))
  } catch {
    return null // storage is blocked
  }
}

function remember(storageKey: string, choice: LayerChoice) {
  try {
    localStorage.setItem(storageKey, writeLayerChoice(choice))
  } catch {
    // Storage is blocked or full: the choice lasts as long as the map.
  }
}
