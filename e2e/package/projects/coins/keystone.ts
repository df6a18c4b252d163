import { g } from '@keystone-6/core'
import { atlasConfig } from 'keystone-atlas/cms'
import { lists } from './schema.js'

export default atlasConfig({
  lists,
  runHooksOnImport: process.env.PLACE_HOOKS !== 'off',
  ui: {
    pageMiddleware: ({ context }) =>
      context.req?.url === '/cabinet' ? { kind: 'redirect', to: '/coins' } : undefined,
  },
  server: {
    extendExpressApp: app => void app.get('/api/motto', (_, response) => response.send('Pecunia')),
  },
  graphql: {
    extendGraphqlSchema: g.extend({
      query: { motto: g.field({ type: g.String, resolve: () => 'non olet' }) },
    }),
  },
})
