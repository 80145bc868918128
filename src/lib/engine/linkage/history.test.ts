// Version ids that are numbered across the server, and so have gaps, or are no numbers at all.
import { describe, expect, it } from 'vitest';
import { harness, TARGET } from '../../../../tests/support/harness';
import { bundle, records, resource, times, to } from '../../../../tests/support/resources';
import { dropConnection, outcome } from '../../../../tests/support/server';
import { byMark, marksOn } from '../../../../tests/support/target-graph';
import { connect } from '../../client/connect';
import { networkOf } from '../run/environment';
import { versionsBetween } from './check';

const patient = (elements) => resource('Patient/p', elements);
const observation = resource('Observation/o', { subject: to('Patient/p') });
const request = (...data) => ({ dataSet: 'ward', files: { a: bundle(data) } });
const addressOn = ({ target }) => byMark(target).get('Patient/p').address;
const writeOthers = ({ target }, count) => target.seed(times(count, (n) => resource(`Device/d${n}`)));

const listsNoHistory = ({ url }, forward) => (/_history\?/.test(url) ? outcome(404, 'no') : forward());

describe.each(
  ['aidbox', 'blaze'].flatMap((profile) => [
    [profile, 'lists its history', 200, (_, forward) => forward()],
    [profile, 'only reads a version', 20, listsNoHistory],
  ]),
)('%s, where it %s,', (profile, _, gap, intercept) => {
  async function copied() {
    const ferry = harness({ target: { profile } });
    ferry.target.intercept = intercept;
    const job = await ferry.transfer(request(patient()));
    writeOthers(ferry, gap);
    return { ferry, job, address: addressOn(ferry) };
  }

  it('has new resources attached to an edited copy', async () => {
    const { ferry, job, address } = await copied();
    await ferry.target.edit(address, { active: true });
    expect((await ferry.transfer(request(patient(), observation))).state).toBe('done');
    expect(byMark(ferry.target).get('Observation/o').subject).toEqual(to(address));
    await ferry.press('undo', job);
    expect(await ferry.list(job, 'undo-left')).toEqual([`${address}: It has been edited since.`]);
  });

  it('has nothing attached to an id that was deleted and used again', async () => {
    const { ferry, address } = await copied();
    ferry.target.remove(address);
    writeOthers(ferry, gap);
    ferry.target.seed([resource(address, {}, 'stranger')]);
    const job = await ferry.transfer(request(patient(), observation));
    expect(await ferry.list(job, 'conflict')).toEqual([expect.stringContaining('deleted since')]);
    expect(byMark(ferry.target).has('Observation/o')).toBe(false);
  });

  it("keeps an edit that came before Ferry knew its own write's version", async () => {
    const ferry = harness({ target: { profile } });
    ferry.target.onTransaction(1, async (forward) => {
      ferry.target.intercept = intercept;
      await forward();
      const [address] = [...ferry.target.dump().keys()].filter((key) => key.startsWith('Patient'));
      await ferry.target.edit(address, { gender: 'other' });
      writeOthers(ferry, 200);
      await ferry.target.edit(address, { active: true });
      return dropConnection();
    });
    await ferry.transfer(request(patient()));
    await ferry.transfer(request(patient({ gender: 'female' })));
    expect(byMark(ferry.target).get('Patient/p').gender).toBe('other');
  });
});

it('lists the oldest versions too, on a target that keeps the count of a history', async () => {
  const { target, environment } = harness({ target: { profile: 'hapi' } });
  const server = await connect('target', TARGET, networkOf(environment, new AbortController().signal));
  const before = async (version) =>
    (await versionsBetween(server, 'Patient/p', undefined, version)).map(({ stamp }) => stamp.version);
  target.seed([patient()]);
  await target.edit('Patient/p', { active: true });
  expect(await before('2')).toEqual(['1']);
  await target.edit('Patient/p', { active: false });
  expect(await before('3')).toEqual(['1', '2']);
});

const named = (family) => ({ identifier: undefined, name: [{ family }], gender: 'other' });

it.each([
  ['keeps its identifier', {}, { active: true }, 'done'],
  ['keeps its name', named('Reed'), { gender: 'female' }, 'done'],
  ['has another identifier', {}, { identifier: [{ value: 'stranger' }] }, 'done-with-errors'],
  ['has another name', named('Reed'), named('Stone'), 'done-with-errors'],
])('goes by content where a gap is too wide to read, for a copy that %s', async (_, own, edit, state) => {
  const ferry = harness({ target: { profile: 'aidbox' } });
  ferry.target.intercept = listsNoHistory;
  await ferry.transfer(request(patient(own)));
  const [address] = ferry.target.dump().keys();
  writeOthers(ferry, 200);
  await ferry.target.edit(address, edit);
  expect((await ferry.transfer(request(patient(own), observation))).state).toBe(state);
  const attached = [...ferry.target.dump().values()].filter((text) => text.includes(address));
  expect(attached).toHaveLength(state === 'done' ? 1 : 0);
});

it.each([
  ['medplum', 'whose versions are no numbers', 0],
  ['blaze', 'after more edits than Ferry reads', 12],
])('attaches nothing to a stranger under a reused id on %s, %s', async (profile, _, edits) => {
  const ferry = harness({ target: { profile } });
  ferry.target.intercept = listsNoHistory;
  await ferry.transfer(request(patient()));
  const address = addressOn(ferry);
  for (let edit = 0; edit < edits; edit++) await ferry.target.edit(address, { multipleBirthInteger: edit });
  ferry.target.remove(address);
  ferry.target.seed([resource(address, {}, 'stranger')]);
  expect((await ferry.transfer(request(patient(), observation))).state).toBe('done-with-errors');
  expect(byMark(ferry.target).has('Observation/o')).toBe(false);
});

describe.each(['aidbox', 'blaze', 'medplum'])('on %s', (profile) => {
  const sync = {
    source: { search: ['Patient', 'Observation'] },
    options: { sync: true, maxDeletePercent: 100 },
  };

  it('an undo takes an update and a deletion back', async () => {
    const ferry = harness({ target: { profile } });
    ferry.source.seed(records(3));
    await ferry.run(sync);
    writeOthers(ferry, 200);
    await ferry.source.edit('Patient/p0', { gender: 'other' });
    ferry.source.remove('Observation/o1-0');
    const job = await ferry.run(sync);
    expect([job.tally.updated, job.removal.deleted]).toEqual([1, 1]);
    expect((await ferry.press('undo', job)).undo).toMatchObject({ rolledBack: 1, restored: 1, left: 0 });
    for (const one of times(200, (n) => `Device/d${n}`)) ferry.target.remove(one);
    ferry.expectOnTarget(records(3));
  });

  it('a sync looks for referrers among all that is newer than the copies, and no further back', async () => {
    // An older type that is too large to page through stands for Medplum's cap of 10,000.
    const ferry = harness({
      target: { profile, maxPageSize: 20, behaviour: { paging: 'offset', maxOffset: 40 } },
    });
    writeOthers(ferry, 100);
    ferry.target.shiftClock(60_000);
    ferry.source.seed(records(3, 0));
    await ferry.run(sync);
    const kept = byMark(ferry.target).get('Patient/p0').address;
    ferry.target.seed([resource('Encounter/theirs', { subject: to(kept) })]);
    ferry.target.shiftClock(60_000);
    for (const id of ['p0', 'p1']) await ferry.source.edit(`Patient/${id}`, { active: true });
    await ferry.run(sync);
    for (const id of ['p0', 'p1']) ferry.source.remove(`Patient/${id}`);
    await ferry.run(sync);
    expect(marksOn(ferry.target).filter((mark) => mark.startsWith('Patient'))).toEqual([
      'Patient/p0',
      'Patient/p2',
    ]);
  });
});
