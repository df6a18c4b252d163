/** Which layers a map shows. Opacities and the swipe's position are whole percentages. */
export type LayerChoice = {
  base: string
  overlays: { key: string; opacity: number }[]
  /** The layer that shows left of the divider only. */
  swipe?: { key: string; position: number }
}

/** Writes text that is safe in a URL, such as `dare,survey:60,~osm:50`. */
export function writeLayerChoice({ base, overlays, swipe }: LayerChoice): string {
  const parts = [base, ...overlays.map(({ key, opacity }) => `${key}:${opacity}`)]
  if (swipe) parts.push(`~${swipe.key}:${swipe.position}`)
  return parts.join(',')
}

/** Passes over what it cannot read, since links get cut and edited. */
export function readLayerChoice(text: string | null | undefined): LayerChoice | null {
  const [base, ...parts] = (text ?? '').split(',')
  if (!/^[\w-]+$/.test(base)) return null
  const choice: LayerChoice = { base, overlays: [] }
  for (const part of parts) {
    const [, swipeMark, key, digits] = /^(~?)([\w-]+):(\d+)$/.exec(part) ?? []
    if (!key) continue
    const percent = Math.min(100, Number(digits))
    if (swipeMark) choice.swipe = { key, position: percent }
    else choice.overlays.push({ key, opacity: percent })
  }
  return choice
}
