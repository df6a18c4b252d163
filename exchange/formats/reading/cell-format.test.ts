import { expect, test } from 'vitest'
import { builtInFormat } from './built-in-formats.js'
import { readCellFormat, serialOf, showNumber, showText } from './cell-format.js'

const excel = { countsFrom1904: false, isLibreOffice: false }
const libreOffice = { ...excel, isLibreOffice: true }
const show = (value, code, days = excel) => showNumber(value, readCellFormat(code), days)

test.each([
  [-3650, 'yyyy\\-mm\\-dd', '1890-01-01'],
  [-3649.75, 'dd/mm/yyyy hh:mm', '1890-01-01T06:00:00'],
  [1, 'd/m/yy', '1900-01-01'],
  [61, 'd/m/yy', '1900-03-01'],
  [44259.6, 'd mmmm yyyy', '2021-03-04'],
  [44259, '[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy', '2021-03-04'],
  [44259, 'mmm\\-yy', '2021-03'],
  [44259, 'yyyy;@', '2021'],
  [44259, 'd-mmm', '--03-04'],
  [44259, '[$-411]ggge"年"m"月"', '2021-03'],
  [44259.5, 'm/d/yy h:mm AM/PM', '2021-03-04T12:00:00'],
  [1.74552083333333, '[h]:mm:ss', '41:53:33'],
  [447, '0" BC"', '447 BC'],
  [1200, '#,##0\\ \\B\\C', '1200 BC'],
  [79, '"AD "General', 'AD 79'],
  [-300, '0" CE";0" BCE"', '300 BCE'],
  [-300, '[<0]0" BC";"AD "0', '300 BC'],
  [0, '0;-0;"unknown"', 'unknown'],
  [-33.8688, '0.00"° N";0.00"° S"', '33.8688° S'],
  [-12.5, '0.0" m"', '-12.5 m'],
  [415333, '00"°"00"′"00"″"', '41°53′33″'],
  [90503.5, '00"°"00"′"00.0"″"', '09°05′03.5″'],
  [2_500_000, '0.0,," Ma"', '2.5 Ma'],
  [0.25, '0%', '25%'],
  [7, '000', '007'],
  [41.892512, '0.00', '41.892512'],
  [-70.5, '#,##0.00_);[Red](#,##0.00)', '-70.5'],
  [1234.5, '_-* #,##0.00\\ [$€-407]_-', '1234.5'],
  [12345, '0.00E+00', '12345'],
  [1.5, '# ?/?', '1.5'],
  [1850, 'General', '1850'],
  [1850, '@', '1850'],
])('%d in the format %s is %s', (value, code, text) => {
  expect(show(value, code)).toBe(text)
})

test('a text keeps the words of its format', () => {
  expect(showText('c. 447', readCellFormat('@" BC"'))).toBe('c. 447 BC')
  expect(showText('447', readCellFormat('0" BC"'))).toBe('447 BC')
})

test('days are counted as the program that saved them does', () => {
  expect(show(0, 'y-m-d', { ...excel, countsFrom1904: true })).toBe('1904-01-01')
  expect(show(2, 'y-m-d', libreOffice)).toBe('1900-01-01')
  const reform = serialOf('1582-10-15', libreOffice)
  expect([reform, reform - 1].map(day => show(day, 'y-m-d', libreOffice))).toEqual([
    '1582-10-15',
    '1582-10-04',
  ])
  expect(show(serialOf('-0043-03-15', excel), 'y-m-d')).toBe('15 Mar 44 BC')
})

test('East Asian formats are dates, as precise as in the workbook’s language', () => {
  const shown = charsets => [27, 31, 57].map(id => show(44259, builtInFormat(id, charsets)))
  expect(shown([])).toEqual(['2021-03-04', '2021-03-04', '2021-03-04'])
  expect(shown([0, 134])).toEqual(['2021-03', '2021-03-04', '2021-03'])
})
