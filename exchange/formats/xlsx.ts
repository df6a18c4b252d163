import { Readable } from 'node:stream'
import yazl from 'yazl'
import type { ExportJob } from '../export/export-job.js'
import { readSheets } from './reading/sheets.js'
import { openWorkbook } from './reading/workbook.js'
import { recordCells, tableColumns, TOO_LONG, type Cell } from '../record-cells.js'
import type { InputFile, ReadContext, FileContents } from './file-contents.js'
import { escapeXml, XML_DECLARATION } from './xml-text.js'

export async function readXlsx(entries: InputFile[], context: ReadContext): Promise<FileContents> {
  return readSheets('XLSX', await openWorkbook(entries), context)
}

const MAX_CELL_LENGTH = 32_767
const SCHEMAS = 'http://schemas.openxmlformats.org'
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`
const MEDIA = 'application/vnd.openxmlformats'

const relationship = (type: string, target: string) =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">` +
  `<Relationship Id="rId1" Type="${RELATIONS}/${type}" Target="${target}"/></Relationships>`

const fixedParts = (sheetName: string) => ({
  '[Content_Types].xml':
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    `<Default Extension="rels" ContentType="${MEDIA}-package.relationships+xml"/>` +
    '<Default Extension="xml" ContentType="application/xml"/>' +
    `<Override PartName="/xl/workbook.xml" ContentType="${MEDIA}-officedocument.spreadsheetml.sheet.main+xml"/>` +
    `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${MEDIA}-officedocument.spreadsheetml.worksheet+xml"/></Types>`,
  '_rels/.rels': relationship('officeDocument', 'xl/workbook.xml'),
  'xl/_rels/workbook.xml.rels': relationship('worksheet', 'worksheets/sheet1.xml'),
  'xl/workbook.xml':
    `<workbook ${MAIN} xmlns:r="${RELATIONS}">` +
    `<sheets><sheet name="${sheetName}" sheetId="1" r:id="rId1"/></sheets></workbook>`,
})

/** Text goes in as inline strings, which need no table in memory and are never formulas. */
export async function* writeXlsx({ type, records }: ExportJob): AsyncGenerator<Buffer> {
  const columns = await tableColumns(type, records())
  const known = new Set(columns)
  async function* sheet() {
    let xml =
      `${XML_DECLARATION}<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">` +
      '<pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews>' +
      `<sheetFormatPr defaultColWidth="18" defaultRowHeight="15"/><sheetData>${writeRow(1, columns)}`
    let number = 1
    for await (const record of records()) {
      const cells = recordCells(record, key => known.has(key))
      xml += writeRow(
        ++number,
        columns.map(column => cells.get(column) ?? ''),
      )
      if (xml.length < 65_536) continue
      yield Buffer.from(xml)
      xml = ''
    }
    yield Buffer.from(`${xml}</sheetData></worksheet>`)
  }

  const zip = new yazl.ZipFile()
  const output = zip.outputStream as Readable
  for (const [name, xml] of Object.entries(fixedParts(type.name))) {
    zip.addBuffer(Buffer.from(XML_DECLARATION + xml), name)
  }
  const rows = Readable.from(sheet()).on('error', error => output.destroy(error))
  zip.addReadStream(rows, 'xl/worksheets/sheet1.xml')
  zip.end()
  try {
    yield* output
  } finally {
    rows.destroy()
  }
}

function writeRow(number: number, cells: Cell[]): string {
  const written = cells.map((cell, at) => {
    if (cell === '') return ''
    const reference = `r="${columnLetters(at)}${number}"`
    if (
      typeof cell === 'number' ||
      (cell.length < 16 && cell === String(+cell) && isFinite(+cell))
    ) {
      return `<c ${reference}><v>${cell}</v></c>`
    }
    const text =
      cell.length > MAX_CELL_LENGTH ? TOO_LONG : cell.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_')
    return `<c ${reference} t="inlineStr"><is><t xml:space="preserve">${escapeXml(text)}</t></is></c>`
  })
  return `<row r="${number}">${written.join('')}</row>`
}

const columnLetters = (at: number): string =>
  (at >= 26 ? columnLetters(Math.floor(at / 26) - 1) : '') + String.fromCharCode(65 + (at % 26))
