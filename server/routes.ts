import type { KeystoneContext } from '@keystone-6/core/types'
import type { Express } from 'express'
import { health } from './health.js'
import { imageRoutes } from './images.js'
import type { Settings } from './settings.js'

/** `context` has no session: each route takes its caller's with `context.withRequest`. */
export function addRoutes(app: Express, context: KeystoneContext, settings: Settings): void {
  void settings
  app.get('/healthz', health(context))
  app.use('/api/images', imageRoutes(context))
}
