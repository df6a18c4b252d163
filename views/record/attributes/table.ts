/** `isJson` marks a value that came as a number, list or the like, and is shown as JSON. */
export type AttributeRow = { key: string; text: string; isJson: boolean }

export function toRows(attributes: Record<string, unknown>): AttributeRow[] {
  return Object.entries(attributes).map(([key, value]) =>
    typeof value === 'string'
      ? { key, text: value, isJson: false }
      : { key, text: JSON.stringify(value), isJson: true },
  )
}

/** What is typed stays text, so `007` keeps its zeros, but an edited number stays a number. */
export function toAttributes(rows: AttributeRow[]): Record<string, unknown> {
  return Object.fromEntries(
    rows.filter(isFilled).map(row => [row.key, row.isJson ? jsonOrText(row.text) : row.text]),
  )
}

export function problemWithKey(rows: AttributeRow[], index: number): string | undefined {
  const row = rows[index]
  if (!isFilled(row)) return undefined
  if (row.key === '') return 'Give the value a key.'
  if (rows.findIndex(({ key }) => key === row.key) < index) return 'This key is used twice.'
}

const isFilled = ({ key, text }: AttributeRow) => key !== '' || text !== ''

function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return text
  }
}
