import OlMap from 'ol/Map.js'
import { type ReactNode, useCallback, useEffect, useId, useMemo, useRef, useState } from 'react'
import type { MapOptions } from '../../common/map-options.js'
import type { Box } from '../../geo/position.js'
import { createView, openView } from './camera.js'
import { surface } from './controls.js'
import { inheritView } from './kept-view.js'
import { type DevicePosition, MapContext, type MapState, slotNames } from './map-context.js'
import { MapFrame, useFrame, useMapHeight } from './map-frame.js'
import { keyboardGuide, mapRoot, mapTarget, slotGrid } from './map-styles.js'
import { NavigationControls } from './navigation-controls.js'
import { StandardParts } from './standard-parts.js'
import { ink } from './theme.js'

export type MapViewProps = {
  /** The accessible name, such as "Location map". */
  label: string
  /** The centre, zoom and extent are read once, when the map is made. */
  options?: MapOptions
  /** Opens on this box instead of the options' centre. One of no size stands for a point. */
  initialBox?: Box
  /** Pixels or a CSS length. Default: 360. */
  height?: number | string
  /** The map is the page, so the wheel and a single finger move it instead of scrolling. */
  fillsPage?: boolean
  /** Leaves out the controls that a small map has no room for. */
  compact?: boolean
  /** If the page replaces this map with one of the same label, that one opens on the same view. */
  keepsView?: boolean
  describedBy?: string
  /** What the keyboard does at the crosshair. Both show while the map has keyboard focus. */
  keyboardHint?: string
  /** Sits under the map, and stays with it in expanded mode. */
  footer?: ReactNode
  /** Tools and controls. They are rendered once the map exists. */
  children?: ReactNode
}

const noOptions: MapOptions = {}
/** A hand that shakes this much between press and release has still clicked. */
const clickTolerancePixels = 3

/** The map. It is made once; values flow into it through the tools that its children attach. */
export function MapView({ footer, ...props }: MapViewProps) {
  if (useFrame()) return <FramedMap {...props} />
  return (
    <MapFrame footer={footer} fillsParent={props.height === '100%'}>
      <FramedMap {...props} />
    </MapFrame>
  )
}

function FramedMap(props: MapViewProps) {
  const { label, options = noOptions, fillsPage = false, compact = false, keyboardHint } = props
  const target = useRef<HTMLDivElement>(null)
  const slotParent = useRef<HTMLDivElement>(null)
  const hintId = useId()
  const [opening] = useState({ ...props, options })
  const [made, setMade] = useState<Pick<MapState, 'map' | 'slots' | 'isViewInherited'> | null>(null)
  const [pointerClaims, setPointerClaims] = useState(0)
  const [devicePosition, setDevicePosition] = useState<DevicePosition | null>(null)

  useEffect(() => {
    const map = new OlMap({
      target: target.current!,
      view: createView(opening.options),
      controls: [],
      interactions: [],
      moveTolerance: clickTolerancePixels,
    })
    const kept = opening.keepsView ? inheritView(map, opening.label) : undefined
    const isViewInherited = !!kept?.isInherited
    if (!isViewInherited) openView(map, opening.options, opening.initialBox)
    const slots = slotNames.map((name, index) => [name, slotParent.current!.children[index]])
    setMade({ map, slots: Object.fromEntries(slots), isViewInherited })
    return () => {
      kept?.keep()
      map.setTarget(undefined)
      // React cleans up a parent before its children, and their tools still need the map.
      queueMicrotask(() => map.dispose())
    }
  }, [opening])

  const claimPointer = useCallback(() => {
    setPointerClaims(count => count + 1)
    return () => setPointerClaims(count => count - 1)
  }, [])
  const isPointerClaimed = pointerClaims > 0
  const state = useMemo(
    () => made && { ...made, isPointerClaimed, claimPointer, devicePosition, setDevicePosition },
    [made, isPointerClaimed, claimPointer, devicePosition],
  )

  return (
    <div
      className={mapRoot}
      style={{ height: useMapHeight(props.height) }}
      data-fills-page={fillsPage || undefined}
    >
      <div
        ref={target}
        className={mapTarget}
        role="application"
        tabIndex={0}
        aria-label={label}
        aria-describedby={[props.describedBy, keyboardHint && hintId].join(' ').trim() || undefined}
      />
      {keyboardHint && (
        <div className={keyboardGuide}>
          <Crosshair />
          <div id={hintId} className={surface} hidden={isPointerClaimed}>
            {keyboardHint}
          </div>
        </div>
      )}
      <div ref={slotParent} className={slotGrid}>
        {slotNames.map(name => (
          <div key={name} data-slot={name} />
        ))}
      </div>
      {state && (
        <MapContext.Provider value={state}>
          <NavigationControls fillsPage={fillsPage} />
          <StandardParts options={options} compact={compact} />
          {props.children}
        </MapContext.Provider>
      )}
    </div>
  )
}

function Crosshair() {
  const arms = 'M20 2v13M20 25v13M2 20h13M25 20h13'
  return (
    <svg aria-hidden width="40" height="40" strokeLinecap="round">
      <path d={arms} stroke={ink.halo} strokeWidth="4" />
      <path d={arms} stroke={ink.before} strokeWidth="2" />
    </svg>
  )
}
