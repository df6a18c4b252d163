import type { KeystoneContext } from '@keystone-6/core/types'
import express, { type Request, type Response, type Router } from 'express'
import { recordTypeNamed } from '../../records/describe.js'
import { canContribute } from '../../store/access.js'
import { isImageOf, maySeeImage } from '../../store/image-access.js'
import { writeTransaction } from '../../store/write-transaction.js'

const MAX_IMAGE_MEGABYTES = 20

/** Formats that browsers show and that hold no script, by their first bytes. SVG is not one. */
const signatures: Record<string, RegExp> = {
  'image/jpeg': /^ffd8ff/,
  'image/png': /^89504e470d0a1a0a/,
  'image/gif': /^474946383[79]61/,
  'image/webp': /^52494646.{8}57454250/,
  'image/avif': /^.{8}66747970617669(66|73)/,
}

const readBody = express.raw({ type: () => true, limit: `${MAX_IMAGE_MEGABYTES}mb` })

export function imageRoutes(context: KeystoneContext): Router {
  const router = express.Router()

  router.post('/', async (request, response) => {
    const caller = await context.withRequest(request, response)
    if (!canContribute(caller)) {
      return refuse(response, 403, 'Sign in as a contributor, editor or admin to upload images.')
    }
    const failure = await new Promise(resolve => readBody(request, response, resolve))
    if ((failure as { status?: number } | undefined)?.status === 413) {
      return refuse(response, 413, `The image is over ${MAX_IMAGE_MEGABYTES} MB. Save it smaller.`)
    }
    if (failure) throw failure

    const bytes: Buffer = request.body ?? Buffer.alloc(0)
    const start = bytes.subarray(0, 12).toString('hex')
    const mediaType = Object.keys(signatures).find(type => signatures[type].test(start))
    if (!mediaType) {
      return refuse(response, 415, 'The file is not a JPEG, PNG, WebP, GIF or AVIF image.')
    }
    const created = await writeTransaction(caller, transaction =>
      transaction.prisma.ImageFile.create({ data: { mediaType, bytes }, select: { id: true } }),
    )
    response.status(201).json(created)
  })

  router.get('/:imageId', async (request, response) => {
    const caller = await context.withRequest(request, response)
    await sendImage(caller, request, response, await maySeeImage(caller, request.params.imageId))
  })

  router.get('/:list/:recordId/:imageId', async (request, response) => {
    const { list, recordId, imageId } = request.params
    const caller = await context.withRequest(request, response)
    const type = recordTypeNamed(caller, list)
    const isShown = !!type && (await isImageOf(caller, type, recordId, imageId))
    await sendImage(caller, request, response, isShown)
  })

  return router
}

async function sendImage(
  caller: KeystoneContext,
  request: Request,
  response: Response,
  isAllowed: boolean,
): Promise<void> {
  const id = request.params.imageId
  const file = isAllowed && (await caller.prisma.ImageFile.findUnique({ where: { id } }))
  if (!file) return refuse(response, 404, 'There is no such image.')
  response
    .set({
      'Content-Type': file.mediaType,
      'X-Content-Type-Options': 'nosniff',
      'Content-Security-Policy': "default-src 'none'; sandbox",
      // An image never changes, but who may see it does, so browsers must ask each time.
      'Cache-Control': 'private, no-cache',
      ETag: `"${id}"`,
    })
    .send(Buffer.from(file.bytes))
}

function refuse(response: Response, status: number, error: string): void {
  response.status(status).json({ error })
}
