import { createRequire } from 'node:module'
import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../errors/input-error.js'
import { columnsOf } from './columns.js'
import { isInTransaction, isSudo, keystoneTypeOf, listsOf } from './internals.js'
import { resolveWhere } from './resolve-where.js'

type Expectation = (context: KeystoneContext) => unknown

const isFunction = (value: unknown) => typeof value === 'function'
const revisions = (context: KeystoneContext) => listsOf(context).Revision
const title = (context: KeystoneContext) => revisions(context).fields.title

const expectations: Record<string, Expectation> = {
  'which contexts are sudo': context => !isSudo(context) && isSudo(context.sudo()),
  'the access rules of a list': context => {
    const { operation, filter, item } = revisions(context).access
    return [operation.create, filter.update, item.delete].every(isFunction)
  },
  'the access rules of a field': context => {
    const { read, create, update } = title(context).access
    return [read.item, read.order, create, update].every(isFunction)
  },
  'the hooks of a field': context => {
    const { resolveInput, validate, beforeOperation, afterOperation } = title(context).hooks
    return [resolveInput, validate, beforeOperation, afterOperation].every(hook =>
      isFunction(hook.update),
    )
  },
  'the type of a field': context => keystoneTypeOf(title(context)) === 'text',
  'the columns of a list': context => columnsOf(context, 'Revision').get('title')?.initial === '',
  'the names of a list': context => revisions(context).graphql.names.listQueryName,
  'the condition of a query': context => resolveWhere(context.sudo(), 'Revision', {}),
  'the kind of database': ({ prisma }) => /^(sqlite|postgres(ql)?)$/.test(prisma._activeProvider),
  'the database adapter': ({ prisma }) => prisma._engineConfig.adapter,
  'whether a transaction is open': context => !isInTransaction(context),
}

/** Stops a server whose Keystone or Prisma has moved the private parts that this folder reads. */
export async function checkInternals(context: KeystoneContext): Promise<void> {
  for (const [subject, holds] of Object.entries(expectations)) {
    const isMet = await (async () => holds(context))().catch(() => false)
    if (isMet) continue
    const require = createRequire(import.meta.url)
    const tested = require('keystone-atlas/package.json').devDependencies
    const names = ['@keystone-6/core', '@prisma/client']
    const installed = names.map(name => `${name} ${require(`${name}/package.json`).version}`)
    const wanted = names.map(name => `${name}@${tested[name].replace('^', '~')}`)
    throw new InputError(
      `Keystone Atlas cannot read ${subject} from ${installed.join(' and ')}. Install a newer Keystone Atlas, or the versions that this one was tested with: ${wanted.join(' ')}`,
    )
  }
}
