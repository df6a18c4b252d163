import { promisify } from 'node:util'
import { gzip } from 'node:zlib'
import type { Request, Response } from 'express'

const compress = promisify(gzip)
const worthCompressingBytes = 2048

/** Sends text under exactly this media type, which GIS clients compare letter for letter. */
export async function sendCompressed(
  request: Request,
  response: Response,
  mediaType: string,
  text: string,
): Promise<void> {
  let body: Buffer = Buffer.from(text)
  response.vary('Accept-Encoding').setHeader('Content-Type', mediaType)
  if (body.length > worthCompressingBytes && request.acceptsEncodings('gzip')) {
    body = await compress(body, { level: 3 })
    response.set('Content-Encoding', 'gzip')
  }
  response.send(body)
}
