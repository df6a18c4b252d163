import fs from 'node:fs'
import path from 'node:path'
import { pipeline } from 'node:stream/promises'
import { parseArgs } from 'node:util'
import type { Role } from '../common/import/roles.js'
import { runImport } from '../exchange/import/import.js'
import { importOptionsSchema, type ImportOptions } from '../common/import/options.js'
import type { RejectedFile } from '../exchange/import/rejected-file.js'
import { undoImport } from '../exchange/import/undo.js'
import { InputError } from '../errors/input-error.js'
import { actAs } from './caller.js'
import { UsageError } from './command.js'
import { describeImport, describeUndo, progressPrinter } from './import-output.js'
import { withProject } from './project/open.js'
import { recordTypes } from '../records/describe.js'
import type { RecordType } from '../records/record-type.js'

export const usage = `keystone-atlas import FILE [options]
       keystone-atlas import --undo ID

Reads CSV, TSV, XLSX, XLS, ODS, GeoPackage, GeoJSON, KML, KMZ, GPX, Linked Places or a
zipped shapefile.

  --dry-run            check and report, but write nothing
  --skip-invalid       import the good rows, and write the others to a file
  --rejects FILE       that file (default: in DATA_DIR/rejected)
  --publish            publish the records (default: drafts)
  --overwrite          apply values that have also changed here since the export
  --dataset TITLE      the dataset to add to or update (default: the file's name)
  --credit TEXT, --license TEXT
                       the dataset's credit and licence
  --list NAME          places, routes, regions or a list of your own (default: by geometry)
  --as EMAIL           act as this user, under their role
  --json               print the report as JSON

To override a guess:
  --title, --id, --lat, --lon, --point, --geometry, --when, --start, --end, --names,
  --types, --links, --description, --uncertainty, --attribute COLUMN
                       what a column holds, by its heading or its number
  --crs EPSG:N         the coordinate system
  --swap               swap latitude and longitude
  --years historical|iso
                       whether -300 is 300 BCE or 301 BCE
  --dates day-first|month-first
  --blank VALUE        a date that stands for "unknown", such as 0 or 9999; may be repeated
  --sheet NAME, --header-row N, --delimiter CHARACTER, --encoding NAME`

const columnFlags: Record<string, Role> = {
  lat: 'latitude',
  lon: 'longitude',
  ...Object.fromEntries(
    'title id point geometry when start end names types links description uncertainty attribute'
      .split(' ')
      .map(role => [role, role]),
  ),
}

const flags = <Flag>(names: string, flag: Flag) =>
  Object.fromEntries(names.split(' ').map(name => [name, flag]))

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args: joinNegativeBlanks(args),
    allowPositionals: true,
    options: {
      ...flags('dry-run skip-invalid publish overwrite swap json', { type: 'boolean' as const }),
      ...flags(
        'dataset credit license list crs years dates sheet header-row delimiter encoding rejects as undo',
        { type: 'string' as const },
      ),
      ...flags('blank', { type: 'string' as const, multiple: true }),
      ...flags(Object.keys(columnFlags).join(' '), { type: 'string' as const, multiple: true }),
    },
  })
  const { as: email, undo, rejects } = values as Record<string, string | undefined>
  if (positionals.length !== (undo ? 0 : 1)) throw new UsageError('Name one file to import.')
  const options = readOptions(values)
  const print = (report: object, text: string) =>
    console.log(values.json ? JSON.stringify(report, null, 2) : text)

  try {
    if (undo) {
      if (options.dryRun) throw new UsageError('An undo has no dry run.')
      const report = await withProject(async context =>
        undoImport(await actAs(context, email), undo),
      )
      print(report, describeUndo(report))
      return 0
    }
    const file = path.resolve(positionals[0])
    checkReadable(file)
    let rejectsFile: string | null = null
    const progress = progressPrinter()
    let types: RecordType[] = []
    const report = await withProject(async (context, { dataDir }) => {
      types = recordTypes(context)
      const names = types.map(({ name }) => name)
      if (options.list !== undefined && !names.includes(options.list))
        throw new UsageError(`--list must be one of ${names.join('|')}.`)
      return runImport(await actAs(context, email), {
        path: file,
        name: path.basename(file),
        options,
        onProgress: progress.show,
        async onRejected(rejected) {
          if (options.dryRun) return
          const target = rejects
            ? path.resolve(rejects)
            : unusedName(path.join(dataDir, 'rejected'), rejected.name)
          if (target === file)
            throw new UsageError('--rejects names the file that is being imported.')
          rejectsFile = await saveRejected(rejected, target)
        },
      })
    }).finally(progress.end)
    print({ ...report, rejectsFile }, describeImport(report, options, rejectsFile, types))
    if (report.outcome !== 'refused') return 0
    console.error('The file has bad rows, so nothing was imported.')
    return 1
  } catch (error) {
    if (values.json && error instanceof InputError)
      print({ outcome: 'refused', error: error.message }, '')
    throw error
  }
}

/** `parseArgs` would take the -1 of `--blank -1` for another flag. */
function joinNegativeBlanks(args: string[]): string[] {
  const isFlag = (at: number) => args[at] === '--blank' && /^-\d/.test(args[at + 1] ?? '')
  return args.flatMap((arg, at) =>
    isFlag(at) ? `${arg}=${args[at + 1]}` : isFlag(at - 1) ? [] : arg,
  )
}

function readOptions(values: Record<string, unknown>): ImportOptions {
  const {
    dataset,
    credit,
    license,
    list,
    crs,
    years,
    dates,
    sheet,
    encoding,
    publish,
    swap,
    delimiter,
  } = values
  const parsed = importOptionsSchema.safeParse({
    ...{ dataset, credit, license, list, crs, years, dates, sheet, encoding, publish, swap },
    delimiter: delimiter === 'tab' || delimiter === '\\t' ? '\t' : delimiter,
    headerRow: values['header-row'] && Number(values['header-row']),
    blank: values.blank,
    overwrite: values.overwrite,
    dryRun: values['dry-run'],
    skipInvalid: values['skip-invalid'],
    columns: Object.entries(columnFlags).flatMap(([flag, role]) =>
      ((values[flag] ?? []) as string[]).map(column => [column, role]),
    ),
  })
  if (parsed.success) return parsed.data
  const [
    {
      path: [option],
      message,
    },
  ] = parsed.error.issues
  throw new UsageError(`--${String(option).replace('headerRow', 'header-row')}: ${message}.`)
}

function checkReadable(file: string): void {
  try {
    fs.accessSync(file, fs.constants.R_OK)
  } catch {
    throw new InputError(`${file} does not exist, or cannot be read.`)
  }
  if (!fs.statSync(file).isFile())
    throw new InputError(`${file} is not a file. Zip a shapefile's folder first.`)
}

/** An earlier file of rejected rows may hold someone's corrections. */
function unusedName(folder: string, name: string): string {
  let file = path.join(folder, name)
  for (let copy = 2; fs.existsSync(file); copy++)
    file = path.join(folder, name.replace(/(?=\.\w+$)/, `-${copy}`))
  return file
}

async function saveRejected({ chunks }: RejectedFile, file: string): Promise<string> {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true })
    await pipeline(chunks, fs.createWriteStream(file))
    return file
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code
    throw new InputError(
      `The rejected rows cannot be written to ${file} (${cause}). Name another file with --rejects.`,
    )
  }
}
