import { useEffect, useState } from 'react'
import type { ImportOptions } from '../../common/import/options.js'
import { sendFile, type Activity, type Answer } from './send-file.js'

export type RequestState = { activity?: Activity; answer?: Answer; error?: string }

/**
 * Sends the file whenever the options change, and cancels when they are undefined. The last answer
 * stays through the next request and through an error, so the page keeps the controls to mend it.
 */
export function useRequest(file: File, options: ImportOptions | undefined): RequestState {
  const [state, setState] = useState<RequestState & { options?: ImportOptions }>({})
  useEffect(() => {
    if (!options) return
    const controller = new AbortController()
    const update = (next: RequestState) => {
      if (!controller.signal.aborted) setState(({ answer }) => ({ answer, ...next, options }))
    }
    sendFile(file, options, {
      signal: controller.signal,
      onActivity: activity => update({ activity }),
    }).then(
      answer => update({ answer }),
      error => update({ error: error.message }),
    )
    return () => controller.abort()
  }, [file, options])
  if (!options) return {}
  return state.options === options
    ? state
    : { answer: state.answer, activity: { phase: 'sending', done: 0, total: file.size } }
}
