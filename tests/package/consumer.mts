// Compiled against the installed package. Each expected error is wrong code that the types must reject.
import { deidentify, transfer, type Link, type Progress, type Report, type TransferRecipe } from 'fhir-ferry';
import { loadModel, type Fields, type Problem, type R4, type R5, type Release } from 'fhir-ferry/fhir';

const r4 = await loadModel('R4');
const name: R4.HumanName = r4.create('HumanName', { given: 'Zoë', family: 'Test' });
const contact: R4.PatientContact = r4.create('PatientContact', { name });
export const patient: R4.Patient = r4.create('Patient', {
  name,
  contact: [contact],
  gender: 'female',
  _birthDate: { extension: { url: 'x', valueAge: { value: 1 } } },
});
export const bundle = r4.create('Bundle', {
  type: 'collection',
  entry: [
    { resource: patient },
    { resource: { resourceType: 'Encounter', status: 'planned', class: { code: 'x' }, type: { text: 'x' } } },
  ],
});
export const problems: Problem[] = r4.validate(JSON.parse('{}'));
export const required: string[] = r4.requiredElements('Observation');
export const lenient: R4.Observation = r4.create('Observation', { novel: 1 }, { strict: false });
export const instance = r4.create('ExampleScenarioInstance', { resourceId: 'a', resourceType: 'Patient' });
export const owners = r4.walk(bundle).map(({ path, resource }) => [path, resource?.resourceType]);
export const inAny = async (release: Release) => (await loadModel(release)).validate(patient);
const fields: Fields<R4.Patient> = { gender: 'male', birthDate: null, name: [name, undefined] };
export const fromFields: R4.Patient = r4.create('Patient', fields);
export const turtle: string = await r4.toTurtle(patient, { url: 'https://example.org/Patient/1' });
export const texts: string[] = await r4.fromTurtle(turtle, { onGuess: (path) => path.length });
export const blanks = r4.resourceTypes.map((type) => r4.create(type, {}, { strict: false }));

const entry = bundle.entry?.[0]?.resource;
export const gender: R4.AdministrativeGenderCode | undefined =
  entry?.resourceType === 'Patient' ? entry.gender : undefined;

// @ts-expect-error: no such release
await loadModel('R6');
// @ts-expect-error: no such type
r4.create('Novel', {});
// @ts-expect-error: a profile makes no type
r4.create('SimpleQuantity', {});
// @ts-expect-error: code is required
r4.create('Observation', { status: 'final' });
// @ts-expect-error: not a code of the value set
r4.create('Patient', { gender: 'f' });
// @ts-expect-error: not a boolean
r4.create('Patient', { active: 'true' });
// @ts-expect-error: no such element
r4.create('Patient', { name: { surname: 'x' } });
// @ts-expect-error: it does not repeat
r4.create('Patient', { gender: ['male'] });
// @ts-expect-error: not a type of the choice
r4.create('Patient', { deceasedString: 'x' });
// @ts-expect-error: a resource inside another is checked too
r4.create('Bundle', { type: 'collection', entry: { resource: { resourceType: 'Patient', gender: 'f' } } });
// @ts-expect-error: only create takes a single value for a list
export const single: R4.Patient = { resourceType: 'Patient', name };
// @ts-expect-error: class repeats in R5
export const encounter: R5.Encounter = { resourceType: 'Encounter', status: 'planned', class: { code: 'x' } };

const target = { url: 'https://new.example/fhir' };
const recipe: TransferRecipe = { source: { url: 'https://old.example/fhir', search: ['Condition'] }, target };
export const report: Report = await transfer(recipe, {
  state: 'folder',
  onProgress: ({ done }: Progress) => done + 1,
});
export const created: number = report.counts.total.created;
export const links: Link[] | undefined = (
  await transfer(
    { source: { resources: [patient] }, target },
    { returnLinkage: true, credentials: { target: { token: 'x' } } },
  )
).linkage;
await transfer(recipe, { credentials: { source: { clientId: 'a', privateKey: { kty: 'EC' }, keyId: 'b' } } });
await transfer({ source: { files: ['a.json'] }, target: { zip: 'a.zip', layout: 'ndjson' } });

// @ts-expect-error: a search needs a server
await transfer({ source: { search: ['Patient'] }, target });
// @ts-expect-error: a key needs its client
await transfer(recipe, { credentials: { source: { privateKey: 'PEM' } } });
// @ts-expect-error: no such policy
await transfer({ ...recipe, options: { unresolved: 'drop' } });
// @ts-expect-error: no such state
export const isOver = report.state === 'over';

export const masked: R4.Patient = await deidentify(patient, 'safe-harbor', { release: 'R4' });
export const byRules = await deidentify(patient, JSON.parse('{}') as object);
// @ts-expect-error: no such preset
await deidentify(patient, 'safeharbor');
