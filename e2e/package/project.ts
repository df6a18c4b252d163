import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { expect } from '@playwright/test'
import { freePort } from '../support/postgres.js'
import { root } from '../support/projects.js'
import { scratchFolder } from '../support/server.js'

type Environment = Record<string, string>

/** `keystone dev` listens before its admin is ready, and `keystone start` after. */
export const keystoneIsReady = /^(?=.*Admin UI ready)(?=.*Server listening)/s

export const tarball = () => process.env.TEST_TARBALL!

/** `npm run` puts the checkout's commands and settings in reach, where they could hide a fault. */
function outsideEnvironment() {
  const isKept = (name: string) =>
    !/^npm_(package|lifecycle|config_(local_)?prefix)|^(INIT_CWD|NODE_PATH|DATABASE_URL)$/.test(
      name,
    )
  const folders = process.env.PATH!.split(path.delimiter).filter(one => !one.startsWith(root))
  const kept = Object.entries(process.env).filter(([name]) => isKept(name))
  return { ...Object.fromEntries(kept), PATH: folders.join(path.delimiter) }
}

/** A folder outside the checkout, in which commands run as they would in a terminal. */
export function projectIn(folder: string) {
  function launch(command: string, env: Environment) {
    // In a group of its own, so that stopping it also stops what it started.
    const child = spawn(command, {
      cwd: folder,
      env: { ...outsideEnvironment(), ...env },
      shell: true,
      detached: true,
      stdio: ['ignore', 'pipe', 'pipe'],
    })
    const run = { output: '', status: undefined as number | null | undefined }
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', text => (run.output += text))
    const ended = once(child, 'close').then(([status]) => Object.assign(run, { status }))
    return { pid: child.pid!, run, ended }
  }

  const attempt = (command: string, env: Environment = {}) => launch(command, env).ended
  const read = (file: string) => fs.readFileSync(path.join(folder, file), 'utf8')

  function write(file: string, text: string) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true })
    fs.writeFileSync(path.join(folder, file), text)
  }

  return {
    folder,
    attempt,
    read,
    write,
    has: (file: string) => fs.existsSync(path.join(folder, file)),

    /** Runs a command that must succeed, and returns what it printed. */
    async run(command: string, env?: Environment) {
      const { status, output } = await attempt(command, env)
      expect(status, `${command}\n${output}`).toBe(0)
      return output
    },

    /** Runs a server for the length of `visit`, which starts once the server prints `ready`, and returns what it printed. */
    async serve(
      command: string,
      ready: RegExp,
      env: Environment,
      visit: (url: string) => Promise<void>,
    ) {
      const port = await freePort()
      const { pid, run, ended } = launch(command, { ...env, HOST: '127.0.0.1', PORT: String(port) })
      try {
        const hasSettled = () => ready.test(run.output) || run.status !== undefined
        await expect.poll(hasSettled, { timeout: 900_000, intervals: [250] }).toBe(true)
        expect(run.output).toMatch(ready)
        // Next's development server refuses live reloading to any other name.
        await visit(`http://localhost:${port}`)
        return run.output
      } catch (error) {
        console.error(`${command} printed:\n${run.output}`)
        throw error
      } finally {
        if (run.status === undefined) process.kill(-pid, 'SIGKILL')
        await ended
      }
    },
  }
}

export type Project = ReturnType<typeof projectIn>

/** Copies one of the projects in `projects/` out of the checkout. */
export function copyProject(name: string, manifest: object): Project {
  const project = projectIn(scratchFolder())
  fs.cpSync(path.join(import.meta.dirname, 'projects', name), project.folder, { recursive: true })
  project.write('package.json', JSON.stringify({ name, private: true, ...manifest }))
  return project
}
