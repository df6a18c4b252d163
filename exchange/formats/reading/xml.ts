import { SaxesParser } from 'saxes'
import { InputError } from '../../../errors/input-error.js'
import { checkLimit } from '../../limits.js'
import type { Json } from '../file-contents.js'

/** Names have no namespace prefix. */
export type XmlElement = {
  name: string
  attributes: Record<string, string>
  children: XmlElement[]
  /** All the text inside, that of the children included. */
  text: string
  /** Where its text starts in its parent's. */
  offset: number
  parent?: XmlElement
}

export const child = (element: XmlElement | undefined, name: string): XmlElement | undefined =>
  element?.children.find(candidate => candidate.name === name)

export const childText = (element: XmlElement | undefined, name: string): string | undefined =>
  child(element, name)?.text.trim() || undefined

export const childrenNamed = (element: XmlElement | undefined, name: string): XmlElement[] =>
  element?.children.filter(candidate => candidate.name === name) ?? []

export const descendants = (element: XmlElement | undefined, name: string): XmlElement[] =>
  element?.children.flatMap(inner => (inner.name === name ? inner : descendants(inner, name))) ?? []

/** Adds an element's text to a row. A name that is taken gets a number, so that nothing is lost. */
export function addValue(values: Map<string, Json>, name: string, value: string | undefined): void {
  if (!value || values.get(name) === value) return
  // Counting up from 2 would be slow for an element that is repeated thousands of times.
  const key = !values.has(name)
    ? name
    : `${name} (${values.has(`${name} (2)`) ? values.size + 1 : 2})`
  values.set(key, value)
}

/**
 * Streams the elements with the given names, each as a small tree that is then forgotten. Outside
 * them only `name` elements are kept, for the names of KML folders. saxes expands no entity that a
 * document declares and fetches nothing.
 */
export async function* readElements(
  chunks: AsyncIterable<string>,
  names: string[],
): AsyncGenerator<XmlElement> {
  const parser = new SaxesParser()
  const finished: XmlElement[] = []
  let current: XmlElement | undefined
  let wanted: XmlElement | undefined
  let depth = 0
  let lastFinishedAt = 0

  const addText = (text: string) => {
    if (current && (wanted || current.name === 'name')) current.text += text
  }
  parser.on('text', addText)
  parser.on('cdata', addText)
  parser.on('doctype', doctype => {
    if (!doctype.includes('<!ENTITY')) return
    throw new InputError('The file declares XML entities, which are never expanded. Remove them.')
  })
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: /, '')
    throw new InputError(`The XML is damaged at line ${parser.line}: ${cause}`)
  })
  parser.on('opentag', tag => {
    checkLimit('depth', ++depth)
    const name = tag.name.slice(tag.name.indexOf(':') + 1)
    const offset = current?.text.length ?? 0
    current = { name, attributes: tag.attributes, children: [], text: '', offset, parent: current }
    if (!wanted && names.includes(name)) wanted = current
  })
  parser.on('closetag', () => {
    depth--
    const element = current!
    current = element.parent
    if (element === wanted) {
      finished.push(element)
      wanted = undefined
    } else if (wanted || element.name === 'name') {
      current?.children.push(element)
      addText(element.text)
    }
    if (!wanted) lastFinishedAt = parser.position
  })

  let isAtStart = true
  for await (const chunk of chunks) {
    // Blank lines before the declaration are not XML, but they are common and harmless.
    parser.write(isAtStart ? chunk.trimStart() : chunk)
    isAtStart = false
    checkLimit('rowCharacters', parser.position - lastFinishedAt)
    yield* finished.splice(0)
  }
  parser.close()
}
