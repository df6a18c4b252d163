import { spawn } from 'node:child_process'
import { once } from 'node:events'

/** The seconds that `ogr2ogr` takes to make a GeoPackage of a CSV file: the benchmarks' yardstick. */
export async function convertWithGdal(file: string, target: string): Promise<number> {
  const start = performance.now()
  const columns = ['-oo', 'X_POSSIBLE_NAMES=longitude', '-oo', 'Y_POSSIBLE_NAMES=latitude']
  const [status] = await once(
    spawn('ogr2ogr', ['-f', 'GPKG', target, file, ...columns], { stdio: 'ignore' }),
    'close',
  )
  if (status !== 0) throw new Error('ogr2ogr failed.')
  return (performance.now() - start) / 1000
}
