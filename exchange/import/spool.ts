import { randomUUID } from 'node:crypto'
import { open, unlink, type FileHandle } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import path from 'node:path'

const BATCH_ITEMS = 500
const BATCH_CHARACTERS = 1_000_000

/** A list kept on disk in batches, so that memory does not grow with the size of an import. */
export class Spool<Item> {
  length = 0
  private file?: FileHandle
  private readonly batchBytes: number[] = []
  private pending: string[] = []
  private pendingCharacters = 0

  async push(item: Item): Promise<void> {
    const text = JSON.stringify(item)
    this.length++
    this.pending.push(text)
    this.pendingCharacters += text.length
    if (this.pending.length < BATCH_ITEMS && this.pendingCharacters < BATCH_CHARACTERS) return

    const bytes = Buffer.from(`[${this.pending.join(',')}]`)
    this.pending = []
    this.pendingCharacters = 0
    this.file ??= await openNameless()
    await this.file.appendFile(bytes)
    this.batchBytes.push(bytes.length)
  }

  /** Each batch waits for the disk, which also gives a server's other requests their turn. */
  async *batches(): AsyncGenerator<Item[]> {
    let position = 0
    for (const length of this.batchBytes) {
      const { buffer } = await this.file!.read(Buffer.allocUnsafe(length), 0, length, position)
      position += length
      yield JSON.parse(buffer.toString())
    }
    if (this.pending.length > 0) yield JSON.parse(`[${this.pending.join(',')}]`)
  }

  async close(): Promise<void> {
    await this.file?.close()
  }
}

/** Unlinked at once, so that not even a killed process leaves it behind. */
async function openNameless(): Promise<FileHandle> {
  const name = path.join(tmpdir(), `keystone-atlas-${randomUUID()}`)
  const file = await open(name, 'ax+', 0o600)
  await unlink(name)
  return file
}
