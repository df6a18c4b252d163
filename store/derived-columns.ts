import { prefixColumns } from '../fields/conditions.js'
import { geometryColumns } from '../fields/geometry/columns.js'
import { periodColumns } from '../fields/period/index.js'
import { pointColumns } from '../fields/point/columns.js'
import { readStoredPoint } from '../geo/position.js'
import { fieldOf, type Row } from './history/revision-row.js'
import { readList, typeColumns } from '../records/values.js'
import { searchText, sourceSearchText } from './search/text.js'

const shapeColumns = (text: string | null) => geometryColumns(text && JSON.parse(text))

const derivations: Record<string, (text: string | null) => Row> = {
  location_text: text => pointColumns(text ? readStoredPoint(text) : null),
  footprint_text: shapeColumns,
  path_text: shapeColumns,
  boundary_text: shapeColumns,
  when_text: periodColumns,
  types_json: text => typeColumns(readList(text)),
}

/** Adds to a whole row's stored content the columns that are computed from it. */
export function withDerivedColumns(listKey: string, content: Row): Row {
  const row = { ...content }
  for (const [column, derive] of Object.entries(derivations)) {
    if (column in content) {
      Object.assign(row, prefixColumns(fieldOf(column), derive(content[column] as string | null)))
    }
  }
  const title = String(content.title)
  if (listKey === 'Source') row.search = sourceSearchText(title, String(content.author))
  else if (listKey !== 'Dataset') row.search = searchText(title, readList(content.names))
  return row
}
