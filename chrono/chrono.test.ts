import { describe, expect, test } from 'vitest'
import { InputError } from '../errors/input-error.js'
import {
  describePeriod,
  editablePeriod,
  explainPeriod,
  isoDate,
  OPEN_END,
  OPEN_START,
  gapsIn,
  parsePeriod,
  parseTypedPeriod,
  periodFromEnds,
  periodYears,
} from './index.js'

describe('parsePeriod', () => {
  test.each(['300 AC', '300 A.C.', 'XXV secolo', 'siglo 100'])('does not guess at %s', text => {
    expect(() => parsePeriod(text)).toThrow(InputError)
  })

  test.each([
    ['300 BC', '-0299'],
    ['300b.c.e.', '-0299'],
    ['c. 300 BCE', '-0299~'],
    ['ca.300 B.C.?', '-0299%'],
    ['1 BC', '0000'],
    ['AD 1', '0001'],
    ['AD 117', '0117'],
    ['A.D. 117', '0117'],
    ['117 CE', '0117'],
    ['117', '0117'],
    ['117?', '0117?'],
    ['44 BC – AD 14', '-0043/0014'],
    ['44 BC-14 AD', '-0043/0014'],
    ['44 BC to 1453', '-0043/1453'],
    ['330–30 BC', '-0329/-0029'],
    ['330-30 BC', '-0329/-0029'],
    ['c. 330 – c. 30 BC', '-0329~/-0029~'],
    ['between 1200 and 1300', '1200/1300'],
    ['from 1200 to 1300', '1200/1300'],
    ['1200-1300', '1200/1300'],
    ['1914-18', '1914/1918'],
    ['1920–25', '1920/1925'],
    ['AD 117–38', '0117/0138'],
    ['480/79 BC', '-0479/-0478'],
    ['2nd century AD', '0101/0200'],
    ['the Second Century', '0101/0200'],
    ['twenty-first century', '2001/2100'],
    ['5th c. BC', '-0499/-0400'],
    ['c. 5th c. BC', '-0499~/-0400~'],
    ['1st century BC', '-0099/0000'],
    ['5th–4th centuries BC', '-0499/-0300'],
    ['1st c. BC – 1st c. AD', '-0099/0100'],
    ['early 5th century BC', '-0499/-0467'],
    ['mid–late 2nd century', '0134/0200'],
    ['late 4th – early 5th century AD', '0368/0433'],
    ['05/1453', '1453-05'],
    ['mid-2nd century', '0134/0167'],
    ['second half of the 2nd century', '0151/0200'],
    ['last third of the 2nd century', '0168/0200'],
    ['3rd millennium BCE', '-2999/-2000'],
    ['1. Jh. n. Chr.', '0001/0100'],
    ['16 v.Chr.', '-0015'],
    ['um 300 v. Chr.', '-0299~'],
    ['2. Hälfte 3. Jh. v. Chr.', '-0249/-0200'],
    ['1. Viertel des 2. Jhs.', '0101/0125'],
    ['3. Drittel 1. Jh. n. Chr.', '0068/0100'],
    ['première moitié du IIe siècle', '0101/0150'],
    ['segunda mitad del siglo I a.C.', '-0049/0000'],
    ['prima metà del IV sec. d.C.', '0301/0350'],
    ['4./3. Jh. v. Chr.', '-0399/-0200'],
    ['Ende des 2. Jahrhunderts', '0168/0200'],
    ['1200 bis 1300', '1200/1300'],
    ['IIe siècle av. J.-C.', '-0199/-0100'],
    ['Ier-IIIe s. apr. J.-C.', '0001/0300'],
    ['avant 52 avant J.-C.', '../-0051'],
    ['IVe millénaire av. n. è.', '-3999/-3000'],
    ['siglo I a.C.', '-0099/0000'],
    ['siglos XII-XIV', '1101/1400'],
    ['206 a. de C.', '-0205'],
    ['VI-V sec. a.C.', '-0599/-0400'],
    ['I sec. a.C. – II secolo d.C.', '-0099/0200'],
    ['dopo il 79 d.C.', '0079/..'],
    ['1920s', '192X'],
    ['330s BC', '-0338/-0329'],
    ['after 1200', '1200/..'],
    ['1200–', '1200/..'],
    ['1200 to present', '1200/..'],
    ['before 79', '../0079'],
    ['before c. 300 BC', '../-0299~'],
    ['29 May 1453', '1453-05-29'],
    ['May 11 330', '0330-05-11'],
    ['Sept. 4th, 476', '0476-09-04'],
    ['15 March 44 BC', '-0043-03-15'],
    ['24 August AD 79', '0079-08-24'],
    ['29.5.1453', '1453-05-29'],
    ['5/29/1453', '1453-05-29'],
    ['1453-04-06 – 1453-05-29', '1453-04-06/1453-05-29'],
    ['summer 1914', '1914-22'],
    ['10,000 BC', '-9999'],
    ['12 000 BC', 'Y-11999'],
    ['2600000 BCE', 'Y-2599999'],
    ['2.6 million BC', 'Y-2599999'],
    ['5000 cal BP', '-3050'],
    ['40–30 ka', 'Y-38050~/Y-28050~'],
    ['2.6 million years ago', 'Y-2598050~'],
    ['−0299', '-0299'],
    ['[1667, 1668]', '[1667,1668]'],
  ])('reads %s as %s', (text, edtf) => expect(parsePeriod(text).edtf).toBe(edtf))

  test.each([
    ['1453-05-29', '1453-05-29', '1453-05-29'],
    ['1453-05-29T10:00:00Z', '1453-05-29', '1453-05-29'],
    ['1600-02', '1600-02-01', '1600-02-29'],
    ['-0299~', '-0299-01-01', '-0299-12-31'],
    ['-1200', '-1200-01-01', '-1200-12-31'],
    ['0000', '0000-01-01', '0000-12-31'],
    ['2001-24', '2001-12-01', '2002-02-28'],
    ['2001-34', '2001-04-01', '2001-06-30'],
    ['19XX', '1900-01-01', '1999-12-31'],
    ['-01XX', '-0199-01-01', '-0100-12-31'],
    ['1985-XX-31', '1985-01-31', '1985-12-31'],
    ['1984-1X', '1984-10-01', '1984-12-31'],
    ['?2004-06-~11', '2004-06-11', '2004-06-11'],
    ['1950S2', '1900-01-01', '1999-12-31'],
    ['Y-2600000', '-2600000-01-01', '-2600000-12-31'],
    ['Y-17E7', '-170000000-01-01', '-170000000-12-31'],
    ['1964/2008-06', '1964-01-01', '2008-06-30'],
    ['{1667,1670..1672}', '1667-01-01', '1672-12-31'],
  ])('keeps the EDTF %s, from %s to %s', (text, first, last) => {
    const { edtf, earliest, latest } = parsePeriod(text)
    expect([edtf, isoDate(earliest), isoDate(latest)]).toEqual([text, first, last])
  })

  test('gives open and unknown ends bounds beyond every date', () => {
    expect(parsePeriod('../0079')).toMatchObject({ earliest: OPEN_START, latest: 791231 })
    expect(parsePeriod('1200/')).toMatchObject({ earliest: 12000101, latest: OPEN_END })
    expect(parsePeriod('[..1760-12-03]')).toMatchObject({ earliest: OPEN_START, latest: 17601203 })
  })

  test.each([
    ['', /No period/],
    ['-300', /ambiguous.*"300 BCE" or "-0299".*"-0300" is 301 BCE/],
    ['-300 to 100', /ambiguous.*"300 BCE" or "-0299"/],
    ['-12000', /"12000 BCE" or "Y-11999"/],
    ['0', /year zero/],
    ['0 BC', /year zero/],
    ['AD 14 – 44 BC', /ends before it starts/],
    ['30–330 BC', /ends before it starts/],
    ['330–30', /ends before it starts.*add "BCE"/],
    ['1453-05-29/1453-05-28', /ends before it starts/],
    ['44 BC – 14', /ambiguous.*BCE or CE/],
    ['-300 BC', /both a minus sign and an era/],
    ['1453-13-01', /no month 13/],
    ['1453-04-31', /April has no day 31/],
    ['1500-02-29', /February has no day 29.*Gregorian/],
    ['5/6/1453', /ambiguous.*day or the month/],
    ['C2 AD', /ambiguous.*"century" or "circa"/],
    ['1900s', /ambiguous.*ten years or a hundred/],
    ['0th century', /starts at the 1st century/],
    ['5th', /needs the word "century"/],
    ['10.000 BC', /fraction of a year/],
    ['44927', /too far ahead/],
    ['Y1E99', /20 billion years/],
    ['../..', /cannot be read/],
    ['Roman', /cannot be read.*Try 300 BCE/],
  ])('refuses %s and names the cause', (text, message) => {
    expect(() => parsePeriod(text)).toThrow(InputError)
    expect(() => parsePeriod(text)).toThrow(message)
  })
})

describe('a form', () => {
  test.each([
    ['-300', '-0299'],
    ['-1200', '-1199'],
    ['-300 - -200', '-0299/-0199'],
    ['-30/14', '-0029/0014'],
    ['-0299', '-0299'],
    ['-1199~', '-1199~'],
  ])('reads %s as %s', (text, edtf) => expect(parseTypedPeriod(text).edtf).toBe(edtf))

  test('does not take a short range of years for a season', () => {
    expect(() => parseTypedPeriod('1920-25')).toThrow(/ambiguous.*1920–1925/)
  })

  test.each([
    ['-0299~', 'c. 300 BCE', 'about 300 BCE'],
    ['0000', '1 BCE', '1 BCE'],
    ['0117?', '117 CE?', '117 CE (uncertain)'],
    ['-0043/1453', '44 BCE – 1453 CE', '44 BCE to 1453 CE'],
    ['-0499/-0400', '5th century BCE', '5th century BCE (500 BCE to 401 BCE)'],
    ['1101/1200', '12th century CE', '12th century CE (1101 to 1200)'],
    ['1453-05-29', '29 May 1453', '29 May 1453'],
    ['../0079', '79 CE or earlier', '79 CE or earlier'],
    ['192X', '1920s', '1920s'],
    ['Y-2599999', '2,600,000 BCE', '2,600,000 BCE'],
    ['Y-38050~', 'c. 40,000 BP', 'about 40,000 BP'],
    ['19XX', '19XX', 'some time from 1900 to 1999'],
    ['[1667,1670..1672]', '[1667,1670..1672]', '1667 or 1670 to 1672'],
  ])('shows %s as %s, and explains it', (edtf, editable, explained) => {
    expect(editablePeriod(edtf)).toBe(editable)
    expect(explainPeriod(edtf)).toBe(explained)
  })

  test('shows damaged stored text as it stands', () => {
    expect(describePeriod('1453-04-31')).toBe('1453-04-31')
    expect(editablePeriod('Roman')).toBe('Roman')
  })
})

describe('periodFromEnds', () => {
  test.each([
    [-30, 300, 'historical', '-0029/0300'],
    ['-2600000', '-1200.0', 'historical', 'Y-2599999/-1199'],
    ['-0950', '0000', 'iso', '-0950/0000'],
    [117, '117', 'historical', '0117'],
    ['1200', '', 'iso', '1200/..'],
    [null, '79 AD', 'iso', '../0079'],
    ['2nd century', '1453-05-29', 'historical', '0101/1453-05-29'],
  ])('joins %s and %s, counted as %s', (start, end, numbering, edtf) => {
    expect(periodFromEnds(start, end, numbering).edtf).toBe(edtf)
  })

  test('gives no period for two blanks, and refuses impossible ones', () => {
    expect(periodFromEnds(' ', undefined, 'iso')).toBeNull()
    expect(() => periodFromEnds(300, -30, 'historical')).toThrow(/"300 to -30" ends before/)
    expect(() => periodFromEnds(0, 30, 'historical')).toThrow(/year zero/)
  })

  test('is undone by periodYears', () => {
    const period = periodFromEnds(-30, null, 'historical')
    expect(periodYears(period, 'historical')).toEqual({ start: -30, end: null })
    expect(periodYears(period, 'iso')).toEqual({ start: -29, end: null })
  })
})

test.each([
  ['19XX-02-29', 19040229, 19960229],
  ['1X00-02-29', 12000229, 16000229],
  ['190X-02-29', 19040229, 19080229],
])('%s lies in leap years', (text, earliest, latest) => {
  expect(parsePeriod(text)).toMatchObject({ earliest, latest })
  expect(() => parsePeriod('19X1-02-29')).toThrow('has no day 29')
})

test('a set has a gap only where its members neither meet nor overlap', () => {
  expect(gapsIn('{1903,1900-01..1900-02,1900-03-01..1900,1901,1901-05}')).toEqual([
    { after: 19011231, before: 19030101 },
  ])
})
