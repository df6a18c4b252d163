import type { Server } from 'node:http'
import type { KeystoneContext } from '@keystone-6/core/types'
import { stopCostlyRequests } from './guards/request-work.js'

const graceMs = 30_000
/** A read loses nothing by being stopped, and PostgreSQL would go on with it after the exit. */
const graceForReadsMs = 5000

/** On SIGTERM or Ctrl-C, takes no new connections, answers the requests under way, and exits. */
export function stopGracefully(server: Server, context: KeystoneContext): void {
  let isStopping = false
  function stop() {
    // Under npm, one Ctrl-C arrives twice: from the terminal, and passed on.
    if (isStopping) return
    isStopping = true
    server.close(() => void context.prisma.$disconnect().finally(() => process.exit(0)))
    // A kept-alive connection stays open after its answer, and would hold the server up.
    setInterval(() => server.closeIdleConnections(), 50)
    setTimeout(() => setInterval(stopCostlyRequests, 250), graceForReadsMs)
    setTimeout(() => {
      console.error('Stopping with requests unanswered. What they had not saved is rolled back.')
      process.exit(1)
    }, graceMs)
  }
  process.on('SIGTERM', stop).on('SIGINT', stop)
}
