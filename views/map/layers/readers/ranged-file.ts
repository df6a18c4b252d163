import { InputError } from '../../../../errors/input-error.js'
import { fetchFile } from '../layer-failure.js'

/** Checks that a file can be read piece by piece and begins as its format does. */
export async function checkRangedFile(url: string, format: string, signature: RegExp) {
  const response = await fetchFile(url, { headers: { Range: 'bytes=0-15' } })
  const reader = response.body?.getReader()
  const start = new TextDecoder().decode((await reader?.read())?.value?.subarray(0, 16))
  void reader?.cancel()
  if (!signature.test(start)) {
    throw new InputError(`This is not a ${format} file. Check the URL and the kind.`)
  }
  if (response.status !== 206) {
    throw new InputError(
      `The server does not answer range requests, which ${format} needs. Serve a copy from the tiles folder.`,
    )
  }
}
