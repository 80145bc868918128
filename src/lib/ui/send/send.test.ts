import { expect, it } from 'vitest';
import { harness, SOURCE, TARGET } from '../../../../tests/support/harness';
import { resource, to } from '../../../../tests/support/resources';
import { outcome } from '../../../../tests/support/server';
import { marksOn } from '../../../../tests/support/target-graph';
import { explorer } from '../../services/explore';
import { BOXES, patientOf, recipeOf, tickedIn } from './boxes';
import { findDoubt, listConcerns, listGaps, readFacts } from './concerns';

const subject = to('Patient/p');
const ofCategory = (code) => ({ subject, category: [{ coding: [{ code }] }] });
const name = [{ given: ['Ada'], family: 'Test' }];
const PARTS = {
  Medications: [
    resource('MedicationRequest/m', { subject, intent: 'order', medicationReference: to('Medication/drug') }),
    resource('Medication/drug'),
  ],
  'Lab results': [
    resource('Observation/lab', { ...ofCategory('laboratory'), hasMember: [to('Observation/pulse')] }),
  ],
  'Vital signs': [
    resource('Observation/pulse', { ...ofCategory('vital-signs'), encounter: to('Encounter/e') }),
  ],
  Visits: [
    resource('Encounter/e', { subject, reasonReference: [to('Observation/lab'), to('Observation/habit')] }),
  ],
  Documents: [
    resource('DocumentReference/d', { subject, content: [{ attachment: { url: 'Binary/letter' } }] }),
    resource('Binary/letter', { contentType: 'text/plain', data: 'AAAA' }),
  ],
  'Everything else': [
    resource('Observation/habit', {
      ...ofCategory('social-history'),
      derivedFrom: [to('DocumentReference/d')],
    }),
    resource('Goal/g', { subject, addresses: [to('Observation/lab')] }),
  ],
};

function withChart(options?) {
  const ferry = harness(options);
  ferry.source.seed([
    resource('Patient/p', { name, birthDate: '1970-01-02' }),
    ...Object.values(PARTS).flat(),
  ]);
  const plan = async (ticked = BOXES) => {
    const types = await explorer(ferry.environment).recordTypes(SOURCE);
    return ferry.plan(recipeOf({ source: SOURCE, patient: 'p', target: TARGET, ticked }, types));
  };
  const factsOf = (job) => readFacts(ferry.engine, job, 'Riverside');
  const concernsOf = async (job) => listConcerns(await factsOf(job), undefined);
  return { ferry, plan, factsOf, concernsOf };
}

it.each(Object.entries(PARTS))('%s alone brings nothing of another box', async (label, resources) => {
  const { ferry, plan, concernsOf } = withChart();
  const ticked = BOXES.filter((box) => box.label === label);
  const job = await plan(ticked);
  expect([tickedIn(job.recipe), patientOf(job), await concernsOf(job)]).toEqual([ticked, 'p', []]);
  await ferry.press('start', job);
  const marks = resources.map(({ resourceType, id }) => `${resourceType}/${id}`);
  expect(marksOn(ferry.target)).toEqual([...marks, 'Patient/p'].sort());
});

it.each([
  ['leaves out one type of a box', '', { exclude: ['MedicationStatement'] }],
  ['leaves out only the Observations of the rest', '', { exclude: ['Observation'] }],
  ['leaves out one resource', '', { exclude: ['Goal/g'] }],
  ['leaves out a label', '', { excludeLabels: ['R'] }],
  ['asks for fewer types', '?_type=Patient,Goal', {}],
  ['overwrites matches', '', {}, { match: true, updateMatches: true }],
])('does not show as tick boxes a job that %s', async (_how, types, selection, options?) => {
  const source = { search: [`Patient/p/$everything${types}`] };
  expect(patientOf(await withChart().ferry.plan({ source, selection, options }))).toBeUndefined();
});

it('still says in the record what an EHR that searches only by category may have kept back', async () => {
  const { ferry, plan, factsOf } = withChart({ source: { profile: 'ehr' } });
  ferry.source.intercept = ({ url }, forward) =>
    /Observation\?(?!.*category)/.test(url) ? outcome(400, 'Give a category.') : forward();
  const job = await ferry.press('start', await plan(BOXES.filter(({ label }) => label === 'Lab results')));
  expect([job.state, marksOn(ferry.target)]).toEqual(['done', ['Observation/lab', 'Patient/p']]);
  expect(listGaps(await factsOf(job))).toEqual([
    expect.stringMatching(/^May be incomplete.*: Lab results\./),
  ]);
});

it('stops for an edit on both sides, and before it takes links out of earlier copies', async () => {
  const { ferry, plan, concernsOf } = withChart();
  await ferry.press('start', await plan());
  expect(await concernsOf(await plan(BOXES.filter(({ label }) => label === 'Vital signs')))).toEqual([
    expect.stringContaining('This changes what Riverside got earlier: 1 observation.'),
  ]);

  const copy = [...ferry.target.dump().keys()].find((address) => address.startsWith('Patient/'));
  await ferry.target.edit(copy, { active: true });
  await ferry.source.edit('Patient/p', { active: false });
  const job = await plan();
  expect(findDoubt(job)).toBeUndefined();
  expect(await concernsOf(job)).toEqual([expect.stringContaining('Riverside has another version')]);
});

it('says plainly that the destination has entries of its own for the patient', async () => {
  const { ferry, plan, concernsOf } = withChart();
  ferry.target.seed([
    resource('Patient/theirs', { name, birthDate: '1970-01-02' }, 'Patient/p'),
    resource('Goal/own', { subject: to('Patient/theirs') }),
  ]);
  expect(await concernsOf(await plan())).toEqual([expect.stringContaining('has entries of its own')]);
});
