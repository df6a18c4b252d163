import { listenForGestures, type Spot } from '../gestures.js'
import { type ShapeEditing, toProbe } from '../shape/editing.js'
import { type Hit, locate } from '../shape/locate.js'
import { insertVertex, moveVertex, removeVertex, shiftPath, type Sketch } from '../shape/sketch.js'
import type { Tool } from '../tool.js'
import type { Latest } from '../use-latest.js'
import { snap } from './snap.js'

/**
 * Drag a vertex to move it. Click or drag an edge to add one. Click a vertex and press Delete, or
 * Alt-click it, to remove it.
 */
export function editVertices(editing: Latest<ShapeEditing>): Tool {
  const hitAt = (spot: Spot) => locate(editing.current.sketch, toProbe(spot))

  /** The sketch with a vertex at the hit. */
  function withVertexAt({ kind, address, position }: Hit): Sketch {
    const { sketch } = editing.current
    return kind === 'edge' ? insertVertex(sketch, address, position) : sketch
  }

  return map =>
    listenForGestures(map, {
      press(spot) {
        const { sketch, commit, select } = editing.current
        const hit = hitAt(spot)
        if (hit?.kind === 'vertex' && spot.altKey) return commit(removeVertex(sketch, hit.address))
        if (hit?.kind === 'edge') commit(withVertexAt(hit))
        select(hit?.address ?? null)
        if (!hit) return false
      },
      hover(spot) {
        const hit = spot && hitAt(spot)
        editing.current.setAim(hit ? { position: hit.position, isSnapped: false } : null)
        return hit ? { vertex: 'grab', edge: 'copy' }[hit.kind] : undefined
      },
      grab(start) {
        const hit = hitAt(start)
        if (!hit) return
        const { guides, commit, preview, select, setAim } = editing.current
        const sketch = withVertexAt(hit)
        let moved = sketch
        return {
          move(spot) {
            const aim = snap(map, spot, { sketch, guides, ignored: hit.address })
            moved = moveVertex(sketch, hit.address, shiftPath([aim.position], -hit.lonShift)[0])
            select(null)
            setAim(aim)
            preview(moved)
          },
          drop: () => commit(moved),
          cancel() {
            preview(null)
            setAim(null)
          },
        }
      },
      key({ key }) {
        const { sketch, selected, commit } = editing.current
        if (!selected || (key !== 'Delete' && key !== 'Backspace')) return false
        commit(removeVertex(sketch, selected))
        return true
      },
    })
}
