import { describe, expect, test } from 'vitest'
import { readContent } from '../e2e/support/exchange.js'

const column = (cells, options?, heading = 'date') =>
  readContent(`name\t${heading}\n${cells.map((cell, at) => `P${at}\t${cell}\n`).join('')}`, options)

test('years are historical, in LP-TSV too, unless told otherwise', async () => {
  const when = async (content, options?) => (await readContent(content, options)).records[0].when
  expect(await when('name,start,end\nA,-300,14.0')).toBe('-0299/0014')
  expect(await when('name,start,end\nA,-300,14', { years: 'iso' })).toBe('-0300/0014')
  expect(await when('id,title,title_source,start,end\n1,A,B,-0300,-0043-03-15')).toBe(
    '-0299/-0042-03-15',
  )
  expect(await when('name,Start (BC),End (BC)\nA,300,30')).toBe('-0299/-0029')
  expect(await when('name,Datierung\nA,c. 300 BC')).toBe('-0299~')
})

test.each([
  ['Year,Era', '300,BC', '-0299'],
  ['Year,Era', '117,AD', '0117'],
  ['Start,Start era,End,End era', '300,BCE,100,CE', '-0299/0100'],
  ['Era,Start,Era,End', 'BC,44,AD,14', '-0043/0014'],
  ['From,To,Era', '330,30,B.C.', '-0329/-0029'],
  ['From,Era,To', '44,BC,AD 14', '-0043/0014'],
  ['Start (BC),End (BC)', 'c. 300,AD 14', '-0299~/0014'],
  ['Jahr (v. Chr.)', '300', '-0299'],
  ['Year (BC/AD)', '300', '0300'],
  ['date_bp', '12000', 'Y-10050'],
  ['Century', '2', '0101/0200'],
  ['Century', '-5', '-0499/-0400'],
  ['Century', '3rd BC', '-0299/-0200'],
  ['Century', '2nd c. AD', '0101/0200'],
  ['Century (BC)', '5-4', '-0499/-0300'],
  ['Secolo,Era', 'IV,a.C.', '-0399/-0300'],
  ['From,To', '1200,present', '1200/..'],
  ['Zeitstellung', '1. Jh. n. Chr.', '0001/0100'],
  ['Age', '9500 cal BC', '-9499'],
  ['Age', '35', undefined],
  ['Built,Burnt', '80 BC,AD 79', undefined],
  ['Remark on age', 'rebuilt after 80 BC', undefined],
])('under "%s", "%s" is %s', async (header, cells, expected) => {
  const { records, problems } = await readContent(`name,${header}\nA,${cells}`)
  expect({ when: records[0]?.when, problems }).toEqual({ when: expected, problems: [] })
})

test('the order of day and month comes from the column or the user, never from a guess', async () => {
  const ambiguous = 'name,date\nA,01/02/1850\n'
  expect((await readContent(ambiguous)).problems[0].cause).toContain('--dates')
  expect((await readContent(`${ambiguous}B,03/25/1850`)).records[0].when).toBe('1850-01-02')
  expect((await readContent(ambiguous, { dates: 'day-first' })).records[0].when).toBe('1850-02-01')
})

describe('one column is read one way', () => {
  const historical = { years: 'historical' }
  test.each([
    [['-0043-03-15', '-0043'], {}, ['-0043-03-15', '-0043']],
    [['-0043-03-15', '-0043'], historical, ['-0042-03-15', '-0042']],
    [['-0299~', '-1200'], {}, ['-0299~', '-1200']],
    [['-1200/-1100', '-1200', '-1200?'], {}, ['-1199/-1099', '-1199', '-1199?']],
    [['-1200/-1100', '-1200'], { years: 'iso' }, ['-1200/-1100', '-1200']],
    [['-1200/..', '../-0300', '-1200/-300'], historical, ['-1199/..', '../-0299', '-1199/-0299']],
    [['{-1200,-0300..-0001}', 'Y-10000'], historical, ['{-1199,-0299..0000}', '-9999']],
    [['-0045-02-29', 'c. -0300', '1200 -1300'], historical, ['-0044-02-29', '-0299~', '1200/1300']],
    [['1618-21', '1914-18', '1920-25'], {}, ['1618/1621', '1914/1918', '1920/1925']],
    [['1618-21', '1850-06', '1901-12'], {}, ['1618/1621', '1850-06', '1901-12']],
    [['1618-21', '1850-22'], {}, ['1618-21', '1850-22']],
    [['1901-12', '1914-18'], {}, ['1901/1912', '1914/1918']],
    [['1901-12', '1914/18'], {}, ['1901-12', '1914/1918']],
    [['1901/12', '1850/06', '1901/3'], {}, ['1901-12', '1850-06', '1901-03']],
    [['1901/02', '1914/15'], {}, ['1901/1902', '1914/1915']],
  ])('%j with %j', async (cells, options, expected) => {
    const { records, problems } = await column(cells, options)
    expect(problems).toEqual([])
    expect(records.map(({ when }) => when)).toEqual(expected)
  })

  test('the report says how, and a column that has it both ways is not guessed at', async () => {
    expect((await column(['1618-21'])).notes).toContain('1618-21 were read as 1618 to 1621')
    expect((await column(['-0043-03-15', '-300'])).warnings).toContain('--years iso')
    expect((await column(['1850/06', '1914/18', '1901/12'])).problems).toMatchObject([
      { row: 4, cause: expect.stringContaining('a month or a range') },
    ])
    expect((await column(['0000/0100', '-03XX'], historical)).problems).toHaveLength(2)
  })

  test('our own exports hold EDTF, whatever is said of other years', async () => {
    const content = 'atlas_list,title,when\nplaces,A,1618-21\nplaces,B,-0299\nplaces,C,-300'
    const { records } = await readContent(content, historical)
    expect(records.map(({ when }) => when)).toEqual(['1618-21', '-0299', '-0299'])
  })

  test('a minus sign after an end is not taken for an open range', async () => {
    const { problems } = await readContent('name,start,end\nA,320-,30-')
    expect(problems[0].cause).toContain('put the minus sign first')
  })

  test('a row may have a date where others have a start and an end', async () => {
    const { records } = await readContent('name,date,start,end\nA,1453,,\nB,,1132,1539')
    expect(records.map(({ when }) => when)).toEqual(['1453', '1132/1539'])
  })
})

describe('another calendar is never read as CE', () => {
  test.each([
    'Date (AH)',
    'Start (A.H.)',
    'Year [Hijri]',
    'Year (AM)',
    'Year (B.E.)',
    'Date (AUC)',
    'Date (Hebrew calendar)',
    'Date (uncal BP)',
    'Date (14C BP)',
    'Date (ka BP)',
  ])('under "%s"', async heading => {
    const { records, warnings } = await column(['206'], {}, heading)
    expect(records).toMatchObject([{ when: undefined, attributes: { [heading]: '206' } }])
    expect(warnings).toContain(`"${heading}" counts years in a way that cannot be read`)
  })

  test.each(['year_ah', 'Year BE', 'hijri year'])('even if "%s" is chosen', async heading => {
    const chosen = column(['206'], { columns: [[heading, 'when']] }, heading)
    await expect(chosen).rejects.toThrow('Convert the dates')
  })

  test.each([
    'Date (AD)',
    'Date (approx.)',
    'Date (Julian)',
    'Date (to be checked)',
    'gegründet am',
  ])('but "%s" is ours', async heading => {
    const { records } = await column(['206'], { columns: [[heading, 'when']] }, heading)
    expect(records[0].when).toBe('0206')
  })

  test('a column of CE years beside it is used, and an era column is heeded', async () => {
    expect((await readContent('name,Year (AH),Year (CE)\nA,206,821')).records[0].when).toBe('0821')
    const { records, problems } = await readContent(
      'name,Year,Era\nA,206,AH\nB,300,BC\nC,5,Persian',
    )
    expect(records.map(({ when }) => when)).toEqual(['-0299', '0005'])
    expect(problems).toMatchObject([{ row: 2, column: 'Era' }])
  })
})

describe('a value that stands for "unknown"', () => {
  const content = 'name,start,end\nA,0,0.0\nB,1600,-1\nC,1200,9999\nD,undated,'

  test('is blank when named', async () => {
    const { records } = await readContent(content, { blank: ['0', '-1', '9999', 'Undated'] })
    expect(records.map(({ when }) => when)).toEqual([null, '1600/..', '1200/..', null])
  })

  test('is otherwise pointed out', async () => {
    const { problems, warnings } = await readContent(content)
    expect(problems.map(({ cause }) => /--blank.*\d/.exec(cause)?.[0])).toEqual([
      '--blank 0',
      '--blank=-1',
      undefined,
    ])
    expect(warnings).toMatch(/Row 4: .*--blank 9999/)
    expect((await readContent('name,start,end\nA,-1,-1')).warnings).toContain('--blank=-1')
  })
})
