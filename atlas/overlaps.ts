import { clusterRadius, maxClusterRadius } from '../common/atlas/answers.js'
import type { Group } from './clusters.js'

/** A cluster may cover the rim of a single point, but not its middle. */
const pointCorePixels = 3
/** Of a cluster's white edge. */
const edgePixels = 1

const reachOf = ({ count }: Group) =>
  count === 1 ? pointCorePixels : clusterRadius(count) + edgePixels

/** Lets each cluster take in the smaller groups that its mark would touch. Largest first. */
export function mergeOverlapping(groups: Group[], pixelSize: number): Group[] {
  const farthest = 2 * (maxClusterRadius + edgePixels) * pixelSize
  let left = groups.toSorted((a, b) => a.x - b.x)
  // A cluster that has grown may reach one that it did not before.
  for (let before = Infinity; left.length < before;) {
    before = left.length
    left.forEach((one, at) => {
      for (let next = at + 1; next < left.length && left[next].x - one.x < farthest; next++) {
        const other = left[next]
        if (one.count === 0 || other.count === 0 || Math.abs(other.y - one.y) > farthest) continue
        const pixels = Math.hypot(other.x - one.x, other.y - one.y) / pixelSize
        if (pixels >= reachOf(one) + reachOf(other)) continue
        if (one.count < other.count) takeIn(other, one)
        else takeIn(one, other)
      }
    })
    left = left.filter(({ count }) => count > 0)
  }
  return left.sort((a, b) => b.count - a.count)
}

/** Empties `smaller`. The mark stays where it was. */
function takeIn(larger: Group, smaller: Group): void {
  const [a, b] = [larger.square, smaller.square]
  larger.square = {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  }
  larger.colours = larger.colours.map((count, colour) => count + smaller.colours[colour])
  if (larger.layer !== smaller.layer) larger.layer = null
  larger.count += smaller.count
  smaller.count = 0
}
