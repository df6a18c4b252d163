import { wordingFor } from '../../../common/wording.js'
import { isLink, type Name } from '../../../fields/record/values.js'
import { cellText, linkText, listItems, valueText } from '../columns/cells.js'
import { columnWith, type Role } from '../../../common/import/roles.js'
import type { ImportedRecord } from '../../record.js'
import { isJsonObject, type Json } from '../../formats/file-contents.js'
import { periodReader } from './period-reader.js'
import { readEnds, type DateRules } from './period.js'
import { placementReader } from './placement.js'
import type { RowReader, RowRules } from './rules.js'
import type { RecordType } from '../../../records/record-type.js'
import {
  fieldColumns,
  notationOf,
  readFields,
  readUncertainty,
  wordingIn,
  type FieldColumns,
} from './fields.js'

/** Reads the rows of someone else's file by the roles of its columns. */
export function foreignRowReader(rules: RowRules): RowReader {
  const { mapping, notes } = rules
  const one = (role: Role) => columnWith(mapping, role)
  const all = (role: Role) => [...mapping.keys()].filter(column => mapping.get(column) === role)
  const [title, id, description, uncertainty] = (
    ['title', 'id', 'description', 'uncertainty'] as const
  ).map(one)
  const [names, types, links] = (['names', 'types', 'links'] as const).map(all)
  const readPlacement = placementReader(rules)
  const readWhen = periodReader(rules)
  const notation = notationOf(rules, false)
  const mayFill = (column: string) =>
    /^(field|title|latitude|longitude)$/.test(mapping.get(column) ?? 'field')
  const filled = new Map<RecordType, FieldColumns>(
    rules.lists.all.map(type => [type, fieldColumns(type, rules.columns.filter(mayFill))]),
  )

  return check => {
    const { values, number } = check.row
    const items = (columns: string[]) =>
      columns.length === 1
        ? listItems(values.get(columns[0]))
        : columns.flatMap(column => listItems(values.get(column)))
    const { type, location, shape, elevation } = readPlacement(check)
    const attributes = new Map<string, Json>()
    for (const [column, value] of values) {
      const role = mapping.get(column)
      const isUnmapped = role === undefined || role === 'attribute' || role === 'field'
      if (isUnmapped && cellText(value))
        attributes.set(column, typeof value === 'string' ? cellText(value) : value)
    }
    if (elevation && !attributes.has('elevation')) attributes.set('elevation', elevation)
    const { when, text: dateText } = readWhen(check)
    const record: ImportedRecord = {
      collection: type.name,
      location,
      shape,
      title: '',
      attributes: {},
      when,
    }

    const fields = filled.get(type)!
    if (fields.length > 0) {
      // A feature that lacks a property says nothing of it, where a table's row may only be short.
      const present = fields.filter(([column]) => !rules.hasTypedValues || values.has(column))
      record.fields = readFields(check, present, notation)
      for (const [column] of fields) attributes.delete(column)
    }
    const wording = wordingIn(type.period, when, dateText)
    if (wording) record.fields = { ...record.fields, ...wording }
    if (!type.drawnAs && check.row.geometry) attributes.set('geometry', check.row.geometry)
    if (!rules.list && location === undefined && shape === undefined) record.mayMove = true
    if (title) record.title = cellText(values.get(title)).replace(/\s+/g, ' ').normalize()
    if (id) record.externalId = valueText(values.get(id)).replace(/^(\d+)\.0$/, '$1') || null
    if (description) record.description = cellText(values.get(description)).replace(/\r\n?/g, '\n')
    if (types.length > 0) record.types = items(types).map(cellText)
    if (names.length > 0)
      record.names = check.read(names, () => readNames(items(names), rules.dateRules))
    if (links.length > 0) {
      record.links = []
      for (const column of links) {
        for (const link of listItems(values.get(column)).map(linkText)) {
          if (isLink(link)) record.links.push(link)
          else attributes.set(column, values.get(column)!)
        }
      }
    }
    if (uncertainty && type.uncertainty) {
      record.uncertaintyMeters = check.read([uncertainty], () =>
        readUncertainty(values.get(uncertainty), notation),
      )
    } else if (uncertainty && values.get(uncertainty))
      attributes.set(uncertainty, values.get(uncertainty)!)
    if (record.location?.lat === 0 && record.location.lon === 0) {
      notes.warnAt(
        number,
        'placed at 0;0, in the Atlantic. If that stands for "unknown", leave the cells blank.',
      )
    }
    record.attributes = Object.fromEntries(attributes)
    return record
  }
}

function readNames(items: Json[], dateRules: DateRules): Name[] {
  const names = items.map((item): Name => {
    if (isJsonObject(item) && item.name) {
      const when = readEnds(cellText(item.start), cellText(item.end), dateRules)
      const whenWording = wordingFor(when, item.start)
      return { name: cellText(item.name), language: cellText(item.language), when, whenWording }
    }
    // LP-TSV tags a name with its language: Roma@la.
    const [name, language] = cellText(item)
      .normalize()
      .split(/(?<=.)@(?=[a-z]{2,3}(?:-\w+)*$)/)
    return { name, language }
  })
  return names.length < 2
    ? names
    : [...new Map(names.map(name => [`${name.name} ${name.language} ${name.when}`, name])).values()]
}
