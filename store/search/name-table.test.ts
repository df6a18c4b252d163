import { expect, test } from 'vitest'
import { NameTable } from './name-table.js'

const rows = Array.from({ length: 1100 }, (_, n) => ({
  id: `id${n}`,
  search: `|site ${n}|αθηναι ${n % 7}|`,
}))
const table = new NameTable()
for (const row of rows) table.add(row)

test.each(['|site 249|', '|site 250|', '|site 1099|', 'site 10', 'ναι 3', 'id1', '6||site'])(
  'finds the same rows as a scan for %s',
  text => {
    const expected = rows.filter(({ search }) => search.includes(text)).map(({ id }) => id)
    expect(table.idsHolding(text, 1000)).toEqual(expected)
  },
)

test('gives up, rather than give some of too many', () => {
  expect(table.idsHolding('site', 1099)).toBeNull()
  expect(table.idsHolding('site', 1100)).toHaveLength(1100)
})
