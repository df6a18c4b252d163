import { createWriteStream } from 'node:fs'
import { rm } from 'node:fs/promises'
import path from 'node:path'
import { pipeline } from 'node:stream/promises'
import type { KeystoneContext } from '@keystone-6/core/types'
import express, { type Request, type Response, type Router } from 'express'
import { openRejected } from '../../exchange/import/earlier-import.js'
import { refusalToImport, runImport } from '../../exchange/import/import.js'
import { checkLimit, limitError, limits } from '../../exchange/limits.js'
import { importOptionsSchema, type ImportOptions } from '../../common/import/options.js'
import { previewCollector } from '../../exchange/import/preview.js'
import type { ImportEvent } from '../../common/import/report.js'
import { refusalToUndo, undoImport } from '../../exchange/import/undo.js'
import { InputError } from '../../errors/input-error.js'
import { fullDiskMessage } from '../disk-space.js'
import { logFault } from '../faults.js'
import { makeUploadFolder } from '../upload-folder.js'

const PROGRESS_INTERVAL_MS = 100
/** Keeps proxies from closing the response while the import waits for another to finish. */
const HEARTBEAT_MS = 15_000

export function importRoutes(context: KeystoneContext): Router {
  const refuse = (response: Response, caller: KeystoneContext, error: string) =>
    void response.status(caller.session ? 403 : 401).json({ error })

  return express
    .Router()
    .post('/', async (request, response) => {
      const caller = await context.withRequest(request)
      const options = readOptions(request.query.options)
      const refusal = refusalToImport(caller, options)
      if (refusal) return refuse(response, caller, refusal)
      if (Number(request.get('content-length')) > limits.fileBytes) {
        return void response
          .status(413)
          .set('Connection', 'close')
          .json({ error: limitError('fileBytes').message })
      }
      if (request.is('multipart'))
        throw new InputError('Send the file itself as the body, not as part of a form.')
      const folder = await makeUploadFolder()
      try {
        const file = path.join(folder, 'upload')
        await pipeline(limited(request), createWriteStream(file))
        await streamImport(caller, { path: file, name: fileName(request), options }, response)
      } catch (error) {
        if (!request.readableAborted) throw error
      } finally {
        await rm(folder, { recursive: true, force: true })
      }
    })
    .get('/:id/rejected', async (request, response) => {
      const caller = await context.withRequest(request)
      if (!caller.session) return refuse(response, caller, 'Sign in to download rejected rows.')
      const file = await openRejected(caller, request.params.id.replaceAll('\0', ''))
      if (!file)
        return void response
          .status(404)
          .json({ error: 'This import has no rejected rows for you.' })
      response.attachment(file.name).set('Cache-Control', 'no-store')
      await pipeline(file.chunks, response).catch(error => {
        if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') logFault(error)
      })
    })
    .post('/:id/undo', async (request, response) => {
      const caller = await context.withRequest(request)
      const refusal = refusalToUndo(caller)
      if (refusal) return refuse(response, caller, refusal)
      response.json(await undoImport(caller, request.params.id.replaceAll('\0', '')))
    })
}

const fileName = ({ query }: Request) =>
  path.win32.basename(String(query.name ?? '').replace(/\p{Cc}/gu, '')).slice(-200) || 'Import'

function readOptions(json: unknown): ImportOptions {
  let given
  try {
    given = JSON.parse(String(json ?? '{}').replaceAll('\\u0000', ''))
  } catch {
    throw new InputError('The options must be a JSON object, such as {"dryRun": true}.')
  }
  const { data, error } = importOptionsSchema.safeParse(given)
  if (data) return data
  throw new InputError(
    `The options are wrong: ${error.issues[0].path.join('.')} ${error.issues[0].message}.`,
  )
}

async function* limited(request: Request): AsyncGenerator<Buffer> {
  let bytes = 0
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    checkLimit('fileBytes', (bytes += chunk.length))
    yield chunk
  }
}

/** Progress travels in the response, so it needs no state that another process would lack. */
async function streamImport(
  caller: KeystoneContext,
  job: { path: string; name: string; options: ImportOptions },
  response: Response,
): Promise<void> {
  response
    .type('application/x-ndjson')
    .set({ 'Cache-Control': 'no-store, no-transform', 'X-Accel-Buffering': 'no' })
  const send = (event: ImportEvent) => response.write(`${JSON.stringify(event)}\n`)
  const cancellation = new AbortController()
  response.on('close', () => cancellation.abort())
  const heartbeat = setInterval(() => response.write('\n'), HEARTBEAT_MS)
  const preview = job.options.dryRun ? previewCollector() : undefined
  let last = { phase: '', at: 0 }
  try {
    const report = await runImport(caller, {
      ...job,
      signal: cancellation.signal,
      onRecord: preview?.add,
      onProgress(progress) {
        if (progress.phase === last.phase && Date.now() - last.at < PROGRESS_INTERVAL_MS) return
        last = { phase: progress.phase, at: Date.now() }
        send({ progress })
      },
      async onRejected({ name, chunks }) {
        for await (const text of chunks) send({ rejected: { name, text } })
      },
    })
    send({ report, preview: preview?.result() })
  } catch (error) {
    const isExpected = error instanceof InputError
    if (!isExpected && !cancellation.signal.aborted) logFault(error)
    if (!response.headersSent) response.status(isExpected ? 400 : 500)
    send({
      error: isExpected
        ? error.message
        : (fullDiskMessage(error) ??
          'The import failed, and nothing was written. The server’s log has the cause.'),
    })
  } finally {
    clearInterval(heartbeat)
    response.end()
  }
}
