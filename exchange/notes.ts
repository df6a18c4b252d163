/** What an import tells its user besides the counts: how it read the file, and what looks wrong. */
export class Notes {
  readonly readings: string[] = []
  private readonly doubts: string[] = []
  private readonly tallies = new Map<string, { count: number; rows: number[] }>()

  say(reading: string): void {
    if (!this.readings.includes(reading)) this.readings.push(reading)
  }

  warn(doubt: string): void {
    if (!this.doubts.includes(doubt)) this.doubts.push(doubt)
  }

  /** A warning that may hold for many rows, and is given once with their count. */
  warnAt(row: number, doubt: string): void {
    const tally = this.tallies.get(doubt) ?? { count: 0, rows: [] }
    this.tallies.set(doubt, tally)
    if (tally.count++ < 5) tally.rows.push(row)
  }

  warnings(noun: 'row' | 'feature'): string[] {
    const tallied = [...this.tallies].map(([doubt, { count, rows }]) => {
      const where = rows.join(', ') + (count > rows.length ? ', …' : '')
      return count === 1
        ? `${noun === 'row' ? 'Row' : 'Feature'} ${where}: ${doubt}`
        : `${count.toLocaleString('en')} ${noun}s (${where}): ${doubt}`
    })
    return [...this.doubts, ...tallied]
  }
}
