import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CsvFile, csvLine } from './csv';

it('quotes what a spreadsheet would split, and keeps numbers as numbers', () => {
  expect(csvLine(['Patient/1', -2, undefined, 'a,b', 'say "hi"', 'a;b', 'a\nb', 'Zoë'])).toBe(
    'Patient/1,-2,,"a,b","say ""hi""","a;b","a\nb",Zoë\r\n',
  );
});

it.each(['=1+1', '+1', '-1', '@SUM(A1)', ' =1', '＝1'])('keeps %s from being run', (text) => {
  expect(csvLine([text])).toBe(`'${text}\r\n`);
});

it('starts no formula, whichever separator the spreadsheet splits at', () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@;\t\r\n" a') });
  fc.assert(
    fc.property(fc.array(text), (cells) => {
      expect(csvLine(cells)).not.toMatch(/(^|[,;\t\r\n])[\s"]*[=+\-@]/);
    }),
    { numRuns: 2000 },
  );
});

it('writes a long run of line ends as it is', () => {
  const text = `a${'\n'.repeat(200_000)}b`;
  expect(csvLine([text]) === `"${text}"\r\n`).toBe(true);
});

it('keeps every line of a file of several parts, in order', async () => {
  const file = new CsvFile(['n']);
  const numbers = Array.from({ length: 25_000 }, (_, n) => n);
  for (const n of numbers) file.add([n]);
  expect(await file.finish().text()).toBe(`${['n', ...numbers].join('\r\n')}\r\n`);
});
