import { createAuth } from '@keystone-6/auth'
import { config } from '@keystone-6/core'
import type { KeystoneConfig, KeystoneConfigPre } from '@keystone-6/core/types'
import type { GraphQLSchema } from 'graphql'
import { sessionData } from '../lists/access.js'
import { prepareFolder } from './data-dir.js'
import { prismaClientOptions } from './database/client-options.js'
import { migrate } from './database/migrate.js'
import { type FirstAdmin, setUpOnFirstStart } from './first-start.js'
import { extendSchema } from './graphql.js'
import { announce } from './lifecycle.js'
import { addRoutes } from './routes.js'
import { sessions } from './session.js'
import { loadSettings } from './settings.js'

export { lists as atlasLists } from '../lists/index.js'

export type AtlasOptions = {
  /** `atlasLists`, and the project's own. */
  lists: KeystoneConfigPre['lists']
  /** Adds the project's own queries and mutations. */
  extendGraphqlSchema?: (schema: GraphQLSchema) => GraphQLSchema
}

/** The whole CMS as a Keystone config, set up from the environment and `.env`. */
export function atlasConfig({ lists, extendGraphqlSchema }: AtlasOptions): KeystoneConfig {
  const settings = loadSettings()
  const { withAuth } = createAuth({
    listKey: 'User',
    identityField: 'email',
    secretField: 'password',
    sessionData,
  })
  let firstAdmin: FirstAdmin | undefined

  return withAuth(
    config({
      lists,
      session: sessions(settings),
      telemetry: false,
      types: { path: '.keystone/types.ts' },
      db: {
        provider: settings.database.provider,
        prismaSchemaPath: '.keystone/schema.prisma',
        prismaClientPath: '.keystone/prisma-client',
        prismaClientOptions: () => prismaClientOptions(settings.database),
        async onConnect(context) {
          prepareFolder(settings.dataDir, 'DATA_DIR')
          await migrate(settings.database)
          firstAdmin = await setUpOnFirstStart(context, settings)
        },
      },
      graphql: {
        schemaPath: '.keystone/schema.graphql',
        bodyParser: { limit: '10mb' },
        extendGraphqlSchema: schema => extendSchema(extendGraphqlSchema?.(schema) ?? schema),
      },
      server: {
        options: { host: settings.host, port: settings.port },
        extendExpressApp: (app, context) => addRoutes(app, context, settings),
        extendHttpServer(server) {
          const announceServer = () => announce(server, settings, firstAdmin)
          // In development Keystone listens before it connects.
          if (server.listening) announceServer()
          else server.once('listening', announceServer)
        },
      },
    }),
  )
}
