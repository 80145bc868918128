import { expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { records, resource, to } from '../../../../tests/support/resources';
import { marksOn } from '../../../../tests/support/target-graph';

const linked = resource('Observation/linked', {
  subject: to('Patient/p0'),
  derivedFrom: [to('Observation/o1-0')],
});

it('offers to let other patients in also where it has read only changes, and then reads all', async () => {
  const ferry = harness();
  ferry.source.seed([...records(2, 1), linked]);
  const recipe = { source: { cohort: ['Patient?_id=p0'] } };
  await ferry.run(recipe);
  const again = await ferry.plan(recipe);
  expect([again.reading.kind, again.preview.otherPatients.count]).toEqual(['changes', 1]);
  expect(marksOn(ferry.target)).not.toContain('Observation/o1-0');
  await ferry.press('start', await ferry.press('decide', again, { includeOtherPatients: true }));
  expect(marksOn(ferry.target)).toContain('Observation/o1-0');
});

it("reads no history, which is of anyone's data, for the record of one patient", async () => {
  const ferry = harness();
  ferry.source.seed(records(2, 1));
  await ferry.run({ source: { search: ['Patient/p0/$everything'] } });
  expect(marksOn(ferry.target)).toEqual(['Observation/o0-0', 'Organization/clinic', 'Patient/p0']);
  expect(ferry.source.calls.filter(({ url }) => url.includes('_history'))).toEqual([]);
});

it('records no selection without linkage', async () => {
  const ferry = harness();
  ferry.source.seed(records(1));
  await ferry.run({ source: { search: ['Observation'] }, options: { linkage: false } });
  expect(await ferry.store.selections.keys()).toEqual([]);
});

it("keeps a withdrawn patient's providers, whether a sync reads all or only changes", async () => {
  const ferry = harness();
  const seenBy = (id, p, doctor) =>
    resource(`Observation/${id}`, {
      subject: to(`Patient/p${p}`),
      performer: [to(`Practitioner/${doctor}`)],
    });
  const doctors = ['own', 'shared'].map((id) => resource(`Practitioner/${id}`));
  ferry.source.seed([
    ...records(3, 1),
    ...doctors,
    seenBy('a', 0, 'own'),
    seenBy('b', 0, 'shared'),
    seenBy('c', 1, 'shared'),
  ]);
  const recipe = { source: { search: ['Observation'] }, options: { sync: true } };
  await ferry.run(recipe);
  await ferry.run({ withdraw: ['p0'] });
  const kinds = [];
  for (const gone of [[], [], ['Observation/c']]) {
    gone.forEach(ferry.source.remove);
    kinds.push((await ferry.run(recipe)).reading.kind);
    expect(marksOn(ferry.target)).toEqual(
      expect.arrayContaining(['Practitioner/own', 'Practitioner/shared']),
    );
  }
  expect(kinds).toEqual(['full', 'changes', 'full']);
  ferry.source.remove('Observation/a');
  await ferry.run(recipe);
  expect(marksOn(ferry.target)).not.toContain('Practitioner/own');
});
