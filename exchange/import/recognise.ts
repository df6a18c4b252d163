// Files that came from us: rejected rows, and exports with or without the columns that mark them.
import type { ImportOptions } from '../../common/import/options.js'
import type { Role } from '../../common/import/roles.js'
import type { FileRow } from '../formats/file-contents.js'
import { Notes } from '../notes.js'
import { layoutOf, OWN_FORMAT_COLUMN, VERSION_COLUMN } from '../layout.js'
import { cellText } from './columns/cells.js'
import { detectColumns } from './columns/detect.js'
import type { Reading, Recall } from './earlier-import.js'
import { readMark } from './rejected-file.js'
import { isRecordId } from './rows/identity.js'
import type { Lists } from './lists.js'

type Clues = { columns: string[]; sample: FileRow[]; recall?: Recall }

const IDS_LOOKED_UP = 200

export async function isExport({ columns, sample, recall }: Clues, lists: Lists): Promise<boolean> {
  if (columns.includes(OWN_FORMAT_COLUMN) || columns.includes(VERSION_COLUMN)) return true
  const ids = sample.map(({ values }) => cellText(values.get('id'))).filter(isRecordId)
  const keys = ids.length > 0 && (await recall?.attributeKeys(ids.slice(0, IDS_LOOKED_UP)))
  if (!keys) return false
  // A heading such as "lat" or "start" shows a table that someone made around our ids.
  const { mapping } = detectColumns({ columns, sample, notes: new Notes() })
  return [...mapping].every(
    ([column, role]) =>
      lists.all.some(type => layoutOf(type).ownColumns.has(column)) ||
      keys.has(column) ||
      (!/itude|point/.test(role) && !sample.some(({ values }) => values.has(column))),
  )
}

/** Roles that are ways of giving the same thing, so that choosing one sets the others aside. */
const alternatives: Role[][] = [
  ['latitude', 'longitude', 'point'],
  ['when', 'start', 'end'],
]

/** For rejected rows, the import that they come from and its options, under those given now. */
export async function joinedImport(
  { columns, sample, recall }: Clues,
  given: ImportOptions,
  notes: Notes,
): Promise<{ importId: string; options: Reading } | undefined> {
  const importId = sample.map(row => readMark(row)?.importId).find(Boolean)
  if (!importId || !recall) return undefined
  const reading = await recall.reading(importId)
  if (!reading) {
    notes.warn(
      'These rows were rejected by an import that is not here, so its options are unknown.',
    )
    return undefined
  }
  notes.say('The rows were rejected by an earlier import. They join it, and are read as it was.')
  const chosen = given.columns ?? []
  const displaced = chosen.flatMap(([, role]) =>
    role === 'attribute' ? [] : (alternatives.find(roles => roles.includes(role)) ?? role),
  )
  const remembered = (reading.columns ?? []).filter(
    ([column, role]) =>
      columns.includes(column) &&
      !displaced.includes(role) &&
      !chosen.some(([other]) => other === column),
  )
  const stated = Object.entries(given).filter(([, value]) => value !== undefined)
  return {
    importId,
    options: { ...reading, ...Object.fromEntries(stated), columns: [...remembered, ...chosen] },
  }
}
