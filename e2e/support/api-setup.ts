import { startPostgres } from './postgres.js'
import { buildProjects, providers } from './projects.js'
import { shareScratchFolder } from './scratch.js'

export default async function setUpApiTests() {
  buildProjects({ withAdmin: false })
  const removeScratch = shareScratchFolder()
  const postgres = providers.includes('postgresql') ? await startPostgres() : undefined
  process.env.TEST_POSTGRES_URL = postgres?.url ?? ''
  return async () => {
    await postgres?.remove()
    removeScratch()
  }
}
