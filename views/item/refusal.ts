import type { ListMeta } from '@keystone-6/core/types'

/** Why something was not done, and the fields that are at fault. */
export type Refusal = { reason: string; fieldKeys: string[] }

/** Keystone lists the reasons under a general line, each as `  - List.field: reason`. */
const listedReason = /^ +- (\w+)(?:\.(\w+))?[\w.]*: /m

export function refusalOf(error: unknown, list: ListMeta): Refusal {
  const { message, bodyText } = error as Error & { bodyText?: string }
  // What `fetch` throws. Each browser has its own words for it.
  if (error instanceof TypeError && /fetch|load failed/i.test(message))
    return {
      reason: 'The server did not answer. Check the connection and try again.',
      fieldKeys: [],
    }

  const [general, ...listed] = (messageIn(bodyText) ?? message).split(listedReason)
  const reasons: string[] = []
  const fieldKeys: string[] = []
  for (let at = 0; at < listed.length; at += 3) {
    const [listKey, fieldKey, text] = listed.slice(at, at + 3)
    const field = listKey === list.key ? list.fields[fieldKey] : undefined
    const reason = asSentence(text)
    reasons.push(field && !reason.startsWith(field.label) ? `${field.label}: ${reason}` : reason)
    if (field) fieldKeys.push(field.key)
  }
  return { reason: reasons.join(' ') || asSentence(general), fieldKeys }
}

const asSentence = (text: string) => text.trim().replace(/[^.?!]$/, '$&.')

/** Of an answer with an error status, Apollo reports only the number. */
function messageIn(body = ''): string | undefined {
  try {
    const { errors, error } = JSON.parse(body)
    return errors?.[0]?.message ?? error
  } catch {
    return undefined
  }
}
