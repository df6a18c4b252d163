import path from 'node:path'
import { config, list } from '@keystone-6/core'
import { allowAll } from '@keystone-6/core/access'
import { relationship, text } from '@keystone-6/core/fields'
import { pointHooks } from 'keystone-atlas/classic'

export default config({
  db: { provider: 'sqlite', url: 'file:./keystone.db' },
  ui: {
    getAdditionalFiles: [
      () => [
        { mode: 'copy', inputPath: path.resolve('next-config.cjs'), outputPath: 'next.config.js' },
      ],
    ],
  },
  lists: {
    Find: list({
      access: allowAll,
      fields: {
        title: text(),
        location: text({ ui: { views: './find-map' }, hooks: pointHooks() }),
      },
    }),
    // Without the hooks, so that it can be given what an older map field saved.
    Site: list({
      access: allowAll,
      fields: {
        title: text(),
        location: text({ ui: { views: 'keystone-atlas/views/classic' } }),
        find: relationship({ ref: 'Find', ui: { displayMode: 'cards', cardFields: ['location'] } }),
      },
    }),
  },
})
