import { Flex } from '@keystar/ui/layout'
import { tokenSchema } from '@keystar/ui/style'
import { Text } from '@keystar/ui/typography'
import { useMemo } from 'react'
import type { Shape } from '../../geo/shape/shape.js'
import { describeShape } from '../map/shape/describe-shape.js'
import { outlinePath } from './outline-path.js'

const outlinePixels = 26

export function Cell({ value }: { value: Shape | null }) {
  const summary = useMemo(
    () => value && { path: outlinePath(value, outlinePixels), text: describeShape(value) },
    [value],
  )
  if (!value || !summary) return null
  const color = tokenSchema.color.foreground.accent
  return (
    <Flex gap="regular" alignItems="center" minWidth={0}>
      <svg
        aria-hidden
        width={outlinePixels}
        height={outlinePixels}
        style={{ flex: 'none', marginBlock: -8 }}
      >
        <path
          d={summary.path}
          style={{ stroke: color, fill: value.type.endsWith('Polygon') ? color : 'none' }}
          fillOpacity={0.2}
          fillRule="evenodd"
          strokeWidth={value.type.endsWith('Point') ? 5 : 1.25}
          strokeLinecap="round"
          strokeLinejoin="round"
        />
      </svg>
      <Text truncate>{summary.text}</Text>
    </Flex>
  )
}
