// Programs ask for a thousand records by an OR of a thousand equalities. Prisma compiles such a
// filter slowly, the database tests every row against every part, and SQLite refuses a longer one.
import { LimitError } from '../../errors/limit-error.js'
import { packList } from '../../fields/packed-list.js'
import { limits, written } from '../../work/limits.js'

type Where = Record<string, unknown>

const WIDE = 8
/** SQLite nests a list of conditions as deep as it is long, and allows 1,000 levels. */
const GROUP_SIZE = 100
const LONGEST_BOUND_LIST = 2000

const isWhere = (value: unknown): value is Where =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype

const givenIn = (where: Where) => Object.entries(where).filter(([, value]) => value !== undefined)

/** The same Prisma filter in a form that is quick to compile and run. Throws if it stays too large. */
export function narrowFilter(where: Where): Where {
  let comparisons = 0

  function narrow(where: Where): Where {
    const entries = givenIn(where).map(([key, value]): [string, unknown] => {
      if (Array.isArray(value) && (key === 'AND' || key === 'OR' || key === 'NOT')) {
        const members = key === 'AND' || value.length < WIDE ? value : joinEqualities(value)
        return [key, inGroups(key, members.map(narrow))]
      }
      if (isWhere(value) && key !== 'equals') return [key, narrow(value)]
      if (key !== 'mode' && value !== null) comparisons++
      const isList = Array.isArray(value) && (key === 'in' || key === 'notIn') && !where.mode
      return [key, isList ? shorten(value) : value]
    })
    return Object.fromEntries(entries)
  }

  const narrowed = narrow(where)
  if (comparisons <= limits.filterComparisons) return narrowed
  throw new LimitError(
    `The filter makes more than ${written(limits.filterComparisons)} comparisons. List values with "in", or split it into several queries.`,
  )
}

/** The conditions on one column each that must all hold, without Keystone's empty wrappings. */
function partsOf(where: Where): Where[] {
  return givenIn(where).flatMap(([key, value]): Where[] => {
    if (key === 'AND' && Array.isArray(value)) return value.flatMap(partsOf)
    return isWhere(value) && Object.keys(value).length === 0 ? [] : [{ [key]: value }]
  })
}

/** The one column that a condition compares with given values, if that is all it does. */
function asEquality(where: Where) {
  const [first = {}, second, ...others] = partsOf(where)
  const [[column, filter] = ['']] = Object.entries(first)
  if (!isWhere(filter) || others.length > 0 || givenIn(filter).length !== 1) return undefined
  // Keystone adds this, so that NOT also matches empty values.
  if (second && JSON.stringify(second) !== JSON.stringify({ [column]: { not: null } }))
    return undefined
  const values: unknown[] = Array.isArray(filter.in) ? filter.in : [filter.equals]
  const arePlain = values.every(value => typeof value === 'string' || typeof value === 'number')
  return arePlain && values.length > 0 ? { column, values, notNull: second } : undefined
}

/** For the members of an OR, or of a NOT, which means that none of them holds. */
function joinEqualities(members: Where[]): Where[] {
  const lists = new Map<string, unknown[]>()
  return members.flatMap((member): Where[] => {
    const equality = asEquality(member)
    if (!equality) return [member]
    const { column, values, notNull } = equality
    const key = `${column} ${Boolean(notNull)}`
    const earlier = lists.get(key)
    const list = earlier ?? []
    lists.set(key, list)
    for (const value of values) list.push(value)
    return earlier ? [] : [{ AND: [{ [column]: { in: list } }, ...(notNull ? [notNull] : [])] }]
  })
}

/** Prisma would flatten plain groups again. It keeps a double negation. */
function inGroups(operator: 'AND' | 'OR' | 'NOT', members: Where[]): Where[] {
  if (members.length <= 2 * GROUP_SIZE) return members
  // Prisma gives an empty condition a meaning that depends on where it stands.
  const groups = members.filter(member => partsOf(member).length === 0)
  const filled = members.map(partsOf).flatMap(AND => (AND.length > 0 ? { AND } : []))
  for (let start = 0; start < filled.length; start += GROUP_SIZE) {
    const group = { [operator === 'AND' ? 'AND' : 'OR']: filled.slice(start, start + GROUP_SIZE) }
    groups.push({ NOT: [{ NOT: [group] }] })
  }
  return groups
}

/** Past its limit on bound values, Prisma would fail, or take the write lock to read in parts. */
function shorten(list: unknown[]): unknown[] {
  if (list.length <= LONGEST_BOUND_LIST) return list
  const values = [...new Set(list)]
  // A packed list is of text, which PostgreSQL compares neither with a UUID nor with an enum.
  const isText = (value: unknown): value is string =>
    typeof value === 'string' && !/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value)
  return values.length > LONGEST_BOUND_LIST && values.every(isText) ? [packList(values)] : values
}
