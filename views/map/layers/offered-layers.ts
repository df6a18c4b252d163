import { builtInLayers, coastlineKey, type LayerDescription } from '../../../common/map-options.js'
import type { LayerCatalogue, OfferedLayer, Years } from '../map-data.js'
import type { LayerChoice } from './layer-choice.js'

export const isOverlay = (layer: LayerDescription) => layer.role === 'overlay'

export const firstOpacity = (layer: LayerDescription) => Math.round((layer.opacity ?? 1) * 100)

/** Joins the layers of a map's options with those of the project, in the panel's order. */
export function offerLayers(own: LayerDescription[], catalogue: LayerCatalogue): OfferedLayer[] {
  const isOwn = (key: string) => own.some(layer => layer.key === key)
  const kept = own
    .filter(({ key }) => !catalogue.turnedOff.includes(key))
    .map((layer): OfferedLayer => catalogue.layers.find(({ key }) => key === layer.key) ?? layer)
  const added = catalogue.layers.filter(({ key }) => !isOwn(key) && !(key in builtInLayers))
  return [...kept, ...added].sort((a, b) => (a.order ?? 0) - (b.order ?? 0))
}

/**
 * Fits a remembered or linked choice to the layers that exist now. With no choice, the first base
 * map shows, under the overlays that the map's own options name.
 */
export function settleChoice(
  wanted: LayerChoice | null,
  offered: OfferedLayer[],
  own: LayerDescription[],
): LayerChoice {
  const bases = [...offered.filter(layer => !isOverlay(layer)).map(keyOf), coastlineKey]
  const overlayKeys = offered.filter(isOverlay).map(keyOf)
  const base = bases.find(key => key === wanted?.base) ?? bases[0]
  const overlays = (
    wanted?.overlays ?? own.map(layer => ({ key: layer.key, opacity: firstOpacity(layer) }))
  ).filter(({ key }) => overlayKeys.includes(key))
  const canSwipe = offered.some(({ key }) => key === wanted?.swipe?.key && key !== base)
  return canSwipe ? { base, overlays, swipe: wanted?.swipe } : { base, overlays }
}

export function isInYears({ period }: OfferedLayer, years: Years | null | undefined): boolean {
  if (!period || !years) return true
  const isInGap = period.gaps?.some(gap => years.earliest > gap.after && years.latest < gap.before)
  return !isInGap && period.earliest <= years.latest && period.latest >= years.earliest
}

const keyOf = (layer: LayerDescription) => layer.key
