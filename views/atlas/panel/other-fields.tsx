import { css } from '@emotion/css'
import type { FieldMeta, RecordTypeMeta } from '../../../common/record-types.js'
import { describeValue } from '../../record/history/describe-value.js'
import { useRecordTypes } from '../../record/use-record-types.js'
import type { RecordKey } from '../address.js'
import { RecordList, type ListedRecord } from './record-list.js'
import {
  endsOf,
  type JoiningLine,
  type Named,
  type RecordData,
  type RecordQuery,
} from './record-query.js'
import { Section } from './section.js'

const fullWidth = css({ marginInline: -14 })
const titleOf = (named: Named) => named.title ?? 'Untitled'

type Props = {
  id: string
  type: RecordTypeMeta
  record: RecordData
  query: RecordQuery
  onOpen(record: RecordKey): void
}

/** The list's remaining fields, then the records that this one leads to, which can be opened. */
export function OtherFields({ id, type, record, query, onOpen }: Props) {
  const types = useRecordTypes()
  const kindOf = (field?: FieldMeta) =>
    types.find(({ listKey }) => listKey === field?.relation?.listKey)?.name
  const related = (field: FieldMeta | undefined, value: unknown, detail?: string) => {
    const kind = kindOf(field)
    const items = [value ?? []].flat() as Named[]
    return kind ? items.map(item => ({ kind, id: item.id, title: titleOf(item), detail })) : []
  }
  const toLine = (kind: string, { from, to, ...line }: JoiningLine): ListedRecord => {
    const [direction, end] = from?.id === id ? ['To', to] : ['From', from]
    const detail = end ? `${direction} ${titleOf(end)}` : undefined
    return { kind, id: line.id, title: titleOf(line), detail }
  }

  const { from, to } = endsOf(type)
  const plain = query.others.filter(({ field }) => !kindOf(field))
  const lists: [string, ListedRecord[]][] = [
    ['Ends', [...related(from, record.from, 'Start'), ...related(to, record.to, 'End')]],
  ]
  for (const { field, alias } of query.others) {
    lists.push([field.label, related(field, record[alias])])
  }
  for (const { type, aliases } of query.joining) {
    const lines = aliases.flatMap(alias => (record[alias] ?? []) as JoiningLine[])
    lists.push([type.labels.many, lines.map(line => toLine(type.name, line))])
  }

  return (
    <>
      {plain.map(({ field, alias }) => (
        <Section key={alias} title={field.label}>
          {describeValue(field, record[alias]).map((line, at) => (
            <p key={at} style={{ whiteSpace: 'pre-wrap' }}>
              {line}
            </p>
          ))}
        </Section>
      ))}
      {lists.map(([title, listed], at) => {
        // A round trip starts and ends at one place.
        const records = [...new Map(listed.map(one => [one.id, one])).values()]
        return (
          <Section key={at} title={title}>
            {records.length > 0 && (
              <div className={fullWidth}>
                <RecordList label={title} records={records} onOpen={onOpen} />
              </div>
            )}
          </Section>
        )
      })}
    </>
  )
}
