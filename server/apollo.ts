import type { KeystoneConfig } from '@keystone-6/core/types'
import { currentWork } from '../work/current.js'
import { documentStore } from './document-store.js'
import { formatGraphqlError } from './faults.js'
import { invalidSessionNotice } from './guards/credentials.js'
import { RequestCost } from './guards/request-cost.js'
import { goOnWithoutClient } from './guards/request-work.js'
import { pacedJson } from './paced-json.js'

export const apolloConfig: KeystoneConfig['graphql']['apolloConfig'] = {
  rootValue: () => new RequestCost(currentWork()!),
  stringifyResult: async result => `${await pacedJson(result)}\n`,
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
        async didResolveOperation({ operation }) {
          const work = currentWork()!
          if (operation?.operation === 'mutation') goOnWithoutClient(work)
          else work.mode = 'collecting'
        },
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
