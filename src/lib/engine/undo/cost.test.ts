// What an undo reads and stores, and that reading less has not made it less careful.
import { expect, it } from 'vitest';
import { harness, TARGET } from '../../../../tests/support/harness';
import { keep } from '../../../../tests/support/keeping';
import { bundle, records, resource, to } from '../../../../tests/support/resources';
import { outcome } from '../../../../tests/support/server';
import { byMark, marksOn } from '../../../../tests/support/target-graph';
import { finder } from '../../services/look-up/look-up';
import { Copies } from '../run/copies';
import { rowsOf } from '../store/store';

const data = records(60).map((one) => ({ ...one, language: 'x-counted' }));
const request = { files: { 'a.json': bundle(data) }, dataSet: 'set' };
const asksForIds = ({ url, body }) => `${url} ${body}`.includes('_elements=id');
const storedRows = async ({ store }) => (await rowsOf(store.linkage)).flatMap(({ items }) => items);

async function copied(options) {
  const ferry = harness({ entries: 40, target: { behaviour: { integrity: false } }, ...options });
  const job = await ferry.transfer(request);
  const addresses = byMark(ferry.target);
  return { ferry, job, at: (mark) => addresses.get(mark).address };
}

it('reads the content of each copy once, and stores no row of linkage again', async () => {
  const { ferry, job } = await copied();
  let contents = 0;
  ferry.target.intercept = async (_, forward) => {
    const reply = await forward();
    const text = await reply.clone().text();
    contents += text.split('x-counted').length - 1;
    return reply;
  };
  expect((await ferry.press('undo', job)).undo).toMatchObject({ deleted: data.length, left: 0 });
  // The last goes in a request of its own, and one alone is read plainly.
  expect(contents).toBe(data.length + 1);
  expect((await storedRows(ferry)).map(({ isUndone }) => isUndone)).toEqual(data.map(() => true));
  expect((await finder(ferry.environment).exportLinkage(TARGET)).rows).toBe(0);
  expect((await keep(ferry).backUp('passphrase', 'passphrase')).rows).toBe(data.length);
  expect((await ferry.transfer(request)).tally.created).toBe(data.length);
});

it('reads each stored row a few times, and not once for each request', async () => {
  const { ferry, job } = await copied({ entries: 5 });
  const stored = {
    linkage: (await ferry.store.linkage.keys()).length,
    outcomes: (await ferry.store.outcomes.keys()).length,
  };
  const read = { linkage: 0, outcomes: 0 };
  ferry.browser.onRead = ({ table, method, found }) => {
    if (table in read && method !== 'keys') read[table] += found.length;
  };
  await ferry.press('undo', job);
  expect(ferry.target.dump().size).toBe(0);
  expect(stored.linkage).toBeGreaterThan(40);
  for (const table in read) expect(read[table] / stored[table]).toBeLessThan(12);
});

it.each([
  ['heeds', (_, forward) => forward()],
  ['refuses', () => outcome(400, 'no _elements')],
  [
    'ignores',
    ({ url, body }, forward) =>
      forward({ url: url.replace('_elements=id&', ''), body: body?.replace(/\?_elements[^"]*/g, '') }),
  ],
  [
    'empties a searchset for',
    ({ body }, forward) => (body ? forward() : Response.json({ resourceType: 'Bundle', type: 'searchset' })),
  ],
  [
    'takes for part of the id',
    ({ body }, forward) => forward({ body: body?.replace(/\?_elements[^"]*/g, '-unknown') }),
  ],
])(
  'leaves a late edit and what a stranger of the same type needs, where the target %s _elements',
  async (_, answer) => {
    const { ferry, job, at } = await copied();
    ferry.target.seed([resource('Observation/stranger', { subject: to(at('Patient/p50')) })]);
    let isEdited = false;
    ferry.target.intercept = async (call, forward) => {
      // After the first reading, and before the one that precedes its deletion.
      if (call.url.includes('/Patient?') && !isEdited) {
        isEdited = true;
        await ferry.target.edit(at('Patient/p3'), { gender: 'other' });
      }
      if (call.body?.includes('"DELETE"'))
        return forward({ body: call.body.replace(/,"ifMatch":"[^}]*/g, '') });
      return asksForIds(call) ? answer(call, forward) : forward();
    };
    expect((await ferry.press('undo', job)).undo).toMatchObject({
      deleted: data.length - 3,
      absent: 0,
      left: 3,
    });
    expect(marksOn(ferry.target)).toEqual([
      'Observation/stranger',
      'Organization/clinic',
      'Patient/p3',
      'Patient/p50',
    ]);
  },
);

it('leaves what a stranger needs whom a search shows, and a read does not show yet', async () => {
  const { ferry, job, at } = await copied();
  ferry.target.seed([resource('Observation/stranger', { subject: to(at('Patient/p50')) })]);
  ferry.target.intercept = ({ url }, forward) =>
    url.endsWith('/Observation/stranger') ? outcome(404, 'not on this replica') : forward();
  await ferry.press('undo', job);
  expect(marksOn(ferry.target)).toEqual(['Observation/stranger', 'Organization/clinic', 'Patient/p50']);
});

it('keeps the latest outcome of each node, also where two have one address', async () => {
  const { store } = harness();
  const at = (node, reference, status = 'created') => ({ node, status, reference });
  const first = [at(0, 'Flag/a', 'incomplete'), at(1, 'Flag/b'), at(2, 'Flag/c'), at(3, 'Flag/d')];
  const later = [at(0, 'Flag/a'), at(1, undefined, 'refused'), at(4, 'Flag/c'), at(5, 'Flag/d', 'updated')];
  for (const items of [first, later]) await store.outcomes.put({ jobId: 'job', items });
  const copies = await Copies.load(store, 'job');
  const all = await copies.read(copies.where());
  expect(all.sort((a, b) => a.node - b.node)).toEqual([later[0], first[2], first[3], later[2], later[3]]);
  expect(copies.placeOf('Flag/b')).toBeUndefined();
  expect(['Flag/c', 'Flag/d'].map((address) => copies.nodeAt(copies.placeOf(address)))).toEqual([4, 3]);
});
