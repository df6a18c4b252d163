import type { ImportOptions } from '../../common/import/options.js'
import type { ImportEvent, ImportReport, Preview, Progress } from '../../common/import/report.js'
import { confirmSession } from '../session/index.js'

export type Answer = { report: ImportReport; preview?: Preview; rejected?: File }

export type Activity = Progress | { phase: 'sending'; done: number; total: number }

const MAX_BYTES = 200 * 1024 * 1024

/** Uses XMLHttpRequest, because `fetch` does not report the progress of an upload. */
export async function sendFile(
  file: File,
  options: ImportOptions,
  { signal, onActivity }: { signal: AbortSignal; onActivity(activity: Activity): void },
): Promise<Answer> {
  const headers = { ...(await confirmSession()), 'Content-Type': 'application/octet-stream' }
  signal.throwIfAborted()
  return new Promise((resolve, reject) => {
    if (file.size > MAX_BYTES)
      throw new Error('The file is larger than 200 MB. Split it, or zip it.')
    const request = new XMLHttpRequest()
    const rejected: NonNullable<ImportEvent['rejected']>[] = []
    let read = 0

    function receive(event: ImportEvent) {
      if (event.error) reject(new Error(event.error))
      if (event.progress) onActivity(event.progress)
      if (event.rejected) rejected.push(event.rejected)
      if (!event.report) return
      const rejectedFile =
        rejected[0] &&
        new File(
          rejected.map(({ text }) => text),
          rejected[0].name,
        )
      resolve({ report: event.report, preview: event.preview, rejected: rejectedFile })
    }
    function readLines(end: number) {
      const lines = request.responseText.slice(read, end).split('\n')
      read = end
      for (const line of lines) if (line.startsWith('{')) receive(JSON.parse(line))
    }
    const fail = () => {
      const advice = options.dryRun
        ? 'If you have saved the file since choosing it, choose it again.'
        : 'It was imported whole or not at all: the list of earlier imports says which.'
      reject(
        new Error(
          `The server gave no full answer${request.status >= 400 ? ` (${request.status})` : ''}. ${advice}`,
        ),
      )
    }

    request.upload.onprogress = ({ loaded, total }) =>
      onActivity({ phase: 'sending', done: loaded, total })
    request.onprogress = () => readLines(request.responseText.lastIndexOf('\n') + 1)
    request.onload = () => {
      try {
        readLines(request.responseText.length)
      } finally {
        fail() // has no effect once a report or an error has settled the promise
      }
    }
    request.onerror = request.onabort = fail
    signal.addEventListener('abort', () => request.abort())
    request.open(
      'POST',
      `/api/import?${new URLSearchParams({ name: file.name, options: JSON.stringify(options) })}`,
    )
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value)
    request.send(file)
  })
}
