// Builders for files that hold one resource several times.
import { harness } from './harness';

export const IDS = 'https://clinic.example/ids';
export const id = (value, system = IDS) => ({ system, value });
export const patient = (own, elements) => ({ resourceType: 'Patient', id: own, ...elements });
export const result = (own, status, elements) => ({
  resourceType: 'Observation',
  id: own,
  status,
  code: { text: 'K' },
  ...elements,
});

export const held = ({ target }, type) =>
  [...target.dump().values()]
    .map((text) => JSON.parse(text))
    .filter(({ resourceType }) => resourceType === type);
export const statuses = (ferry) =>
  held(ferry, 'Observation')
    .map(({ status }) => status)
    .sort();
export const subjects = (ferry) =>
  new Set(held(ferry, 'Observation').map(({ subject }) => subject.reference));

export async function copy(...contents) {
  const ferry = harness();
  const job = await ferry.transfer({ files: { ...contents } });
  return { ...ferry, job, warnings: await ferry.list(job, 'warning') };
}
