import { commandIn } from '../command/support';
import { records, resource, times, to } from '../support/resources';
import { contentsOn } from '../support/undoing';
import { expect, test } from './fixtures';

const label = (code) => ({ system: 'https://example.org/labels', code });

test('undoing a sync, a second run and a first copy leaves HAPI as it was before each', async ({
  source,
  target,
}) => {
  const ring = times(2, (n) => resource(`Organization/r${n}`, { partOf: to(`Organization/r${1 - n}`) }));
  const at = await source.seed([...records(3, 2), ...ring]);
  const steps = [];
  const ferry = commandIn((step) => steps.push(step));
  const searches = ['Observation', 'Organization'].flatMap((type) => ['--search', source.search(type)]);
  const stack = [];
  async function run(verb, ...more) {
    const before = contentsOn(await target.snapshot());
    const report = await ferry.json([verb, source.base, target.base, ...searches, ...more]);
    expect(report).toMatchObject({ status: 0 });
    stack.push({ id: report.job.id, before });
  }
  try {
    await run('copy');
    const meta = { tag: [label('a')], security: [label('R')], profile: ['https://example.org/profile'] };
    await source.edit(at.get('Patient/p0'), { gender: 'other', meta });
    await source.edit(at.get('Patient/p1'), { meta });
    await source.edit(at.get('Observation/o2-0'), { subject: to(at.get('Patient/p1')) });
    await run('copy');
    for (const mark of ['Observation/o0-0', 'Observation/o0-1']) await source.demand('DELETE', at.get(mark));
    const entry = ring.map(({ id }) => ({
      request: { method: 'DELETE', url: at.get(`Organization/${id}`) },
    }));
    await source.demand('POST', '', { resourceType: 'Bundle', type: 'transaction', entry });
    await source.edit(at.get('Observation/o2-0'), { valueString: 'again' });
    await run('sync', '--max-delete', '100');

    const counts = [{ rolledBack: 1, restored: 5 }, { rolledBack: 3 }, { deleted: 12 }];
    for (const [index, { id, before }] of stack.toReversed().entries()) {
      expect(await ferry.json(['verify', id])).toMatchObject({ status: 0 });
      expect(await ferry.json(['undo', id, '--yes'])).toMatchObject({ status: 0, undo: counts[index] });
      expect(contentsOn(await target.snapshot())).toEqual(before);
    }
  } finally {
    for (const step of steps) await step();
  }
});
