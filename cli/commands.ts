import type { Command } from './command.js'

/** Loaded on demand, so that each command pays only for its own dependencies. */
export const commands: Record<string, { summary: string; load: () => Promise<Command> }> = {
  start: { summary: 'Build if needed, migrate, and serve', load: () => import('./start.js') },
  dev: { summary: 'Serve with live reloading', load: () => import('./dev.js') },
  build: { summary: 'Build ahead of a start', load: () => import('./build.js') },
  import: { summary: 'Read a spreadsheet or map file', load: () => import('./import.js') },
  export: { summary: 'Write a list as a file', load: () => import('./export.js') },
  user: { summary: 'Add a user, or reset a password', load: () => import('./user.js') },
  backup: { summary: 'Write the database to one archive', load: () => import('./backup.js') },
  restore: {
    summary: 'Read an archive into an empty database',
    load: () => import('./restore.js'),
  },
  migration: {
    summary: 'Write the migrations for a change to the lists',
    load: () => import('./migration.js'),
  },
  init: { summary: 'Write a new project', load: () => import('./init.js') },
  upgrade: { summary: "Take a newer release's migrations", load: () => import('./upgrade.js') },
  adopt: { summary: 'Convert a text column into a point field', load: () => import('./adopt.js') },
  reindex: {
    summary: 'Rebuild derived columns from their text',
    load: () => import('./reindex.js'),
  },
}
