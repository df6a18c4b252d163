import { startPostgres } from './postgres.js'
import { buildProjects, providers } from './projects.js'

export default async function setUpApiTests() {
  buildProjects({ withAdmin: false })
  if (!providers.includes('postgresql')) return
  const postgres = await startPostgres()
  process.env.TEST_POSTGRES_URL = postgres.url
  return postgres.remove
}
