import net from 'node:net'
import pg from 'pg'
import { currentWork } from '../../work/current.js'
import { isPauseDue } from '../../work/pace.js'
import { sizeOf } from '../../work/size.js'
import { Turns } from '../../work/turns.js'
import { boundedRead, type Watch } from './bounded-read.js'

/** Of the pool's ten, so that saves and the health check never wait behind reads. */
const READING_CONNECTIONS = 7

const CANCEL_REQUEST_CODE = 80_877_102
const CANCEL_INTERVAL_MS = 250
const MOST_CANCELS = 20

/** Makes the reads that a pool runs for a request end with that request, in the database too. */
export function boundReads(pool: pg.Pool): void {
  const connections = new Turns(READING_CONNECTIONS)
  const plainQuery = pool.query.bind(pool) as (...args: unknown[]) => unknown
  const query = (config: pg.QueryConfig, ...rest: unknown[]) => {
    const work = currentWork()
    if (!work || rest.length > 0 || !/^\s*(SELECT|WITH)\b/i.test(config.text)) {
      return plainQuery(config, ...rest)
    }
    return boundedRead(work, connections, config.text, watch => read(pool, config, watch))
  }
  pool.query = query as pg.Pool['query']
}

async function read(pool: pg.Pool, config: pg.QueryConfig, watch: Watch): Promise<pg.QueryResult> {
  const client = await pool.connect()
  const ignore = () => {} // a lost connection also fails the statement, which reports it
  client.on('error', ignore)
  let cancelling: NodeJS.Timeout | undefined
  let stop = ignore
  let hasFailed = false
  try {
    watch.signal.throwIfAborted()
    watch.start()
    return await new Promise((resolve, reject) => {
      const rows: unknown[] = []
      const { stream } = (client as unknown as pg.Client).connection
      const statement = new pg.Query(config)
        .on('row', row => {
          watch.add(sizeOf(row))
          if (!watch.signal.aborted) rows.push(row)
          // Node would read and parse megabytes from one socket before it turns to the next.
          if (!stream.isPaused() && isPauseDue()) {
            stream.pause()
            setImmediate(() => stream.resume())
          }
        })
        .on('error', reject)
        .on('end', result => {
          if (watch.signal.aborted) reject(watch.signal.reason)
          else resolve({ ...result, rows })
        })
      // PostgreSQL ignores a cancellation that overtakes its statement, so it is repeated.
      stop = () => {
        let sent = 1
        cancel(client)
        cancelling = setInterval(() => {
          if (sent++ < MOST_CANCELS) cancel(client)
          else reject(watch.signal.reason)
        }, CANCEL_INTERVAL_MS)
      }
      watch.signal.addEventListener('abort', stop)
      client.query(statement)
    })
  } catch (error) {
    hasFailed = true
    throw error
  } finally {
    watch.signal.removeEventListener('abort', stop)
    clearInterval(cancelling)
    // The connection is then closed, or a late cancellation could hit someone else's statement.
    client.release(hasFailed)
    if (!hasFailed) client.off('error', ignore)
  }
}

/** The protocol's own CancelRequest, which needs no free connection and passes through PgBouncer. */
function cancel(client: pg.PoolClient): void {
  const { host, port, processID, secretKey } = client as unknown as pg.Client &
    Record<'processID' | 'secretKey', number>
  const message = Buffer.alloc(16)
  const fields = [message.length, CANCEL_REQUEST_CODE, processID, secretKey]
  fields.forEach((field, index) => message.writeInt32BE(field, index * 4))
  const socket = host.startsWith('/')
    ? net.connect(`${host}/.s.PGSQL.${port}`)
    : net.connect(port, host)
  socket.on('error', () => {}).setTimeout(5000, () => socket.destroy())
  socket.resume().write(message)
}
