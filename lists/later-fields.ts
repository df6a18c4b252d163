import type { Release } from '../store/assemble.js'
import { history, version } from '../store/history/fields.js'
import type { List } from '../store/tracked-list.js'

/** For every kind of record, a project's own too. */
const onEveryRecord: List['fields'] = {}

/** For the release's kinds of record. */
const onBuiltInRecords: List['fields'] = {}

const onList: Record<string, List['fields']> = { MapLayer: { history, version } }

/** The fields added since the first release. Each is stored in a column named `atlas_…`. */
export const laterFields: Release['laterFields'] = ({ name, isRecord }) => ({
  ...(isRecord && onEveryRecord),
  ...(isRecord && name && onBuiltInRecords),
  ...(name && onList[name]),
})
