import fs from 'node:fs/promises'
import path from 'node:path'
import type { KeystoneContext } from '@keystone-6/core/types'
import type { RequestHandler } from 'express'
import { isSignedIn } from '../../store/access.js'

/** Anything else goes out as plain bytes, so that no file in the folder can run as a page. */
const mediaTypes: Record<string, string | undefined> = {
  '.avif': 'image/avif',
  '.gif': 'image/gif',
  '.jpeg': 'image/jpeg',
  '.jpg': 'image/jpeg',
  '.json': 'application/json',
  '.png': 'image/png',
  '.tif': 'image/tiff',
  '.tiff': 'image/tiff',
  '.webp': 'image/webp',
}

/** Serves `DATA_DIR/tiles` to signed-in callers, with the range requests that archives need. */
export function localTiles(context: KeystoneContext, dataDir: string): RequestHandler {
  const folder = path.join(dataDir, 'tiles')
  return async (request, response) => {
    if (!isSignedIn(await context.withRequest(request, response))) {
      return void response.status(401).json({ error: 'Sign in to read local tiles.' })
    }
    const file = await findInside(folder, request.params.path as unknown as string[])
    if (!file)
      return void response.status(404).json({ error: 'The tiles folder has no such file.' })
    const headers = {
      'Content-Type': mediaTypes[path.extname(file).toLowerCase()] ?? 'application/octet-stream',
      'Content-Security-Policy': "sandbox; default-src 'none'",
      'X-Content-Type-Options': 'nosniff',
      'Cache-Control': 'private, no-cache',
    }
    // The data folder itself may lie under a hidden one, such as ~/.local.
    response.sendFile(file, { headers, dotfiles: 'allow', cacheControl: false }, error => {
      if (!error || response.headersSent) return
      // Such as 416 for a range past the end, whose Content-Range is already set.
      response.status((error as { status?: number }).status ?? 404).end()
    })
  }
}

/** The real path of a visible file, if it still lies in the folder once all links are followed. */
async function findInside(folder: string, segments: string[]): Promise<string | undefined> {
  if (segments.some(segment => /^\.|[/\\]/.test(segment))) return undefined
  try {
    const root = await fs.realpath(folder)
    const file = await fs.realpath(path.join(root, ...segments))
    return file.startsWith(root + path.sep) && (await fs.stat(file)).isFile() ? file : undefined
  } catch {
    return undefined
  }
}
