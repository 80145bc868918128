import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { testClient } from '../../../../tools/sandbox/test-client';
import { parseQuery } from '../../engine/sources/query';
import { searchesFor } from './find';
import { findLines } from './lines';
import {
  addRecords,
  findWholeTypes,
  groupIdIn,
  instantOf,
  localTimeOf,
  parseExport,
  parseIds,
  printExport,
  removeRecord,
  setSince,
  setWholeTypes,
  valuesOf,
  withValues,
} from './panel-lines';
import {
  joinModifier,
  joinReferrer,
  parameter,
  parseSearch,
  printSearch,
  splitModifier,
  splitReferrer,
} from './search-line';

const BASE = 'https://source.test/fhir';
const SEEDED = { seed: 1, numRuns: 300 };
const PIECES = [...'&#+%|=?,;:/\\$ \t\u00a0aé😀', '%26', '%2', '%zz', 'T10:00', 'T10:00:00.5', 'ge'];
const awkward = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => pieces.join(''));

/** What a server reads from the request that a job makes of a line. */
const received = (line) => [...new URL(`${BASE}/${parseQuery(line, BASE).searches[0]}`).searchParams];
const shown = (line) =>
  findLines(line, parseSearch)[0].meaning.parameters.map(({ key, value }) => [key, value]);

describe('a search', () => {
  test('reaches the server, and comes back to the builder, as it was entered', () => {
    const value = fc.oneof(awkward, fc.string({ unit: 'grapheme' })).filter((text) => text.trim() !== '');
    const pairs = fc.array(fc.tuple(awkward, value));
    fc.assert(
      fc.property(pairs, (entered) => {
        const line = printSearch({ type: 'Patient', parameters: entered.map((pair) => parameter(...pair)) });
        expect(received(line)).toEqual(entered);
        expect(shown(line)).toEqual(entered);
      }),
      SEEDED,
    );
  });

  test('that is typed shows as the server will read it', () => {
    fc.assert(
      fc.property(awkward, awkward, (first, second) => {
        // A job refuses a parameter with no value.
        const line = ` /Patient?${first}&a=${second}&`.replaceAll('&', '=v&');
        expect(shown(line)).toEqual(received(line));
      }),
      SEEDED,
    );
  });

  test('keeps the spelling of the parameters that are not edited', () => {
    const { type, parameters } = parseSearch('Patient?odd&x=%e9+%7C&name=a');
    const line = printSearch({ type, parameters: parameters.with(2, parameter('name', 'b c')) });
    expect(line).toBe('Patient?odd&x=%e9+%7C&name=b%20c');
  });

  test.each([
    ['code:not', undefined, 'code', 'not'],
    ['subject:Patient.name', undefined, 'subject:Patient.name', ''],
    ['name:', undefined, 'name:', ''],
    ['_has:Observation:patient:code:not', 'Observation', 'code', 'not'],
    ['_has:Encounter:patient:_has:Flag:encounter:date', 'Encounter', '_has:Flag:encounter:date', ''],
  ])('has the key %s taken apart and put together', (key, holder, name, modifier) => {
    const { referrer, rest } = splitReferrer(key);
    expect([referrer?.type, splitModifier(rest)]).toEqual([holder, { name, modifier }]);
    expect(joinReferrer(referrer, joinModifier(name, modifier))).toBe(key);
  });
});

test('lines of other kinds outlast every change', () => {
  const foreign = [
    'Patient/1, Patient/2',
    '  nonsense ',
    '',
    'Flag?_lastUpdated=gt2020',
    'Encounter/1/$everything',
  ];
  const types = fc.subarray(['Flag', 'Patient', 'Task']);
  const change = fc.oneof(
    types.map((ticked) => (query) => setWholeTypes(query, ticked, '')),
    fc.constantFrom('', '2026-01-01T00:00:00+01:00').map((since) => (query) => setSince(query, since)),
    fc.constantFrom(
      (query) => addRecords(query, ['Patient/1', 'Group/1']),
      (query) => removeRecord(query, 'Patient/1'),
    ),
  );
  fc.assert(
    fc.property(fc.array(change), types, (changes, ticked) => {
      const changed = changes.reduce((query, apply) => apply(query), ['Task', ...foreign].join('\n'));
      const query = setWholeTypes(changed, ticked, '');
      expect(
        findWholeTypes(query)
          .map(({ meaning }) => meaning.type)
          .sort(),
      ).toEqual(ticked);
      expect(removeRecord(removeRecord(setWholeTypes(query, [], ''), 'Patient/1'), 'Group/1')).toBe(
        foreign.join('\n'),
      );
    }),
    SEEDED,
  );
});

test('pasted ids become records once each, and what could be someone else is refused', () => {
  const foreign = ['https://other.test/fhir/Patient/9', 'Encounter/1', '..', 'Patient/a&b', 'urn:oid:1'];
  const text = `1, Patient/1;Group/5\n${BASE}/Patient/2/_history/3 Patient/3/$everything ${foreign.join(' ')}`;
  const { addresses, refused } = parseIds(text, { base: BASE });
  expect(refused).toEqual(foreign);
  const { records } = parseQuery(addRecords('Patient/3/$everything?_type=Flag\n', addresses), BASE);
  expect(records.map(({ subject }) => subject)).toEqual(['Patient/3', 'Patient/1', 'Group/5', 'Patient/2']);
});

test('a name or an identifier is looked for as text', () => {
  expect(received(searchesFor('name', 'Test, A&B$')[0])).toEqual([
    ['name', 'Test'],
    ['name', 'A&B\\$'],
  ]);
  expect(searchesFor('identifier', ' urn:x|1,2 ').map(received)).toEqual([[['identifier', 'urn:x|1\\,2']]]);
  expect(searchesFor('name', ' , . ')).toEqual([]);
});

describe('a name', () => {
  const names = {
    two: { given: ['Mary', 'Ann'], family: 'Smith' },
    one: { given: ['Mary Ann'], family: 'Smith' },
    other: { given: ['Mary'], family: 'Smith' },
    dutch: { given: ['Pieter'], family: 'van der Meulen' },
    spanish: { given: ['José', 'Luis'], family: 'Ibáñez Soto' },
    irish: { given: ['Noreen'], family: "O'Halloran" },
    text: { text: 'Test Patient 7' },
  };
  const server = testClient(
    Object.entries(names).map(([id, name]) => ({ resourceType: 'Patient', id, name: [name] })),
  );

  test.each([
    ['Mary Ann Smith', ['two', 'one']],
    ['smith,  mary ann', ['two', 'one']],
    ['Mary A. Smith', ['two', 'one']],
    ['Pieter van der Meulen', ['dutch']],
    ['van der Meulen, Pieter', ['dutch']],
    ['Jose Ibanez Soto', ['spanish']],
    ['Noreen O’Halloran', ['irish']],
    ['Test Patient 7', ['text']],
    ['Pieter Smith', []],
  ])('"%s" finds %j in one search', async (text, ids) => {
    const { entry = [] } = (await server.get(searchesFor('name', text)[0])).body;
    expect(entry.map(({ resource }) => resource.id)).toEqual(ids);
  });

  test('is also asked for without its accents', () => {
    expect(received(searchesFor('name', 'Jose\u0301')[0])).toEqual([['name', 'José,Jose']]);
  });
});

describe('an export', () => {
  test('keeps the parameters that have no field', () => {
    const typed = parseExport('Group/5/$export?_type=Flag&_typeFilter=Flag%3Fa%3D1%26b&_type=Task');
    expect(valuesOf(typed, '_type')).toEqual(['Flag', 'Task']);
    const edited = withValues(withValues(typed, '_type', ['Goal']), '_since', ['2026-01-01T00:00:00Z']);
    expect(printExport({ ...edited, level: 'Patient' })).toBe(
      'Patient/$export?_type=Goal&_typeFilter=Flag%3Fa%3D1%26b&_since=2026-01-01T00:00:00Z',
    );
  });

  test.each(['', '5 Patient', '5,$export', '../..', '5?x'])(
    'of the Group "%s" stays a line that a job refuses',
    (text) => {
      const line = printExport({ level: 'Group', group: groupIdIn(text), parameters: [] });
      expect(parseExport(line).level).toBe('Group');
      expect(() => parseQuery(line, BASE)).toThrow('is not a');
    },
  );
});

describe('a local time', () => {
  afterEach(() => vi.unstubAllEnvs());

  test.each([
    ['Asia/Kolkata', '2026-01-01T00:00', '2025-12-31T18:30:00Z'],
    ['America/New_York', '2026-07-01T08:00:30', '2026-07-01T12:00:30Z'],
    ['UTC', '', ''],
  ])('in %s is an instant', (zone, local, instant) => {
    vi.stubEnv('TZ', zone);
    expect([instantOf(local), localTimeOf(instant)]).toEqual([instant, local]);
  });
});
