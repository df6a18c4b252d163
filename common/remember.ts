const MAX_REMEMBERED = 10_000

/** Caches a pure function. A gazetteer repeats a few hundred periods and types throughout. */
export function remember<Key extends string | number | null = string, Result = unknown>(
  compute: (key: Key) => Result,
): (key: Key) => Result {
  const results = new Map<Key, Result>()
  return key => {
    if (results.has(key)) return results.get(key)!
    const result = compute(key)
    if (results.size === MAX_REMEMBERED) results.clear()
    results.set(key, result)
    return result
  }
}
