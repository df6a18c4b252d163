/** The formats that Excel names only by a number, each cut down to the parts that it shows. */
const everywhere = {
  '0%': [9, 10],
  'y-m-d': [14, 15, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 81],
  'm-d': [16, 73],
  'y-m': [17, 74],
  'y-m-d h:m': [22, 77],
  'h:m:s': [18, 19, 20, 21, 32, 33, 45, 46, 47, 75, 76, 78, 79, 80],
}

/** Some East Asian numbers mean less than a whole date, by the language that a font's charset betrays. */
const byCharset: Record<number, Record<string, number[]>> = {
  128: { 'y-m': [34, 52, 55], 'm-d': [35, 53, 56] }, // Japanese
  134: { 'y-m': [27, 36, 50, 52, 57], 'm-d': [28, 29, 51, 53, 54, 58], 'h:m:s': [34, 35, 55, 56] }, // Chinese
  129: { 'm-d': [28, 29, 51, 54, 58] }, // Korean
  136: { 'h:m:s': [34, 35, 55, 56] }, // Taiwanese
}

export function builtInFormat(id: number, fontCharsets: number[]): string {
  const local = fontCharsets.map(charset => byCharset[charset]).find(Boolean) ?? {}
  const entries = [...Object.entries(local), ...Object.entries(everywhere)]
  return entries.find(([, ids]) => ids.includes(id))?.[0] ?? ''
}
