import { pipeline } from 'node:stream/promises'
import type { KeystoneContext } from '@keystone-6/core/types'
import express, { type RequestHandler, type Router } from 'express'
import { openExport, readFilter } from '../../exchange/export/export.js'
import { exportFormats, isExportFormat } from '../../exchange/formats/index.js'
import { logFault } from '../faults.js'
import { checkVariables } from '../guards/query-shape.js'
import type { Settings } from '../settings.js'
import { recordTypeNamed, recordTypes } from '../../records/describe.js'

/** POST is for filters too long for an address, such as a drawn polygon. */
export function exportRoutes(context: KeystoneContext, settings: Settings): Router {
  const send: RequestHandler<{ file: string }> = async (request, response) => {
    const [, collection, format = ''] = /^(\w+)\.(\w+)$/.exec(request.params.file) ?? []
    const type = recordTypeNamed(context, collection)
    if (!type || !isExportFormat(format)) {
      const names = recordTypes(context).map(({ name }) => name)
      const formats = Object.keys(exportFormats).join(', ')
      response.status(404).json({
        error: `Ask for ${names.slice(0, -1).join(', ')} or ${names.at(-1)} as one of ${formats}, such as places.csv.`,
      })
      return
    }
    const where = readFilter(request.body?.where ?? request.query.where)
    checkVariables(where)
    const chunks = await openExport(await context.withRequest(request), {
      type,
      format,
      where,
      baseUrl: settings.publicUrl ?? `${request.protocol}://${request.get('host')}`,
    })
    const { extension, mediaType } = exportFormats[format]
    response
      .attachment(`${collection}.${extension}`)
      .type(mediaType)
      .set('Cache-Control', 'no-store')
    if (request.method === 'HEAD') return void response.end()
    // A failure part-way destroys the response, so half a file never passes for a whole one.
    await pipeline(chunks, response).catch(error => {
      if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') logFault(error)
    })
  }
  const limit = '10mb'
  return express
    .Router()
    .get('/:file', send)
    .post('/:file', express.urlencoded({ limit }), express.json({ limit }), send)
}
