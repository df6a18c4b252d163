import path from 'node:path/posix'
import { InputError } from '../../../errors/input-error.js'
import { checkLimit } from '../../limits.js'
import type { InputFile } from '../file-contents.js'
import type { GridRow } from './table.js'
import { decodeChunks } from './text.js'
import { child, childrenNamed, readElements, type XmlElement } from './xml.js'

export type Sheet = { name: string; isHidden: boolean; rows(): AsyncIterable<GridRow> }

/** Streams an XLSX workbook's cells as text. A formula gives its stored result. */
export async function openWorkbook(entries: InputFile[]): Promise<Sheet[]> {
  async function* elements(part: string, ...names: string[]) {
    const entry = entries.find(({ name }) => name.toLowerCase() === part.toLowerCase())
    if (entry) yield* readElements(decodeChunks(entry, 'utf-8'), names)
  }

  const strings: string[] = []
  for await (const item of elements('xl/sharedStrings.xml', 'si')) strings.push(richText(item))

  const formats = new Map<string, string>(Object.entries(builtInFormats))
  let styles: string[] = []
  for await (const element of elements('xl/styles.xml', 'numFmt', 'cellXfs')) {
    const { numFmtId, formatCode = '' } = element.attributes
    if (element.name === 'numFmt') formats.set(numFmtId, formatCode)
    else styles = element.children.map(style => formats.get(style.attributes.numFmtId) ?? '')
  }
  const numberFormats = styles.map(code =>
    code.replace(/"[^"]*"|\\.|\[[^hms\]]*]|\[\D\w{2,}]/g, ''),
  )

  const targets = new Map<string, string>()
  for await (const { attributes } of elements('xl/_rels/workbook.xml.rels', 'Relationship')) {
    targets.set(attributes.Id, path.resolve('/xl', attributes.Target ?? '').slice(1))
  }

  let countsFrom1904 = false
  const readCell = (cell: XmlElement): string => {
    const value = child(cell, 'v')?.text ?? ''
    const type = cell.attributes.t ?? 'n'
    if (type === 'inlineStr') return richText(child(cell, 'is'))
    if (value === '') return ''
    if (type === 's') return strings[Number(value)] ?? ''
    if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE'
    if (type !== 'n') return value
    return showNumber(
      Number(value),
      numberFormats[Number(cell.attributes.s ?? 0)] ?? '',
      countsFrom1904,
    )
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
  for await (const { name, attributes } of elements('xl/workbook.xml', 'workbookPr', 'sheet')) {
    if (name === 'workbookPr') countsFrom1904 ||= /^(1|true)$/.test(attributes.date1904)
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]
    const part = id && targets.get(id)
    if (!part) continue
    const isHidden = /hidden/i.test(attributes.state ?? '')
    sheets.push({ name: attributes.name ?? id, isHidden, rows: () => readRows(part) })
  }
  if (sheets.length === 0) throw new InputError('The workbook has no sheets.')
  return sheets
}

const builtInFormats = {
  14: 'dmy',
  15: 'dmy',
  16: 'dm',
  17: 'my',
  22: 'dmy h',
  20: 'h',
  21: 'h',
  46: '[h]',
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

/** Dates, times and zero-padded codes are numbers in the file, and only their format tells. */
function showNumber(value: number, format: string, countsFrom1904: boolean): string {
  const seconds = Math.round(value * 86_400_000) / 1000
  if (/[dy]/i.test(format) && value >= 0 && value < 2_958_466) {
    // Excel believes in 29 February 1900, so serial numbers before it are a day behind.
    const epoch = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, value < 60 ? 31 : 30)
    const moment = new Date(epoch + Math.round(seconds) * 1000)
    return moment.toISOString().slice(0, 19).replace('T00:00:00', '')
  }
  if (/h/i.test(format) && value >= 0) {
    // Also how an angle typed as 41:53:33 is kept.
    const parts = [
      Math.floor(seconds / 3600),
      Math.floor(seconds / 60) % 60,
      +(seconds % 60).toFixed(3),
    ]
    return parts.map(part => String(part).padStart(2, '0')).join(':')
  }
  const text =
    Math.abs(value) < 1e-6 && value !== 0 ? value.toFixed(12) : String(+value.toPrecision(15))
  return /^0+$/.test(format) && /^\d+$/.test(text) ? text.padStart(format.length, '0') : text
}
