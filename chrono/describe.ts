import { describeYear, firstDayOf, isoDate, lastDayOf, withThousands, yearOf } from './bounds.js'
import { FIRST_SEASON_CODE, MONTHS, PRESENT, SEASONS } from './calendar.js'
import { type EdtfDate, type EdtfRange, readEdtf } from './edtf.js'

/** Stored EDTF as a historian writes it: `c. 300 BCE`, `44 BCE – 14 CE`, `2nd century CE`. */
export function describePeriod(edtf: string): string {
  return describe(edtf, range => nameCentury(range) ?? describeRange(range))
}

/** The same in full, to confirm a reading: `about 300 BCE`, `2nd century CE (101 CE to 200 CE)`. */
export function explainPeriod(edtf: string): string {
  const text = describe(edtf, range => {
    const century = nameCentury(range)
    return century ? `${century} (${describeRange(range)})` : describeRange(range)
  })
  return text.replaceAll('c. ', 'about ').replaceAll('?', ' (uncertain)').replaceAll('–', 'to')
}

/** Text that was written to the column by SQL may be anything, and is shown as it stands. */
function describe(text: string, describeOne: (range: EdtfRange) => string): string {
  let edtf
  try {
    edtf = readEdtf(text)
  } catch {
    return text
  }
  if (!edtf) return text
  return edtf.ranges.map(describeOne).join(edtf.kind === 'one of' ? ' or ' : ' and ')
}

function describeRange({ start, end }: EdtfRange): string {
  if (!start) return `${describeDate(end!)} or earlier`
  if (!end) return `${describeDate(start)} or later`
  if (start === end) return describeDate(start)
  const crossesEras = start.year <= 0
  return `${describeDate(start)} – ${describeDate(end, crossesEras)}`
}

function describeDate(date: EdtfDate, needsEra = false): string {
  const text = describeUnmarked(date)
  const era = needsEra && /\ds?$/.test(text) ? ' CE' : ''
  return `${date.isApproximate ? 'c. ' : ''}${text}${era}${date.isUncertain ? '?' : ''}`
}

function describeUnmarked({ precision, year, month, day, earliest, latest }: EdtfDate): string {
  switch (precision) {
    case 'year':
      // A round number of years before 1950 was surely given that way.
      return year < -8000 && (PRESENT - year) % 100 === 0
        ? `${withThousands(PRESENT - year)} BP`
        : describeYear(year)
    case 'season':
      return `${SEASONS[month - FIRST_SEASON_CODE].name} ${describeYear(year)}`
    case 'month':
      return `${MONTHS[month - 1]} ${describeYear(year)}`
    case 'day':
      return `${day} ${MONTHS[month - 1]} ${describeYear(year)}`
    case 'span': {
      const last = yearOf(latest)
      if (earliest !== firstDayOf(year) || latest !== lastDayOf(last)) {
        return `some time from ${describeDay(earliest)} to ${describeDay(latest)}`
      }
      if (last === year) return `some time in ${describeYear(year)}`
      if (last === year + 9 && year > 0 && year % 100 !== 0)
        return describeYear(year).replace(/\d+/, '$&s')
      return `some time from ${describeYear(year)} to ${describeYear(last)}`
    }
  }
}

function describeDay(day: number): string {
  const [month, dayOfMonth] = isoDate(day).slice(-5).split('-').map(Number)
  return `${dayOfMonth} ${MONTHS[month - 1]} ${describeYear(yearOf(day))}`
}

function nameCentury({ start, end }: EdtfRange): string | undefined {
  if (start?.precision !== 'year' || end?.precision !== 'year') return undefined
  if (start.isApproximate !== end.isApproximate || start.isUncertain !== end.isUncertain)
    return undefined
  const length = end.year - start.year + 1
  const unit = { 100: 'century', 1000: 'millennium' }[length]
  if (!unit || end.year % length !== 0) return undefined
  const [count, era] = end.year > 0 ? [end.year / length, 'CE'] : [1 - end.year / length, 'BCE']
  if (count > 99) return undefined
  const suffix = (Math.floor(count / 10) !== 1 && ['th', 'st', 'nd', 'rd'][count % 10]) || 'th'
  return `${start.isApproximate ? 'c. ' : ''}${count}${suffix} ${unit} ${era}${start.isUncertain ? '?' : ''}`
}
