import { Text } from '@keystar/ui/typography'
import { formatReadable } from '../../geo/notation/readable.js'
import { readPointText } from '../map/point-text.js'

export function Cell({ value }: { value: string | null }) {
  if (!value) return null
  const { point } = readPointText(value)
  return (
    <Text UNSAFE_style={{ fontVariantNumeric: 'tabular-nums' }}>
      {point ? formatReadable(point) : value}
    </Text>
  )
}
