import { describe, expect, it } from 'vitest';
import { filesInZip } from '../../../../tests/support/downloads';
import { harness, SOURCE, TARGET } from '../../../../tests/support/harness';
import { IMPORTERS, withImporter } from '../../../../tests/support/importer';
import { keep } from '../../../../tests/support/keeping';
import { bundle, records, resource, to } from '../../../../tests/support/resources';
import { gate } from '../../../../tests/support/server';
import { byMark, marksOn } from '../../../../tests/support/target-graph';

const ALL = ['Patient', 'Observation'];
const sync = (search = ALL, options = {}) => ({ source: { search }, options: { sync: true, ...options } });
const deleting = (url) => ({ request: { method: 'DELETE', url } });
const without = (data, id) => data.filter((one) => one.id !== id);

function seeded(data, options) {
  const ferry = harness(options);
  ferry.source.seed(data);
  return ferry;
}

describe('a sync', () => {
  const data = records(4);

  it('deletes nothing when paging stops without a word or a total', async () => {
    const ferry = seeded(data);
    await ferry.run(sync());
    ferry.source.intercept = async (_, forward) => {
      const reply = await forward();
      const page = await reply.clone().json();
      if (page.entry?.[0]?.resource.resourceType !== 'Observation' || page.entry.length < 2) return reply;
      return Response.json({ ...page, total: undefined, link: [], entry: page.entry.slice(0, 7) });
    };
    const job = await ferry.run(sync(ALL, { full: true, maxDeletePercent: 100 }));
    ferry.expectOnTarget(data);
    expect(job.state).toBe('done-with-errors');
  });

  it('spares a copy that is edited between the preview and the start', async () => {
    const ferry = seeded(data);
    await ferry.run(sync());
    ferry.source.remove('Observation/o0-0');
    const planned = await ferry.plan(sync());
    await ferry.target.edit(byMark(ferry.target).get('Observation/o0-0').address, { status: 'amended' });
    expect((await ferry.press('start', planned)).state).toBe('done-with-errors');
    expect(marksOn(ferry.target)).toContain('Observation/o0-0');
  });

  it('follows a resource to another patient, out of a record and into it', async () => {
    const ferry = seeded(data);
    const recipe = sync(['Patient/p0/$everything', 'Patient/p1/$everything']);
    await ferry.run(recipe);
    const moves = { 'o0-0': 'p1', 'o0-1': 'p2', 'o3-0': 'p0' };
    const moved = data.map((one) =>
      moves[one.id] ? { ...one, subject: to(`Patient/${moves[one.id]}`) } : one,
    );
    ferry.source.seed(moved.filter(({ id }) => moves[id]));
    await ferry.run(recipe);
    ferry.expectOnTarget(moved.filter(({ id, subject }) => /clinic|p[01]/.test(subject?.reference ?? id)));
  });

  it("deletes a copy that a paused job's receipt lists", async () => {
    const devices = ['a', 'b', 'c', 'd', 'e', 'f'].map((id) => resource(`Device/${id}`));
    const ferry = seeded(devices, { entries: 4 });
    const [planned, sent] = [await ferry.plan(sync(['Device'])), gate()];
    ferry.target.intercept = async (call, forward) => {
      const reply = await forward();
      return call.hasData && call.body.includes('"Device/a"') ? (sent.open(), new Promise(() => {})) : reply;
    };
    await ferry.engine.start(planned.id);
    await sent.opened;
    ferry.reopen();
    ferry.target.intercept = (_, forward) => forward();
    await ferry.run(sync(['Device']));
    ferry.source.remove('Device/a');
    expect((await ferry.run(sync(['Device']))).state).toBe('done');
    expect((await ferry.press('resume', planned)).state).toBe('done');
    ferry.expectOnTarget(without(devices, 'a'));
  });

  it('deletes beside an $import, and with nothing to import', async () => {
    const [ferry, folder] = [seeded(data, { target: IMPORTERS.azure.options }), new Map()];
    withImporter(ferry.target, 'azure', (url) => folder.get(/drop\/([^?]*)/.exec(url)[1]));
    async function round() {
      const job = await ferry.run({ ...sync(), target: { url: TARGET, import: 'azure' } });
      if (job.state !== 'paused') return job.state;
      const archive = await (await ferry.engine.archive(job.id)).arrayBuffer();
      for (const [name, text] of filesInZip(new Uint8Array(archive))) folder.set(name, text);
      return (await ferry.press('sendImport', job, 'https://files.test/drop')).state;
    }
    await round();
    const all = [...data, resource('Patient/new')];
    ferry.source.seed(all.slice(-1));
    ferry.source.remove('Observation/o0-0');
    expect(await round()).toBe('done');
    ferry.expectOnTarget(without(all, 'o0-0'));
    ferry.source.remove('Observation/o1-0');
    expect(await round()).toBe('done');
    ferry.expectOnTarget(without(without(all, 'o0-0'), 'o1-0'));
  });
});

describe('what a recipe wants', () => {
  const data = records(3);

  it('ends with the undo of its jobs, although an idle round was forgotten', async () => {
    const ferry = seeded(data);
    await ferry.run(sync());
    ferry.source.seed([resource('Device/d')]);
    const other = sync(['Device', 'Observation']);
    const first = await ferry.run(other);
    await keep(ferry).forgetJob((await ferry.run(other)).id, false);
    await ferry.press('undo', first);
    ferry.source.remove('Observation/o0-0');
    await ferry.run(sync());
    ferry.expectOnTarget(without(data, 'o0-0'));
  });

  it('outlasts files that hold only changes', async () => {
    const ferry = harness();
    const run = (name, items) =>
      ferry.run({
        name,
        files: { a: bundle(items, 'transaction') },
        source: { dataSet: 'ward' },
        options: { sync: true },
      });
    await run('maker', data);
    await run('other', data);
    await run('other', [deleting('Observation/o2-2')]);
    await run('maker', without(without(data, 'o2-2'), 'o0-0'));
    ferry.expectOnTarget(without(data, 'o2-2'));
  });

  it("ends for what an export's `deleted` files name, and for nothing else that it lacks", async () => {
    const ferry = seeded(data);
    const lines = ['$export?_type=Patient,Observation', '$export?_type=Observation'];
    for (const line of lines) await ferry.run(sync([line]));
    ferry.source.remove('Observation/o0-0');
    const url = `${SOURCE}/deleted.ndjson`;
    ferry.source.intercept = async (call, forward) => {
      if (call.url === url) return new Response(bundle([deleting('Observation/o0-0')], 'transaction'));
      const reply = await forward();
      if (!call.url.includes('$export-status') || reply.status !== 200) return reply;
      return Response.json({ ...(await reply.json()), output: [], deleted: [{ type: 'Bundle', url }] });
    };
    for (const line of lines.toReversed()) await ferry.run(sync([`${line}&_since=2000-01-01T00:00:00Z`]));
    ferry.expectOnTarget(without(data, 'o0-0'));
  });
});
