import { checkLimit } from '../limits.js'
import type { FileContents, InputFile, ReadContext } from './file-contents.js'
import { readCellFormat, serialOf, showNumber, type CellFormat } from './reading/cell-format.js'
import { readSheets, type Sheet } from './reading/sheets.js'
import type { GridRow } from './reading/table.js'
import { decodeChunks } from './reading/text.js'
import { childrenNamed, readElements, type XmlElement } from './reading/xml.js'

/** Namespace prefixes are the file's own choice. */
const attribute = (element: XmlElement | undefined, name: string): string | undefined =>
  Object.entries(element?.attributes ?? {}).find(([key]) => key.endsWith(`:${name}`))?.[1]

const DATA_STYLES = [
  'number-style',
  'date-style',
  'time-style',
  'percentage-style',
  'currency-style',
]
const WHOLE_DATE = readCellFormat('y-m-d h:m')
const TIME = readCellFormat('h:m:s')

/** Streams an OpenDocument spreadsheet. A formula gives its stored result. */
export async function readOds(entries: InputFile[], context: ReadContext): Promise<FileContents> {
  async function* elements(part: string, ...names: string[]) {
    const entry = entries.find(({ name }) => name === part)
    if (entry) yield* readElements(decodeChunks(entry, 'utf-8'), names)
  }
  const days = { countsFrom1904: false, isLibreOffice: false }
  for await (const { text } of elements('meta.xml', 'generator')) {
    days.isLibreOffice = /Office/.test(text) && !/Microsoft/.test(text)
  }

  // All sheets are in one part, so a first pass finds them, their columns and the styles.
  const styles = new Map<string | undefined, XmlElement>()
  const tables = new Map<XmlElement, (string | undefined)[]>()
  for (const part of ['styles.xml', 'content.xml']) {
    for await (const element of elements(
      part,
      'style',
      ...DATA_STYLES,
      'table-column',
      'table-row',
    )) {
      const table = tableOf(element)
      if (!table) {
        styles.set(attribute(element, 'name'), element)
        continue
      }
      const columnStyles = tables.get(table) ?? tables.set(table, []).get(table)!
      if (element.name !== 'table-column') continue
      const count = Math.min(repeats(element, 'columns'), 16_384 - columnStyles.length)
      columnStyles.push(...Array(count).fill(attribute(element, 'default-cell-style-name')))
    }
  }
  const formats = new Map([...styles.keys()].map(name => [name, formatOf(name, styles)]))

  function readCell(cell: XmlElement, columnStyle: string | undefined): string {
    const format = formats.get(attribute(cell, 'style-name') ?? columnStyle)
    const [value, date, time] = ['value', 'date-value', 'time-value'].map(name =>
      attribute(cell, name),
    )
    const type = attribute(cell, 'value-type')
    const serial = date ? serialOf(date, days) : NaN
    if (type === 'date' && !isNaN(serial)) return showNumber(serial, format ?? WHOLE_DATE, days)
    if (type === 'time' && time) return showNumber(durationInDays(time), TIME, days)
    if (type === 'boolean') return attribute(cell, 'boolean-value') === 'true' ? 'TRUE' : 'FALSE'
    if (type !== 'string' && value) return showNumber(Number(value), format ?? [], days)
    return (
      childrenNamed(cell, 'p').map(spacedText).join('\n') || (attribute(cell, 'string-value') ?? '')
    )
  }

  async function* readRows(
    index: number,
    columnStyles: (string | undefined)[],
  ): AsyncGenerator<GridRow> {
    const seen = new Set<XmlElement | undefined>()
    let number = 0
    for await (const row of elements('content.xml', 'table-column', 'table-row')) {
      if (seen.add(tableOf(row)).size > index + 1) return
      if (seen.size <= index || row.name !== 'table-row') continue
      const cells: string[] = []
      let at = 0
      for (const cell of row.children) {
        const end = at + repeats(cell, 'columns')
        if (cell.name === 'table-cell' && readCell(cell, columnStyles[at]) !== '') {
          checkLimit('columns', end)
          for (; at < end; at++) cells[at] = readCell(cell, columnStyles[at])
        }
        at = end
      }
      const last = number + repeats(row, 'rows')
      while (cells.length > 0 && number < last) {
        yield { number: ++number, cells: Array.from(cells, cell => cell ?? '') }
      }
      number = last
    }
  }

  const sheets = [...tables].map(([table, columnStyles], index): Sheet => {
    const [properties] = childrenNamed(
      styles.get(attribute(table, 'style-name')),
      'table-properties',
    )
    return {
      name: attribute(table, 'name') ?? String(index + 1),
      isHidden: attribute(properties, 'display') === 'false',
      rows: () => readRows(index, columnStyles),
    }
  })
  return readSheets('ODS', sheets, context)
}

const tableOf = ({ parent }: XmlElement): XmlElement | undefined =>
  parent && (parent.name === 'table' ? parent : tableOf(parent))

const repeats = (element: XmlElement, what: 'rows' | 'columns') =>
  Math.max(1, Math.floor(Number(attribute(element, `number-${what}-repeated`))) || 1)

function durationInDays(duration: string): number {
  const part = (unit: string) => Number(new RegExp(`([\\d.]+)${unit}`).exec(duration)?.[1] ?? 0)
  const days = part('D') + part('H') / 24 + part('M') / 1440 + part('S') / 86_400
  return duration.startsWith('-') ? -days : days
}

/** Runs of spaces, tabs and line breaks are elements. */
function spacedText(element: XmlElement): string {
  if (element.name === 's') return ' '.repeat(Math.min(repeatedSpaces(element), 1000))
  if (element.name === 'tab') return '\t'
  if (element.name === 'line-break') return '\n'
  let [text, from] = ['', 0]
  for (const inner of element.children) {
    text += element.text.slice(from, inner.offset) + spacedText(inner)
    from = inner.offset + inner.text.length
  }
  return text + element.text.slice(from)
}

const repeatedSpaces = (element: XmlElement) => Math.max(1, Number(attribute(element, 'c')) || 1)

/** The number format of a cell style, which it may inherit, as Excel would write it. */
function formatOf(
  name: string | undefined,
  styles: Map<string | undefined, XmlElement>,
): CellFormat | undefined {
  for (let depth = 0; name !== undefined && depth < 10; depth++) {
    const own = attribute(styles.get(name), 'data-style-name')
    const dataStyle = own === undefined ? undefined : styles.get(own)
    if (dataStyle) {
      const conditional = childrenNamed(dataStyle, 'map').map(map => {
        const condition = attribute(map, 'condition')?.replace('value()', '')
        return `[${condition}]${formatCode(styles.get(attribute(map, 'apply-style-name')))}`
      })
      return readCellFormat([...conditional, formatCode(dataStyle)].join(';'))
    }
    name = attribute(styles.get(name), 'parent-style-name')
  }
}

const partCodes: Record<string, string> = {
  year: 'y',
  month: 'm',
  day: 'd',
  hours: 'h',
  minutes: 'm',
  seconds: 's',
}

function formatCode(style: XmlElement | undefined): string {
  const parts = style?.children.map(part => {
    if (part.name === 'text') {
      return part.text.trim() === '%' ? '%' : `"${part.text.replaceAll('"', '"\\""')}"`
    }
    if (part.name !== 'number') return `${partCodes[part.name] ?? ''}""`
    const width = Math.min(Math.max(1, Number(attribute(part, 'min-integer-digits')) || 1), 50)
    const digits: string[] = Array(width).fill('0')
    // Text between the digits is placed by how many stand to its right.
    for (const inner of childrenNamed(part, 'embedded-text')) {
      const at = Math.max(0, width - 1 - Number(attribute(inner, 'position')))
      digits[at] += `"${inner.text}"`
    }
    return digits.join('')
  })
  return parts?.join('') ?? ''
}
