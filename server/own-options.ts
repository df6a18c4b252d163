import type { KeystoneConfigPre } from '@keystone-6/core/types'
import { withPlainFields } from '../keystone/plain-fields.js'
import { ownValidation } from './document-store.js'

/** A project's own Keystone options. */
export type OwnOptions = Pick<KeystoneConfigPre, 'ui' | 'server' | 'graphql'>

/** The routes, the guards and the admin's pages count on these. */
const fixed = { graphql: ['path'], ui: ['basePath'], server: ['port'] }

/**
 * Adds a project's options to the CMS's. Where both have a function, both run: the project's routes
 * stand behind our guards, and our limits cover its queries. A plain value of the project's wins.
 */
export function withOwnOptions(own: OwnOptions, ours: KeystoneConfigPre): KeystoneConfigPre {
  for (const [group, names] of Object.entries(fixed)) {
    const name = names.find(name => name in (own[group as keyof OwnOptions] ?? {}))
    const advice = name === 'port' ? 'Set PORT instead.' : 'The CMS needs its usual address.'
    if (name) throw new Error(`atlasConfig cannot take ${group}.${name}. ${advice}`)
  }
  const { ui = {}, server = {}, graphql = {} } = own
  const [apollo, ownApollo] = [ours.graphql?.apolloConfig, graphql.apolloConfig]
  const optionsOf = (given?: object) => (given as { options?: object } | undefined)?.options
  return {
    ...ours,
    ui: {
      ...ours.ui,
      ...ui,
      publicPages: [...(ours.ui?.publicPages ?? []), ...(ui.publicPages ?? [])],
      async getAdditionalFiles() {
        const files = [await ours.ui?.getAdditionalFiles?.(), await ui.getAdditionalFiles?.()]
        const byPath = files.flatMap((some = []) =>
          some.map(file => [file.outputPath, file] as const),
        )
        return [...new Map(byPath).values()]
      },
      pageMiddleware: async args =>
        (await ui.pageMiddleware?.(args)) ?? ours.ui?.pageMiddleware?.(args),
    },
    server: {
      ...ours.server,
      ...server,
      options: { ...optionsOf(ours.server), ...optionsOf(server) },
      async extendExpressApp(app, context) {
        await ours.server?.extendExpressApp?.(app, context)
        await server.extendExpressApp?.(app, context)
      },
      async extendHttpServer(httpServer, context) {
        await ours.server?.extendHttpServer?.(httpServer, context)
        await server.extendHttpServer?.(httpServer, context)
      },
    },
    graphql: {
      ...ours.graphql,
      ...graphql,
      extendGraphqlSchema(keystones) {
        const schema = withPlainFields(keystones) // first, or it would undo a project's wrappers
        return ours.graphql!.extendGraphqlSchema!(graphql.extendGraphqlSchema?.(schema) ?? schema)
      },
      apolloConfig: {
        ...apollo,
        ...ownApollo,
        rootValue: apollo?.rootValue,
        plugins: [
          ...(apollo?.plugins ?? []),
          ownValidation(ownApollo),
          ...(ownApollo?.plugins ?? []),
        ],
        formatError(formatted, error) {
          const said = apollo?.formatError?.(formatted, error) ?? formatted
          return ownApollo?.formatError?.(said, error) ?? said
        },
      } as typeof apollo,
    },
  }
}
