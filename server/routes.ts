import type { KeystoneContext } from '@keystone-6/core/types'
import type { Express } from 'express'
import { exportRoutes } from './export-route.js'
import { health } from './health.js'
import { imageRoutes } from './images.js'
import { importRoutes } from './import-route.js'
import { localTiles } from './local-tiles.js'
import type { Settings } from './settings.js'

/** `context` has no session: each route takes its caller's with `context.withRequest`. */
export function addRoutes(app: Express, context: KeystoneContext, settings: Settings): void {
  app.get('/healthz', health(context))
  app.get('/tiles/*path', localTiles(context, settings.dataDir))
  app.use('/api/images', imageRoutes(context))
  app.use('/api/import', importRoutes(context))
  app.use('/api/export', exportRoutes(context, settings))
}
