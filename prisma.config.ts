import { defineConfig } from 'prisma/config'

// Keystone requires this file. Each build writes the schema from the lists.
export default defineConfig({
  schema: '.keystone/schema.prisma',
  datasource: { url: process.env.DATABASE_URL },
})
