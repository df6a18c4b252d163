import { PrismaPg } from '@prisma/adapter-pg'
import { unpacking } from './unpacking.js'

/** Prisma's adapter for PostgreSQL, with no limit on the positions that a spatial filter lists. */
export function postgresqlAdapter(...options: ConstructorParameters<typeof PrismaPg>): PrismaPg {
  const factory = new PrismaPg(...options)
  const connect = factory.connect.bind(factory)
  factory.connect = async () => unpacking(await connect())
  return factory
}
