import { setImmediate } from 'node:timers/promises'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { LimitError } from '../errors/limit-error.js'
import { runAs } from './current.js'
import { forEachPaced } from './pace.js'
import { Turns } from './turns.js'
import { Work } from './work.js'

afterEach(() => vi.useRealTimers())

function costly(caller, mode = 'collecting') {
  const work = Object.assign(new Work(caller, 30), { mode })
  work.noteCostly()
  onTestFinished(() => work.finish())
  return work
}
const taking = ms => () => vi.advanceTimersByTimeAsync(ms)

test('a free turn goes to the caller with the fewest, however many wait before them', async () => {
  const turns = new Turns(2)
  const [first] = [turns.tryTake('flood'), turns.tryTake('flood')]
  const begun = []
  for (const caller of ['flood', 'flood', 'ada']) {
    void turns.take(caller, new AbortController().signal).then(() => begun.push(caller))
  }
  first()
  await setImmediate()
  expect(begun).toEqual(['ada'])
})

test('a caller runs two costly requests, all callers three, and the next when one ends', async () => {
  const works = ['a', 'a', 'a', 'b', 'c'].map(caller => costly(caller))
  expect(works.map(work => work.tryToGoOn())).toEqual([true, true, false, true, false])
  const waiting = works[2].goOn()
  works[0].finish()
  await waiting
  expect(works[2].tryToGoOn()).toBe(true)
  expect(costly('a', 'writing').tryToGoOn()).toBe(true)
})

test('one request at a time holds a large answer', () => {
  const works = [costly('a'), costly('b')]
  for (const work of works) work.noteHolding(100e6)
  expect(works.map(work => work.tryToGoOn())).toEqual([true, false])
})

test('a stream keeps no turn between its reads', async () => {
  for (const work of [costly('a', 'streaming'), costly('a', 'streaming')]) await work.goOn()
  expect(costly('a').tryToGoOn()).toBe(true)
})

test('waiting ends at the deadline, with the reason and a status that invites a retry', async () => {
  vi.useFakeTimers()
  for (const work of [costly('a'), costly('a')]) await work.goOn()
  const outcome = costly('a')
    .goOn()
    .catch(error => error)
  await vi.advanceTimersByTimeAsync(30_000)
  expect(await outcome).toMatchObject({
    status: 429,
    message: expect.stringContaining('may run 2 at once'),
  })
})

test('the deadline covers all reads of one answer, but each read of a stream alone', async () => {
  vi.useFakeTimers()
  const [answer, stream] = [costly('a'), costly('b', 'streaming')]
  for (const work of [answer, stream, answer, stream]) await work.timed(taking(20_000))
  expect(answer.signal.reason.message).toContain('deadline of 30 seconds')
  expect(stream.signal.aborted).toBe(false)
})

test('an endless loop lets others run, and ends with its request', async () => {
  const work = new Work('a', 30)
  function* forever() {
    for (;;) yield
  }
  const loop = runAs(work, () => forEachPaced(forever(), () => {}))
  await setImmediate()
  work.stop(new LimitError('Enough.'))
  await expect(loop).rejects.toThrow('Enough.')
})
