import { useEffect, useMemo, useState } from 'react'
import type { Shape, ShapeKind } from '../../../geo/shape/shape.js'
import { type Drawing, drawPart } from '../tools/draw-path.js'
import { fitToOneWorld } from './antimeridian.js'
import type { Aim, ShapeEditing } from './editing.js'
import {
  type Address,
  type Family,
  familyOf,
  type Path,
  type Sketch,
  toShape,
  toSketch,
} from './sketch.js'
import { useHistory } from './use-history.js'

export type Mode =
  | { name: 'edit' | 'move'; drawing?: undefined }
  | { name: 'part' | 'hole' | 'continue'; drawing: Drawing }

/** A line, ring or hole that is being drawn, with the shape that finishing it would give. */
export type Unfinished = { drawn: Path } & (
  { shape: Shape; fault?: string } | { shape?: undefined; fault: string }
)

export type ShapeValueProps = {
  /** May be invalid for a while, as when an outline crosses itself: the caller checks it. */
  value: Shape | null
  /** Absent in read-only mode. */
  onChange?(shape: Shape | null): void
  /** Held by the caller beside the value, so that saving keeps it. `onChange` ends it. */
  unfinished: Unfinished | undefined
  onDraw(unfinished: Unfinished | undefined): void
  kinds: readonly ShapeKind[]
}

export type ShapeEditorState = ReturnType<typeof useShapeEditor>

/** Whatever refers to one version of the shape, and is dropped when the shape changes. */
type Gesture = { of: Shape | null; mode: Mode; selected: Address | null }

type Cancelled = Gesture & { unfinished: Unfinished }

const editMode: Mode = { name: 'edit' }
const noPath: Path = []

export function useShapeEditor(props: ShapeValueProps, guides: Shape[]) {
  const { value, onChange, unfinished, onDraw, kinds } = props
  const families = [...new Set(kinds.map(familyOf))]
  const onlyFamily: Family | undefined = families.length === 1 ? families[0] : undefined
  const sketch = useMemo<Sketch>(
    () => (value ? toSketch(value) : { family: 'Point', isMulti: false, parts: [] }),
    [value],
  )
  // An empty field that takes one family of shapes is ready to draw, with no button to find.
  const restingMode = useMemo<Mode>(
    () => (!value && onlyFamily ? { name: 'part', drawing: drawPart(onlyFamily) } : editMode),
    [onlyFamily, value],
  )

  const atRest: Gesture = { of: value, mode: editMode, selected: null }
  const [gesture, setGesture] = useState(atRest)
  const [cancelled, setCancelled] = useState<Cancelled[]>([])
  const [aim, setAim] = useState<Aim | null>(null)
  const [previewed, setPreviewed] = useState<Sketch | null>(null)
  const [refusal, setRefusal] = useState<string | null>(null)
  const history = useHistory(value, onChange)

  const isCurrent = gesture.of === value
  if (!isCurrent) setGesture(atRest)
  const { selected, mode: chosenMode } = isCurrent ? gesture : atRest
  const mode = chosenMode === editMode ? restingMode : chosenMode
  const drawn = (mode.drawing && unfinished?.drawn) ?? noPath

  // A form that was brought back has the drawing, but no longer the tool that was making it.
  useEffect(() => {
    if (unfinished && !mode.drawing) onChange?.(unfinished.shape ?? value)
  })

  const lastCancelled = cancelled.findLast(({ of }) => of === value)
  function resume(drawing: Cancelled) {
    setCancelled(cancelled.filter(other => other !== drawing))
    setGesture(drawing)
    setRefusal(null)
    onDraw(drawing.unfinished)
  }

  function choose(next: Mode) {
    if (unfinished) {
      setCancelled([...cancelled, { ...atRest, mode: chosenMode, unfinished }])
      onDraw(undefined)
    }
    setGesture({ ...atRest, mode: next.name === 'edit' ? editMode : next })
    setAim(null)
    setRefusal(null)
  }

  const editing: ShapeEditing = {
    sketch,
    guides,
    selected,
    drawn,
    select: address => setGesture(now => ({ ...now, selected: address })),
    setDrawn: path =>
      onDraw(path.length > 0 ? toUnfinished(sketch, mode.drawing!, path) : undefined),
    setAim,
    preview: setPreviewed,
    commit(edited) {
      const shape = toShape(fitToOneWorld(edited))
      setGesture({ ...atRest, of: shape, mode: mode.name === 'move' ? mode : editMode })
      setPreviewed(null)
      setAim(null)
      setRefusal(null)
      onChange?.(shape)
    },
    rest: () => choose(editMode),
    refuse: setRefusal,
  }

  // While a path is drawn, the shape is shown as it would be after a click where the pointer is.
  const aimed = mode.drawing && mode.drawing.family !== 'Point' ? aim : null
  const shown = useMemo(() => {
    if (previewed || !mode.drawing) return previewed ?? sketch
    const canAim = aimed && (drawn.length > 0 || mode.name === 'continue')
    const path = canAim ? [...drawn, aimed.position] : drawn
    const result = path.length > 0 ? mode.drawing.apply(sketch, path) : sketch
    return typeof result === 'string' ? sketch : result
  }, [aimed, drawn, mode, previewed, sketch])

  const isBusy = chosenMode !== editMode || drawn.length > 0 || selected !== null
  return {
    editing,
    mode,
    choose,
    families,
    canAddPart: kinds.includes(`Multi${sketch.family}`),
    shown,
    aim,
    refusal,
    hasCancelled: !!lastCancelled,
    undo:
      drawn.length > 0
        ? () => editing.setDrawn(drawn.slice(0, -1))
        : lastCancelled
          ? () => resume(lastCancelled)
          : history.undo,
    redo: drawn.length > 0 ? undefined : history.redo,
    cancel: isBusy ? editing.rest : undefined,
  }
}

function toUnfinished(sketch: Sketch, drawing: Drawing, drawn: Path): Unfinished {
  const result =
    drawn.length < drawing.fewestVertices
      ? `The drawing needs at least ${drawing.fewestVertices} vertices. Add to it, or cancel it.`
      : drawing.apply(sketch, drawn)
  if (typeof result === 'string') return { drawn, fault: result }
  return { drawn, shape: toShape(fitToOneWorld(result))! }
}
