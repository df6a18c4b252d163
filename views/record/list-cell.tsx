import { Text } from '@keystar/ui/typography'

export function ListCell({ items }: { items: string[] }) {
  return items.length > 0 ? <Text truncate>{items.join(', ')}</Text> : null
}
