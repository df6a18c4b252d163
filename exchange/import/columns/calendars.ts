// Years are counted in many ways, and only BCE, CE and BP are read. The others must be noticed,
// since 206 AH looks just like the year 206.
import { headerWords } from './headers.js'

/** Words that mean such a count wherever they stand in a date's heading. */
const NAMES = new RegExp(
  String.raw`\b(a h|ah|hi[dj]+r[aiy]\w*|he[gj]ir\w*|hidschra|egira|islamic|shamsi|jalali|` +
    String.raw`a u c|auc|urbe condita|anno mundi|buddhist|saka|shaka|vikram\w*|samvat|minguo|` +
    String.raw`regnal|olympiad|indiction|julian day|long count|uncal\w*|` +
    String.raw`ka|kya|kyrs?|mya|myrs?|b 2 k)\b`,
)

/** Words that do so alone in brackets, at the end, or beside "calendar". */
const QUALIFIERS = new RegExp(
  String.raw`^(a ?m|b ?e|s ?e|a ?g|v ?s|b ?s|s ?h|a ?p|e ?c|h|ma|roc|m?jdn?|hebrew|jewish|` +
    String.raw`coptic|ethiopi\w+|persian|iranian|seleucid|byzantine|armenian|thai|chinese|` +
    String.raw`japanese|republican|rumi|lunar)$`,
)

const CALENDAR = /\b(calend\w+|kalender)\b/
const plain = (text: string) => headerWords(text).join(' ')

/** The words by which a heading names another calendar or count of years, if it does. */
export function otherCalendarIn(heading: string): string | undefined {
  const words = plain(heading)
  const isRadiocarbon = /\b(14 c|c 14|radiocarbon)\b/.test(words) && /\bbp\b/.test(words)
  if (isRadiocarbon && !/\bcal(ibrated|bp)?\b/.test(words)) return 'uncalibrated BP'
  // As in "Date (AM)", "Year AM" and "year_am".
  const [, bracketed, last] =
    /[([](.*)[)\]]|(?:_| (?=[A-Z.]+$))([a-zA-Z.]+)$/.exec(heading.slice(0, 200)) ?? []
  const qualifier = plain(bracketed ?? last ?? '').replace(/^anno | (era|years?)$/, '')
  const name =
    (NAMES.exec(words) ?? QUALIFIERS.exec(qualifier))?.[0] ??
    (CALENDAR.test(words) ? words.split(' ').find(word => QUALIFIERS.test(word)) : undefined)
  return name && (name.length <= 3 ? name.replaceAll(' ', '').toUpperCase() : name)
}

export const isCalendarColumn = (heading: string): boolean =>
  CALENDAR.test(plain(heading)) || /\bera\b/.test(plain(heading))

/** Under "Era", the word Persian or Byzantine is a period's name, so only abbreviations count. */
export function namesOtherCalendar(heading: string, cell: string): boolean {
  const isCalendar = /^([A-Z.]{1,6}|ah|[Hh]ijr\w+)$/.test(cell) || CALENDAR.test(plain(heading))
  return isCalendar && otherCalendarIn(`(${cell})`) !== undefined
}
