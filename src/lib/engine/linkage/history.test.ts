// Version ids that are numbered across the server, and so have gaps.
import { describe, expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { bundle, resource, times, to } from '../../../../tests/support/resources';
import { dropConnection, outcome } from '../../../../tests/support/server';
import { byMark } from '../../../../tests/support/target-graph';

const patient = (elements) => resource('Patient/p', elements);
const observation = resource('Observation/o', { subject: to('Patient/p') });
const request = (...data) => ({ dataSet: 'ward', files: { a: bundle(data) } });
const addressOn = ({ target }) => byMark(target).get('Patient/p').address;
const writeOthers = ({ target }, count) => target.seed(times(count, (n) => resource(`Device/d${n}`)));

const listsNoHistory = ({ url }, forward) => (/_history\?/.test(url) ? outcome(404, 'no') : forward());

describe.each([
  ['lists its history', 200, (_, forward) => forward()],
  ['only reads a version', 20, listsNoHistory],
])('a target that %s', (_, gap, intercept) => {
  async function copied() {
    const ferry = harness({ target: { profile: 'aidbox' } });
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
    const ferry = harness({ target: { profile: 'aidbox' } });
    ferry.target.onTransaction(1, async (forward) => {
      ferry.target.intercept = intercept;
      await forward();
      const [address] = [...ferry.target.dump().keys()].filter((key) => key.startsWith('Patient'));
      await ferry.target.edit(address, { gender: 'other' });
      return dropConnection();
    });
    await ferry.transfer(request(patient()));
    await ferry.transfer(request(patient({ gender: 'female' })));
    expect(byMark(ferry.target).get('Patient/p').gender).toBe('other');
  });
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
