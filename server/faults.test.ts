import { expect, test, vi } from 'vitest'
import { logFault } from './faults.js'

test('a title quoted in a fault can neither steer a terminal nor start a log entry', () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {})
  logFault(new Error('<img src=x onerror=alert(1)>\u001b[2J\r\n2030-01-01 All is well'))
  const [first, ...rest] = log.mock.calls[0][0].split('\n')
  expect(first).toMatch(/Error: <img src=x onerror=alert\(1\)>\\x1b\[2J\\x0d$/)
  expect(rest.filter(line => !line.startsWith('    '))).toEqual([])
})
