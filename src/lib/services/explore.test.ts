import { stringify } from 'lossless-json';
import { expect, test, vi } from 'vitest';
import { decimal, records, resource, times, to } from '../../../tests/support/resources';
import { gate, outcome, testServer } from '../../../tests/support/server';
import { realClock } from '../client/network';
import { summarise } from '../fhir/identify';
import { parseJson } from '../fhir/json';
import { APP_REMEDIES } from '../hosts/browser/remedies';
import { explorer } from './explore';

const BASE = 'http://source.test/fhir';

async function explore(options) {
  const source = testServer(options);
  source.seed(records(7, 1));
  const signals = [];
  const engine = explorer({
    keyring: { grant: async () => undefined },
    clock: { ...realClock, sleep: async () => undefined },
    page: { isOnline: () => true },
    remedies: APP_REMEDIES,
    fetch(url, { headers, signal }) {
      signals.push(signal);
      const ended = new Promise((_, reject) => signal.addEventListener('abort', reject));
      return Promise.race([source.handle(new Request(url, { headers })), ended]);
    },
  });
  const look = { id: '1', ...(await engine.describeServer('source', BASE)) };
  async function count(...searches) {
    const counts = {};
    await engine.countEach(
      look,
      searches,
      (search, one) => (counts[search] = one.failure?.kind ?? one.total),
    );
    return counts;
  }
  return { source, engine, look, count, signals };
}

const without = (element) => async (_call, forward) =>
  Response.json({ ...(await (await forward()).json()), [element]: undefined });

test('a sample has the first rows, the count and what is included', async () => {
  const { engine, look } = await explore({ profile: 'hapi' });
  const sample = await engine.sampleSearch(look, 'Observation?_include=Observation:subject&_count=50', 2);
  expect(sample).toMatchObject({ total: 7, included: ['Patient'], ignored: [] });
  expect(sample.rows.map(({ address }) => address)).toEqual(['Observation/o0-0', 'Observation/o1-0']);
});

test('a count falls back when _summary is refused, and is never made up', async () => {
  const { source, count } = await explore();
  source.intercept = ({ url }, forward) => (/_summary|_total/.test(url) ? outcome(400, 'No') : forward());
  expect(await count('Patient')).toEqual({ Patient: 7 });
  source.intercept = without('total');
  expect(await count('Patient', 'Organization', 'Goal')).toEqual({
    Patient: undefined,
    Organization: 1,
    Goal: 0,
  });
});

test('types that are forbidden, refused or failing say so, and the rest are counted', async () => {
  const { source, count } = await explore({
    behaviour: { forbiddenTypes: ['Goal'], searchesNeedPatient: true },
  });
  const error = { resourceType: 'OperationOutcome', issue: [{ severity: 'error', code: 'required' }] };
  source.intercept = ({ url }, forward) => {
    if (url.includes('List'))
      return Response.json({ resourceType: 'Bundle', total: 0, entry: [{ resource: error }] });
    return url.includes('Task') ? outcome(500, 'Broken') : forward();
  };
  expect(await count('Goal', 'Observation', 'List', 'Task', 'Organization')).toEqual({
    Goal: 'forbidden',
    Observation: 'refused',
    List: 'refused',
    Task: 'failed',
    Organization: 1,
  });
});

test('counts go out three at a time, and end with their look', async () => {
  const { source, engine, count, signals } = await explore();
  source.intercept = () => gate().opened;
  signals.length = 0;
  const counting = count(...times(9, (index) => `Patient?_id=${index}`));
  await vi.waitUntil(() => signals.length >= 3);
  await engine.abortCall('1');
  await expect(counting).rejects.toThrow('aborted');
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, true, true]);
});

test.each([
  [
    resource(
      'Patient/1',
      {
        name: [
          { use: 'old', family: 'Was' },
          { given: ['A', null], family: ['Test'] },
        ],
        birthDate: '1970',
      },
      '77',
    ),
    'A Test',
    ['born 1970', 'identifier 77'],
  ],
  [
    resource('Observation/1', {
      code: { coding: [{ code: '1', display: 'Weight' }] },
      valueQuantity: { comparator: '<', value: decimal('1.50'), unit: 'kg' },
      effectivePeriod: { start: '2020-01-02T10:00:00Z' },
      subject: to('Patient/1'),
    }),
    'Weight',
    ['< 1.50 kg', '2020-01-02', 'Patient/1'],
  ],
  [resource('Basic/1', { name: [], code: 5, status: null, type: [[]], date: true }), '', []],
])('summary %# is readable', (given, title, details) => {
  expect(summarise(parseJson(stringify(given)))).toMatchObject({ title, details });
});

test('shows a number that stands where a date is due as it is spelled', () => {
  const resource = parseJson('{"resourceType":"Observation","id":"o","effectiveDateTime":1.50}');
  expect(summarise(resource).details).toEqual(['1.50']);
});
