import { read, set_cptable, type CellObject, type WorkBook } from '@e965/xlsx'
import * as codePages from '@e965/xlsx/dist/cpexcel'
import { InputError } from '../../errors/input-error.js'
import { checkLimit } from '../limits.js'
import type { FileContents, InputFile, ReadContext } from './file-contents.js'
import { builtInFormat } from './reading/built-in-formats.js'
import { readCellFormat, showNumber, showText, type CellFormat } from './reading/cell-format.js'
import { readSheets } from './reading/sheets.js'
import type { GridRow } from './reading/table.js'
import { readBytes } from './reading/text.js'

set_cptable(codePages)

/** What SheetJS adds to a cell when asked for its style. */
type StyledCell = CellObject & { XF?: { numFmtId?: number } }

const FIRST_CUSTOM_FORMAT = 82

/** Reads a workbook of Excel 95 to 2003, which has at most 65,536 rows a sheet, in one piece. */
export async function readXls(file: InputFile, context: ReadContext): Promise<FileContents> {
  const workbook = parse(await readBytes(file))
  const days = { countsFrom1904: !!workbook.Workbook?.WBProps?.date1904, isLibreOffice: false }
  const formats = new Map<string, CellFormat>()

  function readCell(cell: StyledCell | undefined): string {
    if (cell?.v === undefined) return ''
    if (cell.t === 'b') return cell.v ? 'TRUE' : 'FALSE'
    if (cell.t === 'e') return cell.w ?? '#N/A'
    const id = cell.XF?.numFmtId ?? FIRST_CUSTOM_FORMAT
    const code = (id < FIRST_CUSTOM_FORMAT && builtInFormat(id, [])) || String(cell.z ?? '')
    const format = formats.get(code) ?? formats.set(code, readCellFormat(code)).get(code)!
    return typeof cell.v === 'number'
      ? showNumber(cell.v, format, days)
      : showText(String(cell.v), format)
  }

  async function* readRows(name: string): AsyncGenerator<GridRow> {
    const rows: (StyledCell[] | undefined)[] = workbook.Sheets[name]?.['!data'] ?? []
    for (const [at, row = []] of rows.entries()) {
      const cells = Array.from(row, readCell)
      cells.length = cells.findLastIndex(Boolean) + 1
      checkLimit('columns', cells.length)
      if (cells.length > 0) yield { number: at + 1, cells }
    }
  }
  const sheets = workbook.SheetNames.map((name, at) => ({
    name,
    isHidden: !!workbook.Workbook?.Sheets?.[at]?.Hidden,
    rows: () => readRows(name),
  }))
  return readSheets('XLS', sheets, context)
}

function parse(bytes: Buffer): WorkBook {
  try {
    return read(bytes, { dense: true, cellNF: true, cellStyles: true, cellFormula: false })
  } catch (error) {
    throw new InputError(
      /password|encrypt/i.test(String(error))
        ? 'The workbook has a password. Save it again without one.'
        : 'This is a damaged Excel workbook, or another Office file. Save it as XLSX or CSV.',
    )
  }
}
