import { describe, expect, it } from 'vitest';
import { filesInZip } from '../../../../tests/support/downloads';
import { harness, SOURCE, TARGET, wipeForStrangers } from '../../../../tests/support/harness';
import { bundle, resource, times, to } from '../../../../tests/support/resources';
import { dropConnection, outcome } from '../../../../tests/support/server';
import { reporter } from '../../engine/report/report';
import { storageService } from '../backup/service';
import { finder } from './look-up';

const ALL = { search: ['Patient', 'Observation'] };
const PSEUDONYMIZE = [{ deidentify: 'pseudonymize' }];

const person = (number) =>
  resource(`Patient/p${number}`, {
    name: [{ family: `Quill${number}`, given: ['Zebulon'] }],
    birthDate: `${1930 + (number % 80)}-03-09`,
  });
/** The value of each Observation is its patient's number. */
const people = (count) =>
  times(count, (n) => [
    person(n),
    resource(`Observation/o${n}`, { status: 'final', subject: to(`Patient/p${n}`), valueInteger: n }),
  ]).flat();
const STRANGER = { name: [{ family: 'Other', given: ['Someone'] }], birthDate: '2001-01-01' };

async function copied(count = 3, recipe = {}, options = {}) {
  const ferry = harness(options);
  ferry.source.seed(people(count));
  ferry.job = await ferry.run({ source: ALL, transforms: PSEUDONYMIZE, ...recipe });
  return ferry;
}

/** What researchers see of the nth patient. */
function seenOf({ target }, number) {
  const all = target.dump();
  const [address, text] = [...all].find(([, one]) => JSON.parse(one).valueInteger === number);
  const observation = JSON.parse(text);
  const patient = observation.subject.reference;
  const { system, value } = JSON.parse(all.get(patient)).identifier?.[0] ?? {};
  return { address, patient, system, pseudonym: value, observation };
}

const trace = (ferry, id, more) => finder(ferry.environment).trace('1', { id, ...more }, () => {});
const nameOf = async (...asked) => (await trace(...asked)).patient?.names[0];

async function namesInRecord(ferry, { id }, more) {
  const { record } = await reporter(ferry.environment, ferry.engine).disclosure(id);
  const traces = await finder(ferry.environment).traceDisclosed('1', { jobId: id, ...more }, () => {});
  return Object.fromEntries(
    record.patients.map(({ key, reference }) => [reference, traces.get(key)?.patient?.names[0]]),
  );
}

const zipOf = async ({ engine }, { id }) =>
  Object.fromEntries(filesInZip(new Uint8Array(await (await engine.archive(id)).arrayBuffer())));

describe('a research id', () => {
  it('leads to the real patient in each of its forms, and nothing of them goes to the target', async () => {
    const ferry = await copied();
    const { address, patient, system, pseudonym, observation } = seenOf(ferry, 1);
    ferry.target.calls.length = 0;
    const forms = [
      patient,
      patient.split('/')[1],
      ` ${TARGET}/${patient}/_history/1?_format=json`,
      address,
      pseudonym,
      `${system}|${pseudonym}`,
      observation.identifier[0].value,
    ];
    for (const form of forms) expect([form, await nameOf(ferry, form)]).toEqual([form, 'Zebulon Quill1']);
    expect(await trace(ferry, address)).toEqual({
      copy: `${TARGET}/${address}`,
      resource: `${SOURCE}/Observation/o1`,
      patient: {
        source: `${SOURCE}/Patient/p1`,
        names: ['Zebulon Quill1'],
        birthDate: '1931-03-09',
        gender: null,
        identifiers: person(1).identifier,
      },
      notes: [],
      need: null,
    });
    for (const real of ['p1', 'Patient/p1', 'Quill1', `${SOURCE}/${patient}`])
      expect(await nameOf(ferry, real)).toBeUndefined();
    expect(JSON.stringify(ferry.target.calls)).not.toMatch(/p1|Quill|source\.test/);
    await expect(trace(ferry, ' ')).rejects.toThrow('Enter a research id');
  });

  it('is found among more patients than the source will list', async () => {
    const ferry = await copied(130, {}, { source: { maxPageSize: 25 } });
    await ferry.source.edit('Patient/p129', { active: true });
    ferry.source.intercept = async ({ url }, forward) => {
      const page = await (await forward()).json();
      if (page.type === 'searchset' && /offset=/i.test(url)) page.link = [];
      return Response.json(page);
    };
    expect(await nameOf(ferry, seenOf(ferry, 129).patient)).toBe('Zebulon Quill129');
    const expected = times(130, (n) => [seenOf(ferry, n).patient, `Zebulon Quill${n}`]);
    expect(await namesInRecord(ferry, ferry.job)).toEqual(Object.fromEntries(expected));
  });

  it('asks which is meant where two targets have it', async () => {
    const ferry = await copied(1);
    const { route } = ferry.browser;
    const second = harness().target;
    ferry.browser.route = (url, { method, headers, body }) =>
      url.startsWith('http://second.test')
        ? second.handle(new Request(url, { method, headers, body }))
        : route(url, { method, headers, body });
    ferry.source.seed([person(7)]);
    await ferry.run({ source: { search: ['Patient/p7'] }, target: { url: 'http://second.test/fhir' } });
    const { patient } = seenOf(ferry, 0);
    const { need, ...rest } = await trace(ferry, patient);
    expect(rest.patient).toBeNull();
    expect((await Promise.all(need.choices.map(({ id }) => nameOf(ferry, id)))).sort()).toEqual([
      'Zebulon Quill0',
      'Zebulon Quill7',
    ]);
    expect(await nameOf(ferry, patient, { target: TARGET })).toBe('Zebulon Quill0');
  });

  it('is found in a zip, by its id or its pseudonym, however many zips have it', async () => {
    const recipe = { target: { zip: 'out.zip', layout: 'ndjson' } };
    const ferry = await copied(2, recipe);
    const job = await ferry.run({ source: ALL, transforms: PSEUDONYMIZE, ...recipe });
    const files = await zipOf(ferry, job);
    const linesOf = (type) =>
      files[`${type}.ndjson`]
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
    const { reference } = linesOf('Observation').find(({ valueInteger }) => valueInteger === 1).subject;
    const { id, identifier } = linesOf('Patient').find((one) => reference.endsWith(one.id));
    for (const form of [reference, id, identifier[0].value])
      expect(await nameOf(ferry, form)).toBe('Zebulon Quill1');
    expect((await namesInRecord(ferry, job))[reference]).toBe('Zebulon Quill1');
  });
});

describe('a reused id', () => {
  it('on the target shows no one, while the record still shows whom the job sent', async () => {
    const ferry = await copied(2, { transforms: [] });
    const [first, second] = [seenOf(ferry, 0).patient, seenOf(ferry, 1).patient];
    await ferry.target.edit(first, STRANGER);
    await ferry.target.edit(second, { active: true });
    expect([await nameOf(ferry, first), await nameOf(ferry, second)]).toEqual([undefined, 'Zebulon Quill1']);
    wipeForStrangers(ferry);
    expect(await trace(ferry, second)).toMatchObject({
      patient: null,
      need: { kind: 'record', jobId: ferry.job.id },
    });
    expect(await namesInRecord(ferry, ferry.job)).toEqual({
      [first]: 'Zebulon Quill0',
      [second]: 'Zebulon Quill1',
    });
  });

  it('on the source shows the person who was copied, or no one', async () => {
    const ferry = await copied();
    await ferry.source.edit('Patient/p0', STRANGER);
    expect((await trace(ferry, seenOf(ferry, 0).patient)).patient).toMatchObject({
      names: ['Zebulon Quill0'],
      source: `${SOURCE}/Patient/p0/_history/1`,
    });

    await new Promise((resolve) => setTimeout(resolve, 5));
    ferry.source.wipe();
    ferry.source.seed([{ ...person(1), ...STRANGER }, person(2)]);
    const names = await Promise.all(times(3, (n) => nameOf(ferry, seenOf(ferry, n).patient)));
    expect(names).toEqual([undefined, undefined, 'Zebulon Quill2']);
  });
});

describe('the way forward', () => {
  it('names the server that is away or wants a sign-in, and shows no one meanwhile', async () => {
    const ferry = await copied(1);
    const { patient } = seenOf(ferry, 0);
    for (const [role, fault, need] of [
      ['source', () => outcome(401, 'Who?'), { kind: 'sign-in', role: 'source', base: SOURCE }],
      ['target', () => outcome(401, 'Who?'), { kind: 'sign-in', role: 'target', base: TARGET }],
      ['source', dropConnection, { kind: 'retry' }],
      ['target', dropConnection, { kind: 'record' }],
    ]) {
      ferry[role].intercept = (call, forward) => (call.url.includes('metadata') ? forward() : fault());
      expect(await trace(ferry, patient)).toMatchObject({ patient: null, need });
      ferry[role].intercept = (_, forward) => forward();
    }
  });

  it('asks for the files, and finds the patient only in the right ones', async () => {
    const ferry = harness();
    const text = bundle(people(3));
    const job = await ferry.run({
      files: { 'a.json': text },
      source: { dataSet: 'clinic' },
      transforms: PSEUDONYMIZE,
    });
    const { patient, address } = seenOf(ferry, 2);
    const filesOf = (content) => ({ files: [{ name: 'b.json', content: new Blob([content]) }] });
    expect(await trace(ferry, patient)).toMatchObject({ patient: null, need: { kind: 'files' } });
    expect(await nameOf(ferry, patient, filesOf(bundle([{ ...person(2), ...STRANGER }])))).toBeUndefined();
    expect((await trace(ferry, address, filesOf(text))).patient).toMatchObject({
      names: ['Zebulon Quill2'],
      source: 'Patient/p2 in b.json',
    });
    expect((await namesInRecord(ferry, job, filesOf(text)))[patient]).toBe('Zebulon Quill2');
  });

  it('asks for the source once the job is forgotten', async () => {
    const ferry = await copied(1);
    await storageService(ferry.environment, ferry.engine).forgetJob(ferry.job.id, false);
    const { patient, pseudonym } = seenOf(ferry, 0);
    expect(await trace(ferry, patient)).toMatchObject({ patient: null, need: { kind: 'source' } });
    for (const id of [patient, pseudonym])
      expect(await nameOf(ferry, id, { source: SOURCE })).toBe('Zebulon Quill0');
  });

  it('traces the record of a job that is undone, or that did not read its patient', async () => {
    const ferry = await copied(2, { transforms: [] });
    const { patient } = seenOf(ferry, 1);
    ferry.source.seed([resource('Observation/later', { subject: to('Patient/p1') })]);
    const later = await ferry.run({
      source: { search: ['Observation/later'] },
      selection: { fetchMissing: false },
    });
    expect(await namesInRecord(ferry, later)).toEqual({ [patient]: 'Zebulon Quill1' });
    for (const job of [later, ferry.job]) await ferry.press('undo', job);
    expect((await namesInRecord(ferry, ferry.job))[patient]).toBe('Zebulon Quill1');
  });

  it('shows in a record no one who got the id only after its job', async () => {
    const ferry = await copied(1, { transforms: [] });
    const { patient } = seenOf(ferry, 0);
    ferry.source.seed([resource('Observation/later', { subject: to('Patient/p0') })]);
    const later = await ferry.run({
      source: { search: ['Observation/later'] },
      selection: { fetchMissing: false },
    });
    ferry.target.wipe();
    ferry.source.seed(times(8, (n) => person(n + 1)));
    const reuse = await ferry.run({ source: { search: times(8, (n) => `Patient/p${n + 1}`) } });
    expect((await namesInRecord(ferry, reuse))[patient]).toMatch(/Quill[1-8]/);
    const traces = await finder(ferry.environment).traceDisclosed('1', { jobId: later.id }, () => {});
    expect([...traces.values()]).toMatchObject([
      { patient: null, need: { kind: 'record', jobId: ferry.job.id } },
    ]);
  });
});
