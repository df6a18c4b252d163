import { expect, test } from 'vitest'
import { AnswerTable } from './table.js'

test('matches as a scan does, through edits and packing, with and without the team’s', () => {
  const table = new AnswerTable()
  const records = new Map()
  for (let round = 0; round < 5; round++) {
    const ids = Array.from({ length: 700 }, (_, n) => `r${n + round * 20}`)
    table.remove(new Set(ids))
    ids.forEach((id, n) => {
      const answers = n % 4 ? { a: (n + round) % 7, b: [n % 3] } : {}
      records.set(id, { id, answers, teamKeys: n % 5 ? [] : ['a'] })
      table.add(records.get(id))
    })
    for (const withTeam of [true, false]) {
      const tests = [
        { key: 'a', test: value => value !== 3 },
        { key: 'b', test: value => value?.[0] === 1 },
      ]
      const seen = (one, key) =>
        withTeam || !one.teamKeys.includes(key) ? one.answers[key] : undefined
      const expected = [...records.values()].filter(one =>
        tests.every(({ key, test }) => test(seen(one, key))),
      )
      const { count, ids: found } = table.match(tests, withTeam)
      expect(found(true).sort()).toEqual(expected.map(({ id }) => id).sort())
      expect([count, found(false).length]).toEqual([
        expected.length,
        records.size - expected.length,
      ])
    }
  }
})
