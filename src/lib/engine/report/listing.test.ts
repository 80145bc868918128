import { expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { bundle, resource, to } from '../../../../tests/support/resources';
import { KNOCK_ONS } from '../plan/knock-ons';
import { causeOf, countCauses, itemsOfCause } from './listing';

it.each([
  [
    'It refers to Patient/p.1 (a (1).json, entry 7), which is held back.',
    'It refers to Patient/…, which is held back.',
  ],
  [
    'It refers to Patient (a.ndjson, line 7), which was refused.',
    'It refers to Patient/…, which was refused.',
  ],
  ['It refers to Location?identifier=a|b, which is missing.', 'It refers to Location/…, which is missing.'],
  [
    'It refers to urn:uuid:0a-1b, which is missing, and has 3 more',
    'It refers to urn:uuid:…, which is missing, and has more',
  ],
  [
    'The target answered 422: Bundle.entry[12] has "x".\nMore',
    'The target answered 422: Bundle.entry has "…".',
  ],
])('%s', (detail, cause) => expect(causeOf(detail)).toBe(cause));

it('groups what is held back by cause, the commonest first', async () => {
  const ferry = harness();
  const data = [1, 2, 3].map((n) => resource(`Observation/o${n}`, { subject: to(`Patient/${n}`) }));
  data.unshift(resource('DiagnosticReport/r', { result: [to('Observation/o2')] }));
  const { id } = await ferry.preview({ files: { 'a.json': bundle(data) } });
  const causes = await ferry.engine.causes(id, 'held-back');
  expect(causes).toEqual([
    { text: 'It refers to Patient/…, which is missing.', count: 3 },
    { text: 'It refers to Observation/…, which is held back.', count: 1 },
  ]);
  expect(await ferry.engine.listOfCause(id, 'held-back', causes[1].text, 9)).toMatchObject([
    { subject: 'DiagnosticReport/r (a.json, entry 1)' },
  ]);
});

it.each(Object.entries(KNOCK_ONS))('ranks a rare cause above the commoner knock-on %s', (_, word) => {
  const names = ['Patient/1', 'Patient/2 (a.json, entry 2)'];
  const details = [
    ...names.map((name) => `Left. ${word(name)} More.`),
    'It refers to Device/1, which is missing.',
  ];
  const causes = countCauses(details.map((detail) => ({ subject: 'Observation/1', detail })));
  expect(causes.map(({ count }) => count)).toEqual([1, 2]);
});

it('puts rare causes together, and leaves no item out', () => {
  const items = Array.from({ length: 60 }, (_, n) => ({ subject: `${n}`, detail: `Code ${n % 40}` }));
  const causes = countCauses(items);
  const lists = causes.map(({ text }) => itemsOfCause(items, text));
  expect(causes).toHaveLength(12);
  expect(lists.map(({ length }) => length)).toEqual(causes.map(({ count }) => count));
  expect(new Set(lists.flat()).size).toBe(60);
});
