import { expect, it, onTestFinished, vi } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { LeakChecker } from '../deidentify/leaks';

const DISPLAY = 'Observation.code.coding.display';
const patient = (id, family, rest) => ({ resourceType: 'Patient', id, name: [{ family }], ...rest });
const observation = (id, display, subject = { reference: 'Patient/a' }, rest = {}) => ({
  resourceType: 'Observation',
  id,
  status: 'final',
  code: { coding: [{ system: 'http://lab.test', code: id, display }] },
  subject,
  ...rest,
});
const filesOf = (...resources) => ({ 'a.ndjson': resources.map((one) => JSON.stringify(one)).join('\n') });
const under = (deidentify, rest) => ({ transforms: [{ deidentify }], ...rest });
const onTarget = (ferry, type) =>
  [...ferry.target.dump().values()]
    .map((text) => JSON.parse(text))
    .filter(({ resourceType }) => resourceType === type);
const displaysOn = (ferry) =>
  Object.fromEntries(
    onTarget(ferry, 'Observation').map(({ code: { coding } }) => [coding[0].code, coding[0].display]),
  );

it.each(['safe-harbor', 'pseudonymize'])(
  'takes out under %s whomever the input shows, read early or late',
  async (preset) => {
    const ferry = harness();
    const files = filesOf(
      observation('late', 'Panel for Vosburgh'),
      observation('ordinary', 'White blood cell count'),
      observation('contained', 'Thaxter', { reference: '#p' }, { contained: [patient('p', 'Thaxter')] }),
      observation('described', 'Quillon, Ysolde', { display: 'Ysolde Quillon' }),
      observation('numbered', 'No. 5512-88', { identifier: { system: 'http://mrn.test', value: '5512-88' } }),
      observation('left-out', 'Mr Brown'),
      ...Array.from({ length: 250 }, (_, id) => ({
        resourceType: 'Organization',
        id: `o${id}`,
        active: true,
      })),
      patient('a', 'White'),
      patient('b', 'Vosburgh'),
      patient('c', 'Brown', { meta: { security: [{ system: 'http://labels.test', code: 'R' }] } }),
    );
    const recipe = under(preset, { files, selection: { exclude: ['Patient/c'] } });
    const preview = await ferry.plan(recipe);
    expect(await ferry.list(preview, 'leak')).toContain(
      `Observation/late (a.ndjson, line 1): A patient's name stands in ${DISPLAY}. It is taken out.`,
    );
    const job = await ferry.press('start', preview);
    expect(job.state).toBe('done');
    expect(Object.values(displaysOn(ferry))).toHaveLength(6);
    expect(Object.values(displaysOn(ferry)).filter(Boolean)).toEqual(['White blood cell count']);
    expect(job.leakCheck).toEqual({
      patients: 6,
      resources: 258,
      findings: [
        { path: DISPLAY, kind: 'name', outcome: 'taken-out', count: 4 },
        { path: DISPLAY, kind: 'identifier', outcome: 'taken-out', count: 1 },
      ],
      totals: { 'taken-out': 5, 'held-back': 0, allowed: 0 },
    });
    expect((await ferry.plan(recipe)).preview.totals).toMatchObject({ create: 0, update: 0 });
  },
);

it('holds back what rules keep, with what depends on it, until that kind is allowed', async () => {
  const ferry = harness();
  ferry.source.seed([
    patient('a', 'Vosburgh', { birthDate: '1980-02-03' }),
    observation('clean', 'Height'),
    observation('named', 'Height of Vosburgh'),
  ]);
  const rules = { fhirPathRules: [{ path: 'Patient.name', method: 'redact' }] };
  let job = await ferry.plan(under(rules, { source: { search: ['Observation'] } }));
  expect(job.preview.totals).toMatchObject({ create: 0, hold: 3 });
  expect((await ferry.list(job, 'held-back')).join()).toMatch(
    /birth-date in Patient\.birthDate\. .*allow that kind/,
  );

  const reading = vi.spyOn(ferry.source, 'handle');
  job = await ferry.press('decide', job, { allowLeaks: ['birth-date'] });
  expect(reading).not.toHaveBeenCalled();
  expect(job.leakCheck.totals).toEqual({ 'taken-out': 0, 'held-back': 1, allowed: 1 });
  expect((await ferry.press('start', job)).state).toBe('done-with-errors');
  expect(displaysOn(ferry)).toEqual({ clean: 'Height' });
  expect(onTarget(ferry, 'Patient')[0].birthDate).toBe('1980-02-03');
});

it('takes out what the preset lets through, and holds back what a rule on top of it keeps', async () => {
  const ferry = harness();
  const files = filesOf(
    patient('a', 'Vosburgh'),
    observation('coded', 'Vosburgh'),
    observation('noted', 'Height', undefined, { note: [{ text: 'Ask Vosburgh' }] }),
  );
  const rules = { preset: 'pseudonymize', fhirPathRules: [{ path: 'Observation.note', method: 'keep' }] };
  const { leakCheck } = await ferry.run(under(rules, { files }));
  expect(leakCheck.findings.map(({ path, outcome }) => [path, outcome])).toEqual([
    [DISPLAY, 'taken-out'],
    ['Observation.note.text', 'held-back'],
  ]);
  expect(Object.keys(displaysOn(ferry))).toEqual(['coded']);
  expect([...ferry.target.dump().values()].join()).not.toContain('Vosburgh');
});

it('takes no practitioner or place for a patient', async () => {
  const [doctor, ward] = [1, 2].map((digit) => `urn:uuid:${digit}0000000-0000-4000-8000-000000000000`);
  const participant = [{ individual: { reference: doctor, display: 'Ysolde Quillon' } }];
  const entry = [
    { fullUrl: doctor, resource: { resourceType: 'Practitioner' } },
    { fullUrl: ward, resource: { resourceType: 'Location' } },
    { resource: { resourceType: 'Encounter', status: 'finished', class: { code: 'AMB' }, participant } },
    { resource: observation('air', 'Larkspur Quillon', { reference: ward, display: 'Larkspur' }) },
  ];
  const files = { a: JSON.stringify({ resourceType: 'Bundle', type: 'collection', entry }) };
  const { leakCheck } = await harness().plan(under('safe-harbor', { files }));
  expect(leakCheck).toMatchObject({ patients: 0, resources: 4, findings: [] });
});

it('checks a link only if it would go out as it is', async () => {
  const [ferry, id] = [harness(), '70012345-0000-4000-8000-000000000000'];
  const withUri = (name, valueUri) =>
    observation(
      name,
      'Height',
      { reference: `Patient/${id}` },
      { extension: [{ url: 'http://lab.test/of', valueUri }] },
    );
  const files = filesOf(
    { resourceType: 'Patient', id, identifier: [{ value: '123456789' }] },
    withUri('rewritten', `urn:uuid:${id}`),
    withUri('left', 'urn:oid:1.2.123456789'),
  );
  const rules = { fhirPathRules: [{ path: 'Patient.identifier', method: 'redact' }] };
  const { leakCheck } = await ferry.run(under(rules, { files }));
  expect(leakCheck.findings).toEqual([
    { path: 'Observation.extension.valueUri', kind: 'identifier', outcome: 'held-back', count: 1 },
  ]);
  expect(Object.keys(displaysOn(ferry))).toEqual(['rewritten']);
  expect([...ferry.target.dump().values()].join()).not.toMatch(/70012345|123456789/);
});

it('neither loses nor doubles a finding when it is interrupted', async () => {
  const ferry = harness();
  const observations = Array.from({ length: 230 }, (_, id) => observation(`o${id}`, 'Vosburgh'));
  const { check } = LeakChecker.prototype;
  let [calls, id] = [0, ''];
  const spy = vi.spyOn(LeakChecker.prototype, 'check').mockImplementation(function (...given) {
    // The first chunk has been revised by now.
    if (++calls === 100) void ferry.engine.pause(id);
    return check.apply(this, given);
  });
  onTestFinished(() => spy.mockRestore());
  ferry.source.seed([patient('a', 'Vosburgh'), ...observations]);
  const source = { url: ferry.source.base, search: ['Patient', 'Observation?_count=200'] };
  id = await ferry.engine.preview(under('safe-harbor', { source, target: { url: ferry.target.base } }));
  expect((await ferry.settled({ id })).state).toBe('paused');
  ferry.reopen();
  const job = await ferry.press('resume', { id });
  expect(job.leakCheck.findings).toEqual([{ path: DISPLAY, kind: 'name', outcome: 'taken-out', count: 230 }]);
  expect(job.findings.leak).toBe(230);
  await ferry.press('start', job);
  expect([...ferry.target.dump().values()].join()).not.toContain('Vosburgh');
});

it('knows a patient whom the job does not fetch, and their short name in any case', async () => {
  const ferry = harness();
  ferry.source.seed([patient('a', 'Ng'), observation('alone', 'ng'), observation('unit', 'Below 5 ng/mL')]);
  const rest = { selection: { fetchMissing: false }, options: { unresolved: 'unlink' } };
  await ferry.run(under('safe-harbor', { source: { search: ['Observation'] }, ...rest }));
  expect(displaysOn(ferry)).toEqual({ alone: undefined, unit: 'Below 5 ng/mL' });
  expect(onTarget(ferry, 'Patient')).toEqual([]);
});
