import fs from 'node:fs'
import path from 'node:path'
import { pipeline } from 'node:stream/promises'
import { parseArgs } from 'node:util'
import { openExport, readFilter } from '../exchange/export/export.js'
import { exportFormats, isExportFormat } from '../exchange/formats/index.js'
import { InputError } from '../errors/input-error.js'
import { quote } from '../errors/quote.js'
import { actAs } from './caller.js'
import { UsageError } from './command.js'
import { withProject } from './project/open.js'
import { recordTypes } from '../records/describe.js'

const formatNames = Object.keys(exportFormats).join('|')

export const usage = `keystone-atlas export --format ${formatNames} [options]

  --list NAME          places, routes, regions or a list of your own (default: places)
  --out FILE           default: standard output
  --dataset TITLE      only this dataset
  --published          only what the public may see (default: drafts too)
  --where JSON         a GraphQL filter, such as '{"when": {"overlaps": "0117"}}'`

export async function run(args: string[]): Promise<void> {
  const text = { type: 'string' } as const
  const { values } = parseArgs({
    args,
    options: {
      format: text,
      list: { ...text, default: 'places' },
      out: text,
      dataset: text,
      where: text,
      published: { type: 'boolean' },
    },
  })
  const { list, out, dataset } = values
  const extension = path
    .extname(out ?? '')
    .slice(1)
    .replace('jsonld', 'lpf')
  const format = (values.format ?? extension).toLowerCase()
  if (!isExportFormat(format)) throw new UsageError(`--format must be one of ${formatNames}.`)
  if (['xlsx', 'gpkg'].includes(format) && !out && process.stdout.isTTY)
    throw new UsageError(`${format.toUpperCase()} is not text. Name a file with --out.`)
  const filter = readFilter(values.where) ?? {}

  await withProject(async (anonymous, settings) => {
    const types = recordTypes(anonymous)
    const type = types.find(({ name }) => name === list)
    if (!type)
      throw new UsageError(`--list must be one of ${types.map(({ name }) => name).join('|')}.`)
    if (
      dataset !== undefined &&
      !(await anonymous.prisma.Dataset.count({ where: { title: dataset } }))
    ) {
      throw new InputError(`There is no dataset ${quote(dataset)}.`)
    }
    const chunks = await openExport(
      values.published ? anonymous : await actAs(anonymous, undefined),
      {
        type,
        format,
        where:
          dataset === undefined
            ? filter
            : { AND: [filter, { dataset: { title: { equals: dataset } } }] },
        baseUrl: settings.publicUrl ?? `http://localhost:${settings.port}`,
      },
    )
    await (out ? writeWhole(out, chunks) : writeToOutput(chunks))
  })
}

async function writeToOutput(chunks: AsyncIterable<string | Buffer>): Promise<void> {
  await pipeline(chunks, process.stdout, { end: false }).catch(error => {
    if (error.code !== 'EPIPE') throw error // as when piped to `head`
  })
}

/** A failed export leaves an earlier file of that name as it was. */
async function writeWhole(file: string, chunks: AsyncIterable<string | Buffer>): Promise<void> {
  const isDevice = fs.statSync(file, { throwIfNoEntry: false })?.isFile() === false
  const partial = isDevice ? file : `${file}.${process.pid}.partial`
  try {
    await pipeline(chunks, fs.createWriteStream(partial))
    if (!isDevice) fs.renameSync(partial, file)
  } catch (error) {
    if (!isDevice) fs.rmSync(partial, { force: true })
    const { syscall, code } = error as NodeJS.ErrnoException
    throw syscall ? new InputError(`${file} cannot be written (${code}).`, { cause: error }) : error
  }
}
