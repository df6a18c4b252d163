import type OlGeometry from 'ol/geom/Geometry.js'
import type { FigureAnswer, FigureFacts, LegendEntry } from '../../../common/atlas/answers.js'
import type { DrawnAs } from '../../../common/record-types.js'
import { toMapCoordinate, toMapGeometry } from '../../map/projection.js'
import { extentOf, spotsOf, type Frame, type Spot } from '../map/frame.js'

/** What falls inside a figure, in its pixels. Its legend and credits are made from this alone. */
export type Contents = {
  dots: (FigureAnswer['dots'][number] & Spot)[]
  shapes: (FigureAnswer['shapes'][number] & { outline: OlGeometry })[]
  /** Each with the ways in which its colour occurs. */
  legend: (LegendEntry & { drawnAs: DrawnAs[] })[]
  datasets: Set<string | null>
  hasUndated: boolean
}

/** The server answers for a box around the view, which on a turned map holds much more. */
export function contentsOf(answer: FigureAnswer, frame: Frame, showsUndated: boolean): Contents {
  const isShown = ({ isUndated }: FigureFacts) => showsUndated || !isUndated
  const dots = answer.dots
    .filter(isShown)
    .flatMap(dot => spotsOf(frame, toMapCoordinate(dot)).map(spot => ({ ...dot, ...spot })))
  const shapes = answer.shapes
    .filter(isShown)
    .flatMap(shape =>
      frame.projections
        .map(project => ({ ...shape, outline: projected(toMapGeometry(shape.geometry), project) }))
        .filter(({ outline }) => outline.intersectsExtent(extentOf(frame))),
    )
  const records = [...dots, ...shapes]
  const legend = answer.legend.map(entry => {
    const occurs = (drawnAs: DrawnAs) =>
      records.some(
        record =>
          record.colour === entry.colour &&
          ('drawnAs' in record ? record.drawnAs : 'points') === drawnAs,
      )
    return { ...entry, drawnAs: (['points', 'lines', 'areas'] as const).filter(occurs) }
  })
  return {
    dots,
    shapes,
    legend: legend.filter(({ drawnAs }) => drawnAs.length > 0),
    datasets: new Set(records.map(({ dataset }) => dataset)),
    hasUndated: records.some(({ isUndated }) => isUndated),
  }
}

function projected(geometry: OlGeometry, project: Frame['projections'][number]): OlGeometry {
  geometry.applyTransform((flat, output = flat) => {
    for (let at = 0; at < flat.length; at += 2) {
      ;[output[at], output[at + 1]] = project([flat[at], flat[at + 1]])
    }
    return output
  })
  return geometry
}
