import { createAuth } from '@keystone-6/auth'
import { config } from '@keystone-6/core'
import type { KeystoneConfig, KeystoneConfigPre } from '@keystone-6/core/types'
import type { GraphQLSchema } from 'graphql'
import { checkInternals } from '../keystone/check.js'
import { release } from '../lists/index.js'
import { describeLeftOut } from '../records/describe.js'
import { sessionData } from '../store/access.js'
import { assembleLists } from '../store/assemble.js'
import { fillTitleSearch } from '../store/history/title-search.js'
import { adminBuildFiles, itemPages } from './admin-build.js'
import { withAdminShell } from './admin-shell.js'
import { announce } from './announce.js'
import { apiTokenModel, withApiTokens } from './api-tokens.js'
import { apolloConfig } from './apollo.js'
import { prepareFolder } from './data-dir.js'
import { prismaClientOptions } from './database/client-options.js'
import { migrate } from './database/migrate.js'
import { withPacedReads } from './database/paced-client.js'
import { watchDiskSpace } from './disk-space.js'
import { answerFault } from './faults.js'
import { type FirstAdmin, setUpOnFirstStart } from './first-start.js'
import { extendSchema } from './graphql.js'
import { refuseCrossSiteWrites, securityHeaders } from './guards/browser.js'
import { credentialGuard } from './guards/credentials.js'
import { graphqlRequestGuard } from './guards/graphql-request.js'
import { rejectedRowsModel } from '../lists/import.js'
import { withCostLimits } from './guards/metered-fields.js'
import { boundRequests, namingCallers } from './guards/request-work.js'
import { signInFailureModel, withSignInLimit } from './guards/sign-in.js'
import { withOwnOptions, type OwnOptions } from './own-options.js'
import { addRoutes } from './routes/index.js'
import { endedSessionModel, sessions } from './session.js'
import { loadSettings } from './settings.js'
import { stopGracefully } from './shutdown.js'
import { removeAbandonedUploads } from './upload-folder.js'

export { lists as atlasLists } from '../lists/index.js'
export { atlasList, type AtlasListConfig } from '../store/atlas-list.js'

export type AtlasOptions = OwnOptions & {
  /** `atlasLists`, and the project's own. */
  lists: KeystoneConfigPre['lists']
  /** Adds the project's own queries and mutations. */
  extendGraphqlSchema?: (schema: GraphQLSchema) => GraphQLSchema
  /**
   * Whether an import runs the hooks that the project has put on places, routes and regions.
   * Those of its own lists always run. Default: `false`.
   */
  runHooksOnImport?: boolean
}

/** The whole CMS as a Keystone config, set up from the environment and `.env`. */
export function atlasConfig(options: AtlasOptions): KeystoneConfig {
  const { lists, extendGraphqlSchema, runHooksOnImport = false } = options
  const settings = loadSettings()
  const { withAuth } = createAuth({
    listKey: 'User',
    identityField: 'email',
    secretField: 'password',
    sessionData,
  })
  const assembled = assembleLists(lists, release, { runsHooksOnImport: runHooksOnImport })
  const session = sessions(settings)
  let firstAdmin: FirstAdmin | undefined

  return withAdminShell(
    config(
      withOwnOptions(options, {
        lists: assembled,
        session: namingCallers(session),
        telemetry: false,
        types: { path: '.keystone/types.ts' },
        ui: { getAdditionalFiles: () => [...adminBuildFiles(), ...itemPages(assembled)] },
        db: {
          provider: settings.database.provider,
          prismaSchemaPath: '.keystone/schema.prisma',
          prismaClientPath: '.keystone/prisma-client',
          extendPrismaSchema: schema =>
            schema + signInFailureModel + endedSessionModel + apiTokenModel + rejectedRowsModel,
          prismaClientOptions: () => prismaClientOptions(settings.database),
          extendPrismaClient: withPacedReads,
          async onConnect(context) {
            await removeAbandonedUploads()
            await checkInternals(context)
            for (const notice of describeLeftOut(context)) console.warn(notice)
            prepareFolder(settings.dataDir, 'DATA_DIR')
            await migrate(settings.database)
            await fillTitleSearch(context)
            await watchDiskSpace(settings.database)
            firstAdmin = await setUpOnFirstStart(context, settings)
          },
        },
        graphql: {
          schemaPath: '.keystone/schema.graphql',
          apolloConfig,
          extendGraphqlSchema: schema =>
            withCostLimits(
              withApiTokens(withSignInLimit(extendSchema(extendGraphqlSchema?.(schema) ?? schema))),
            ),
        },
        server: {
          options: { host: settings.host, port: settings.port },
          extendExpressApp(app, context) {
            app.disable('x-powered-by')
            // With a public address there is a proxy nearby, which says who is calling.
            if (settings.publicUrl) app.set('trust proxy', 'loopback, uniquelocal')
            app.use(securityHeaders(settings), refuseCrossSiteWrites(settings))
            app.use(boundRequests(settings.deadlineSeconds), credentialGuard(context, session))
            addRoutes(app, context, settings)
            app.use('/api/graphql', graphqlRequestGuard(context.graphql.schema))
            app.use(answerFault)
          },
          extendHttpServer(server, context) {
            if (process.env.NODE_ENV === 'production') stopGracefully(server, context)
            const announceServer = () => announce(server, settings, firstAdmin)
            // In development Keystone listens before it connects.
            if (server.listening) announceServer()
            else server.once('listening', announceServer)
          },
        },
      }),
    ),
    withAuth,
  )
}
