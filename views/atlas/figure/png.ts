const metersPerInch = 0.0254
/** The signature and the header chunk, which come first. */
const headerBytes = 33

/** A PNG that states its resolution, so that a word processor gives it the intended size. */
export async function toPng(canvas: HTMLCanvasElement, dpi: number): Promise<Blob> {
  const png = await new Promise<Blob | null>(resolve => canvas.toBlob(resolve))
  if (!png) throw new Error('The figure is too large for this browser. Choose a lower resolution.')
  const parts = [png.slice(0, headerBytes), resolutionChunk(dpi), png.slice(headerBytes)]
  return new Blob(parts, { type: png.type })
}

/** `pHYs`: its length and name, pixels per metre across and down, the unit, and a checksum. */
function resolutionChunk(dpi: number): ArrayBuffer {
  const chunk = new DataView(new ArrayBuffer(21))
  const bytes = new Uint8Array(chunk.buffer)
  chunk.setUint32(0, 9)
  bytes.set(new TextEncoder().encode('pHYs'), 4)
  for (const at of [8, 12]) chunk.setUint32(at, Math.round(dpi / metersPerInch))
  chunk.setUint8(16, 1)
  chunk.setUint32(17, crc32(bytes.subarray(4, 17)))
  return chunk.buffer
}

function crc32(bytes: Uint8Array): number {
  let crc = ~0
  for (const byte of bytes) {
    crc ^= byte
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0)
  }
  return ~crc >>> 0
}
