import { expect, it } from 'vitest';
import { APP_REMEDIES } from '../../hosts/browser/remedies';
import { readList } from './list';

const read = (content, column = '') =>
  readList('The list', { content: new Blob([content]), column }, APP_REMEDIES);
const textsIn = async (...list) =>
  (await read(...list)).entries.map(({ text, term }) => (term.form === 'unreadable' ? `? ${text}` : text));

it.each([
  ['lines', 'Patient/1\nPatient/2'],
  ['a BOM, CRLF and blank lines', '\ufeff\r\nPatient/1\r\n \r\nPatient/2\r\n'],
  ['CR', 'Patient/1\rPatient/2\r'],
  ['UTF-16', Buffer.from('\ufeffReference\tName\r\nPatient/1\tZoë\r\nPatient/2\tAl', 'utf16le')],
  ['big-endian UTF-16 without a BOM', Buffer.from('Patient/1\nPatient/2', 'utf16le').swap16()],
  ['Windows-1252', Buffer.from('name;reference\nZoë;Patient/1\nRené;Patient/2', 'latin1')],
  ['quotes', '"note","reference"\n"a, ""b""\nc","Patient/1"\n,"Patient/2"\n,\n'],
  ['a declared separator', 'sep=;\nPatient/1;a,b\nPatient/2;c,d'],
  ['one line', 'Patient/1, Patient/2'],
  ['spaces', 'Patient/1 Patient/2'],
  ['what mail and spreadsheets add', "\u00a0“Patient/1”\u200b\n'Patient/2"],
  ['other columns of numbers', '7,Patient/1\n8,Patient/2'],
  ['a column of types', 'resourceType,id\nPatient,1\nPatient,2'],
])('reads a list with %s', async (_, content) => {
  expect(await textsIn(content)).toEqual(['Patient/1', 'Patient/2']);
});

it('accounts for every line, by its number', async () => {
  const { entries, notes } = await read(
    'Cohort 7\n\nreference,note\nPatient/1,"a\nb"\n,lost\nwho is this,\n"Patient/2,c',
  );
  expect(notes).toEqual(['The list: line 3 is taken for its header, and column 1 (reference) is read.']);
  expect(entries.map(({ line, text, term }) => [line, text, term.form])).toEqual([
    [1, 'Cohort 7', 'unreadable'],
    [4, 'Patient/1', 'rest'],
    [6, 'lost', 'unreadable'],
    [7, 'who is this', 'unreadable'],
    [8, '"Patient/2', 'unreadable'],
  ]);
});

it('reads no id out of a number that a spreadsheet has respelled', async () => {
  expect(await textsIn('patientId\n007\n1,234\n1.23E+11\n12')).toEqual([
    '007',
    '? 1, 234',
    '? 1.23E+11',
    '12',
  ]);
  await expect(read('1,234\n5,678')).rejects.toThrow('several columns: 1, 2');
});

it('takes no id for a header', async () => {
  expect(await textsIn('example-patient\npat1')).toEqual(['example-patient', 'pat1']);
});

it('reads the column that the user names, where several could be meant', async () => {
  const table = 'old,new\nPatient/1,Patient/1000\nPatient/2,Patient/1001';
  await expect(read(table)).rejects.toThrow('Name one under Column');
  expect(await textsIn(table, 'NEW')).toEqual(['Patient/1000', 'Patient/1001']);
  expect(await textsIn('id,patient_id\n1,2', '2')).toEqual(['2']);
  await expect(read(table, '3')).rejects.toThrow('It has no column "3"');
});

it.each([
  [' \n,\n', 'It holds no references'],
  ['PK\x03\x04', 'It is a workbook'],
  [new Uint8Array([137, 80, 78, 71, 0, 0]), 'It is not text'],
  ['{"resourceType":"Patient"}', 'It is JSON or XML'],
])('says why %j is no list', async (content, cause) => {
  await expect(read(content)).rejects.toThrow(`The list cannot be read. ${cause}`);
});
