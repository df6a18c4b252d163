import path from 'node:path/posix'
import { checkLimit } from '../../limits.js'
import type { InputFile } from '../file-contents.js'
import { builtInFormat } from './built-in-formats.js'
import {
  readCellFormat,
  serialOf,
  showNumber,
  showsDate,
  showText,
  type CellFormat,
} from './cell-format.js'
import type { Sheet } from './sheets.js'
import type { GridRow } from './table.js'
import { decodeChunks } from './text.js'
import { child, childrenNamed, readElements, type XmlElement } from './xml.js'

/** Streams an XLSX workbook's cells as text. A formula gives its stored result. */
export async function openWorkbook(entries: InputFile[]): Promise<Sheet[]> {
  async function* elements(part: string, ...names: string[]) {
    const entry = entries.find(({ name }) => name.toLowerCase() === part.toLowerCase())
    if (entry) yield* readElements(decodeChunks(entry, 'utf-8'), names)
  }

  const strings: string[] = []
  for await (const item of elements('xl/sharedStrings.xml', 'si')) strings.push(richText(item))

  const codes = new Map<string, string>()
  const fontCharsets: number[] = []
  let formats: CellFormat[] = []
  for await (const { name, attributes, children } of elements(
    'xl/styles.xml',
    'numFmts',
    'charset',
    'cellXfs',
  )) {
    const ids = children.map(({ attributes }) => attributes.numFmtId)
    if (name === 'charset') fontCharsets.push(Number(attributes.val) & 0xff)
    else if (name === 'numFmts')
      ids.forEach((id, at) => codes.set(id, children[at].attributes.formatCode))
    else formats = ids.map(id => readCellFormat(codes.get(id) ?? builtInFormat(+id, fontCharsets)))
  }

  const targets = new Map<string, string>()
  for await (const { attributes } of elements('xl/_rels/workbook.xml.rels', 'Relationship')) {
    targets.set(attributes.Id, path.resolve('/xl', attributes.Target ?? '').slice(1))
  }

  const days = { countsFrom1904: false, isLibreOffice: false }
  const readCell = (cell: XmlElement): string => {
    const value = child(cell, 'v')?.text ?? ''
    const type = cell.attributes.t ?? 'n'
    const format = formats[Number(cell.attributes.s ?? 0)] ?? []
    if (type === 'inlineStr') return showText(richText(child(cell, 'is')), format)
    if (value === '') return ''
    if (type === 's') return showText(strings[Number(value)] ?? '', format)
    if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE'
    if (type === 'n') return showNumber(Number(value), format, days)
    const serial = type === 'd' && showsDate(format) ? serialOf(value, days) : NaN
    return isNaN(serial) ? value : showNumber(serial, format, days)
  }
  async function* readRows(part: string): AsyncGenerator<GridRow> {
    let number = 0
    for await (const row of elements(part, 'row')) {
      number = Number(row.attributes.r) || number + 1
      const cells: string[] = []
      let at = -1
      for (const cell of childrenNamed(row, 'c')) {
        at = cell.attributes.r ? columnIndex(cell.attributes.r) : at + 1
        const text = readCell(cell)
        if (text === '') continue
        checkLimit('columns', at + 1)
        cells[at] = text
      }
      if (cells.length > 0) yield { number, cells: Array.from(cells, cell => cell ?? '') }
    }
  }

  const sheets: Sheet[] = []
  for await (const { name, attributes } of elements(
    'xl/workbook.xml',
    'fileVersion',
    'workbookPr',
    'sheet',
  )) {
    days.countsFrom1904 ||= /^(1|true)$/.test(attributes.date1904)
    days.isLibreOffice ||= name === 'fileVersion' && attributes.appName === 'Calc'
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]
    const part = id && targets.get(id)
    if (!part) continue
    const isHidden = /hidden/i.test(attributes.state ?? '')
    sheets.push({ name: attributes.name ?? id, isHidden, rows: () => readRows(part) })
  }
  return sheets
}

/** Leaves out the phonetic guides (`rPh`) that Japanese cells carry. */
function richText(item: XmlElement | undefined): string {
  const runs = [item, ...childrenNamed(item, 'r')].map(run => child(run, 't')?.text ?? '')
  return runs
    .join('')
    .replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)))
}

const columnIndex = (reference: string) =>
  [...reference.replace(/[^A-Z]/g, '')].reduce(
    (sum, letter) => sum * 26 + letter.charCodeAt(0) - 64,
    0,
  ) - 1
