// A small job's cost must not depend on how much linkage is stored.
import { expect, it } from 'vitest';
import { harness, TARGET } from '../../../../tests/support/harness';
import { keep } from '../../../../tests/support/keeping';
import { bundle, resource, times, to, uuid } from '../../../../tests/support/resources';
import { linkageRow } from '../../../../tests/support/stores';
import { saveProgress } from '../store/journal';
import { findLinkageAt } from '../store/linkage';
import { indexLinkage } from '../store/linkage-index';

const CHUNK = 100;

/** Makes it look as if the job had also copied so many other resources. */
async function enlarge({ db }, { id }, rows) {
  await db.write(async (store) => {
    for (let start = 0; start < rows; start += CHUNK) {
      const items = times(CHUNK, (n) => linkageRow(start + n, { reference: `Device/other-${start + n}` }));
      await saveProgress(store, { id, target: TARGET }, { rows: items });
    }
    const job = await store.jobs.get(id);
    await store.jobs.put({ ...job, tally: { ...job.tally, created: job.tally.created + rows } });
  });
  await indexLinkage(db);
}

async function countReads({ browser }, work) {
  const reads = { rows: 0, indexPages: 0 };
  browser.onRead = ({ table, method, found }) => {
    if (table === 'linkageIndex') reads.indexPages += found.length;
    if (table === 'linkage' && method !== 'keys')
      for (const chunk of found) reads.rows += chunk?.items.length ?? 0;
  };
  await work();
  browser.onRead = undefined;
  return reads;
}

const patient = resource('Patient/ann');
const reading = (name, more) => resource(`Observation/${name}`, { subject: to('Patient/ann'), ...more });
const note = (text) => ({ resourceType: 'Observation', code: { text }, subject: to('Patient/ann') });

/** Each copies a little, and gives that job and the small one that follows. */
const JOBS = {
  async 'a server'(ferry) {
    ferry.source.seed([patient, reading('old')]);
    const first = await ferry.transfer({ query: 'Observation' });
    const elsewhere = { derivedFrom: [to('Observation/gone')] };
    ferry.source.seed([reading('new'), reading('unresolved', elsewhere)]);
    const next = async () => {
      const job = await ferry.transfer({ query: 'Observation', fetchMissing: false }, 'trust');
      expect(job.preview.totals).toMatchObject({ create: 1, skip: 1, hold: 1 });
      expect(ferry.target.dump().size).toBe(3);
    };
    return [first, next];
  },
  async 'files of a data set'(ferry) {
    const earlier = [patient, resource(`Encounter/${uuid(1)}`), note('pulse'), note('wieght')];
    const first = await ferry.transfer({ dataSet: 'clinic', files: { a: bundle(earlier) } });
    const mended = [
      patient,
      note('pulse'),
      note('weight'),
      reading('new', { encounter: to(`urn:uuid:${uuid(1)}`) }),
    ];
    const next = async () => {
      const preview = await ferry.preview({ dataSet: 'clinic', files: { a: bundle(mended) } });
      expect(await ferry.list(preview, 'warning')).toEqual([
        expect.stringContaining('earlier versions stay'),
      ]);
      expect((await ferry.press('start', preview)).preview.totals).toMatchObject({
        create: 2,
        skip: 2,
        hold: 0,
      });
      expect(ferry.target.dump().size).toBe(6);
    };
    return [first, next];
  },
  async 'files without a data set'(ferry) {
    const first = await ferry.transfer({ files: { a: bundle([patient, reading('old')]) } });
    const next = async () => {
      const preview = await ferry.preview({
        files: { b: bundle([patient, reading('old'), reading('new')]) },
      });
      expect(preview.earlierDrops).toMatchObject([{ jobId: first.id, same: 2 }]);
      await ferry.press('start', await ferry.press('decide', preview, { joins: [first.dataSet] }));
      expect(ferry.target.dump().size).toBe(3);
    };
    return [first, next];
  },
};

it.each(Object.keys(JOBS))('reads as little beside 50,000 rows as beside 100, from %s', async (source) => {
  const readsBeside = async (rows) => {
    const ferry = harness({ store: 'memory' });
    const [first, next] = await JOBS[source](ferry);
    await enlarge(ferry, first, rows);
    return countReads(ferry, next);
  };
  const [few, many] = [await readsBeside(100), await readsBeside(50_000)];
  // Two keys may share a code in the index, which costs the read of a chunk.
  expect(many.rows).toBeLessThanOrEqual(few.rows + 10 * CHUNK);
  // A page for each key asked about, and for each type that a UUID may have. The index has nearly 600.
  expect(many.indexPages).toBeLessThan(source === 'files of a data set' ? 400 : 100);
});

it.each([1, 150])('finds the earlier copies of %i UUIDs, whose type the links do not show', async (count) => {
  const ferry = harness();
  const patients = times(count, (n) => resource(`Patient/${uuid(n)}`));
  await ferry.transfer({ files: { a: bundle(patients) } });
  const readings = (prefix) => times(count, (n) => reading(`o${n}`, { subject: to(prefix + uuid(n)) }));
  await ferry.transfer({ files: { b: bundle(readings('urn:uuid:')) } });
  ferry.expectOnTarget([...patients, ...readings('Patient/')]);
});

it('reads no more for 150 UUIDs than their own rows', async () => {
  const ferry = harness({ store: 'memory' });
  const patients = times(150, (n) => resource(`Patient/${uuid(n)}`));
  await enlarge(ferry, await ferry.transfer({ files: { a: bundle(patients) } }), 20_000);
  const readings = times(150, (n) => reading(`o${n}`, { subject: to(`urn:uuid:${uuid(n)}`) }));
  const reads = await countReads(ferry, () => ferry.transfer({ files: { b: bundle(readings) } }));
  expect(ferry.target.dump().size).toBe(300);
  expect(reads.rows).toBeLessThan(3000);
});

it('does not warn of earlier versions of a new entry, however large the data set is', async () => {
  const ferry = harness({ store: 'memory' });
  const drop = (...notes) => ({ dataSet: 'clinic', files: { a: bundle([patient, ...notes.map(note)]) } });
  await enlarge(ferry, await ferry.transfer(drop('pulse')), 5000);
  const preview = await ferry.preview(drop('pulse', 'weight'));
  expect(preview.preview.totals).toMatchObject({ create: 1, skip: 2 });
  expect(await ferry.list(preview, 'warning')).toEqual([]);
});

it('knows a copy by the content that a forgotten job gave it', async () => {
  const ferry = harness();
  const drop = (more) => ({
    dataSet: 'clinic',
    files: { a: bundle([{ resourceType: 'Organization', ...more }]) },
  });
  await ferry.transfer(drop({ id: 'o', name: 'Old' }));
  await keep(ferry).forgetJob((await ferry.transfer(drop({ id: 'o', name: 'New' }))).id, false);
  await ferry.transfer(drop({ name: 'New' }));
  expect(ferry.target.dump().size).toBe(1);
});

it("finds a forgotten job's overwrite, though the index has only an older one of the same resource", async () => {
  const { db } = harness({ store: 'memory' });
  const withoutSource = (reference) => linkageRow(1, { digest: '', reference });
  await db.write(async (store) => {
    await saveProgress(store, { id: 'restored', target: TARGET }, { rows: [withoutSource('Patient/a')] });
    await saveProgress(
      store,
      { id: 'job', target: TARGET },
      { rows: [linkageRow(2, { reference: 'Patient/b' })] },
    );
  });
  await indexLinkage(db);
  // Forgetting a job rewrites its chunks in place.
  await db.write(async ({ linkage }) => {
    const chunk = await linkage.get((await linkage.keys({ jobId: 'job' }))[0]);
    await linkage.put({ ...chunk, jobId: 'forgotten', items: [withoutSource('Patient/b')] });
  });
  expect([...(await findLinkageAt(db, TARGET, ['Patient/b'])).keys()]).toEqual(['Patient/b']);
});
