import { describe, expect, it } from 'vitest';
import { copy, patient, patients, readAll } from '../../../../../tests/support/files';
import { harness } from '../../../../../tests/support/harness';
import { bundle, resource, to } from '../../../../../tests/support/resources';
import { marksOn } from '../../../../../tests/support/target-graph';

const [ann, bob, cyd] = patients;

it('lists the entries that it does not copy', async () => {
  const ferry = harness();
  ferry.target.seed([resource('Patient/kept')]);
  const entries = [
    { request: { method: 'DELETE', url: 'Patient/kept' } },
    { request: { method: 'PATCH', url: 'Patient/kept' }, resource: resource('Binary/patch') },
    { request: { method: 'GET', url: 'Patient' } },
    { request: { method: 'POST', url: 'Patient/$merge' }, resource: resource('Parameters/merge') },
    { resource: { name: 'no type' } },
    {},
    patient,
  ];
  const job = await ferry.transfer({ files: { a: bundle(entries, 'transaction') } });
  expect(marksOn(ferry.target)).toEqual(['Patient/kept', 'Patient/p']);
  expect([...(await ferry.list(job, 'warning')), ...(await ferry.list(job, 'unreadable'))]).toEqual([
    "a, entry 1: DELETE Patient/kept counts only in a sync, and only for Ferry's own copy.",
    'a, entry 2: PATCH Patient/kept is not run.',
    'a, entry 3: GET Patient is not run.',
    'a, entry 4: The operation Patient/$merge is not run.',
    'a, entry 5: Its resource has no valid resourceType.',
    'a, entry 6: It holds no resource.',
  ]);
});

it('reads a method with blanks around it, and does not end as done without an entry whose method is misspelt', async () => {
  const by = (method, item) => ({ resource: item, request: { method, url: 'Patient' } });
  const { ferry, state, unreadable } = await copy({
    a: bundle([by(' post ', ann), by('PSOT', bob)], 'batch'),
  });
  ferry.expectOnTarget([ann]);
  expect([state, ...unreadable]).toEqual([
    'done-with-errors',
    expect.stringMatching(/^a, entry 2: .*"PSOT" is not POST/),
  ]);
});

it('takes an id from the request where the resource has none', async () => {
  const observation = resource('Observation/o', { subject: to('Patient/p') });
  const entry = { resource: { ...patient, id: undefined }, request: { method: 'PUT', url: 'Patient/p' } };
  const { ferry } = await copy({ a: bundle([observation, entry], 'transaction') });
  ferry.expectOnTarget([patient, observation]);
});

describe('conditions', () => {
  const query = 'identifier=http://a.example/?b|$1';
  const read = (request) => readAll({ a: bundle([{ resource: ann, request }, bob], 'transaction') });

  it.each([
    [{ method: 'POST', url: 'Patient', ifNoneExist: query }, 'keep'],
    [{ method: 'POST', url: 'Patient', ifNoneExist: `?${query}` }, 'keep'],
    [{ method: 'POST', url: 'Patient', ifNoneExist: `Patient?${query}` }, 'keep'],
    [{ method: 'POST', url: 'Patient', ifNoneExist: `https://b.example/fhir/Patient?${query}` }, 'keep'],
    [{ method: 'PUT', url: `Patient?${query}&_format=json` }, 'update'],
    [{ method: 'PUT', url: `https://B.example/FHIR/Patient?${query}` }, 'update'],
    [{ method: 'PUT', url: 'Patient/ann?_format=json' }, undefined],
  ])('are read from %j', async (request, onMatch) => {
    expect((await read(request)).entries[0].condition).toEqual(onMatch && { query, onMatch });
  });

  it('on another type are refused', async () => {
    const { entries, findings } = await read({ method: 'PUT', url: `Practitioner?${query}` });
    expect(entries.map(({ id }) => id)).toEqual(['bob']);
    expect(findings).toMatchObject([{ kind: 'unreadable', detail: expect.stringContaining('Practitioner') }]);
  });
});

describe('a history', () => {
  const deletion = { request: { method: 'DELETE', url: 'Patient/gone' } };
  const older = resource('Patient/p', {}, 'older');
  const gone = resource('Patient/gone');
  const version = (item, versionId) => ({ ...item, meta: { versionId } });
  const at = (item, day) => ({ ...item, meta: { lastUpdated: `2020-01-0${day}T00:00:00Z` } });
  const by = (method, item) => ({ resource: item, request: { method, url: 'Patient' } });

  it.each([
    ['with the newest first', [by('PATCH', patient), deletion, older, gone]],
    ['with the oldest first', [version(older, '9'), gone, version(patient, '10'), deletion]],
    ['ordered by time', [at(gone, 1), at(older, 2), deletion, at(patient, 3)]],
    ['that starts with its creations', [by('POST', gone), by('POST', older), deletion, by('PUT', patient)]],
    [
      'in no order',
      [
        version(gone, '1'),
        version(patient, '3'),
        { ...deletion, response: { etag: 'W/"2"' } },
        version(older, '2'),
      ],
    ],
  ])('%s gives the latest versions, and nothing that was deleted', async (_, entries) => {
    const { ferry } = await copy({ a: bundle(entries, 'history') });
    expect(marksOn(ferry.target)).toEqual(['Patient/p']);
  });

  it('gives what was made again after a deletion', async () => {
    const { ferry } = await copy({ a: bundle([gone, deletion], 'history') });
    ferry.expectOnTarget([gone]);
  });

  it('does not let an older version stand in for a broken one', async () => {
    const { ferry, unreadable } = await copy({
      a: bundle([patient, older, ann], 'history').replace('"Zoë', 'Zoë'),
    });
    ferry.expectOnTarget([ann]);
    expect(unreadable[1]).toMatch(/entry 2: Patient\/p is not copied/);
  });
});

it.each(['document', 'message'])('unpacks a %s, or keeps it whole', async (type) => {
  const files = { a: bundle([ann, bob], type), b: bundle([cyd]) };
  const { ferry, notice } = await copy(files);
  ferry.expectOnTarget(patients);
  expect(notice).toEqual([`a: The ${type} is unpacked into its resources.`]);
  const { entries } = await readAll(files, { keepsDocumentsWhole: true });
  expect(entries.map((entry) => entry.resource)).toEqual([JSON.parse(files.a), cyd]);
});

it('does not keep a document whole without all its entries', async () => {
  const files = { a: bundle([ann, bob], 'document').replace('"bob"', 'bob'), b: bundle([cyd]) };
  const { entries, findings } = await readAll(files, { keepsDocumentsWhole: true });
  expect(entries.map((entry) => entry.resource)).toEqual([cyd]);
  expect(findings).toMatchObject([{ kind: 'unreadable', subject: 'a' }]);
});

it('takes from the reply to a batch what was read and found', async () => {
  const outcome = {
    resourceType: 'OperationOutcome',
    issue: [{ severity: 'error', diagnostics: 'Unknown' }],
  };
  const entries = [
    { resource: ann, response: { status: '200 OK' } },
    { resource: JSON.parse(bundle([bob, cyd], 'searchset')), response: { status: '200 OK' } },
    { resource: outcome, response: { status: '404 Not Found' } },
    { response: { status: '201 Created', location: 'Patient/1' } },
  ];
  const { ferry, state, warning } = await copy({ a: bundle(entries, 'batch-response') });
  ferry.expectOnTarget(patients);
  expect([state, ...warning]).toEqual([
    'done',
    'a, entry 3: The server had answered 404 Not Found: Unknown',
    "a: It is a server's reply, and 1 of its entries hold only a status.",
  ]);
});

it('reports what a reference may have meant and is lost', async () => {
  const { losses } = await readAll({
    broken: bundle(patients).replace('"bob",', '"bob"x,'),
    cut: bundle([ann, bob]).slice(0, -2),
    lines: `${JSON.stringify(ann)}\n${JSON.stringify(cyd).slice(0, -9)}\n`,
  });
  expect(losses.map(({ origin, id }) => [origin.name, id])).toEqual([
    ['broken', 'bob'],
    ['cut', undefined],
    ['lines', 'cyd'],
  ]);
});
