import { expect, it } from 'vitest';
import { harness, SOURCE } from '../../../tests/support/harness';
import { records } from '../../../tests/support/resources';
import { dropConnection, failEntries, outcome } from '../../../tests/support/server';

const data = records(2);
const RECIPE = { source: { search: ['Observation'] } };

function withTarget(refuse, security) {
  const ferry = harness({ source: { maxPageSize: 2 } });
  ferry.source.seed(data);
  ferry.target.intercept = async (call, forward) => {
    if (!call.url.endsWith('/metadata')) return refuse(call) || forward();
    const statement = await (await forward()).json();
    if (security) statement.rest[0].security = security;
    return Response.json(statement);
  };
  return ferry;
}

it.each([
  ['a 401', () => outcome(401, 'Who?'), /401: Who\?.*sign-in/],
  ['a 403', () => outcome(403, 'Denied'), /403: Denied.*sign-in/],
  ['a 401 without CORS headers', dropConnection, /without CORS headers.*sign-in/],
  ['a 401 to all but GET', ({ body }) => body && outcome(401, 'Who?'), /401: Who/],
  ['a 401 for each entry', ({ body }) => body && failEntries(body, '401'), /401.*sign-in/],
  ['its login page', () => new Response('<html>Log in</html>'), /not FHIR JSON.*sign-in/],
])('asks for a sign-in before the preview of a target that answers with %s', async (_name, refuse, words) => {
  const ferry = withTarget(refuse, { service: [{ text: 'OAuth' }] });
  const job = await ferry.plan(RECIPE);
  expect(job).toMatchObject({ state: 'paused', signIn: 'target', error: expect.stringMatching(words) });
  const entries = ferry.target.calls.flatMap(({ body = '{}' }) => JSON.parse(body).entry ?? []);
  expect(entries.filter(({ request, resource }) => resource || request.method !== 'GET')).toEqual([]);

  const asked = ferry.source.calls.length;
  ferry.target.intercept = (_call, forward) => forward();
  expect((await ferry.press('resume', job)).state).toBe('planned');
  expect([ferry.source.calls.length, ferry.target.dump().size]).toEqual([asked, 0]);
  await ferry.press('start', job);
  ferry.expectOnTarget(data);
});

it.each([
  ['forbids reading', ({ body }) => (!body || body.includes('"GET"')) && outcome(403, 'Write only')],
  ['forbids each read of a batch', ({ body }) => body && failEntries(body, '403')],
  ['has no batches, and no CORS for errors', ({ body }) => body?.includes('"batch"') && dropConnection()],
  ['is busy', () => outcome(503, 'Later')],
])('does not ask for a sign-in where the target %s', async (_name, refuse) => {
  expect((await withTarget(refuse).plan(RECIPE)).state).toBe('planned');
});

it('sends no POST in the preview of a target that answers a search, and names no sign-in', async () => {
  const ferry = withTarget(() => false, { cors: true });
  expect((await ferry.plan(RECIPE)).state).toBe('planned');
  expect(ferry.target.writes()).toEqual([]);
});

it('tells of a sign-in that has ended since the preview, and leaves the job as it is', async () => {
  let isShut = false;
  const ferry = withTarget(() => isShut && outcome(401, 'Expired'));
  const job = await ferry.plan(RECIPE);
  expect(await ferry.engine.missingSignIn(job.id)).toBeUndefined();
  isShut = true;
  expect(await ferry.engine.missingSignIn(job.id)).toContain('401: Expired');
  expect(await ferry.engine.job(job.id)).toEqual(job);
});

it.each([
  ['Patient/p0/$everything', 'planned'],
  ['Observation', 'paused'],
])('repeats a launched job for %s only under a sign-in that finds no other patient', async (line, state) => {
  const ferry = withTarget(() => false);
  let grant = { patient: 'p0', scopes: ['patient/*.rs'] };
  ferry.browser.keyring = {
    grant: async (role) =>
      role === 'source' && grant ? { id: 'a', headers: {}, secrets: [], ...grant } : undefined,
  };
  const first = await ferry.run({ source: { search: [line] } });
  const repeat = async () => {
    const id = await ferry.engine.preview(first.recipe, [], first.id);
    await expect.poll(async () => (await ferry.engine.job(id)).state).not.toBe('collecting');
    return ferry.engine.job(id);
  };
  const asked = ferry.source.calls.length;
  for (grant of [undefined, { patient: 'p1', scopes: ['patient/*.rs'] }])
    expect(await repeat()).toMatchObject({
      signIn: 'source',
      error: expect.stringContaining('reads Patient/p0'),
    });
  expect(ferry.source.calls).toHaveLength(asked);
  grant = { scopes: ['user/*.rs'] };
  expect((await repeat()).state).toBe(state);
});

it("keeps neither a launch's patient nor a search that relied on it, once a job has de-identified", async () => {
  const ferry = withTarget(() => false);
  ferry.browser.keyring = {
    grant: async () => ({ id: 'a', headers: {}, secrets: [], patient: 'p0', scopes: [] }),
  };
  const job = await ferry.run({ ...RECIPE, transforms: [{ deidentify: 'pseudonymize' }] });
  expect([job.state, job.patient, job.recipe.source]).toEqual([
    'done',
    undefined,
    { url: SOURCE, search: [] },
  ]);
});
