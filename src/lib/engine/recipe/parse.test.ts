import { expect, test } from 'vitest';
import * as z from 'zod';
import { harness, SOURCE, TARGET } from '../../../../tests/support/harness';
import { records } from '../../../../tests/support/resources';
import { checkRecipe } from '../target';
import { RECIPE_SCHEMA } from './parse';

const PLAIN = { source: { url: SOURCE, search: ['Condition'] }, target: { url: TARGET } };

test('the published schema is the one that recipes are checked against', async () => {
  const schema = { title: 'Ferry recipe', ...z.toJSONSchema(RECIPE_SCHEMA) };
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot(
    '../../../../static/recipe.schema.json',
  );
});

test('a source and a target are a whole recipe', async () => {
  const ferry = harness();
  const data = records(2);
  ferry.source.seed(data);
  const id = await ferry.engine.preview({
    ...PLAIN,
    source: { url: `${SOURCE}/`, search: ['Patient/p0/$everything\nPatient/p1/$everything'] },
  });
  const job = await ferry.press('start', await ferry.settled({ id }));
  expect(job.state).toBe('done');
  ferry.expectOnTarget(data);
});

test.each([
  [{}, { ids: 'assigned', linkage: true }],
  [{ target: { url: TARGET, import: 'auto' } }, { ids: 'derived', linkage: true }],
  [{ target: { zip: 'a.zip' } }, { ids: 'assigned', linkage: false }],
  [{ target: { zip: 'a.zip', layout: 'ndjson' } }, { ids: 'derived', linkage: false }],
])('%j gets the defaults of its target, and is then its own recipe', (changes, options) => {
  const recipe = checkRecipe({ ...PLAIN, ...changes });
  expect(recipe.options).toEqual({ ...options, unresolved: 'hold' });
  expect(checkRecipe(JSON.parse(JSON.stringify(recipe)))).toEqual(recipe);
});

const SHIFT = { shift: { amount: 1, unit: 'days' } };

test.each([
  [{ version: 2, more: true }, 'version 2, so a newer Ferry'],
  [{ selection: { limt: 5 } }, 'At selection: Unrecognized key: "limt"'],
  [{ selection: { limit: 0 } }, 'At selection.limit'],
  [{ source: { url: SOURCE, search: 'Condition' } }, 'At source.search'],
  [{ source: { url: SOURCE, search: ['Condition'], token: 'x' } }, 'At source: Unrecognized key: "token"'],
  [{ source: { url: 'https://me:pw@example.org/fhir', search: ['Condition'] } }, 'user name and password'],
  [{ source: { url: SOURCE, search: [] } }, 'search is empty'],
  [{ selection: { exclude: ['Flag/'] } }, '"Flag/" cannot be excluded'],
  [{ selection: { excludeLabels: ['a|b|c'] } }, 'no security label'],
  [{ transforms: [{ shift: { amount: 1, unit: 'moons' } }] }, 'At transforms[0].shift.unit'],
  [{ transforms: [SHIFT, SHIFT] }, 'only once'],
  [{ target: undefined }, 'At target'],
  [{ target: { zip: 'a.zip', layout: 'ndjson', format: 'xml' } }, 'NDJSON cannot hold XML'],
  [{ target: { zip: 'a.zip' }, options: { provenance: true } }, 'gets no Provenance'],
  [{ target: { url: TARGET, import: 'hapi' }, options: { ids: 'kept' } }, 'takes derived ids'],
])('%j is refused before anything is stored or sent', async (changes, message) => {
  const ferry = harness();
  await expect(ferry.engine.preview({ ...PLAIN, ...changes })).rejects.toMatchObject({
    message: expect.stringContaining(message),
  });
  expect([await ferry.engine.jobs(), ferry.source.calls, ferry.target.calls]).toEqual([[], [], []]);
});

test.each([null, 'copy', []])('%j is no recipe', (input) => {
  expect(() => checkRecipe(input)).toThrow('At its top');
});
