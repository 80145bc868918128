// What a job that de-identifies shows: its counts by element, and a resource before and after.
import { describe, expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { bundle, decimal, times, to } from '../../../../tests/support/resources';
import { gate } from '../../../../tests/support/server';
import { examples } from './example';

const patient = (n) => ({
  resourceType: 'Patient',
  id: `p${n}`,
  name: [{ family: `Quill${'abcdefgh'[n]}`, given: ['Zora', 'Wilhelmina'] }],
  gender: 'female',
  birthDate: '1970-03-04',
  address: [{ postalCode: '94110' }],
  Quillfeather: { Zora: 'secret' },
});
const observation = (n, display = 'Weight') => ({
  resourceType: 'Observation',
  id: `o${n}`,
  status: 'final',
  code: { coding: [{ system: 'http://loinc.org', code: '29463-7', display }] },
  subject: to(`Patient/p${n % 3}`, { display: 'Zora' }),
  effectiveDateTime: '2020-05-06',
  valueQuantity: { value: decimal('1.50') },
});
const DATA = [...times(3, patient), ...times(9, (n) => observation(n))];

const by = (deidentify) => ({ transforms: [{ deidentify }] });
const countsOf = (job) => Object.fromEntries(job.elementCounts.map(([path, ...counts]) => [path, counts]));
const show = (ferry, job, ...where) => examples(ferry.environment, ferry.engine).example(job.id, ...where);
const rowOf = ({ rows }, path) => rows.find((row) => row.path === path);

function seeded() {
  const ferry = harness({ source: { maxPageSize: 2 } });
  ferry.source.seed(DATA);
  return ferry;
}

describe('counts by element', () => {
  const recipe = { source: { search: ['Observation'] }, ...by('safe-harbor') };

  it('count each value once in spite of an interruption, and outlast the job without naming the unknown', async () => {
    const ferry = harness({ source: { maxPageSize: 100 } });
    ferry.source.seed([...times(3, patient), ...times(330, (n) => observation(n))]);
    const reached = gate();
    ferry.source.intercept = ({ url }, forward) =>
      url.includes('offset=300') ? (reached.open(), new Promise(() => {})) : forward();
    void ferry.plan({ ...recipe, source: { search: ['Patient', 'Observation'] } });
    await reached.opened;
    await expect.poll(async () => (await ferry.engine.jobs())[0].collected).toBeGreaterThan(100);
    ferry.reopen();
    ferry.source.intercept = (_, forward) => forward();
    const job = await ferry.press('start', await ferry.press('resume', (await ferry.engine.jobs())[0]));
    expect(job.state).toBe('done');
    expect(countsOf(job)).toMatchObject({
      'Patient.id': [0, 3, 0],
      'Patient.gender': [3, 0, 0],
      'Patient.name.given': [0, 0, 6],
      'Patient.address.postalCode': [0, 3, 0],
      'Patient.(unknown)': [0, 0, 3],
      'Observation.subject.reference': [0, 330, 0],
      'Observation.subject.display': [0, 0, 330],
      'Observation.valueQuantity.value': [330, 0, 0],
    });
    expect(JSON.stringify(job.elementCounts)).not.toMatch(/Quill|Zora/);

    const again = await ferry.plan({ ...recipe, selection: { fetchMissing: false } });
    expect(again.elementCounts.filter(([path]) => path.startsWith('Patient'))).toEqual([]);
  });

  it('follow what is done once all is read', async () => {
    const about = { ...observation(2), subject: undefined };
    const files = {
      'a.json': bundle([patient(0), observation(0, 'Weight of Zora Quilla'), observation(3), about]),
    };
    const job = await harness().plan({ files, ...by('pseudonymize') });
    expect(countsOf(job)).toMatchObject({
      'Observation.code.coding.display': [2, 0, 1],
      'Observation.effectiveDateTime': [0, 3, 0],
    });
    expect(job.yearsOnly).toBe(1);
  });

  it('pair the items of a list by their content', async () => {
    const fhirPathRules = [{ path: "Patient.name.given.where($this = 'Zora')", method: 'redact' }];
    const job = await harness().plan({ files: { 'a.json': bundle([patient(0)]) }, ...by({ fhirPathRules }) });
    expect(countsOf(job)['Patient.name.given']).toEqual([1, 0, 1]);
  });
});

describe('a resource before and after', () => {
  it('shows what the target gets, and reads the source again only once memory is gone', async () => {
    const ferry = seeded();
    const job = await ferry.plan({ source: { search: ['Observation'] }, ...by('pseudonymize') });
    const asked = [];
    ferry.source.intercept = ({ url }, forward) => (asked.push(url), forward());
    const shown = await show(ferry, job, 'Patient', 1);
    expect(rowOf(shown, 'Patient.name.family')).toMatchObject({
      fate: 'dropped',
      before: ['Quillb'],
      after: [],
    });
    expect(rowOf(await show(ferry, job, 'Observation', 0), 'Observation.valueQuantity.value')).toMatchObject({
      fate: 'kept',
      after: ['1.50'],
    });
    expect(shown.rows.flatMap(({ after }) => after).join()).not.toMatch(/Quill|p1/);
    expect(asked).toEqual([]);

    ferry.reopen();
    expect(await show(ferry, job, 'Patient', 1)).toEqual(shown);
    ferry.source.seed([{ ...patient(1), name: [{ family: 'Stranger' }] }]);
    const changed = await show(ferry, job, 'Patient', 1);
    expect(changed.gap).toContain('has changed it since');
    expect(changed.rows.flatMap(({ before }) => before)).toEqual([]);

    await ferry.press('start', job);
    const [born] = rowOf(shown, 'Patient.birthDate').after;
    expect(born).not.toBe('1970-03-04');
    expect([...ferry.target.dump().values()].join()).toContain(`"birthDate":"${born}"`);
    expect(await show(ferry, job, 'Patient', 1)).toBeUndefined();
  });

  it("has a file's own only in memory, and only until the job starts", async () => {
    const ferry = harness();
    const files = { 'a.json': bundle(DATA) };
    const started = await ferry.plan({ files, ...by('safe-harbor') });
    expect(rowOf(await show(ferry, started, 'Patient', 2), 'Patient.name.family').before).toEqual(['Quillc']);
    await ferry.press('start', started);
    expect(ferry.engine.runner.memory.get(started.id).originals).toBeUndefined();

    const job = await ferry.plan({ files, ...by('safe-harbor') });
    const skipped = await show(ferry, job, 'Observation', 0);
    expect([skipped.action, rowOf(skipped, 'Observation.subject.reference').fate]).toEqual([
      'skip',
      'changed',
    ]);
    ferry.reopen();
    const shown = await show(ferry, job, 'Patient', 2);
    expect(shown.gap).toContain('files');
    expect(rowOf(shown, 'Patient.birthDate')).toMatchObject({ before: [], after: ['1970'] });
  });
});
