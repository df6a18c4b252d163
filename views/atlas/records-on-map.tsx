import { css } from '@emotion/css'
import { TextLink } from '@keystar/ui/link'
import { unByKey } from 'ol/Observable.js'
import type { Pixel } from 'ol/pixel.js'
import { useEffect, useMemo, useState, type CSSProperties } from 'react'
import type { ViewAnswer } from '../../common/atlas/answers.js'
import { formatReadable } from '../../geo/notation/readable.js'
import { writeStoredPoint, type Box, type LatLon } from '../../geo/position.js'
import { surface } from '../map/controls.js'
import { useEditingTool, useMap, useMapState, useTool } from '../map/map-context.js'
import { toLatLon } from '../map/projection.js'
import { theme } from '../map/theme.js'
import { useLatest } from '../map/use-latest.js'
import type { RecordKey } from './address.js'
import { isOneSpot, zoomInto } from './map/follow-camera.js'
import { Marks, type Mark } from './map/marks.js'
import { pointAtMarks, type Hover } from './map/point-at-marks.js'
import type { Navigate } from './use-address.js'
import type { Answer } from './use-answer.js'
import { useKinds } from './use-kinds.js'
import { countOf, oneOf } from './wording.js'

const callout = css({
  position: 'absolute',
  zIndex: 3,
  width: 'max-content',
  maxWidth: 240,
  padding: '5px 10px',
  overflowWrap: 'anywhere',
  '&[role=tooltip]': { pointerEvents: 'none', fontWeight: 500 },
  small: { display: 'block', color: theme.textMuted, fontSize: 11, fontWeight: 400 },
})
const pin = css({
  position: 'absolute',
  width: 8,
  height: 8,
  margin: -6,
  boxSizing: 'content-box',
  border: '2px solid #fff',
  borderRadius: '50%',
  background: theme.accent,
  pointerEvents: 'none',
})

const isArea = (mark: Mark) => 'drawnAs' in mark && mark.drawnAs === 'areas'

type Props = {
  view: Answer<ViewAnswer>
  showsNames: boolean
  /** Whether a click on open ground offers to add a record, to those who may. Default: true. */
  mayCreate?: boolean
  navigate: Navigate
  onOpen(record: RecordKey | null): void
  onSpot(box: Box): void
}

export function RecordsOnMap({
  view,
  showsNames,
  mayCreate = true,
  navigate,
  onOpen,
  onSpot,
}: Props) {
  const map = useMap()
  const { placeable, named } = useKinds()
  const { isPointerClaimed } = useMapState()
  const marks = useMemo(() => new Marks(map), [map])
  const [hover, setHover] = useState<Hover | null>(null)
  const [clicked, setClicked] = useState<{ point: LatLon; pixel: Pixel } | null>(null)
  useTool(marks.tool)

  useEffect(() => {
    if (view.data) marks.show(view.data, showsNames)
  }, [marks, view.data, showsNames])

  // Busy from a request until its answer is on the screen.
  useEffect(() => {
    const target = map.getTargetElement()!
    target.setAttribute('aria-busy', 'true')
    if (view.isLoading || !view.data) return
    return marks.whenDrawn(() => target.setAttribute('aria-busy', 'false'))
  }, [map, marks, view.data, view.isLoading])

  const pick = useLatest((mark: Mark | null, pixel: Pixel) => {
    const isOpenGround = !mark || isArea(mark)
    const point = toLatLon(map.getCoordinateFromPixel(pixel))
    setClicked(isOpenGround ? { point, pixel } : null)
    if (!mark || 'kind' in mark) onOpen(mark)
    else if (isOneSpot(map, mark.box)) onSpot(mark.box)
    else {
      navigate({}) // so that Back returns to this very view
      zoomInto(map, mark.box)
    }
  })
  useEditingTool(
    useMemo(
      () => pointAtMarks(marks, { onHover: setHover, onPick: (...at) => pick.current(...at) }),
      [marks, pick],
    ),
  )

  useEffect(() => {
    const dismiss = () => setClicked(null)
    const onKeyDown = (event: KeyboardEvent) => event.key === 'Escape' && dismiss()
    const keys = [map.on('movestart', dismiss), map.on('change:size', dismiss)]
    document.addEventListener('keydown', onKeyDown)
    dismiss()
    return () => {
      unByKey(keys)
      document.removeEventListener('keydown', onKeyDown)
    }
  }, [map, isPointerClaimed])

  /** On the side of the pixel that has more room. */
  const beside = ([x, y]: Pixel): CSSProperties => {
    const [width, height] = map.getSize()!
    return {
      ...(x < width / 2 ? { left: x + 12 } : { right: width - x + 12 }),
      ...(y < height / 2 ? { top: y + 10 } : { bottom: height - y + 10 }),
    }
  }
  const isOverArea = hover && isArea(hover.mark)

  return (
    <>
      {hover && !(clicked && isOverArea) && (
        <div role="tooltip" className={`${surface} ${callout}`} style={beside(hover.pixel)}>
          {'kind' in hover.mark
            ? hover.mark.title
            : countOf(hover.mark.count, named(hover.mark.onlyKind))}
          {'count' in hover.mark && (
            <small>Click to {isOneSpot(map, hover.mark.box) ? 'list them' : 'zoom in'}</small>
          )}
        </div>
      )}
      {clicked && (
        <>
          <div className={pin} style={{ left: clicked.pixel[0], top: clicked.pixel[1] }} />
          <div className={`${surface} ${callout}`} style={beside(clicked.pixel)} aria-live="polite">
            <small>{formatReadable(clicked.point)}</small>
            {mayCreate &&
              placeable.map(type => (
                <div key={type.name}>
                  <TextLink
                    href={`/${type.path}/create?${type.point!.key}=${writeStoredPoint(clicked.point)}`}
                  >
                    Add {oneOf(type)} here
                  </TextLink>
                </div>
              ))}
          </div>
        </>
      )}
    </>
  )
}
