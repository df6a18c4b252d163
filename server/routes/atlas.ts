import type { KeystoneContext } from '@keystone-6/core/types'
import { Router, type RequestHandler } from 'express'
import { InputError } from '../../errors/input-error.js'
import { LiveIndex } from '../../store/live-index.js'
import { readBbox, readNumbers, queryOf } from './query-parameters.js'
import { sendCompressed } from './send-compressed.js'
import { readRequest, type AtlasRequest } from '../../atlas/request.js'
import type { AtlasIndex } from '../../atlas/record-index.js'
import { answerFigure } from '../../atlas/figure.js'
import { summarise } from '../../atlas/summary.js'
import { answerPlaces, answerView } from '../../atlas/view.js'

const maxListed = 1000

/** What the atlas page draws. Programs use GraphQL or the OGC API: these routes may change. */
export function atlasRoutes(rootContext: KeystoneContext): Router {
  const index: AtlasIndex = new LiveIndex(rootContext.prisma)

  const answering =
    (prepare: (query: URLSearchParams) => (asked: AtlasRequest) => unknown): RequestHandler =>
    async (request, response) => {
      response.set('Cache-Control', 'no-store')
      const context = await rootContext.withRequest(request, response)
      if (!context.session) {
        response.status(401).json({ error: 'Sign in to see the atlas.' })
        return
      }
      try {
        const query = queryOf(request)
        const answer = prepare(query)
        const body = await answer(await readRequest(index, context, query))
        await sendCompressed(request, response, 'application/json', JSON.stringify(body))
      } catch (error) {
        if (!(error instanceof InputError)) throw error
        response.status(400).json({ error: error.message })
      }
    }

  const drawing = (answer: typeof answerView | typeof answerFigure) =>
    answering(query => {
      const [box, zoom] = [readBbox(query.get('bbox')), readBetween(query, 'zoom', 0, 30)]
      return asked => answer(asked, box, zoom)
    })
  const places = answering(query => {
    const [box, take] = [readBbox(query.get('bbox')), readBetween(query, 'take', 1, maxListed)]
    return asked => answerPlaces(asked, box, Math.floor(take))
  })
  const summary = answering(() => ({ layers, filters, datasets }) => {
    const tables = Object.fromEntries(layers.map(({ type, table }) => [type.name, table]))
    return summarise(tables, filters, datasets)
  })
  return Router()
    .get('/view', drawing(answerView))
    .get('/figure', drawing(answerFigure))
    .get('/places', places)
    .get('/summary', summary)
}

function readBetween(query: URLSearchParams, name: string, min: number, max: number): number {
  const [value] = readNumbers(name, query.get(name), 1)
  if (value < min || value > max) {
    throw new InputError(`${name} must be between ${min} and ${max}, not ${value}.`)
  }
  return value
}
