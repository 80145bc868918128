// Two patients who refer to each other, and ways to withdraw one of them.
import { expect } from 'vitest';
import { harness } from './harness';
import { MARK, resource, times, to } from './resources';
import { byMark } from './target-graph';

export const [ann, bob] = [to('Patient/ann', { display: 'Ann Lee' }), to('Patient/bob')];
export const mrn = (value) => ({ system: 'https://example.org/mrn', value });
export function person(id, given, identifier, more = {}) {
  const own = resource(`Patient/${id}`, {
    name: [{ given: [given], family: 'Lee' }],
    birthDate: '1970-01-02',
    ...more,
  });
  return { ...own, identifier: [...own.identifier, mrn(identifier)] };
}
export const anns = [
  person('ann', 'Ann', 'A-17', { generalPractitioner: [to('Practitioner/anns')] }),
  ...times(3, (n) => resource(`Observation/ann${n}`, { subject: ann, performer: [bob] })),
  resource('Observation/panel', { subject: ann, hasMember: [to('Observation/member')] }),
  resource('Observation/member'),
  resource('Provenance/member', { target: [to('Observation/member')] }),
  resource('Binary/scan', { contentType: 'text/plain', data: 'AAAA' }),
  resource('DocumentReference/letter', { subject: ann, content: [{ attachment: { url: 'Binary/scan' } }] }),
  resource('Provenance/panel', {
    target: [to('Observation/panel')],
    agent: [{ who: to('Practitioner/anns') }],
  }),
  resource('MedicationRequest/pill', { subject: ann, medicationReference: to('Medication/pill') }),
];
export const others = [
  resource('Practitioner/anns'),
  resource('Medication/pill'),
  person('bob', 'Bob', 'B-4', { link: [{ type: 'seealso', other: ann }] }),
  resource('Observation/bobs', { subject: bob, performer: [ann] }),
  resource('Group/cohort', { member: [{ entity: ann }, { entity: bob }] }),
  resource('List/results', {
    entry: [{ item: to('Observation/ann0') }, { item: to('Observation/bobs') }, { item: ann }],
  }),
];
export const all = [...anns, ...others];
export const marks = (resources) => resources.map(({ identifier }) => identifier[0].value).sort();
export const source = {
  search: [...new Set(all.map(({ resourceType }) => resourceType))].filter((type) => type !== 'Binary'),
};
export const withdraw = ['ann'];

export async function copied(options = {}, recipe = {}) {
  const ferry = harness(options);
  ferry.source.seed(all);
  expect((await ferry.run({ source, ...recipe })).state).toBe('done');
  return ferry;
}
/** Without receipts, and Ferry's Provenances. */
export const marked = (target) =>
  byMark({ dump: () => [...target.dump()].filter(([, text]) => text.includes(MARK)) });
export const marksOn = (target) => [...marked(target).keys()].sort();
