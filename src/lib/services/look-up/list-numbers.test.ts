import { expect, it } from 'vitest';
import { parseRecordList, printRecordList } from '../../engine/sources/record-list';
import { APP_REMEDIES } from '../../hosts/browser/remedies';
import { readRecordNumbers } from './list';

const read = (content, column = '') =>
  readRecordNumbers('list.csv', { content: new Blob([content]), column }, APP_REMEDIES);

it.each([
  ['lines', '00123\n00456'],
  ['one line', '00123, 00456,'],
  ['spaces', '00123 00456'],
  ['a BOM, CRLF, empty rows and repeats', '\ufeff\r\nMRN\r\n00123\r\n \r\n00456\r\n00123\r\n'],
  ['a header in any language', 'Fallnummer\n00123\n00456'],
  ['UTF-16', Buffer.from('\ufeffName\tMRN\tAge\r\nZoë\t00123\t7\r\n\t\t\r\nAl\t00456\t9', 'utf16le')],
  ['Windows-1252', Buffer.from('Zoë;00123;31.01.1970\nRené;00456;1.2.1980', 'latin1')],
  ['a declared separator', 'sep=;\nRoe, Al;00123\nDoe, Jo;00456'],
  ['bars', 'id|patient_id|icd10\n1|00123|E11\n2|00456|I10'],
  ['quotes', '"note","Record no."\n"a, ""b""\nc 1","00123"\n,"00456"\n,\n'],
  ['formulas', 'mrn,name\n="00123",Al\n"=""00456""",Jo'],
  ['apostrophes', "'00123\n'00456"],
  ['titles', 'MRNs of study 7\nExported,2024\n\npatientId,medicalRecordNumber\n1,00123\n2,00456'],
  ['a title alone', 'Cohort of 2024\n00123\n00456'],
  ['a column that says the kind', 'MRN,00123\nMRN,00456'],
  ['rules and fences', '```\n| MRN | Age |\n|---|---|\n| 00123 | 7 |\n| 00456 | 9 |\n```'],
  ['two lists joined', 'MRN\n00123\nMRN\n00456'],
])('reads record numbers with %s', async (_, content) => {
  expect((await read(content)).numbers).toEqual(['00123', '00456']);
});

it('says how it read them, and what it passed over', async () => {
  expect((await read('Study 7\nname,MRN\nAl,1\nJo,\nAl,1')).notes).toEqual([
    'list.csv: Column 2 (MRN) is read.',
    'list.csv: Line 2 is taken for the header, and what is above it is left out.',
    'list.csv: Lines with nothing in that column are left out: 4.',
    'list.csv: Repeats count once: 1.',
  ]);
});

it('guesses no column', async () => {
  const table = 'No.,Akte\n1,00123\n2,00456';
  await expect(read(table)).rejects.toThrow('several columns: 1 (No.), 2 (Akte). Name one under Column');
  for (const column of ['akte', '2']) expect((await read(table, column)).numbers).toEqual(['00123', '00456']);
  await expect(read('old MRN,new MRN\n1,2')).rejects.toThrow('several columns');
  await expect(read('MRN\n999\n1,234')).rejects.toThrow('Line 3 has more cells than the header');
  await expect(read('MRN\n\n')).rejects.toThrow('It holds no record numbers');
});

it.each([
  [['007', 'A-1']],
  [['943 476 5919', '1.2E+11']],
  [['https://example.org/mrn|1', 'urn:oid:1.2|2']],
  [['ABC', 'a,"b";c|d', '12-01-1970', '7']],
])('keeps %j as they are', (numbers) => {
  expect(parseRecordList(printRecordList(numbers), '').numbers).toEqual(numbers);
});

it('takes the bar after a system for no separator', async () => {
  expect((await read('urn:x|1\nurn:y|2')).numbers).toEqual(['urn:x|1', 'urn:y|2']);
});
