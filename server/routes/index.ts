import type { KeystoneContext } from '@keystone-6/core/types'
import type { Express } from 'express'
import { projectRoute } from '../../common/admin-session.js'
import { atlasRoutes } from './atlas.js'
import { exportRoutes } from './export.js'
import { feedRoute } from './feed/route.js'
import { health } from './health.js'
import { imageRoutes } from './images.js'
import { importRoutes } from './import.js'
import { localTiles } from './local-tiles.js'
import { ogcRoutes } from './ogc/routes.js'
import { publicCors } from './public-cors.js'
import type { Settings } from '../settings.js'

/** `context` has no session: each route takes its caller's with `context.withRequest`. */
export function addRoutes(app: Express, context: KeystoneContext, settings: Settings): void {
  app.use(['/api/graphql', '/api/ogc', '/api/feed.atom', '/api/export'], publicCors)
  app.get('/healthz', health(context, settings.database))
  app.get(projectRoute, (_request, response) => {
    response.set('Cache-Control', 'no-store').json({ title: settings.title })
  })
  app.get('/tiles/*path', localTiles(context, settings.dataDir))
  app.use('/api/images', imageRoutes(context))
  app.use('/api/import', importRoutes(context))
  app.use('/api/export', exportRoutes(context, settings))
  app.use('/api/atlas', atlasRoutes(context))
  app.use('/api/ogc', ogcRoutes(context, settings.publicUrl))
  app.get('/api/feed.atom', feedRoute(context, settings.publicUrl))
}
