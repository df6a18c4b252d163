import { config } from '@keystone-6/core'
import { getContext } from '@keystone-6/core/context'
import { lists, release } from '../../lists/index.js'
import { recordTypes } from '../../records/describe.js'
import { assembleLists } from '../../store/assemble.js'

/** Keystone sets up its lists without asking anything of the database. */
class PrismaClient {
  $extends() {
    return this
  }
}

const context = getContext(
  config({
    db: { provider: 'sqlite', prismaClientOptions: () => ({}) },
    lists: assembleLists(lists, release, { runsHooksOnImport: false }),
  }),
  { PrismaClient, Prisma: {} },
)

/** Places, routes and regions. */
export const builtInTypes = recordTypes(context)
