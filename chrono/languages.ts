// German, French, Spanish and Italian words for eras and centuries, put into English.

const word = (pattern: string, flags = 'giu') =>
  new RegExp(String.raw`(?<!\p{L})(?:${pattern})(?!\p{L})`, flags)

const CHRIST = String.raw`(?:j\.?-? ?c\.?|jésus-christ|notre ère|n\. ?è\.?)`
const HALF = '(?:hälfte(?: des)?|moitié(?: du)?|mitad del|metà(?: del)?)'

/** In order: eras go first, since some hold a word for "before" or "after". */
const phrases: [RegExp, string][] = [
  [word(String.raw`v(?:\.|or) ?chr(?:\.|istus)?|v\. ?u\. ?z\.?|av(?:\.|ant)? ?${CHRIST}`), 'BCE'],
  // Only with a small a: some write AC for "after Christ".
  [word(String.raw`a\.? ?(?:de )?C\.?|a\.c\.?`, 'gu'), 'BCE'],
  [word(String.raw`n(?:\.|ach) ?chr(?:\.|istus)?|u\. ?z\.?|d\.? ?(?:de )?c\.?`), 'CE'],
  [word(String.raw`(?:apr?\.?|après|de) ?${CHRIST}`), 'CE'],
  [word(String.raw`(?:1\.|erste|premi[eè]re|1[eè]?re|primera|prima) ?${HALF}`), '1st half'],
  [word(String.raw`(?:2\.|zweite|seconde|deuxième|2e|segunda|seconda) ?${HALF}`), '2nd half'],
  [word(String.raw`([1-4])\. ?viertel(?: des)?`), '$1th quarter'],
  [word(String.raw`([1-3])\. ?drittel(?: des)?`), '$1th third'],
  [word('um|vers|hacia|intorno al'), 'circa'],
  [word('nach|ab|après|después del?|dopo(?: il)?'), 'after'],
  [word('vor|avant|antes del?|prima del'), 'before'],
  [word('bis|à'), 'to'],
  [word('anfang(?: des)?|frühes|début(?: du)?|principios del|inizio?(?: del)?'), 'early'],
  [word('mitte(?: des)?|milieu(?: du)?|mediados del|metà(?: del)?'), 'mid'],
  [word('ende(?: des)?|spätes|fin(?: du)?|finales del|fine(?: del)?'), 'late'],
]

const units = {
  century: String.raw`centur(?:y|ies)|jahrhunderts?|jhd?t?s?\.?|siècles?|siglos?|secol[oi]|secc?\.?|ss?\.`,
  millennium: String.raw`jahrtausends?|jt\.?|millénaires?|milenios?|millennio`,
}

const ROMAN = 'i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx xxi'.split(
  ' ',
)
const COUNT = String.raw`(?:\d\d?|${ROMAN.toReversed().join('|')})(?:ème|er|[.eº°])?`
const COUNTS = String.raw`(${COUNT}(?:(?: ?[-–/] ?| to )${COUNT})?)`

const counted = Object.entries(units).map(([unit, names]) => ({
  unit,
  pattern: word(
    String.raw`(?<!\d)${COUNTS}(?: |(?<=\.))(?:${names})|(?:${names}) ?${COUNTS}(?!\d)`,
  ),
}))

/** "IIe siècle av. J.-C." becomes "2th century BCE". So does "II century BC". */
export function toEnglish(text: string): string {
  let english = text.normalize()
  for (const [pattern, translation] of phrases) english = english.replace(pattern, translation)
  for (const { unit, pattern } of counted) {
    english = english.replace(
      pattern,
      (_, before, after) => `${toOrdinals(before ?? after)} ${unit}`,
    )
  }
  return english
}

function toOrdinals(counts: string): string {
  return counts.replace(
    /(\d+|[ivx]+)(?:ème|er|[.eº°])?/gi,
    (_, count: string) => `${ROMAN.indexOf(count.toLowerCase()) + 1 || count}th`,
  )
}
