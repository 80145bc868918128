import { describe, expect, it } from 'vitest';
import { withSmart } from '..';
import { ask, BASE, clientOf, observation, patient, post, put, statusesOf, testClient } from '../test-client';
import { appOf } from './test-app';

const SEEDS = [
  patient('a'),
  patient('b'),
  observation('a1', 'Patient/a'),
  observation('a2', 'Patient/a'),
  observation('b1', 'Patient/b'),
  { resourceType: 'Practitioner', id: 'doctor' },
];

/** Signed in from Patient/a's chart. */
async function signedIn(scope) {
  const sandbox = testClient(SEEDS, { behaviour: { exportPolls: 0 } });
  const smart = withSmart(sandbox.handle, { consent: 'allow' });
  const client = await appOf(BASE, smart.handle).signIn(`launch ${scope}`, { launch: smart.launch('a') });
  return { ...client, sandbox, smart, anonymous: clientOf(BASE, smart.handle) };
}

describe('a request without a good token', () => {
  it('is 401, with a challenge and an outcome', async () => {
    const { anonymous } = await signedIn('');
    const none = await anonymous.get('Patient');
    const unknown = await anonymous.get('Patient', { Authorization: 'Bearer x' });
    expect(
      [none, unknown].map(({ status, headers, body }) => [
        status,
        headers.get('WWW-Authenticate'),
        body.issue[0].code,
      ]),
    ).toEqual([
      [401, 'Bearer', 'login'],
      [401, 'Bearer error="invalid_token"', 'login'],
    ]);
  });
});

describe('an export', () => {
  const ASYNC = { Prefer: 'respond-async' };

  it.each([
    ['user/Patient.rs', '$export?_type=Patient', 202],
    ['user/Patient.rs', '$export?_type=Patient,Observation', 403],
    ['user/*.cud', '$export', 403],
    ['patient/*.rs', 'Patient/$export', 403],
  ])('with %s, at %s: %i', async (scope, url, status) => {
    expect((await (await signedIn(scope)).get(url, ASYNC)).status).toBe(status);
  });

  it('needs a token to the end, unless its files are open', async () => {
    const { get, send, anonymous, smart } = await signedIn('user/*.rs');
    const status = (await get('$export?_type=Practitioner', ASYNC)).headers.get('Content-Location');
    const [{ url: file }] = (await get(status)).body.output;
    expect((await get(file)).text).toContain('"id":"doctor"');
    const withoutToken = async () => [
      (await anonymous.get(status)).status,
      (await anonymous.get(file)).status,
    ];
    expect(await withoutToken()).toEqual([401, 401]);
    smart.settings.openExportFiles = true;
    expect(await withoutToken()).toEqual([401, 200]);
    expect((await send('DELETE', status)).status).toBe(202);
  });
});

describe('scopes', () => {
  it.each([
    ['user/*.read', 'rs'],
    ['user/*.write', 'cud'],
    ['user/Observation.*', 'cruds'],
    ['user/Observation.cs', 'cs'],
    ['user/*.r user/Observation.d', 'rd'],
    ['user/Patient.cruds', ''],
    ['patient/*.cruds', 'cruds'],
  ])('%s allows "%s" on an Observation', async (scope, allowed) => {
    const { send, get } = await signedIn(scope);
    const answers = {
      c: await send('POST', 'Observation', observation(undefined, 'Patient/a')),
      r: await get('Observation/a1'),
      u: await send('PUT', 'Observation/a1', observation('a1', 'Patient/a')),
      d: await send('DELETE', 'Observation/a2'),
      s: await get('Observation?patient=a'),
    };
    for (const [letter, { status }] of Object.entries(answers)) {
      expect(status < 300 || status, letter).toBe(allowed.includes(letter) || 403);
    }
  });

  it.each([
    ['user/Observation.rs', 'Observation?_include=Observation:subject', 403],
    ['user/Observation.rs user/Patient.r', 'Observation?_include=Observation:subject', 200],
    ['user/*.cud', '$export-file/1', 403],
    ['user/*.cud', '?_getpages=1', 403],
    ['user/Patient.rs', 'Patient/a/$everything', 403],
    ['patient/*.rs user/Observation.rs', 'Observation/b1', 200],
  ])('%s gets %s: %i', async (scope, url, status) => {
    expect((await (await signedIn(scope)).get(url)).status).toBe(status);
  });
});

it.each(['$export', '$other', '_search'])('a read scope cannot delete Observation/%s', async (id) => {
  expect((await (await signedIn('user/*.rs')).send('DELETE', `Observation/${id}`)).status).toBe(403);
});

describe('patient scopes', () => {
  it.each([
    ['Patient/a', 200],
    ['Patient/b', 403],
    ['Patient/a/$everything', 200],
    ['Patient/b/$everything', 403],
    ['Patient/$everything', 403],
    ['Patient', 403],
    ['Patient?_id=a', 200],
    ['Patient?_id=a,b', 403],
    ['Patient/b/Observation', 403],
    ['Observation?subject=Patient/a', 200],
    ['Observation?patient=a,b', 403],
    ['Observation?code=a', 403],
    ['Observation?ignored=Patient/a', 403],
    ['Observation?_id=a1,a2', 200],
    ['Observation?_id=a1,b1', 403],
    ['Observation/b1', 403],
    ['Observation/b1/_history', 403],
    ['Observation/missing', 404],
    ['Practitioner', 200],
    ['Practitioner/doctor', 200],
  ])('get %s: %i', async (url, status) => {
    expect((await (await signedIn('patient/*.read')).get(url)).status).toBe(status);
  });

  it('search by POST, and page', async () => {
    const { send, get } = await signedIn('patient/*.rs');
    const search = (form) =>
      send('POST', 'Observation/_search', form, { 'Content-Type': 'application/x-www-form-urlencoded' });
    const { link } = (await search('patient=a&_count=1')).body;
    expect((await get(link[1].url)).body.entry[0].resource.id).toBe('a2');
    expect((await search('patient=b')).status).toBe(403);
  });

  it.each([
    ['POST', 'Patient', patient('a')],
    ['POST', 'Observation', observation(undefined, 'Patient/b')],
    ['PUT', 'Observation/b1', observation('b1', 'Patient/a')],
    ['DELETE', 'Observation/b1', undefined],
    ['DELETE', 'Observation?_id=b1', undefined],
  ])('cannot %s %s for another patient', async (method, url, body) => {
    const { send, sandbox } = await signedIn('patient/*.write');
    const before = sandbox.dump();
    expect((await send(method, url, body)).status).toBe(403);
    expect(sandbox.dump()).toEqual(before);
  });

  it('reach nothing without a patient in context', async () => {
    const { smart } = await signedIn('');
    const { get } = await appOf(BASE, smart.handle).signIn('patient/*.rs');
    expect((await get('Patient/a')).body.issue[0].diagnostics).toContain('no patient in context');
  });
});

describe('bundles', () => {
  const measured = put(observation('new', 'Patient/a', { valueQuantity: { value: 1.5 } }));
  const textOf = (type, entry) =>
    JSON.stringify({ resourceType: 'Bundle', type, entry }).replace('1.5', '1.50');

  it.each([post(patient()), ask('GET', 'Observation/b1'), ask('DELETE', `${BASE}/Observation/a1`)])(
    'a transaction is refused whole for %j',
    async (entry) => {
      const { bundle, sandbox } = await signedIn('patient/Observation.cru');
      const { status, body } = await bundle('transaction', [measured, entry]);
      expect([status, body.issue[0].expression]).toEqual([403, ['Bundle.entry[1]']]);
      expect(sandbox.dump().has('Observation/new')).toBe(false);
    },
  );

  it('a transaction within scope arrives as it was spelt', async () => {
    const { send, sandbox } = await signedIn('user/*.write');
    await send('POST', BASE, textOf('transaction', [measured]));
    expect(sandbox.dump().get('Observation/new')).toContain('1.50');
  });

  it('a batch is refused entry by entry, and the rest keeps its spelling', async () => {
    const { send, sandbox } = await signedIn('patient/Observation.cru');
    const reads = ['Observation/b1', 'Observation/new'].map((url) => ask('GET', url));
    const reply = await send(
      'POST',
      BASE,
      textOf('batch', [ask('DELETE', 'Observation/a1'), null, measured, ...reads]),
    );
    expect(statusesOf(reply)).toEqual([403, 400, 201, 403, 200]);
    expect(reply.text).toContain('1.50');
    expect(reply.text).not.toContain('Patient/b');
    expect(sandbox.dump().has('Observation/a1')).toBe(true);
  });

  it('leaves broken JSON for the server to refuse', async () => {
    expect((await (await signedIn('user/*.*')).send('POST', BASE, '{')).status).toBe(400);
  });
});

it('drops the connection when the wrapped handler does', async () => {
  const smart = withSmart(() => Promise.reject(new Error('Lost.')), { consent: 'allow' });
  const { get } = await appOf(BASE, smart.handle).signIn('user/*.rs');
  await expect(get('Patient')).rejects.toThrow('Lost.');
});
