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
  gpkg: {
    extension: 'gpkg',
    mediaType: 'application/geopackage+sqlite3',
    load: async () => (await import('./geopackage/write.js')).writeGeoPackage,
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
  '0000270a':
    'A .shp file is only part of a shapefile. Zip it together with its .dbf and .prj files.',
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
  if (!/^504b0[35]/.test(await signatureOf(file))) return openSingleFile(file, context)
  const { openZip } = await import('./reading/zip.js')
  return openArchive(await openZip(path, context), context)
}

const signatureOf = async (file: InputFile) => (await readBytes(file, 4)).toString('hex')

async function openSingleFile(file: InputFile, context: ReadContext): Promise<FileContents> {
  const signature = await signatureOf(file)
  if (signature === 'd0cf11e0') return (await import('./xls.js')).readXls(file, context)
  if (signature === '53514c69')
    return (await import('./geopackage/read.js')).readGeoPackage(file, context)
  if (signature in unreadable)
    throw new InputError(unreadable[signature as keyof typeof unreadable])
  return openTextContents(file, context)
}

const archivedKinds = [
  /\.(shp|gpkg)$/i,
  /\.kml$/i,
  /\.(geojson[ls]?|ndjson|jsonl|jsonld|gpx|csv|tsv|xls)$/i,
  /\.(json|txt|tab)$/i,
]

async function openArchive(entries: InputFile[], context: ReadContext): Promise<FileContents> {
  if (entries.some(({ name }) => name === 'xl/workbook.xml')) {
    return (await import('./xlsx.js')).readXlsx(entries, context)
  }
  if (entries.some(({ name }) => name === 'content.xml')) {
    return (await import('./ods.js')).readOds(entries, context)
  }
  const kindOf = ({ name }: InputFile) => archivedKinds.findIndex(kind => kind.test(name))
  const candidates = entries.filter(entry => kindOf(entry) >= 0)
  if (candidates.length === 0) {
    throw new InputError(
      'The archive holds no shapefile, GeoPackage, KML, GeoJSON, GPX or CSV. Unzip a workbook, and save a Numbers file as XLSX.',
    )
  }
  // With one file to read, `--sheet` may be meant for the layers or sheets inside it.
  if (candidates.length === 1 && /\.(gpkg|xls)$/i.test(candidates[0].name)) {
    return openSingleFile(candidates[0], context)
  }
  const chosen = await chooseSheet(
    candidates,
    entry => -kindOf(entry) - 1 / (entry.size + 2),
    context,
  )
  const source = /\.shp$/i.test(chosen.name)
    ? await (await import('./shapefile.js')).readShapefile(chosen, entries, context)
    : await openSingleFile(chosen, {
        ...context,
        options: { ...context.options, sheet: undefined },
      })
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
