import { expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { bundle, records, times } from '../../../../tests/support/resources';
import { addFindings } from '../store/jobs';
import { reporter } from './report';

async function withFindings() {
  const ferry = harness();
  const { id } = await ferry.transfer({ files: { 'a.json': bundle(records(1)) } });
  const subjects = times(25_000, (n) => `Flag/${n}`);
  for (const kind of ['deleted', 'not-deleted'])
    await addFindings(
      ferry.store,
      id,
      'delete',
      subjects.map((subject) => ({ kind, subject, detail: 'A "b"\nc' })),
    );
  return { ferry, id, subjects };
}

it('writes lists of many stored rows whole, as JSON and as CSV', async () => {
  const { ferry, id, subjects } = await withFindings();
  const textOf = async (format) =>
    (await reporter(ferry.environment, ferry.engine).report(id, format)).text();
  const json = await textOf('json');
  const report = JSON.parse(json);
  expect(json === `${JSON.stringify(report, null, 2)}\n`).toBe(true);
  expect(report.deletions.references).toEqual(subjects);
  const items = subjects.map((subject) => ({ subject, reason: 'A "b"\nc' }));
  expect(report.problems).toEqual([{ kind: 'not-deleted', count: 25_000, unlisted: 0, items }]);

  const lines = (await textOf('csv')).split('\r\n');
  expect(lines.filter((line) => line.startsWith('problems,not-deleted,subject,Flag/'))).toHaveLength(25_000);
  expect(lines).toContain('deletions,,references.24999,Flag/24999,');
});

it('shows the first of a cause without reading the rest', async () => {
  const { ferry, id } = await withFindings();
  const [{ text, count }] = await ferry.engine.causes(id, 'not-deleted');
  let rows = 0;
  ferry.browser.onRead = ({ table, method, found }) => {
    if (table === 'findings' && method !== 'keys') rows += found.length;
  };
  expect([count, (await ferry.engine.listOfCause(id, 'not-deleted', text, 50)).length]).toEqual([25_000, 50]);
  expect(rows).toBeLessThan(25);
});
