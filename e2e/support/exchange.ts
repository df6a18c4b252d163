import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { buffer, text } from 'node:stream/consumers'
import { parse } from 'csv-parse/sync'
import yazl from 'yazl'
import { escapeXml } from '../../exchange/formats/xml-text.js'
import { exportFormats, type ExportFormatName } from '../../exchange/formats/index.js'
import { Notes } from '../../exchange/notes.js'
import type { ImportOptions } from '../../common/import/options.js'
import { readFile } from '../../exchange/import/read-file.js'
import type { AtlasRecord, ImportedRecord } from '../../exchange/record.js'
import type { ImportEvent, Problem } from '../../common/import/report.js'
import { writeStoredPoint } from '../../geo/position.js'
import type { Client } from './graphql.js'
import { Lists } from '../../exchange/import/lists.js'
import { builtInTypes } from './record-types.js'

/** Reads a file as the importer does, without a database. */
export async function readPath(file: string, options: ImportOptions = {}) {
  const notes = new Notes()
  const releases: (() => void)[] = []
  try {
    const opened = await readFile(
      file,
      path.basename(file),
      {
        options,
        notes,
        onClose: release => releases.unshift(release),
      },
      new Lists(builtInTypes),
    )
    const records: ImportedRecord[] = []
    const problems: Problem[] = []
    const rowNumbers: number[] = []
    for await (const { check, record } of opened.rows) {
      rowNumbers.push(check.row.number)
      if (record) records.push(record)
      problems.push(...check.problems)
    }
    return {
      records,
      problems,
      rowNumbers,
      /** Each record as "title lat;lon". */
      places: records.map(
        ({ title, location }) => `${title} ${location ? writeStoredPoint(location) : '-'}`,
      ),
      roles: Object.fromEntries(opened.columns.map(({ name, role }) => [name, role])),
      notes: notes.readings.join('\n'),
      warnings: notes.warnings('row').join('\n'),
    }
  } finally {
    for (const release of releases) release()
  }
}

export async function inScratch<Result>(
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'atlas-test-'))
  return work(folder).finally(() => fs.rmSync(folder, { recursive: true, force: true }))
}

export const readContent = (content: string | Buffer, options?: ImportOptions) =>
  inScratch(folder => {
    fs.writeFileSync(path.join(folder, 'file'), content)
    return readPath(path.join(folder, 'file'), options)
  })

/** Exports places as the exporter does, without a database. */
export async function written(format: ExportFormatName, places: Partial<AtlasRecord>[]) {
  const nothing = { description: '', when: null, location: null, shape: null, dataset: null }
  const lists = { names: [], types: [], links: [], citations: [], attributes: {}, fields: {} }
  const [type] = builtInTypes
  async function* records() {
    for (const [at, place] of places.entries())
      yield { type, id: `p${at}`, ...nothing, ...lists, ...place }
  }
  const write = await exportFormats[format].load()
  return text(write({ type, records, baseUrl: 'http://localhost:3000' }))
}

export function zipOf(files: Record<string, string | Buffer>): Promise<Buffer> {
  const zip = new yazl.ZipFile()
  for (const [name, content] of Object.entries(files)) zip.addBuffer(Buffer.from(content), name)
  zip.end()
  return buffer(zip.outputStream)
}

/** An XLSX file with a sheet of text cells for each of these CSV tables. */
export function workbookOf(tables: Record<string, string>): Promise<Buffer> {
  const each = (write: (name: string, at: number) => string) =>
    Object.keys(tables).map(write).join('')
  const cell = (text: string) => `<c t="inlineStr"><is><t>${escapeXml(text)}</t></is></c>`
  const sheets = Object.values(tables).map((table, at) => {
    const rows = parse(table).map(cells => `<row>${cells.map(cell).join('')}</row>`)
    return [`xl/${at}.xml`, `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`]
  })
  return zipOf({
    'xl/workbook.xml': `<workbook xmlns:r="r"><sheets>${each((name, at) => `<sheet name="${name}" r:id="s${at}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, at) => `<Relationship Id="s${at}" Type="/worksheet" Target="${at}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(sheets),
  })
}

export const startUpload = (
  url: string,
  client: Client,
  body: string | Buffer,
  options: object,
  signal?: AbortSignal,
) =>
  fetch(
    `${url}/api/import?${new URLSearchParams({ name: 'file.csv', options: JSON.stringify(options) })}`,
    {
      method: 'POST',
      headers: { ...client.headers, 'content-type': 'application/octet-stream' },
      body,
      signal,
    },
  )

/** Imports over HTTP, and gives the last line of the answer. */
export async function upload(
  url: string,
  client: Client,
  body: string | Buffer,
  options: object = {},
) {
  const response = await startUpload(url, client, body, options)
  const events: ImportEvent[] = (await response.text())
    .split('\n')
    .filter(Boolean)
    .map(line => JSON.parse(line))
  const rejectedFile = events.map(({ rejected }) => rejected?.text ?? '').join('')
  return { status: response.status, rejectedFile, ...events.at(-1) }
}

export async function download(url: string, client: Client, file: string, where: object = {}) {
  const response = await fetch(
    `${url}/api/export/${file}?${new URLSearchParams({ where: JSON.stringify(where) })}`,
    { headers: client.headers },
  )
  if (!response.ok) throw new Error(await response.text())
  return Buffer.from(await response.arrayBuffer())
}

export const inDataset = (title: string) => ({ dataset: { title: { equals: title } } })

/** A table of that many distinct places in Anatolia. */
export const manyPlaces = (count: number) =>
  'id,name,lat,lon\n' +
  Array.from(
    { length: count },
    (_, at) =>
      `${at},Site ${at},${(38 + at / 70_001).toFixed(7)},${(32 + (at % 977) / 331).toFixed(7)}\n`,
  ).join('')
