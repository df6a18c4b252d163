import { InputError } from '../../errors/input-error.js'
import { quote } from '../../errors/quote.js'
import type { RecordType } from '../../records/record-type.js'

export type DrawnAs = NonNullable<RecordType['drawnAs']>

/** The kinds of record that an import can make. */
export class Lists {
  /** Where points, lines and areas go unless a list is named: the built-in lists, where present. */
  readonly homes: RecordType[]

  constructor(readonly all: RecordType[]) {
    const ranked = [...all.filter(type => type.shape?.isStandard), ...all]
    const ways: DrawnAs[] = ['points', 'lines', 'areas']
    this.homes = ways.flatMap(way => ranked.find(type => type.drawnAs === way) ?? [])
  }

  find(name: unknown): RecordType | undefined {
    return this.all.find(type => type.name === name)
  }

  named(name: string): RecordType {
    const type = this.find(name)
    if (type) return type
    const names = this.all.map(type => type.name).join(', ')
    throw new InputError(`There is no list ${quote(name)}. Choose from ${names}.`)
  }

  homeOf(drawnAs: DrawnAs): RecordType {
    return this.homes.find(type => type.drawnAs === drawnAs) ?? this.homes[0] ?? this.all[0]
  }
}
