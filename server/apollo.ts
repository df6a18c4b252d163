import type { KeystoneConfig } from '@keystone-6/core/types'
import { documentStore } from './document-store.js'
import { formatGraphqlError } from './faults.js'
import { invalidSessionNotice } from './guards/credentials.js'
import { RequestCost } from './guards/request-cost.js'

export const apolloConfig: KeystoneConfig['graphql']['apolloConfig'] = {
  rootValue: () => new RequestCost(),
  formatError: formatGraphqlError,
  // The schema is no secret, and tools need it. Apollo would hide it in production.
  introspection: true,
  // Each would keep its query in memory, for any caller.
  persistedQueries: false,
  documentStore: documentStore(),
  // Apollo would end the process before the requests under way are answered.
  stopOnTerminationSignals: false,
  plugins: [
    invalidSessionNotice,
    {
      requestDidStart: async () => ({
        // A limit cuts off thousands of fields at once, and needs saying once.
        async willSendResponse({ response: { body } }) {
          if (body.kind !== 'single') return
          const said = new Set<string>()
          body.singleResult.errors &&= body.singleResult.errors.filter(
            ({ message, extensions }) =>
              extensions?.code !== 'KS_LIMITS_EXCEEDED' ||
              (!said.has(message) && said.add(message)),
          )
        },
      }),
    },
  ],
}
