import type proj4 from 'proj4'

export type Crs = InstanceType<typeof proj4.Proj>

/**
 * A `.prj` file names its datum but not the shift to WGS 84, which is worth hundreds of metres.
 * These are the names that Esri and OGC use, with the EPSG system that defines the shift.
 */
const datumCodes: Record<string, number> = {
  amersfoort: 4289,
  belge1972: 4313,
  reseaunationalbelge1972: 4313,
  carthage: 4223,
  datum73: 4274,
  dealulpiscului1970: 4317,
  deirezzor: 4227,
  deutscheshauptdreiecksnetz: 4314,
  egypt1907: 4229,
  european1950: 4230,
  europeandatum1950: 4230,
  ggrs1987: 4121,
  greekgeodeticreferencesystem1987: 4121,
  hungarian1972: 4237,
  hungariandatum1972: 4237,
  israel: 4141,
  israel1993: 4141,
  kkj: 4123,
  lisbon: 4207,
  luxembourg1930: 4181,
  merchich: 4261,
  mgi: 4312,
  militargeographischeinstitut: 4312,
  montemario: 4265,
  nordsahara1959: 4307,
  northamerican1927: 4267,
  northamericandatum1927: 4267,
  nouvelletriangulationfrancaise: 4275,
  nouvelletriangulationfrancaiseparis: 4275,
  ntf: 4275,
  palestine1923: 4281,
  pulkovo1942: 4284,
  pulkovo1942adj1958: 4179,
  rt1990: 4124,
  tm65: 4299,
  tm75: 4300,
  tokyo: 4301,
}

/** proj4 defines NAD27 by grid files that it does not ship. This is the mean shift for the USA. */
const NAD27 = '+ellps=clrk66 +towgs84=-8,160,176'

/** The number in `EPSG:27700`, `urn:ogc:def:crs:EPSG::27700` or `27700`. */
export const epsgCode = (text: string): string | undefined =>
  /^(?:(?:urn:|https?:)\S*EPSG\S*\D|EPSG\W+)?(\d+)$/i.exec(text.trim().slice(0, 200))?.[1]

/** Reads an EPSG code, WKT or a PROJ string, with its datum shift. Undefined when it is unknown. */
export async function readCrs(text: string): Promise<Crs | undefined> {
  const { default: proj4 } = await import('proj4')
  const codes = (await import('proj4-list')).default as unknown as Record<string, string[]>
  const lookUp = (code: string | number): string | undefined =>
    codes[`EPSG:${code}`]?.[1].replace('+datum=NAD27', NAD27)
  const shiftOf = (code: number) =>
    (new proj4.Proj(lookUp(code)!) as { datum_params?: unknown[] }).datum_params?.join()
  const code = epsgCode(text)
  try {
    return new proj4.Proj(code ? (lookUp(code) ?? '') : withDatumShift(text.trim(), shiftOf))
  } catch {
    return undefined
  }
}

function withDatumShift(wkt: string, shiftOf: (code: number) => string | undefined): string {
  if (wkt.includes('TOWGS84')) return wkt
  return wkt.replace(
    /DATUM\["(?:D_)?([^"]+)",\s*(SPHEROID\[[^[\]]*(?:\[[^\]]*])?])/,
    (all, name, spheroid) => {
      const code = datumCodes[name.toLowerCase().replace(/[^a-z\d]/g, '')]
      const shift = code && shiftOf(code)
      // Renamed, or proj4 would prefer what it knows under the old name.
      return shift ? `DATUM["shifted",${spheroid},TOWGS84[${shift}]` : all
    },
  )
}
