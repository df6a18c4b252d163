import { config, list } from '@keystone-6/core'
import { allowAll } from '@keystone-6/core/access'
import { text } from '@keystone-6/core/fields'
import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3'
import { PrismaPg } from '@prisma/adapter-pg'
import { geometry, period, point } from 'keystone-atlas'

const url = process.env.DATABASE_URL ?? ''
const isPostgres = url.startsWith('postgres')
const zoom = Number(process.env.ZOOM ?? 7)

export default config({
  db: {
    provider: isPostgres ? 'postgresql' : 'sqlite',
    prismaClientOptions: () => ({
      adapter: isPostgres ? new PrismaPg(url) : new PrismaBetterSqlite3({ url }),
    }),
  },
  lists: {
    Find: list({
      access: allowAll,
      fields: {
        title: text(),
        location: point({ map: { center: '33.2;37.6', zoom, layers: ['dare'] } }),
        trench: geometry(),
        when: period(),
      },
    }),
  },
})
