import ScaleLine from 'ol/control/ScaleLine.js'
import type { Tool } from '../tool.js'

export function scaleBar(target: HTMLElement): Tool {
  return map => {
    const control = new ScaleLine({ target, minWidth: 48 })
    map.addControl(control)
    return () => void map.removeControl(control)
  }
}
