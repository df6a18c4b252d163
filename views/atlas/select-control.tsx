import { useMemo, useState } from 'react'
import { MapButton, MapButtonGroup, MapIcon, MapNotice, MapSlot } from '../map/controls.js'
import { usePointerClaim, useTool } from '../map/map-context.js'
import { useLatest } from '../map/use-latest.js'
import { drawSelection, selectionOutline } from './map/draw-selection.js'
import { selectionStyle } from './map/mark-styles.js'
import { showOutlines } from './map/show-outlines.js'
import type { Selection } from './selection.js'

const shapes = {
  box: {
    icon: 'M4 8V4h4M16 4h4v4M20 16v4h-4M8 20H4v-4M11 4h2M11 20h2M4 11v2M20 11v2',
    hint: 'Drag from one corner to the other.',
  },
  circle: {
    icon: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 12h9',
    hint: 'Drag outwards from the centre.',
  },
  polygon: {
    icon: 'M4 9l8-6 9 5-3 13-11-2z',
    hint: 'Click each corner, and the first one again to finish.',
  },
}
type Shape = keyof typeof shapes

type Props = { selection: Selection | null; onSelect(selection: Selection | null): void }

export function SelectControl({ selection, onSelect }: Props) {
  const [drawing, setDrawing] = useState<Shape | null>(null)
  const finish = useLatest((drawn: Selection | null) => {
    setDrawing(null)
    if (drawn) onSelect(drawn)
  })
  usePointerClaim(drawing !== null)
  useTool(
    useMemo(
      () => drawing && drawSelection(drawing, drawn => finish.current(drawn)),
      [drawing, finish],
    ),
  )
  useTool(
    useMemo(
      () => selection && showOutlines([selectionOutline(selection)], selectionStyle),
      [selection],
    ),
  )

  return (
    <>
      <MapSlot at="top-left" order={10}>
        <MapButtonGroup label="Select records">
          {(Object.keys(shapes) as Shape[]).map(shape => (
            <MapButton
              key={shape}
              label={`Select with a ${shape}`}
              icon={<MapIcon d={shapes[shape].icon} />}
              pressed={drawing === shape}
              onClick={() => setDrawing(drawing === shape ? null : shape)}
            />
          ))}
        </MapButtonGroup>
      </MapSlot>
      {drawing && (
        <MapSlot at="top">
          <MapNotice>{shapes[drawing].hint} Escape cancels.</MapNotice>
        </MapSlot>
      )}
    </>
  )
}
