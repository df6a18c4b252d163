import type { Box } from '../position.js'

/** A published shift to WGS 84, which holds in one area. */
export type DatumShift = {
  area: Box
  /** Undefined where its publisher states none. */
  accuracyMeters?: number
  /** The seven parameters of `+towgs84`. */
  helmert: number[]
  /** Degrees to add first, and the PROJ name of the ellipsoid if that leads to another. */
  offset?: { east: number; north: number; ellipsoid?: string }
}

/** The datum and prime meridian of a geographic system, with its shifts in PROJ's order of choice. */
export type Datum = { code: number; axes: number[]; meridian: number; shifts: DatumShift[] }

/** `projection` is a PROJ string without a datum. */
export type EpsgSystem = { datum: Datum; area: Box; projection: string; isNorthingFirst: boolean }

/** As `scripts/epsg-table.py` writes it. */
type Table = {
  horizontalParts: Record<string, number>
  northingFirst: number[]
  datums: (Omit<Datum, 'shifts'> & { names: string[]; datumNames: string[]; shifts: string[] })[]
  systems: string[]
}

export type Epsg = {
  system(code: string): EpsgSystem | undefined
  systemsOn(datum: Datum): EpsgSystem[]
  /** Those of that name, the likeliest first. Takes EPSG's, OGC's and Esri's spellings. */
  datumsNamed(geographicName: string, datumName: string): Datum[]
}

/** The number in `EPSG:27700`, `urn:ogc:def:crs:EPSG::27700` or `27700`. */
export const epsgCode = (text: string): string | undefined =>
  /^(?:(?:urn:|https?:)\S*EPSG\S*\D|EPSG\W+)?(\d+)$/i.exec(text.trim().slice(0, 200))?.[1]

const WEB_MERCATOR_ALIASES = { 900913: 3857, 102100: 3857, 102113: 3857, 3785: 3857 }

let loaded: Epsg | undefined

export async function loadEpsg(): Promise<Epsg> {
  const { default: table } = await import('./epsg.json', { with: { type: 'json' } })
  return (loaded ??= indexTable(table as Table))
}

function indexTable(table: Table): Epsg {
  const rows = table.datums.map(({ names, datumNames, shifts, ...rest }) => ({
    names: names.map(nameKey),
    datumNames: datumNames.map(nameKey),
    datum: { ...rest, shifts: shifts.map(readShift) },
  }))
  const datums = new Map(rows.map(({ datum }) => [String(datum.code), datum]))
  const northingFirst = new Set(table.northingFirst)
  const systems = new Map(
    table.systems.map(line => {
      const [code, datum, area, ...terms] = line.split(' ')
      return [
        code,
        {
          datum: datums.get(datum)!,
          area: readBox(area),
          projection: terms.join(' '),
          isNorthingFirst: northingFirst.has(+code),
        },
      ]
    }),
  )
  const aliases: Record<string, number> = { ...table.horizontalParts, ...WEB_MERCATOR_ALIASES }
  return {
    system: code => systems.get(String(aliases[code] ?? code)),
    systemsOn: datum => [...systems.values()].filter(system => system.datum === datum),
    datumsNamed(geographicName, datumName) {
      const [geographic, named] = [nameKey(geographicName), nameKey(datumName)]
      const score = ({ names, datumNames }: (typeof rows)[number]) =>
        (datumNames.includes(named) || names.includes(named) ? 2 : 0) +
        (names.includes(geographic) ? 1 : 0)
      return rows
        .filter(row => score(row) > 0)
        .sort((a, b) => score(b) - score(a) || +!a.datum.shifts.length - +!b.datum.shifts.length)
        .map(({ datum }) => datum)
    },
  }
}

const nameKey = (name: string) =>
  name.toLowerCase().replace(/^(d|gcs)_|[ _]ensemble$|[^a-z\d+]/g, '')

function readBox(text: string): Box {
  const [west, south, east, north] = text.split(',').map(Number)
  return { west, south, east, north }
}

function readShift(line: string): DatumShift {
  const [area, accuracy, parameters, ellipsoid] = line.split(' ')
  const given = parameters.split(',').map(Number)
  const numbers = Array.from({ length: 9 }, (_, at) => given[at] ?? 0)
  return {
    area: readBox(area),
    accuracyMeters: Number(accuracy) < 0 ? undefined : Number(accuracy),
    helmert: numbers.slice(0, 7),
    offset: { east: numbers[7], north: numbers[8], ellipsoid },
  }
}
