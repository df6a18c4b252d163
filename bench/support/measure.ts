import { execFileSync } from 'node:child_process'
import fs from 'node:fs'

/** The value below which a share of the values lie: 0.5 for the median. */
export function percentile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b)
  return sorted[Math.min(Math.floor(sorted.length * share), sorted.length - 1)]
}

/**
 * Each task's median time in milliseconds, and its last result. The tasks take turns, so that a
 * change in the machine's load meets them all alike.
 */
export async function timeInTurns<Name extends string, Result>(
  tasks: Record<Name, () => Promise<Result>>,
  { runs = 7, warmUps = 2 } = {},
): Promise<Record<Name, { ms: number; result: Result }>> {
  const timings = Object.entries<() => Promise<Result>>(tasks).map(([name, task]) => {
    return { name, task, times: [] as number[], result: undefined as Result }
  })
  for (let run = -warmUps; run < runs; run++) {
    for (const timing of timings) {
      const start = performance.now()
      timing.result = await timing.task()
      if (run >= 0) timing.times.push(performance.now() - start)
    }
  }
  const entries = timings.map(({ name, times, result }) => [
    name,
    { ms: percentile(times, 0.5), result },
  ])
  return Object.fromEntries(entries)
}

/** A process's peak resident memory in MB. Outside Linux, its present one. */
export function peakMegabytes(pid: number): number {
  const status = `/proc/${pid}/status`
  const kilobytes = fs.existsSync(status)
    ? /VmHWM:\s*(\d+)/.exec(fs.readFileSync(status, 'utf8'))![1]
    : execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' })
  return (Number(kilobytes) * 1024) / 1e6
}

export const formatNumber = (value: number): string =>
  value.toLocaleString('en', { maximumFractionDigits: value < 10 ? 1 : 0 })

/** Prints a Markdown table whose headings are the first row's keys. */
export function printTable(rows: Record<string, string | number>[]): void {
  const headings = Object.keys(rows[0])
  const cellOf = (value: string | number = '') =>
    typeof value === 'number' ? formatNumber(value) : value
  const body = rows.map(row => headings.map(heading => cellOf(row[heading])))
  for (const cells of [headings, headings.map(() => '---'), ...body]) {
    console.log(`| ${cells.join(' | ')} |`)
  }
  console.log()
}
