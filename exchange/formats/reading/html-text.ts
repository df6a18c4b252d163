import { decodeHTMLStrict } from 'entities/decode'

const LINE_END = /^(br|\/p|\/div|\/tr|\/li|\/h\d)$/

/** Only entities that end in a semicolon, so that `?a=1&copy=2` stays an address. */
export const decodeEntities = (text: string): string =>
  decodeHTMLStrict(text.replaceAll('&nbsp;', ' '))

/** HTML as text. The addresses of links and images are kept. */
export function htmlToText(html: string): string {
  let address: string | undefined
  const closeLink = (next?: string) => {
    const text = address ? ` (${address})` : ''
    address = next
    return text
  }
  const text = html
    .replace(/<!--.*?(?:-->|$)|<(style|script)\b.*?(?:<\/\1>|$)/gis, '')
    .replace(/<(\/?[a-z][a-z\d]*)(?![a-z\d])([^<>]*)>/gi, (_, tag: string, attributes: string) => {
      const name = tag.toLowerCase()
      if (name === 'a') return closeLink(attribute(attributes, 'href'))
      if (name === '/a') return closeLink()
      if (name === 'img' || name === 'iframe') return ` ${attribute(attributes, 'src') ?? ''} `
      return LINE_END.test(name) ? '\n' : /^\/t[dh]$/.test(name) ? ' ' : ''
    })
  return decodeEntities(text + closeLink())
    .replace(/\n\s*\n/g, '\n\n')
    .trim()
}

function attribute(attributes: string, name: string): string | undefined {
  const pattern = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|(\\S+))`, 'i')
  return pattern.exec(attributes)?.slice(1).find(Boolean)
}
