import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react'
import { coastlineKey } from '../../../common/map-options.js'
import { MapButton, MapIcon, MapSlot, surface } from '../controls.js'
import { useMap } from '../map-context.js'
import type { OfferedLayer, Years } from '../map-data.js'
import { coastlineTitle } from './coastline/coastline.js'
import type { LayerChoice } from './layer-choice.js'
import { detail, heading, panel, row } from './layer-panel-styles.js'
import type { LayerStatus } from './layer-status.js'
import { firstOpacity, isInYears, isOverlay } from './offered-layers.js'
import { zoomToLayer } from './zoom-to-layer.js'

const layersIcon = 'M12 3 2 8.5l10 5.5 10-5.5zM2 14.5 12 20l10-5.5'
const frameIcon = 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5M12 12h.01'

const coastlineEntry: OfferedLayer = { key: coastlineKey, title: coastlineTitle, url: '' }

type PanelProps = {
  offered: OfferedLayer[]
  choice: LayerChoice
  statuses: Record<string, LayerStatus | undefined>
  years: Years | null | undefined
  onChange(choice: LayerChoice): void
}

export function LayerPanel(props: PanelProps) {
  const map = useMap()
  const [isOpen, setOpen] = useState(false)
  const holder = useRef<HTMLDivElement>(null)

  useEffect(() => {
    const close = () => setOpen(false)
    map.on('click', close)
    return () => map.un('click', close)
  }, [map])

  function closeOnEscape(event: KeyboardEvent) {
    if (event.key !== 'Escape' || !isOpen) return
    event.preventDefault()
    event.stopPropagation()
    setOpen(false)
    holder.current?.querySelector('button')?.focus()
  }

  return (
    <MapSlot at="top-right" order={20}>
      <div ref={holder} onKeyDown={closeOnEscape}>
        <MapButton
          label="Layers"
          icon={<MapIcon d={layersIcon} />}
          expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        />
        {isOpen && (
          <div
            role="group"
            aria-label="Layer panel"
            className={`${surface} ${panel}`}
            // Enter on an input would submit the form around the map.
            onKeyDown={event => isEnterInInput(event) && event.preventDefault()}
          >
            <BaseMaps {...props} />
            <Overlays {...props} />
            <Comparison {...props} />
          </div>
        )}
      </div>
    </MapSlot>
  )
}

const isEnterInInput = ({ key, target }: KeyboardEvent) =>
  key === 'Enter' && target instanceof HTMLInputElement

function BaseMaps({ offered, choice, onChange, ...facts }: PanelProps) {
  const name = useId()
  return (
    <fieldset>
      <legend className={heading}>Base map</legend>
      {[...offered.filter(layer => !isOverlay(layer)), coastlineEntry].map(layer => (
        <LayerRow key={layer.key} layer={layer} isOn={layer.key === choice.base} {...facts}>
          <input
            type="radio"
            name={name}
            checked={layer.key === choice.base}
            onChange={() => onChange({ ...choice, base: layer.key })}
          />
        </LayerRow>
      ))}
    </fieldset>
  )
}

function Overlays({ offered, choice, onChange, ...facts }: PanelProps) {
  const layers = offered.filter(isOverlay)
  if (layers.length === 0) return null

  function setOverlay(key: string, opacity: number | null) {
    const others = choice.overlays.filter(overlay => overlay.key !== key)
    const overlays = opacity === null ? others : [...others, { key, opacity }]
    const endsSwipe = opacity === null && choice.swipe?.key === key
    onChange({ ...choice, overlays, swipe: endsSwipe ? undefined : choice.swipe })
  }

  return (
    <fieldset>
      <legend className={heading}>Overlays</legend>
      {layers.map(layer => {
        const shown = choice.overlays.find(({ key }) => key === layer.key)
        return (
          <div key={layer.key}>
            <LayerRow layer={layer} isOn={!!shown} {...facts}>
              <input
                type="checkbox"
                checked={!!shown}
                onChange={() => setOverlay(layer.key, shown ? null : firstOpacity(layer))}
              />
            </LayerRow>
            {shown && (
              <div className={detail}>
                <input
                  type="range"
                  aria-label={`Opacity of ${layer.title}`}
                  value={shown.opacity}
                  onChange={event => setOverlay(layer.key, event.target.valueAsNumber)}
                />
                <span aria-hidden>{shown.opacity}%</span>
              </div>
            )}
          </div>
        )
      })}
    </fieldset>
  )
}

function Comparison({ offered, choice, onChange }: PanelProps) {
  const id = useId()
  const others = offered.filter(({ key }) => key !== choice.base)
  if (others.length === 0) return null
  const position = choice.swipe?.position ?? 50
  return (
    <div>
      <label htmlFor={id} className={heading}>
        Swipe to compare with
      </label>
      <select
        id={id}
        value={choice.swipe?.key ?? ''}
        onChange={({ target: { value: key } }) =>
          onChange({ ...choice, swipe: key ? { key, position } : undefined })
        }
      >
        <option value="">Nothing</option>
        {others.map(({ key, title }) => (
          <option key={key} value={key}>
            {title}
          </option>
        ))}
      </select>
    </div>
  )
}

type LayerRowProps = Pick<PanelProps, 'statuses' | 'years'> & {
  layer: OfferedLayer
  isOn: boolean
  children: ReactNode
}

function LayerRow({ layer, isOn, statuses, years, children }: LayerRowProps) {
  const map = useMap()
  const status = statuses[layer.key]
  const box = status?.box ?? layer.extent
  const notes = [
    layer.period?.label,
    isInYears(layer, years) ? isOn && describeState(status) : 'hidden at the chosen time',
  ].filter(Boolean)
  return (
    <>
      <div className={row}>
        <label>
          {children}
          {layer.title}
        </label>
        {box && (
          <button
            type="button"
            title="Zoom to this layer"
            aria-label={`Zoom to ${layer.title}`}
            onClick={() => zoomToLayer(map, box, status?.lowestZoom)}
          >
            <MapIcon d={frameIcon} />
          </button>
        )}
      </div>
      {notes.length > 0 && <div className={detail}>{notes.join(' · ')}</div>}
    </>
  )
}

function describeState(status: LayerStatus | undefined): string | undefined {
  if (status?.state === 'failed') return 'did not load'
  if (status?.state === 'outside') return 'not in this view'
  if (status?.state === 'too-far') return 'zoom in to see it'
}
