const BYTES = { object: 32, element: 16, property: 64 }

/** Roughly the memory that plain data takes, in bytes. */
export function sizeOf(value: unknown): number {
  if (typeof value === 'string') return value.length
  if (typeof value !== 'object' || value === null) return 0
  if (ArrayBuffer.isView(value)) return value.byteLength
  let bytes = BYTES.object
  if (Array.isArray(value)) for (const member of value) bytes += BYTES.element + sizeOf(member)
  else for (const key in value) bytes += BYTES.property + sizeOf(value[key as keyof object])
  return bytes
}
