import { useEffect, useMemo, useState } from 'react'
import { MapButton, MapButtonGroup, MapIcon, MapNotice, MapSlot } from './controls.js'
import { useMap, useTool } from './map-context.js'
import { useFrame } from './map-frame.js'
import { scaleBarHolder } from './map-styles.js'
import { navigate, type PageGesture, zoomBy } from './tools/navigate.js'
import { reportView } from './tools/report-view.js'
import { scaleBar } from './tools/scale-bar.js'
import { trackInput } from './tools/track-input.js'
import { useLatest } from './use-latest.js'

const hintMilliseconds = 1500
const expandIcon = 'M14 4h6v6M20 4l-6 6M10 20H4v-6M4 20l6-6'
const shrinkIcon = 'M20 10h-6V4M14 10l6-6M4 14h6v6M10 14l-6 6'

/** Panning and zooming, with the zoom buttons, the expand button and the scale bar. */
export function NavigationControls({ fillsPage }: { fillsPage: boolean }) {
  const map = useMap()
  const { isExpanded, setExpanded } = useFrame()!
  const ownsGestures = useLatest(fillsPage || isExpanded)
  const [passedOn, setPassedOn] = useState<PageGesture | null>(null)
  const [scaleHolder, setScaleHolder] = useState<HTMLElement | null>(null)

  useTool(reportView)
  useTool(trackInput)
  useTool(useMemo(() => navigate(ownsGestures, setPassedOn), [ownsGestures]))
  useTool(useMemo(() => scaleHolder && scaleBar(scaleHolder), [scaleHolder]))
  useEffect(() => {
    if (!passedOn) return
    const timer = setTimeout(() => setPassedOn(null), hintMilliseconds)
    return () => clearTimeout(timer)
  }, [passedOn])

  return (
    <>
      {!fillsPage && (
        <MapSlot at="top-right">
          <MapButton
            label={isExpanded ? 'Shrink map' : 'Expand map'}
            icon={<MapIcon d={isExpanded ? shrinkIcon : expandIcon} />}
            onClick={() => setExpanded(!isExpanded)}
          />
        </MapSlot>
      )}
      <MapSlot at="top-right" order={10}>
        <MapButtonGroup>
          <MapButton
            label="Zoom in"
            icon={<MapIcon d="M5 12h14M12 5v14" />}
            onClick={() => zoomBy(map, 1)}
          />
          <MapButton
            label="Zoom out"
            icon={<MapIcon d="M5 12h14" />}
            onClick={() => zoomBy(map, -1)}
          />
        </MapButtonGroup>
      </MapSlot>
      <MapSlot at="bottom-left">
        <div ref={setScaleHolder} className={scaleBarHolder} />
      </MapSlot>
      {passedOn && (
        <MapSlot at="top">
          <MapNotice>{describeAlternative(passedOn)}</MapNotice>
        </MapSlot>
      )}
    </>
  )
}

function describeAlternative(gesture: PageGesture): string {
  if (gesture === 'swipe') return 'Use two fingers to move the map'
  return `Hold ${navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl'} and scroll to zoom`
}
