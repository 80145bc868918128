// Data that shards have to share.
import { shardOf } from '../../src/lib/engine/sources/shard';
import { resource, times, to } from './resources';

export const KEY = 'the key that these shards all share';

/** The ids of `count` patients, one of each shard in turn. */
export const oneOfEach = (count) =>
  times(count, (n) => times(999, (id) => `p${id}`).find((id) => shardOf(id, count) === n + 1));

/** Records that share providers, which form a cycle, and each have a part that names no patient. */
export function clinic(patients, observationsEach = 3) {
  return [
    resource('Organization/a', { partOf: to('Organization/b') }),
    resource('Organization/b', { partOf: to('Organization/a') }),
    ...times(5, (n) => resource(`Practitioner/dr${n}`)),
    ...times(patients, (p) => [
      resource(`Patient/p${p}`, { managingOrganization: to('Organization/a') }),
      resource(`Specimen/s${p}`),
      ...times(observationsEach, (o) =>
        resource(`Observation/o${p}-${o}`, {
          status: 'final',
          subject: to(`Patient/p${p}`),
          performer: [to(`Practitioner/dr${(p + o) % 5}`)],
          specimen: to(`Specimen/s${p}`),
        }),
      ),
    ]).flat(),
  ];
}

/** A clinic with what ties the first four patients together, and with what is nobody's. */
export function tangledClinic(patients, observationsEach) {
  const link = (other) => ({ link: [{ type: 'seealso', other: to(`Patient/${other}`) }] });
  const ring = { p0: link('p1'), p1: link('p2'), p2: link('p3'), p3: link('p0') };
  return [
    ...clinic(patients, observationsEach).map((one) => ({ ...one, ...ring[one.id] })),
    resource('Group/g', { member: times(4, (p) => ({ entity: to(`Patient/p${p}`) })) }),
    resource('Coverage/c', { subscriber: to('Patient/p0'), beneficiary: to('Patient/p1') }),
    resource('List/l', { entry: times(4, (p) => ({ item: to(`Observation/o${p}-0`) })) }),
    resource('Location/here', { managingOrganization: to('Organization/b') }),
    ...times(6, (n) => resource(`Medication/m${n}`)),
  ];
}
