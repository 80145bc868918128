import { expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { bundle, resource, times, to } from '../../../../tests/support/resources';

const subject = to('Patient/p');
const DATA = {
  DSTU2: [
    resource('Patient/p', { name: [{ family: ['Lee'] }], careProvider: [{ display: 'Dr' }] }),
    resource('MedicationOrder/m', { patient: subject, medicationCodeableConcept: { text: 'x' } }),
  ],
  STU3: [
    resource('Patient/p', { name: [{ family: 'Lee' }] }),
    resource('Condition/c', { subject, clinicalStatus: 'active', assertedDate: '2020' }),
  ],
  R4: [
    resource('Patient/p'),
    resource('Encounter/e', {
      subject,
      status: 'finished',
      class: { code: 'AMB' },
      reasonCode: [{ text: 'x' }],
      serviceType: { text: 'x' },
    }),
  ],
  R5: [
    resource('Patient/p'),
    resource('Encounter/e', {
      subject,
      status: 'completed',
      class: [{ text: 'x' }],
      actualPeriod: { start: '2020' },
    }),
  ],
};

async function warningsFor(release, data) {
  const ferry = harness({ target: { release } });
  return ferry.list(await ferry.preview({ files: { a: bundle(data) } }), 'warning');
}

it.each([
  ['DSTU2', 'R4', 'DSTU2'],
  ['STU3', 'R4', 'STU3'],
  ['R4', 'STU3', 'R4 or R4B'],
  ['R4', 'R5', 'R4 or R4B'],
  ['R5', 'R4B', 'R5'],
])('says that files of %s do not look like %s', async (own, target, named) => {
  expect(await warningsFor(target, DATA[own])).toEqual([
    expect.stringContaining(`look like FHIR ${named}, not ${target}.`),
  ]);
});

it.each(Object.keys(DATA))('does not blame the release for a few faults in files of %s', async (release) => {
  const sloppy = resource('Patient/sloppy', { gender: 'M', colour: 'blue' });
  expect(await warningsFor(release, [...DATA[release], sloppy])).toEqual([]);
});

it('does not blame the release for one old element among many resources', async () => {
  const observation = (id, more) =>
    resource(`Observation/${id}`, { status: 'final', code: { text: 'x' }, subject, ...more });
  const data = [DATA.R4[0], ...times(20, observation), observation('old', { comment: 'as in STU3' })];
  expect(await warningsFor('R4', data)).toEqual([]);
});

it('does not blame the release for the one fault of a single resource', async () => {
  const observation = resource('Observation/o', {
    status: 'final',
    code: { text: 'x' },
    category: { text: 'x' },
  });
  expect(await warningsFor('STU3', [observation])).toEqual([]);
});

it('tells the release of XML, whose lists and numbers were read by the model of the target', async () => {
  const ferry = harness({ target: { release: 'R4' } });
  const xml = `<Patient xmlns="http://hl7.org/fhir"><name><family value="Lee"/></name>
    <careProvider><display value="Dr"/></careProvider><animal><species><coding><code value="dog"/></coding></species></animal>
  </Patient>`;
  expect(await ferry.list(await ferry.preview({ files: { xml } }), 'warning')).toEqual([
    expect.stringMatching(/look like FHIR DSTU2, not R4.* 0 as DSTU2/),
  ]);
});
