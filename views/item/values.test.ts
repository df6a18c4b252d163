import { describe, expect, test } from 'vitest'
import { carryOver } from './values.js'

const many = (initial: string, now = initial) => ({
  kind: 'many',
  initialValue: [...initial].map(id => ({ id })),
  value: [...now].map(id => ({ id })),
})

describe('carrying an edit over to a newer value', () => {
  test('keeps what each side added to and removed from a relationship', () => {
    expect(carryOver(many('abc', 'bcx'), many('abc'), many('aby'))).toEqual(many('aby', 'byx'))
  })

  test('does not create again a related item that the last save created', () => {
    // `n` was built in the form and sent, and came back as `N`. `x` was chosen meanwhile.
    expect(carryOver(many('a', 'anx'), many('a', 'an'), many('aN'))).toEqual(many('aN', 'aNx'))
  })

  test('makes going back to the earlier choice a change', () => {
    const one = (initial: string, now: string) => ({
      kind: 'one',
      initialValue: { id: initial },
      value: { id: now },
    })
    expect(carryOver(one('a', 'a'), one('a', 'b'), one('b', 'b'))).toEqual(one('b', 'a'))
  })
})
