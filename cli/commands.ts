import type { Command } from './command.js'

/** Loaded on demand, so that each command pays only for its own dependencies. */
export const commands: Record<string, { summary: string; load: () => Promise<Command> }> = {
  start: { summary: 'Build if needed, migrate, and serve', load: () => import('./start.js') },
  dev: { summary: 'Serve with live reloading', load: () => import('./dev.js') },
  build: { summary: 'Build ahead of a start', load: () => import('./build.js') },
  migration: {
    summary: 'Write the migrations for a change to the lists',
    load: () => import('./migration.js'),
  },
}
