import { setImmediate as letOthersRun } from 'node:timers/promises'
import { isPauseDue } from '../work/pace.js'

const ITEMS_PER_PIECE = 50

/** `JSON.stringify` for a GraphQL answer, with pauses in its long lists. */
export async function pacedJson(value: unknown): Promise<string> {
  if (!holdsLongList(value)) return JSON.stringify(value) ?? 'null'
  const pieces: string[] = []
  if (Array.isArray(value)) {
    for (let start = 0; start < value.length; start += ITEMS_PER_PIECE) {
      if (isPauseDue()) await letOthersRun()
      const items = value.slice(start, start + ITEMS_PER_PIECE)
      if (!items.some(holdsLongList)) pieces.push(JSON.stringify(items).slice(1, -1))
      else for (const item of items) pieces.push(await pacedJson(item))
    }
    return `[${joined(pieces)}]`
  }
  for (const [key, member] of Object.entries(value)) {
    if (member !== undefined) pieces.push(`${JSON.stringify(key)}:${await pacedJson(member)}`)
  }
  return `{${joined(pieces)}}`
}

/** Unlike `join`, this copies nothing until the whole is sent. */
const joined = (pieces: string[]) => pieces.reduce((text, piece) => `${text},${piece}`)

function holdsLongList(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || 'toJSON' in value) return false
  if (Array.isArray(value)) return value.length > ITEMS_PER_PIECE || value.some(holdsLongList)
  for (const key in value) if (holdsLongList(value[key as keyof object])) return true
  return false
}
