import { InputError } from '../../errors/input-error.js'
import { isJsonObject, type JsonObject } from './file-contents.js'

const CSL_TYPE =
  /^(article(-\w+)?|book|chapter|entry(-\w+)?|manuscript|map|paper-conference|report|thesis|webpage|dataset|document)$/

const refusal = (format: string) =>
  new InputError(
    `This is a bibliography (${format}), not a list of places, and cannot be imported.`,
  )

/** Read as a table, each line of such a file would become a place. */
export function refuseBibliographyText(head: string): void {
  if (/^TY {1,2}- \w+\s*[\r\n][A-Z][A-Z\d] {1,2}-/m.test(head)) throw refusal('RIS')
  if (/^[ \t]*@[a-z]+ *[{(][^\s,]*,\s*[\w-]+\s*=/im.test(head)) throw refusal('BibTeX')
}

/** Takes the first item of a JSON file, with its keys in lower case. */
export function refuseCslJson(first: JsonObject): void {
  const item = Array.isArray(first.items) && isJsonObject(first.items[0]) ? first.items[0] : first
  const keys = Object.keys(item)
  if (keys.some(key => /^(geometry|coordinates|lat|lon|lng|wkt|[xy]$)/.test(key))) return
  const hasCslMembers = /"(date-parts|container-title)":|"author":\[\{"/.test(JSON.stringify(item))
  const type = typeof item.type === 'string' ? item.type : undefined
  if (type && (hasCslMembers || (CSL_TYPE.test(type) && keys.includes('title'))))
    throw refusal('CSL-JSON')
}
