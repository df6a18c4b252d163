/** Reads the first items of a stream, and gives a stream that still begins with them. */
export async function peek<Item>(
  items: AsyncIterable<Item>,
  count: number,
): Promise<[first: Item[], all: AsyncIterable<Item>]> {
  const iterator = items[Symbol.asyncIterator]()
  const first: Item[] = []
  while (first.length < count) {
    const next = await iterator.next()
    if (next.done) break
    first.push(next.value)
  }
  let replayed = 0
  const all: AsyncIterator<Item> = {
    next: () =>
      replayed < first.length ? Promise.resolve({ value: first[replayed++] }) : iterator.next(),
    return: async () => (await iterator.return?.()) ?? { done: true, value: undefined },
  }
  return [first, { [Symbol.asyncIterator]: () => all }]
}
