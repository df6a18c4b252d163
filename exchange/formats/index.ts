import { createReadStream } from 'node:fs'
import { stat } from 'node:fs/promises'
import { InputError } from '../../errors/input-error.js'
import type { Writer } from '../export/export-job.js'
import { checkLimit } from '../limits.js'
import { chooseSheet } from './reading/sheets.js'
import { openText, readBytes } from './reading/text.js'
import type { InputFile, ReadContext, FileContents } from './file-contents.js'

type ExportFormat = { extension: string; mediaType: string; load(): Promise<Writer> }

export const exportFormats = {
  geojson: {
    extension: 'geojson',
    mediaType: 'application/geo+json',
    load: async () => (await import('./geojson.js')).writeGeoJson,
  },
  csv: {
    extension: 'csv',
    mediaType: 'text/csv; charset=utf-8',
    load: async () => (await import('./csv.js')).writeCsv,
  },
  xlsx: {
    extension: 'xlsx',
    mediaType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    load: async () => (await import('./xlsx.js')).writeXlsx,
  },
  kml: {
    extension: 'kml',
    mediaType: 'application/vnd.google-earth.kml+xml',
    load: async () => (await import('./kml.js')).writeKml,
  },
  gpx: {
    extension: 'gpx',
    mediaType: 'application/gpx+xml',
    load: async () => (await import('./gpx.js')).writeGpx,
  },
  lpf: {
    extension: 'jsonld',
    mediaType: 'application/ld+json',
    load: async () => (await import('./linked-places/write.js')).writeLinkedPlaces,
  },
} satisfies Record<string, ExportFormat>

export type ExportFormatName = keyof typeof exportFormats

export const isExportFormat = (name: string): name is ExportFormatName =>
  Object.hasOwn(exportFormats, name)

/** Signatures of files that researchers bring and that need saving as something else. */
const unreadable = {
  d0cf11e0: 'This is an old Excel (.xls) file, or one with a password. Save it as XLSX or CSV.',
  '0000270a':
    'A .shp file is only part of a shapefile. Zip it together with its .dbf and .prj files.',
  '53514c69': 'This is a GeoPackage or another SQLite file. Save the layer as GeoJSON.',
  '25504446': 'This is a PDF. Copy its table into a spreadsheet, and import that.',
}

/** Opens a file by what it holds, since its extension is often wrong. */
export async function openContents(
  path: string,
  name: string,
  context: ReadContext,
): Promise<FileContents> {
  const { size } = await stat(path)
  checkLimit('fileBytes', size)
  const file: InputFile = { name, size, open: async () => createReadStream(path) }
  const signature = (await readBytes(file, 4)).toString('hex')
  if (signature in unreadable)
    throw new InputError(unreadable[signature as keyof typeof unreadable])
  if (!/^504b0[35]/.test(signature)) return openTextContents(file, context)
  const { openZip } = await import('./reading/zip.js')
  return openArchive(await openZip(path, context), context)
}

const archivedKinds = [
  /\.shp$/i,
  /\.kml$/i,
  /\.(geojson[ls]?|ndjson|jsonl|jsonld|gpx|csv|tsv)$/i,
  /\.(json|txt|tab)$/i,
]

async function openArchive(entries: InputFile[], context: ReadContext): Promise<FileContents> {
  if (entries.some(({ name }) => name === 'xl/workbook.xml')) {
    return (await import('./xlsx.js')).readXlsx(entries, context)
  }
  const kindOf = ({ name }: InputFile) => archivedKinds.findIndex(kind => kind.test(name))
  const candidates = entries.filter(entry => kindOf(entry) >= 0)
  if (candidates.length === 0) {
    throw new InputError(
      'The archive holds no shapefile, KML, GeoJSON, GPX or CSV. Save an ODS or Numbers file as XLSX.',
    )
  }
  const chosen = await chooseSheet(
    candidates,
    entry => -kindOf(entry) - 1 / (entry.size + 2),
    context,
  )
  const source = /\.shp$/i.test(chosen.name)
    ? await (await import('./shapefile.js')).readShapefile(chosen, entries, context)
    : await openTextContents(chosen, context)
  return { ...source, sheets: { names: candidates.map(({ name }) => name), chosen: chosen.name } }
}

async function openTextContents(file: InputFile, context: ReadContext): Promise<FileContents> {
  const text = await openText(file, context)
  const start = text.head.replaceAll('\x1e', '').trimStart()
  if (/^((\/\/|#|```).*[\r\n]\s*){0,20}(\{|\[\s*[{\]])/.test(start))
    return (await import('./geojson.js')).readGeoJson(text, context)
  if (!/^<[?!a-z]/i.test(start)) return (await import('./csv.js')).readCsv(text, context)
  if (/<(\w+:)?gpx[\s>]/.test(start)) return (await import('./gpx.js')).readGpx(text)
  if (/<(\w+:)?(kml|Placemark)[\s>]/.test(start))
    return (await import('./kml.js')).readKml(text, context)
  throw new InputError('The file is XML or HTML, but neither KML nor GPX.')
}
