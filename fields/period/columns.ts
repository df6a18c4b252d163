import { parsePeriod } from '../../chrono/index.js'

export type PeriodColumns = { text: string | null; earliest: number | null; latest: number | null }

/** What a period field stores for text that the API accepts. For code that writes through Prisma. */
export function periodColumns(text: string | null): PeriodColumns {
  if (text === null) return { text: null, earliest: null, latest: null }
  const { edtf, earliest, latest } = parsePeriod(text)
  return { text: edtf, earliest, latest }
}
