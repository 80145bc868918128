// A job is forgotten with its linkage, while another job's rows still know copies that refer to its own.
import { expect, it } from 'vitest';
import { copiesOn } from '../../../../tests/simulation/judge';
import { harness } from '../../../../tests/support/harness';
import { keep } from '../../../../tests/support/keeping';
import { bundle, resource, to } from '../../../../tests/support/resources';

const patient = resource('Patient/p');
const encounter = resource('Encounter/e', { subject: to('Patient/p') });
const observation = (status, link = { subject: to('Patient/p') }) =>
  resource('Observation/o', { status, ...link });
const inEncounter = (status) => observation(status, { encounter: to('Encounter/e') });
const request = (data, idMode = 'assigned') => ({ dataSet: 'ward', files: { a: bundle(data) }, idMode });

it.each([
  ['updated', [patient, observation('a')], [patient, observation('b')], [patient, observation('b')]],
  ['added', [patient], [patient, observation('a')], [patient, observation('a')]],
  [
    'updated, and has changed again',
    [patient, observation('a')],
    [patient, observation('b')],
    [patient, observation('c')],
  ],
  ['added to an encounter', [patient, encounter], ...Array(2).fill([patient, encounter, inEncounter('a')])],
])('a copy that a later job %s stays with its patient', async (_, first, second, third) => {
  const ferry = harness();
  const job = await ferry.transfer(request(first));
  await ferry.transfer(request(second));
  const [address] = copiesOn(ferry.target).get('Observation/o');
  const before = ferry.target.dump().get(address);
  await keep(ferry).forgetJob(job.id, true);

  for (let runs = 0; runs < 2; runs++) {
    const again = await ferry.transfer(request(third));
    expect(await ferry.list(again, 'conflict')).toEqual([
      expect.stringMatching(/^Observation\/o.*forgotten/),
    ]);
    expect(ferry.target.dump().get(address)).toBe(before);
  }
  ferry.target.remove(address);
  expect(await ferry.transfer(request(third))).toMatchObject({ state: 'done', tally: { created: 1 } });
});

it('under derived ids nothing moves, so nothing is in conflict', async () => {
  const ferry = harness();
  const job = await ferry.transfer(request([patient, observation('a')], 'derived'));
  const data = [patient, observation('b')];
  await ferry.transfer(request(data, 'derived'));
  await keep(ferry).forgetJob(job.id, true);
  expect((await ferry.transfer(request(data, 'derived'))).state).toBe('done');
  ferry.expectOnTarget(data);
});

it("follows the source from a practitioner of the target's own to a new one", async () => {
  const ferry = harness();
  ferry.target.seed([resource('Practitioner/own')]);
  const seenBy = (id) => observation('a', { performer: [to(`Practitioner/${id}`)] });
  await ferry.transfer(request([seenBy('own')]), 'trust');
  const data = [resource('Practitioner/new'), seenBy('new')];
  expect(await ferry.transfer(request(data))).toMatchObject({ state: 'done', tally: { updated: 1 } });
  ferry.expectOnTarget([...data, resource('Practitioner/own')]);
});
