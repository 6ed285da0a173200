// Tables whose headings say nothing that the importer knows, so that only their content can tell.
import { readdirSync, readFileSync } from 'node:fs'
import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import { importTable } from '../../src-main/import'
import { marketText, two } from '../support/tables'

const read = (text, options = {}) =>
  importTable('table.csv', Buffer.from(text.replaceAll('|', '\n')), options)
const EVEN = two('10:1 20:1 30:1 40:1')
const ASH_AND_BIRCH = 'Ash 10:2 30:1; Birch 20:1 40:1'

test.each([
  ['a log of ids', 'los,nro,summa|1,1,10|1,2,20|2,1,30|2,2,40', EVEN],
  [
    'a log sorted by bidder',
    'yritys,kohde,summa|Ash,1,10|Ash,2,30|Ash,2,5|Birch,1,20|Birch,2,40|Birch,1,7',
    EVEN,
  ],
  ['a shuffled log', 'kohde,bidder,bid|K1,Ash,10|K2,Birch,40|K1,Birch,20|K2,Ash,30|K1,Ash,5', EVEN],
  ['a ceiling and a flag', '件,社,上限,額,落札|1,甲,90,10,0|1,乙,90,20,1|2,甲,95,30,0|2,乙,95,40,1', EVEN],
  ['a closing price', 'n,qui,heure,offre,prix|1,a,0.3,10,20|1,b,0.7,20,20|2,a,0.1,30,40|2,b,0.9,40,40', EVEN],
  ['no headings', '701,10,ash|701,20,birch|702,30,ash|702,40,birch', EVEN],
  ['keys written once', 'lot,bidder,bid|1,Ash,10|,Birch,20|2,Ash,30|,Birch,40', EVEN],
  ['keys written once, abroad', 'kohde,yritys,summa|Talo,Ash,10|,Birch,20|Tontti,Ash,30|,Birch,40', EVEN],
  ['rounds in columns', 'player,r1,r2|a,10,20|b,30,40', EVEN],
  ['sessions of rounds', 's,r,player,bid|A1,1,x,10|A1,1,y,20|A1,2,x,30|A1,2,y,40', EVEN],
  [
    'lots numbered anew',
    'year,lot,bidder,bid|2020,1,x,10|2020,1,y,20|2020,2,x,30|2020,2,y,40|2021,1,x,10|2021,1,y,20|2021,2,x,30|2021,2,y,40',
    two('10:2 20:2 30:2 40:2'),
  ],
  [
    'subtotals',
    'exp;firma;oferta|1/23;Ash;10,00|1/23;Birch;20,00|Suma 1/23;;30,00|2/23;Ash;30,00|2/23;Birch;40,00|Suma 2/23;;70,00',
    EVEN,
  ],
  ['a survey', 'vastaaja,hinta|a,10|b,20|c,30|d,40', EVEN],
  ['bidders and values', 'bidder,value|Ash,10|Ash,30|Ash,10|Birch,20|Birch,40', ASH_AND_BIRCH],
  ['bidders in turn', 'kto,ile|Ash,10|Birch,20|Ash,30|Birch,40|Ash,10', ASH_AND_BIRCH],
  ['a total column', 'Ash,Birch,Yht.|10,20,30|30,40,70|10,,10', ASH_AND_BIRCH],
  ['a column of the highest', 'Ash,Birch,Paras|10,20,20|30,40,40|10,,10', ASH_AND_BIRCH],
  ['row numbers', 'Lp.,Ash,Birch|1,10,20|2,30,40|3,10,', ASH_AND_BIRCH],
  ['a total row', 'kohde,yritys,summa|1,Ash,10|1,Birch,20|2,Ash,30|2,Birch,40|Yhteensä,,100', EVEN],
  [
    'probabilities first',
    'Ash,Birch,arvo,huom|0.5,0.2,10,a|0.5,0.8,30,b',
    'Ash 10:0.5 30:0.5; Birch 10:0.2 30:0.8',
  ],
  ['percentages', 'kto,ile,szansa|A,10,25|A,30,75|B,20,60|B,45,40', 'A 10:25 30:75; B 20:60 45:40'],
  [
    'numbered bidders',
    'nr2,ile,szansa|1,10,0.5|1,30,0.5|2,20,0.2|2,45,0.8',
    '1 10:0.5 30:0.5; 2 20:0.2 45:0.8',
  ],
  ['one distribution', 'arvo,osuus|10,0.25|30,0.75', 'Bidder 1 10:0.25 30:0.75'],
  ['a long joint table', 'Ash,Birch,osuus|10,20,0.4|10,40,0.1|30,20,0.1|30,40,0.4', 'Ash 10 30; Birch 20 40'],
  ['kilograms', 'sale,bidder,bid,weight|1,Ash,10,7|1,Birch,20,7|2,Ash,30,9|2,Birch,40,9', EVEN],
])('%s is read unasked', async (_name, table, market) => {
  const { instance, problem } = await read(table)
  expect(problem).toBeUndefined()
  expect(marketText(instance)).toBe(market)
})

test.each([
  ['counts', 'kto,ile,razy|Ash,10,2|Ash,30,1|Birch,20,1|Birch,40,1', ASH_AND_BIRCH],
  ['names in runs', 'kto,ile|Ash,10|Ash,30|Ash,10|Birch,20|Birch,40', ASH_AND_BIRCH],
  ['years', 'vuosi,Ash,Birch|2020,10,20|2020,30,40|2021,10,', ASH_AND_BIRCH],
  ['another scale', 'ala,t1,t2|800,10,20|950,30,40', 't1 10:1 30:1; t2 20:1 40:1'],
  ['named items', 'esine,Ash,Birch|talo,10,20|auto,30,40|vene,10,', ASH_AND_BIRCH],
  ['ids in runs', 'los,summa|1,10|1,20|2,30|2,40|3,50|3,60', two('10:1 20:1 30:1 40:1 50:1 60:1')],
  ['bare numbers', '10,20|30,40', 'Column 1 10:1 30:1; Column 2 20:1 40:1'],
  ['two amounts', 'n,qui,heure,offre|1,a,0.3,10|1,b,0.6,20|2,a,0.1,30|2,b,0.8,40', EVEN],
])('%s are asked about, and every answer reads the table', async (_name, table, market) => {
  const { problem } = await read(table)
  const readings = await Promise.all(problem.answers.map(({ options }) => read(table, options)))
  expect(readings.map(({ instance }) => marketText(instance))).toContain(market)
})

test.each(readdirSync('test/cases/tables'))('every answer offered for %s reads it', async (name) => {
  const bytes = readFileSync(`test/cases/tables/${name}`)
  const { instance, problem } = await importTable(name, bytes, {})
  expect(Boolean(instance)).toBe(!problem)
  for (const { options } of problem?.answers ?? [])
    expect((await importTable(name, bytes, options)).problem).toBeUndefined()
})

test.each([
  ['lot,bidder,bid,n|1,Ash,10,3|1,Ash,5,9|1,Birch,20,1', { weight: 'n' }, two('10:3 20:1')],
  ['A,B,C|10,20,5|30,40,7', { shape: 'observations', value: ['A', 'B'] }, 'A 10:1 30:1; B 20:1 40:1'],
  ['A,B,cap|10,20,40|30,45,50', { per: 'cap' }, 'A 0.25:1 0.6:1; B 0.5:1 0.9:1'],
  [
    'v,A,B|10,3,1|30,1,2',
    { shape: 'distributions', value: 'v', columns: ['A', 'B'] },
    'A 10:3 30:1; B 10:1 30:2',
  ],
  [
    'lot,bidder,bid,cap|1,Ash,10,20|,Birch,15,|2,Ash,30,40|,Birch,10,',
    { per: 'cap' },
    two('0.25:1 0.5:1 0.75:2'),
  ],
])('%s takes its options', async (table, options, market) => {
  const { instance, warnings } = await read(table, options)
  expect([marketText(instance), warnings]).toEqual([market, []])
})

test('a slip in a column of probabilities is named, and makes no bidder of the values', async () => {
  const [short, broken] = await Promise.all(
    ['0.2', '#REF!'].map((cell) => read(`v,A,B|10,0.5,0.5|20,0.25,${cell}|30,0.25,0.25`)),
  )
  expect(short.warnings[0]).toMatch(/"B" sum to 0.95/)
  expect(broken.problem.message).toMatch(/line 3, B/)
})

test('an estimate that two lots share is not their key', async () => {
  const rows = Array.from({ length: 24 }, (_, at) => {
    const lot = at >> 1
    return `V${lot >> 1},${1 + (lot % 2)},${900 + 50 * (lot % 11)},${at % 2 ? 'Ash' : 'Birch'},${100 + 7 * at}`
  })
  const { options, counts } = await read(['nr,los,wert0,firma,summe', ...rows].join('|'))
  expect([options.auction, counts.auctions]).toEqual([['nr', 'los'], 12])
})

test('an unclear encoding is asked about, with answers that show a word', async () => {
  const bytes = iconv.encode('札幌金属工業,B\n1,2', 'Shift_JIS')
  const { problem } = await importTable('table.csv', bytes, {})
  expect(problem.answers).toContainEqual({
    label: '"札幌金属工業" (Shift_JIS)',
    options: { encoding: 'Shift_JIS' },
  })
})

test('a divisor that is not used gives a buyer no own value', async () => {
  const { problem } = await read('bidder,value,probability,cap|A,10,1,20', { side: 'buy', per: 'cap' })
  expect(problem.option).toBe('ownValue')
})

test('a number that no market may have is placed by its bidder’s name, which is quoted as it is', async () => {
  const bytes = Buffer.from('bidder,value,weight\nbidders[0],1,1\nbidders[0],1e30,1')
  const { problem } = await importTable('table.csv', bytes, {})
  expect(problem.message).toMatch(/^the values of "bidders\[0\]", number 2: \S+ is out of range/)
})

test('only the command line is told of flags, and a heading that looks like one is quoted whole', async () => {
  const bytes = Buffer.from('bid,size (--x)\n5,1\n6,1\n7,')
  const read = (audience) => importTable('log.csv', bytes, { shape: 'bids', per: 'size (--x)' }, audience)
  expect((await read('command line')).notes[0]).toBe(
    'No bidder column is used, so every row counts (--bidder).',
  )
  const { notes, leftOut } = await read('window')
  expect(notes[0]).toBe('No bidder column is used, so every row counts.')
  expect(notes.join()).not.toContain('--')
  expect(leftOut[0].reason).toBe('"size (--x)" is missing')
})
