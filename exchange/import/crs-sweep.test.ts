// Every 100th EPSG code against GDAL. For all of them:
//   EPSG_STEP=1 npx vitest run --project unit crs-sweep
import { execFile, spawnSync } from 'node:child_process'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { distanceMeters } from '../../geo/geodesy.js'
import { Notes } from '../notes.js'
import { openProjection } from './crs.js'

const python = ['python3', '/usr/bin/python3'].find(
  command => spawnSync(command, ['-c', 'import osgeo']).status === 0,
)
const step = process.env.EPSG_STEP ?? '100'
/** South-, west- and grad-based systems, other meridians and units, and one of each rarer method. */
const awkward = [
  2053, 2056, 2065, 2263, 3031, 3035, 3375, 3388, 3857, 4807, 5513, 5514, 7791, 20790, 22275, 23700,
  27200, 27572, 28191, 28992, 29371, 29701, 31281, 31300, 32661, 2000, 3396, 4120, 4805, 5169, 8044,
  3413, 3785, 4055,
]
/** EPSG has since widened the area of their datum's shift. GDAL 3.6 applies none in the new part. */
const revised = [2082, 4161, 9284]
const ORDINARY = /^(Transverse_Mercator(_South_Orientated)?|Lambert_Conformal_Conic_[12]SP)$/

async function judge(text, points, isRevised) {
  let verdict = 'within 15 m'
  for (const [x, y, lon, lat] of points) {
    const notes = new Notes()
    const projection = await openProjection(text, notes).catch(error => error)
    if (projection instanceof Error) {
      expect(projection.message).toContain('unsupported reference system')
      return { verdict: 'refused' }
    }
    let meters = Infinity
    try {
      const [ourLon, ourLat] = projection?.toWgs84([x, y]) ?? [x, y]
      meters = distanceMeters({ lat, lon }, { lat: ourLat, lon: ourLon })
    } catch {
      // Counts as wrong.
    }
    if (meters < 15) continue
    // No warning about a datum excuses a fault in a projection.
    const isExcused =
      meters < 1500 && (isRevised || /approximate/.test(notes.warnings('row').join()))
    if (!isExcused) return { verdict: 'wrong', meters }
    verdict = isRevised ? 'revised' : 'further, and called approximate'
  }
  return { verdict }
}

test.skipIf(!python)(
  'EPSG systems convert as in GDAL, by code and by WKT',
  async () => {
    const command = ['e2e/support/gdal-systems.py', step, ...awkward.map(String)]
    const { stdout } = await promisify(execFile)(python, command, { maxBuffer: 2 ** 28 })
    const systems = stdout
      .trim()
      .split('\n')
      .map(line => JSON.parse(line))
    const counts = {}
    const faults = []
    for (const { code, method, texts, points } of systems) {
      for (const [dialect, text] of Object.entries(texts)) {
        const { verdict, meters } = await judge(text, points, revised.includes(code))
        counts[dialect] ??= {}
        counts[dialect][verdict] = (counts[dialect][verdict] ?? 0) + 1
        const mustConvert = !method || ORDINARY.test(method)
        if (verdict === 'wrong' || (verdict === 'refused' && mustConvert)) {
          faults.push(`${code} by ${dialect}, ${method}: ${verdict} ${meters?.toFixed() ?? ''}`)
        }
      }
    }
    if (step === '1') console.table(counts)
    expect(systems.length).toBeGreaterThan(6000 / step)
    expect(faults).toEqual([])
  },
  1_800_000,
)
