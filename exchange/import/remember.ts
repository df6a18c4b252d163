const MAX_REMEMBERED = 10_000

/** Caches a pure function of text. A gazetteer repeats a few hundred periods and types throughout. */
export function remember<Result>(compute: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>()
  return text => {
    if (results.has(text)) return results.get(text)!
    const result = compute(text)
    if (results.size === MAX_REMEMBERED) results.clear()
    results.set(text, result)
    return result
  }
}
