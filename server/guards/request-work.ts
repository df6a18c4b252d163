import type { SessionStrategy } from '@keystone-6/core/types'
import type { Request, RequestHandler } from 'express'
import { LimitError } from '../../errors/limit-error.js'
import { currentWork, runAs } from '../../work/current.js'
import { Work } from '../../work/work.js'
import { mayOnlyRead } from './credentials.js'

const LONG_READ_MS = 3000

const underWay = new Set<Work>()
const writing = new WeakSet<Work>()

/** The health check must wait for nobody, and an import has limits of its own. */
const unbounded = /^\/(healthz|api\/import)(\/|$)/i

/** Gives a request its `Work`, on any route, and stops its reading when its client leaves. */
export function boundRequests(deadlineSeconds: number): RequestHandler {
  return (request, response, next) => {
    if (unbounded.test(request.path)) return next()

    const work = new Work(networkOf(request), deadlineSeconds)
    if (!mayOnlyRead(request)) goOnWithoutClient(work)
    underWay.add(work)
    response.once('close', () => {
      underWay.delete(work)
      if (!response.writableFinished && !writing.has(work)) {
        work.stop(new LimitError('The request was stopped, because its client left.'))
      }
      work.finish()
    })
    // A finished answer lies in memory, with its turn, for as long as the client does not take it.
    response.once('prefinish', () => response.setTimeout(deadlineSeconds * 1000))
    runAs(work, next)
  }
}

/** A save is completed even if its author closes the tab. */
export function goOnWithoutClient(work: Work): void {
  work.mode = 'writing'
  writing.add(work)
}

/** For a server that is stopping. Saves are left to finish, and downloads to go on. */
export function stopCostlyRequests(): void {
  for (const work of underWay) {
    if (writing.has(work) || work.readingMs < LONG_READ_MS) continue
    work.stop(new LimitError('The request was stopped, because the server is stopping.', 429))
  }
}

/** Makes each user a caller of their own, though a whole team may share one address. */
export function namingCallers<Strategy extends SessionStrategy<{ itemId: string }>>(
  strategy: Strategy,
): Strategy {
  const get: Strategy['get'] = async args => {
    const session = await strategy.get(args)
    const work = currentWork()
    if (work && session) work.caller = `user ${session.itemId}`
    return session
  }
  return { ...strategy, get }
}

/** An IPv4 address, or the first half of an IPv6 one, since a household has all of the second. */
function networkOf({ ip = '' }: Request): string {
  if (ip.includes('.')) return ip
  const [before, after = []] = ip.split('::').map(half => half.split(':').filter(Boolean))
  const zeros = Array(Math.max(8 - before.length - after.length, 0)).fill('0')
  return [...before, ...zeros, ...after].slice(0, 4).join(':')
}
