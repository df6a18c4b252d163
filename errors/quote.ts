const LONGEST_QUOTE = 60

/** Puts what someone typed into a message, cut short if it is long. */
export function quote(text: string): string {
  const line = text.slice(0, LONGEST_QUOTE + 1).replace(/\s+/g, ' ')
  return `"${text.length > LONGEST_QUOTE ? `${line.slice(0, -1)}…` : line}"`
}
