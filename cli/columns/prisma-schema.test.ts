import { expect, test } from 'vitest'
import { findStoredFields } from './prisma-schema.js'

test('fields are found under mapped names, and look-alike columns are not taken for one', () => {
  const schema = `
model Find {
  id            Int     @id
  spot_text     String  @map("coords")
  spot_lat      Float?
  spot_lon      Float?
  spot_strip    Int?
  date          String
  date_earliest Int
  date_latest   Int

  @@map("finds")
}
`
  for (const lineEnd of ['\n', '\r\n']) {
    expect(findStoredFields(schema.replaceAll('\n', lineEnd))).toEqual([
      {
        name: 'Find.spot',
        kind: 'point',
        table: 'finds',
        columns: { text: 'coords', lat: 'spot_lat', lon: 'spot_lon', strip: 'spot_strip' },
        isNullable: false,
      },
    ])
  }
})
