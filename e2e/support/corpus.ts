import { existsSync } from 'node:fs'
import path from 'node:path'

const corpusDir = path.resolve(process.env.CORPUS_DIR ?? '../shared/data')

/** Whether the public research files are present. Tests that read them skip visibly when not. */
export const hasCorpus = existsSync(corpusDir)

export const corpusPath = (...parts: string[]) => path.join(corpusDir, ...parts)
