import { PrismaPg } from '@prisma/adapter-pg'
import { boundReads } from './postgresql-reads.js'
import { unpacking } from './unpacking.js'

/** Prisma's adapter for PostgreSQL, with no limit on the positions that a spatial filter lists. */
export function postgresqlAdapter(...options: ConstructorParameters<typeof PrismaPg>): PrismaPg {
  const factory = new PrismaPg(...options)
  const connect = factory.connect.bind(factory)
  factory.connect = async () => {
    const adapter = await connect()
    const pool = adapter.underlyingDriver()
    // A pool that was passed in belongs to its owner.
    if (pool !== options[0]) boundReads(pool)
    return unpacking(adapter)
  }
  return factory
}
