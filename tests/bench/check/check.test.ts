import { expect, test } from 'vitest';
import { population } from '../data/population.js';
import { parseExactly, printExactly, rewriteReferences, spelled } from '../json.js';
import { checkWrites, describeFlaws, fingerprintOf } from './check.js';

const lines = [...population(1500, 'full')].flat().map(printExactly);
const expected = fingerprintOf(lines.map(parseExactly));

/** A correct copy, under other ids and with its members in another order. */
function copy() {
  return lines.map((line) => {
    const resource = rewriteReferences(parseExactly(line), (address) => `${address}-copy`);
    return Object.fromEntries(Object.entries({ ...resource, id: `${resource.id}-copy` }).reverse());
  });
}

function flawsAfter(damage) {
  const resources = copy();
  const ofType = (type) => resources.filter(({ resourceType }) => resourceType === type);
  damage(resources, ofType);
  const transactions = resources.map((resource) => [{ resource, isCurrent: true }]);
  return describeFlaws(checkWrites(expected, transactions));
}

test('passes a correct copy', () => {
  expect(flawsAfter(() => {})).toBe('');
});

test('finds a duplicate', () => {
  expect(flawsAfter((all) => all.push({ ...all[0], id: 'again' }))).toBe('duplicated: 1');
});

test('finds a loss', () => {
  expect(flawsAfter((all) => all.pop())).toMatch(/^lost: 1\b/);
});

test('finds a reference to the wrong copy, also inside a contained resource', () => {
  const flaws = flawsAfter((_, ofType) => {
    ofType('Observation').at(-1).encounter.reference = `Encounter/${ofType('Encounter')[0].id}`;
    ofType('ExplanationOfBenefit')[0].contained[0].requester.reference = `Patient/${ofType('Patient')[0].id}`;
  });
  expect(flaws).toBe('wrongReferences: 2');
});

test('finds altered content', () => {
  expect(flawsAfter((all) => (all.at(-1).status = 'draft'))).toMatch(/^lost: 1, unexpected: 1\b/);
});

test('finds a respelled number', () => {
  const flaws = flawsAfter((_, ofType) => {
    const { total } = ofType('Claim')[0];
    total.value = spelled(`${printExactly(total.value)}0`);
  });
  expect(flaws).toBe('respelled: 1');
});

test('finds a reference to what is written later', () => {
  expect(flawsAfter((all) => all.push(all.shift()))).toMatch(/^earlyReferences: \d+$/);
});

test('finds a receipt that was left', () => {
  expect(flawsAfter((all) => all.push({ resourceType: 'Basic', id: '1' }))).toBe('unexpected: 1');
});
