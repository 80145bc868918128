import { expect, test } from 'vitest';
import { harness, interrupt } from '../../../../tests/support/harness';
import { keep, otherBrowser } from '../../../../tests/support/keeping';
import { resource } from '../../../../tests/support/resources';

const PATIENT = {
  resourceType: 'Patient',
  id: 'p',
  name: [{ family: 'Quillfeather' }],
  birthDate: '1980-03-04',
};
const SHIFT = { shift: { amount: 30, unit: 'days' } };
const rules = (...paths) => ({
  deidentify: { fhirPathRules: paths.map((path) => ({ path, method: 'redact' })) },
});
const SETTINGS = {
  plain: [],
  tagged: [{ tag: { system: 'urn:x:y', code: 'z' } }],
  shift: [SHIFT],
  'another shift': [{ shift: { amount: -1, unit: 'years' } }],
  pseudonymize: [{ deidentify: 'pseudonymize' }],
  'safe-harbor': [{ deidentify: 'safe-harbor' }],
  rules: [rules('Patient.name', 'Patient.birthDate')],
  'other rules': [rules('Patient.birthDate', 'Patient.name', 'Patient.gender')],
};
const recipe = (name, search = 'Patient') => ({ source: { search: [search] }, transforms: SETTINGS[name] });
const sent = (ferry) => [...ferry.target.dump().values()].join();

async function after(name) {
  const ferry = harness();
  ferry.source.seed([PATIENT, { resourceType: 'Organization', id: 'o', name: 'Clinic' }]);
  const job = await ferry.run(recipe(name));
  expect(job.state).toBe('done');
  return { ferry, job };
}

async function expectRefusal(ferry, given) {
  const [before, job] = [sent(ferry), await ferry.plan(given)];
  expect(job.weakness).toMatch(/^The target has had data /);
  await expect(ferry.engine.start(job.id)).rejects.toMatchObject({ code: 'confirm-weaker' });
  expect(sent(ferry)).toBe(before);
  return job;
}

test.each([
  ['plain', []],
  ['shift', ['plain', 'tagged', 'rules', 'other rules']],
  ['pseudonymize', ['plain', 'tagged', 'shift', 'another shift', 'rules', 'other rules']],
  ['safe-harbor', ['plain', 'tagged', 'shift', 'another shift', 'pseudonymize', 'rules', 'other rules']],
  ['rules', ['plain', 'tagged', 'shift', 'another shift', 'pseudonymize', 'safe-harbor', 'other rules']],
])('after a run with %s, these are refused: %j', async (first, weaker) => {
  const { ferry } = await after(first);
  for (const name of Object.keys(SETTINGS)) {
    if (weaker.includes(name)) await expectRefusal(ferry, recipe(name));
    else expect([name, (await ferry.plan(recipe(name))).weakness]).toEqual([name, undefined]);
  }
});

test('a confirmation holds for its recipe alone, and until that runs with other settings', async () => {
  const { ferry } = await after('shift');
  const job = await expectRefusal(ferry, recipe('plain'));
  const done = await ferry.press('start', job, 0, job.weakness);
  expect(sent(ferry)).toContain('1980-03-04');
  expect(done.recipe.options.allowWeaker).toBeUndefined();
  expect((await ferry.run(recipe('plain'))).state).toBe('done');
  await expectRefusal(ferry, recipe('plain', 'Organization'));

  await ferry.run(recipe('shift'));
  await expectRefusal(ferry, recipe('plain'));
  await ferry.run({ ...recipe('plain'), options: { allowWeaker: true } });
  expect(sent(ferry)).toContain('1980-03-04');
});

test('the refusal outlasts the job, and travels in a backup without jobs', async () => {
  const { ferry, job } = await after('pseudonymize');
  await keep(ferry).forgetJob(job.id, true);
  await expectRefusal(ferry, recipe('plain'));
  const other = otherBrowser(ferry);
  const { file } = await keep(ferry).backUp('a passphrase', 'a passphrase', { jobs: false });
  await keep(other).restore(file, 'a passphrase');
  await expectRefusal(other, recipe('plain'));
});

test('a preview from before the target had such data does not start', async () => {
  const ferry = harness();
  ferry.source.seed([PATIENT]);
  const plain = await ferry.plan(recipe('plain'));
  await ferry.run(recipe('safe-harbor'));
  await expect(ferry.engine.start(plain.id)).rejects.toMatchObject({ code: 'confirm-weaker' });
  expect((await ferry.engine.job(plain.id)).weakness).toMatch(/safe-harbor/);
  expect(sent(ferry)).not.toContain('Quillfeather');
});

test('a job that was interrupted before then does not go on, and can be cancelled', async () => {
  const ferry = harness();
  ferry.source.seed([resource('Patient/p', PATIENT), { resourceType: 'Organization', id: 'o' }]);
  const { job } = await interrupt(ferry, { query: 'Patient' });
  await ferry.run(recipe('safe-harbor', 'Organization'));
  expect(await ferry.press('resume', job)).toMatchObject({
    state: 'paused',
    error: expect.stringMatching(/has had data/),
  });
  expect((await ferry.press('cancel', job)).state).toBe('cancelled');
  expect(sent(ferry)).not.toContain('Quillfeather');
});

test.each([
  ['PSEUDED', [expect.stringContaining('labelled as de-identified')]],
  ['R', []],
])("a first job asks for others' labels, and finds %s", async (code, warnings) => {
  const ferry = harness();
  ferry.source.seed([PATIENT]);
  ferry.target.intercept = async ({ url }, forward) => {
    const entry = [{ resource: { resourceType: 'Patient', id: '1', meta: { security: [{ code }] } } }];
    if (url.includes('_security='))
      return Response.json({ resourceType: 'Bundle', type: 'searchset', entry });
    if (!url.includes('/metadata')) return forward();
    const statement = await (await forward()).json();
    statement.rest[0].searchParam = [{ name: '_security', type: 'token' }];
    return Response.json(statement);
  };
  expect(await ferry.list(await ferry.plan(recipe('plain')), 'warning')).toEqual(warnings);
});
