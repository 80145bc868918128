import { describe, expect, it } from 'vitest';
import { harness, interrupt } from '../../../../../tests/support/harness';
import { bundle, records, resource, to } from '../../../../../tests/support/resources';
import { dropConnection, outcome } from '../../../../../tests/support/server';
import { byMark, marksOn } from '../../../../../tests/support/target-graph';

const data = records(2);
const request = { files: { a: bundle(data) }, idMode: 'derived' };
const pair = ['a', 'b'].map((id, n) =>
  resource(`Patient/${id}`, { link: [{ other: to(`Patient/${'ba'[n]}`) }] }),
);
const addressesOn = ({ target }) => [...target.dump().keys()].sort();
const patient = (family, more = {}) => ({
  files: { a: bundle([resource('Patient/p', { name: [{ family }], ...more }, family)]) },
  dataSet: 'ward',
  idMode: 'derived',
});

it('gives UUIDs that are the same after a wipe, differ between browsers, and need no receipts', async () => {
  const [ferry, other] = [harness(), harness()];
  await ferry.transfer(request);
  ferry.expectOnTarget(data);
  const addresses = addressesOn(ferry);
  for (const address of addresses)
    expect(address).toMatch(/\/[\da-f]{8}-[\da-f]{4}-8[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
  expect(ferry.target.calls.filter(({ hasData, body }) => hasData && body.includes('Basic'))).toEqual([]);

  ferry.target.wipe();
  await ferry.transfer(request);
  expect(addressesOn(ferry)).toEqual(addresses);
  await other.transfer(request);
  expect(addressesOn(other).filter((address) => addresses.includes(address))).toEqual([]);
});

it.each(['strict', 'hapi'])('makes no second copy without linkage on %s', async (profile) => {
  const ferry = harness({ target: { profile } });
  for (let run = 0; run < 2; run++)
    expect((await ferry.transfer({ ...request, recordLinkage: false })).state).toBe('done');
  expect(marksOn(ferry.target)).toHaveLength(data.length);
});

it('updates what changed, and keeps an edit made on the target', async () => {
  const ferry = harness();
  await ferry.transfer(patient('Ito'));
  expect((await ferry.transfer(patient('Ito', { gender: 'male' }))).tally.updated).toBe(1);
  const job = await ferry.preview(patient('Ito', { gender: 'other' }));
  const { address } = byMark(ferry.target).get('Ito');
  ferry.target.onTransaction(1, async (forward) => {
    await ferry.target.edit(address, { active: true });
    return forward();
  });
  expect((await ferry.press('start', job)).tally).toMatchObject({ updated: 0, refused: 1 });
  expect(byMark(ferry.target).get('Ito')).toMatchObject({ gender: 'male', active: true });
});

describe('when the source gives an id to another patient', () => {
  it('does not write over the first, even without linkage', async () => {
    const ferry = harness();
    await ferry.transfer({ ...patient('Ito'), recordLinkage: false });
    const job = await ferry.transfer({ ...patient('Okafor'), recordLinkage: false });
    expect(await ferry.list(job, 'refused')).toEqual([expect.stringContaining('holds something else')]);
    expect(marksOn(ferry.target)).toEqual(['Ito']);
  });

  it('does not point a like resource of the first at the second', async () => {
    const ferry = harness();
    const noteOn = (id) => ({
      files: {
        a: bundle([resource(`Patient/${id}`), resource('Observation/o', { subject: to(`Patient/${id}`) })]),
      },
      dataSet: 'ward',
      idMode: 'derived',
      recordLinkage: false,
    });
    await ferry.transfer(noteOn('a'));
    expect((await ferry.transfer(noteOn('b'))).tally.refused).toBe(1);
    const copies = byMark(ferry.target);
    expect(copies.get('Observation/o').subject.reference).toBe(copies.get('Patient/a').address);
  });

  it.each([403, 500])('does not take a %i for an empty place', async (status) => {
    const ferry = harness();
    await ferry.transfer({ ...patient('Ito'), recordLinkage: false });
    ferry.target.intercept = ({ url }, forward) =>
      url.includes('/Patient/') ? outcome(status, 'no') : forward();
    const job = await ferry.transfer({ ...patient('Okafor'), recordLinkage: false });
    expect(await ferry.list(job, 'refused')).toEqual([expect.stringContaining('could not check')]);
    expect(marksOn(ferry.target)).toEqual(['Ito']);
  });

  it('does not hand on the id of a deleted copy, to which something may still refer', async () => {
    const ferry = harness();
    const addresses = [];
    for (const family of ['Ito', 'Okafor', 'Okafor']) {
      await ferry.transfer(patient(family));
      addresses.push(...addressesOn(ferry));
      ferry.target.remove(addresses.at(-1));
    }
    expect(addresses[1]).not.toBe(addresses[0]);
    expect(addresses[2]).toBe(addresses[1]);
  });
});

describe('on a target without integrity', () => {
  const refuse = ({ identifier }) => (identifier[0].value === 'Patient/p1' ? 'Not here' : undefined);

  it('finds out first that transactions do not roll back, and leaves no link dangling', async () => {
    const ferry = harness({ target: { refuse, behaviour: { transactions: 'as-batch', integrity: false } } });
    expect((await ferry.transfer(request)).tally).toMatchObject({ created: 5, refused: 1, 'held-back': 3 });
    ferry.expectOnTarget(data.filter(({ id }) => !/^[po]1/.test(id)));
  });

  it('names what a transaction has left behind that rolls back only for a version check', async () => {
    const ferry = harness({ target: { refuse, behaviour: { integrity: false } } });
    ferry.target.onTransaction(1, (forward, { body }) =>
      forward({ body: body.replace('"transaction"', '"batch"') }),
    );
    const job = await ferry.transfer(request);
    expect(job.tally).toMatchObject({ created: 5, refused: 1, 'held-back': 3 });
    expect(await ferry.list(job, 'warning')).toEqual(
      ['o1-0', 'o1-1', 'o1-2'].map((id) => expect.stringMatching(`^Observation/${id}.*may exist`)),
    );
  });
});

it('completes the open copy that a cancelled job has left', async () => {
  const ferry = harness({ entries: 1 });
  const cycle = { files: { a: bundle(pair) }, idMode: 'derived' };
  const { job, commit } = await interrupt(ferry, cycle);
  await ferry.press('cancel', job);
  await commit();
  ferry.browser.limits.entries = 200;
  expect((await ferry.transfer(cycle)).state).toBe('done');
  ferry.expectOnTarget(pair);
});

it('names a cycle that a late request could open again', async () => {
  const ferry = harness({ target: { profile: 'azure-cosmos' } });
  ferry.target.onTransaction(1, () => outcome(504, 'timed out'));
  const job = await ferry.transfer({ files: { a: bundle(pair) } });
  ferry.expectOnTarget(pair);
  expect(await ferry.list(job, 'warning')).toEqual([expect.stringContaining('If that arrives late')]);
});

it('names a copy whose unanswered update still lacked a link, since that can undo a retry', async () => {
  let isRefusing = true;
  const refuse = ({ resourceType }) => (isRefusing && resourceType === 'Encounter' ? 'No' : undefined);
  const ferry = harness({ target: { profile: 'no-rollback', refuse } });
  const cycle = [
    resource('Condition/c', { encounter: to('Encounter/e') }),
    resource('Encounter/e', { reasonReference: [to('Condition/c')] }),
  ].toReversed();
  let [sent, late] = [0, undefined];
  ferry.target.intercept = ({ body }, forward) =>
    body?.includes('"Condition/c"') && ++sent === 2
      ? ((late = forward), outcome(504, 'timed out'))
      : forward();
  const job = await ferry.transfer({ files: { a: bundle(cycle) } });
  expect(job.tally).toMatchObject({ incomplete: 1, refused: 1 });

  isRefusing = false;
  expect((await ferry.press('retry', job)).state).toBe('done');
  await late();
  const { address, encounter } = byMark(ferry.target).get('Condition/c');
  expect(encounter.reference).toBeUndefined();
  expect(await ferry.list(job, 'warning')).toEqual([expect.stringContaining(`${address} will lack them`)]);
});

it.each([true, false])('tells at a cancel what was on its way (it had arrived: %s)', async (hasArrived) => {
  const ferry = harness();
  const { job, commit } = await interrupt(ferry, request);
  if (hasArrived) await commit();
  const ended = await ferry.press('cancel', job);
  expect(ended.tally.created).toBe(hasArrived ? data.length : 0);
  expect(await ferry.list(ended, 'warning')).toHaveLength(hasArrived ? 0 : data.length);
  await commit();
  await ferry.transfer(request);
  ferry.expectOnTarget(data);
});

it('pauses, and refuses nothing, while writes do not get through', async () => {
  const ferry = harness();
  ferry.target.intercept = ({ hasData }, forward) => (hasData ? dropConnection() : forward());
  const job = await ferry.transfer(request);
  expect(job).toMatchObject({ state: 'paused', tally: { refused: 0 } });
  ferry.target.intercept = (_, forward) => forward();
  expect((await ferry.press('resume', job)).state).toBe('done');
  ferry.expectOnTarget(data);
});

it('knows its own cycle again without linkage, where cycles are written open', async () => {
  const ferry = harness({ target: { profile: 'azure-cosmos' } });
  for (let run = 0; run < 2; run++)
    expect((await ferry.transfer({ files: { a: bundle(pair) }, recordLinkage: false })).state).toBe('done');
  ferry.expectOnTarget(pair);
});

it.each([
  [{}, { updated: 1 }],
  [{ unknownToFhir: 1 }, { unknown: 1, refused: 0 }],
])('judges an update of %j, whose reply is lost, by what HAPI has made of it', async (more, tally) => {
  const ferry = harness({ target: { profile: 'hapi' } });
  await ferry.transfer(patient('Ito', more));
  ferry.target.onTransaction(1, (forward) => forward().then(dropConnection));
  expect((await ferry.transfer(patient('Ito', { ...more, gender: 'other' }))).tally).toMatchObject(tally);
  expect(byMark(ferry.target).get('Ito').gender).toBe('other');
});

it('warns a job under other ids of one that was interrupted', async () => {
  const ferry = harness();
  await interrupt(ferry, request);
  const job = await ferry.preview({ ...request, idMode: 'assigned' });
  expect(await ferry.list(job, 'warning')).toEqual([expect.stringContaining('under other ids')]);
});
