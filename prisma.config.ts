import { defineConfig } from 'prisma/config'

// Keystone requires this file. It also lets Prisma's own tools, such as Studio, find their way.
const url = process.env.DATABASE_URL
const folder = url?.startsWith('postgres') ? 'migrations/postgresql' : 'migrations/sqlite'

export default defineConfig({
  schema: `${folder}/schema.prisma`,
  migrations: { path: folder },
  datasource: { url },
})
