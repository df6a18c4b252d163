import { InputError } from '../../../errors/input-error.js'

/** A browser does not tell why a request failed, so this keeps the URL for asking again. */
export class RequestFailure extends Error {
  constructor(
    readonly url: string,
    readonly wanted: 'tile' | 'file',
  ) {
    super('A request for the layer failed.')
  }
}

export async function fetchFile(url: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(url, init).catch(() => null)
  if (!response?.ok) throw new RequestFailure(url, 'file')
  return response
}

/** Says why a layer does not load, and what to do about it. May repeat the failed request. */
export async function explainFailure(failure: unknown): Promise<string> {
  if (failure instanceof RequestFailure) return explainRequest(failure)
  if (failure instanceof InputError) return failure.message
  return `The layer could not be read${failure instanceof Error ? `: ${failure.message}` : '.'}`
}

async function explainRequest({ url, wanted }: RequestFailure): Promise<string> {
  const { host, protocol } = new URL(url, location.href)
  const response = await ask(url, 'cors')
  if (response) return explainResponse(response, host, wanted)
  if (await ask(url, 'no-cors')) {
    return wanted === 'tile'
      ? `${host} answers, but not with an image. Check the URL, and move the map to where the layer lies.`
      : `${host} does not let other sites read this file (it sends no CORS header). Check the URL, ask its owner, or serve a copy from the tiles folder.`
  }
  if (protocol === 'http:' && location.protocol === 'https:') {
    return 'This site uses https, so the browser blocks http layers. Try the URL with https.'
  }
  return `${host} cannot be reached. Check the URL and your connection.`
}

function ask(url: string, mode: RequestMode): Promise<Response | null> {
  return fetch(url, { mode, signal: AbortSignal.timeout(10_000) }).catch(() => null)
}

async function explainResponse(response: Response, host: string, wanted: RequestFailure['wanted']) {
  const { status, ok, headers } = response
  const type = headers.get('content-type')?.split(';')[0] ?? 'data of no stated type'
  const complaint = type.includes('xml') && readServiceException(await response.text())
  if (!response.bodyUsed) void response.body?.cancel()
  if (complaint) return `${host} says: ${complaint}`
  if (status === 401 || status === 403) {
    return `${host} refuses access (${status}). The URL may need a key.`
  }
  if (status === 404) {
    return wanted === 'tile'
      ? `${host} has no tile here (404). Check the URL and the zoom range, or move the map to where the layer lies.`
      : `${host} has no such file (404). Check the URL.`
  }
  if (!ok) return `${host} answers with error ${status}.`
  if (wanted === 'tile' && !type.startsWith('image/')) {
    return `${host} answers with ${type}, not with an image. Check the URL and the kind.`
  }
  return `${host} sent a damaged or incomplete answer. Try again.`
}

/** WMS and WMTS servers describe a refused request in XML, often with status 200. */
function readServiceException(xml: string): string | undefined {
  const report = new DOMParser().parseFromString(xml, 'text/xml')
  return report.querySelector('ServiceException, ExceptionText')?.textContent?.trim().slice(0, 300)
}
