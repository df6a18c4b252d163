import { InputError } from '../../../errors/input-error.js'
import { checkLimit } from '../../limits.js'
import type { Json } from '../file-contents.js'

/** An `item` is one record's JSON. An `outline` is what surrounds a list of them. */
export type JsonPiece = { kind: 'item' | 'outline'; text: string; line: number }

/**
 * Cuts a stream of JSON into pieces small enough for `JSON.parse`, by counting brackets. Items are
 * the members of a top-level array or `features` array, or else the top-level objects themselves,
 * as in line-delimited GeoJSON.
 */
export async function* splitJson(chunks: AsyncIterable<string>): AsyncGenerator<JsonPiece> {
  let [depth, line, itemLine, outlineLine] = [0, 1, 1, 1]
  let [isInString, isEscaped, isInComment, hasList] = [false, false, false, false]
  /** The depth of the list's members while inside the list, else 0. */
  let listDepth = 0
  let [outline, item] = ['', '']

  for await (const chunk of chunks) {
    let start = 0
    const take = (end: number) => chunk.slice(start, (start = end))
    for (let at = 0; at < chunk.length; at++) {
      const character = chunk[at]
      if (character === '\n') line++
      if (isInComment || (depth === 0 && '/#`'.includes(character))) {
        isInComment = character !== '\n'
      } else if (isInString) {
        isInString = isEscaped || character !== '"'
        isEscaped = !isEscaped && character === '\\'
      } else if (character === '{' || character === '[') {
        if (depth === 0) [start, outlineLine] = [at, line]
        if (listDepth && depth === listDepth) [start, itemLine] = [at, line]
        checkLimit('depth', ++depth)
        if (character === '[' && !listDepth && depth <= 2) {
          outline += take(at + 1)
          if (depth === 1 || /"features"\s*:\s*\[$/i.test(outline.slice(-200))) {
            ;[listDepth, hasList] = [depth, true]
          }
        }
      } else if (depth > 0 && (character === '}' || character === ']')) {
        depth--
        if (listDepth && depth === listDepth) {
          yield { kind: 'item', text: item + take(at + 1), line: itemLine }
          item = ''
        } else if (depth < listDepth) [listDepth, start] = [0, at]
        if (depth === 0) {
          const text = outline + take(at + 1)
          yield { kind: hasList ? 'outline' : 'item', text, line: outlineLine }
          ;[outline, hasList] = ['', false]
        }
      } else if (depth === listDepth) {
        // Between items. \x1e separates the features of a GeoJSON text sequence.
        if (/[\s,]/.test(character) || character === '\x1e') continue
        throw new InputError(`The JSON has something other than a feature at line ${line}.`)
      } else if (character === '"') isInString = true
    }
    if (listDepth && depth > listDepth) item += take(chunk.length)
    else if (!listDepth && depth > 0) outline += take(chunk.length)
    checkLimit('rowCharacters', item.length + outline.length)
  }
  if (depth > 0) throw new InputError(`The JSON breaks off at line ${line}. Is the file complete?`)
}

/** Also reads the `NaN` that Python writes and the trailing comma that hand editing leaves. */
export function parsePiece({ text: given, line }: JsonPiece): Json {
  const text = quoteLongIntegers(given)
  try {
    return JSON.parse(text)
  } catch {
    const mended = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?Infinity|NaN|,(?=\s*[}\]])/g, token =>
      token.startsWith('"') ? token : token === ',' ? '' : 'null',
    )
    try {
      return JSON.parse(mended)
    } catch (error) {
      const cause = (error as Error).message.replace(/ in JSON at.*|, .* is not valid JSON/s, '')
      throw new InputError(`The JSON that starts at line ${line} is damaged: ${cause}.`)
    }
  }
}

/** Beyond 2^53 a number would be rounded, and neighbouring ids become one. They are kept as text. */
function quoteLongIntegers(json: string): string {
  if (!/[:,[]\s*-?\d{16}/.test(json)) return json
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, token =>
    /^-?\d{16,}(\.0+)?$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token,
  )
}
