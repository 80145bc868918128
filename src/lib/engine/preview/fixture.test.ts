import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { filesInZip } from '../../../../tests/support/downloads';
import { harness, interrupt } from '../../../../tests/support/harness';
import { countsOn, filesOf, guide, manifest, tgz, valueSet } from '../../../../tests/support/packages';
import { bundle, MARK, resource, times, to, uuid } from '../../../../tests/support/resources';
import { outcome } from '../../../../tests/support/server';
import { marksOn } from '../../../../tests/support/target-graph';
import { reporter } from '../report/report';

const patient = (id, more) => resource(`Patient/${id}`, more);
const of = (id, address, more) => resource(address, { subject: to(`Patient/${id}`), ...more });
const seen = (id, name, effectiveDateTime, more) =>
  of(id, `Observation/${name}`, { status: 'final', code: { text: name }, effectiveDateTime, ...more });
const [OLD, NEW] = ['2001-01-01', '2020-01-01'];
const fromFiles = (data, perType = 1, more = {}) => ({
  files: { a: bundle(data) },
  ...more,
  selection: { perType, ...more.selection },
});
const fromServer = (search, perType = 1, more = {}) => ({
  source: { search },
  selection: { perType },
  ...more,
});

/** The marks of what a job from these files leaves on a target. */
async function cut(...recipe) {
  const ferry = harness();
  const job = await ferry.run(fromFiles(...recipe));
  expect(job.state).toBe('done');
  return marksOn(ferry.target);
}

async function zipOf(ferry, recipe) {
  const job = await ferry.run({
    target: { zip: 'a.zip', layout: 'put' },
    options: { ids: 'kept' },
    ...recipe,
  });
  expect(job.state).toBe('done');
  return { job, files: filesInZip(new Uint8Array(await (await ferry.engine.archive(job.id)).arrayBuffer())) };
}

describe('the choice', () => {
  it('goes by instants, then by the last update of the undated', async () => {
    const meta = (year) => ({ meta: { lastUpdated: `${year}-01-01T00:00:00Z` } });
    const data = [
      patient('p'),
      seen('p', 'a-bare'),
      seen('p', 'b-touched', undefined, meta(2025)),
      seen('p', 'c-lasting', undefined, { effectivePeriod: { start: OLD, end: '2999' }, ...meta(2026) }),
      seen('p', 'd-east', '2020-01-02T01:00:00+09:00'),
      seen('p', 'e-west', '2020-01-01T20:00:00-05:00'),
    ];
    const names = data.slice(1).map(({ id }) => `Observation/${id}`);
    for (const count of [1, 2, 3, 4])
      expect(await cut(data, count)).toEqual([...names.slice(-count), 'Patient/p']);
  });

  it('counts for the subject, however that is named', async () => {
    const mrn = { system: 'urn:mrn', value: '7' };
    const data = [
      {
        fullUrl: `urn:uuid:${uuid(1)}`,
        resource: patient('p', { identifier: [{ system: MARK, value: 'Patient/p' }, mrn] }),
      },
      patient('mother'),
      patient('alone'),
      seen('mother', 'hers', OLD),
      seen('p', 'by-mother', NEW, { performer: [to('Patient/mother')] }),
      seen('p', 'by-urn', OLD, { subject: to(`urn:uuid:${uuid(1)}`) }),
      seen('p', 'by-condition', OLD, { subject: to('Patient?identifier=urn:mrn|7') }),
      seen('p', 'by-identifier', OLD, { subject: { identifier: mrn } }),
      seen('p', 'elsewhere', OLD, { subject: to('https://other.example/fhir/Patient/x') }),
    ];
    const observations = ['Observation/by-mother', 'Observation/elsewhere', 'Observation/hers'];
    expect(await cut(data)).toEqual([...observations, 'Patient/alone', 'Patient/mother', 'Patient/p']);
    expect(await cut(data.slice(0, 6), 1, { selection: { exclude: ['Patient'] } })).toEqual([
      'Observation/by-mother',
      'Observation/hers',
    ]);
  });

  it('brings what is referred to from other files, and no other provider, Binary or definition', async () => {
    const doc = (id, date) =>
      of('p', `DocumentReference/${id}`, { date, content: [{ attachment: { url: `Binary/${id}` } }] });
    const url = (name) => `https://example.org/${name}`;
    const record = [
      patient('p'),
      seen('p', 'new', NEW, { performer: [to(`Practitioner?identifier=${MARK}|Practitioner/new`)] }),
      seen('p', 'old', OLD, { performer: [to('Practitioner/old')] }),
      ...[doc('new', NEW), doc('old', OLD)],
      of('p', 'QuestionnaireResponse/r', { questionnaire: `${url('q')}|2` }),
    ];
    const shared = [
      ...['new', 'old'].flatMap((id) => [
        resource(`Practitioner/${id}`),
        resource(`Binary/${id}`, { data: 'AAAA', securityContext: to('Patient/p') }),
      ]),
      resource('Questionnaire/q', { url: url('q'), item: [{ answerValueSet: url('used') }] }),
      ...['used', 'unused'].map((id) => resource(`ValueSet/${id}`, { url: url(id) })),
    ];
    expect((await cut([], 1, { files: { a: bundle(record), b: bundle(shared) } })).join(' ')).toBe(
      'Binary/new DocumentReference/new Observation/new Patient/p Practitioner/new Questionnaire/q QuestionnaireResponse/r ValueSet/used',
    );
  });

  it('takes so many of each type from a job without patients', async () => {
    const data = [...'abc'].flatMap((id) => [
      resource(`Location/${id}`, { managingOrganization: to('Organization/c') }),
      resource(`Organization/${id}`),
    ]);
    expect(await cut(data)).toEqual(['Location/a', 'Organization/a', 'Organization/c']);
  });

  it('passes over what lists a whole record, and keeps all results of a report', async () => {
    const all = times(6, (n) => to(`Observation/o${n}`));
    const data = [
      patient('p'),
      ...times(6, (n) => seen('p', `o${n}`, `202${n}`)),
      of('p', 'DiagnosticReport/panel', { result: all.slice(3) }),
      of('p', 'List/all', { entry: all.map((item) => ({ item })) }),
      resource('Provenance/all', { recorded: `${NEW}T00:00:00Z`, target: [to('Patient/p'), ...all] }),
      resource('Provenance/one', { recorded: `${OLD}T00:00:00Z`, target: [all[5]] }),
    ];
    const ferry = harness();
    const job = await ferry.run(fromFiles(data));
    const kept = /panel|o[345]|Patient|one/;
    ferry.expectOnTarget(data.filter(({ identifier }) => kept.test(identifier[0].value)));
    const reports = reporter(ferry.environment, ferry.engine);
    const { fixture } = JSON.parse(await (await reports.report(job.id, 'json')).text());
    expect(fixture.map((row) => Object.values(row).join(' '))).toEqual([
      'DiagnosticReport 1 0 0 0',
      'List 0 0 1 1',
      'Observation 1 2 3 0',
      'Patient 1 0 0 0',
      'Provenance 1 0 1 1',
    ]);
    expect((await reports.disclosure(job.id)).record.leftOut.cut).toBe(5);
  });

  it('gives any graph as the newest and just what they lead to, in the same text for any order', async () => {
    const types = ['Encounter', 'Observation', 'Organization'];
    const item = fc.record({
      type: fc.constantFrom(...types),
      owner: fc.nat(1),
      year: fc.option(fc.integer({ min: 2001, max: 2004 }), { nil: 0 }),
      links: fc.array(fc.nat(), { maxLength: 2 }),
    });
    const items = fc.array(item, { minLength: 8, maxLength: 24 });
    const check = async (drawn, perType, split) => {
      const all = drawn.map((one, n) => ({ ...one, address: `${one.type}/r${n + 10}` }));
      const linksOf = (one) => one.links.map((link) => all[link % all.length]);
      const data = all.map((one) => {
        const extension = linksOf(one).map(({ address }) => ({ url: 'urn:x', valueReference: to(address) }));
        if (one.type === 'Organization') return resource(one.address, { extension });
        const period = one.year ? { start: String(one.year) } : undefined;
        return of(one.owner, one.address, {
          extension,
          [one.type === 'Encounter' ? 'period' : 'effectivePeriod']: period,
        });
      });
      data.push(patient(0), patient(1));
      const isNewest = (one) =>
        all.filter(
          (other) =>
            other.type === one.type &&
            other.owner === one.owner &&
            (other.year > one.year || (other.year === one.year && other.address < one.address)),
        ).length < perType;
      const expected = new Set(all.filter((one) => one.type !== 'Organization' && isNewest(one)));
      for (const one of expected) for (const other of linksOf(one)) expected.add(other);

      const [ferry, source] = [harness(), { dataSet: 'set' }];
      const { files } = await zipOf(ferry, fromFiles(data, perType, { source }));
      const held = [...files.values()].flatMap((text) =>
        JSON.parse(text).entry.map(({ request }) => request.url),
      );
      expect(held.sort()).toEqual(
        [...[...expected].map(({ address }) => address), 'Patient/0', 'Patient/1'].sort(),
      );
      for (const [, link] of [...files.values()].join().matchAll(/"reference":"(.*?)"/g))
        expect(held).toContain(link);
      expect([...files.values()].join()).not.toContain('data-absent-reason');
      const shuffled = { z: bundle(data.slice(0, split)), b: bundle(data.slice(split).reverse()) };
      expect((await zipOf(ferry, fromFiles([], perType, { source, files: shuffled }))).files).toEqual(files);
    };
    const property = fc.asyncProperty(
      items,
      fc.integer({ min: 1, max: 3 }),
      fc.integer({ min: 1, max: 7 }),
      check,
    );
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

it('gives the same NDJSON in any order, and with any storage', async () => {
  const data = [...'pq'].flatMap((id) => [patient(id), ...times(4, (n) => seen(id, id + n, OLD))]);
  const target = { zip: 'a.zip', layout: 'ndjson' };
  const { files } = await zipOf(harness(), fromFiles(data, 2, { target }));
  expect(files.get('Observation.ndjson').match(/(?<="id":")\w+/g)).toEqual(['p0', 'p1', 'q0', 'q1']);
  expect((await zipOf(harness(), fromFiles(data.toReversed(), 2, { target }))).files).toEqual(files);
});

describe('what is cut', () => {
  it('is no problem and no question in files', async () => {
    const faults = {
      status: 7,
      note: [],
      encounter: to('Encounter/gone'),
      meta: { tag: [{ code: 'SUBSETTED' }] },
    };
    const twice = (valueString) => ({
      fullUrl: `urn:uuid:${uuid(1)}`,
      resource: seen('p', 'twice', OLD, { valueString }),
    });
    const files = {
      a: bundle([patient('p'), seen('p', 'new', NEW), seen('p', 'old', OLD, faults), twice('a')]),
      b: bundle([twice('b')]),
    };
    const ferry = harness();
    const whole = await ferry.plan(fromFiles([], 3, { files }));
    expect(whole.preview).toMatchObject({ invalid: 1, withUnresolved: 1, contradictions: [{}] });
    expect(whole.findings).toMatchObject({ notice: 1, copies: 1, missing: 1 });

    const job = await ferry.plan(fromFiles([], 1, { files, options: { strict: true } }));
    expect([job.preview.invalid, job.preview.withUnresolved, job.preview.contradictions]).toEqual([
      0,
      0,
      undefined,
    ]);
    expect(job.findings).toEqual({});
    expect((await ferry.press('start', job)).state).toBe('done');
  });

  it('is none on a server either, whatever cannot be fetched for it', async () => {
    const ferry = harness();
    const doc = (id, date, more) => of('p', `DocumentReference/${id}`, { date, ...more });
    const content = [{ attachment: { contentType: 'application/pdf', url: 'files/lost.pdf' } }];
    ferry.source.seed([
      ...[patient('p'), patient('other'), doc('new', NEW)],
      doc('old', OLD, { content, author: [to('Patient/other')] }),
    ]);
    const search = ['Patient/p/$everything'];
    const whole = await ferry.plan(fromServer(search, 2));
    expect([whole.findings.unreadable, whole.preview.otherPatients.count]).toEqual([1, 1]);
    const job = await ferry.plan(fromServer(search));
    expect([job.findings.unreadable, job.preview.otherPatients]).toEqual([undefined, undefined]);
    expect((await ferry.press('start', job)).state).toBe('done');
    expect(marksOn(ferry.target)).toEqual(['DocumentReference/new', 'Patient/p']);
  });
});

describe('with other options', () => {
  const data = [
    patient('p'),
    ...times(4, (n) => seen('p', `o${n}`, `2020-0${n + 1}-01`, { device: to('Device/d') })),
  ];
  data.push(resource('Device/d'));

  it('chooses within the limit, and among what is not excluded', async () => {
    expect(await cut(data, 1, { selection: { limit: 3 } })).toEqual([
      'Device/d',
      'Observation/o1',
      'Patient/p',
    ]);
    const ferry = harness();
    const job = await ferry.run(fromFiles(data, 1, { selection: { exclude: ['Observation/o3', 'Device'] } }));
    expect(marksOn(ferry.target)).toEqual(['Observation/o2', 'Patient/p']);
    expect(job.preview.leftOut[0]).toEqual({ type: 'Device', cause: 'type', resources: 1, links: 1 });
  });

  it('goes by the true dates where de-identification leaves only years', async () => {
    const valued = data.map((one, value) => (one.code ? { ...one, valueQuantity: { value } } : one));
    const more = { transforms: [{ deidentify: 'safe-harbor' }], options: {} };
    const text = [...(await zipOf(harness(), fromFiles(valued, 1, more))).files.values()].join();
    expect(text.match(/"effectiveDateTime":.*?"value":\d/g)).toEqual([expect.stringMatching(/"2020".*4$/)]);
  });

  it('lets the leak check know a patient whom only what is cut leads to', async () => {
    const ferry = harness();
    ferry.source.seed([
      patient('p'),
      patient('mother', { name: [{ family: 'Quillfeather' }] }),
      seen('p', 'old', OLD, { performer: [to('Patient/mother')] }),
      seen('p', 'new', NEW, { valueString: 'As Quillfeather says' }),
    ]);
    const rules = { preset: 'safe-harbor', fhirPathRules: [{ path: 'Observation.value', method: 'keep' }] };
    const job = await ferry.plan(fromServer(['Observation'], 1, { transforms: [{ deidentify: rules }] }));
    expect(job.preview.fixture[1]).toMatchObject({ type: 'Patient', referredTo: 1, cut: 1 });
    expect(job.leakCheck.findings).toMatchObject([{ kind: 'name', outcome: 'held-back' }]);
  });

  it("keeps all of a package's definitions, and cuts the examples that its guide lists", async () => {
    const listed = data.map(({ resourceType, id }) => ({ reference: to(`${resourceType}/${id}`) }));
    const definitions = [valueSet('a'), valueSet('b'), guide('g', '1', { definition: { resource: listed } })];
    const members = { 'package.json': manifest(), ...filesOf(definitions), ...filesOf(data, 'example/') };
    const ferry = harness();
    const recipe = fromFiles([], 1, {
      files: { 'g.tgz': await tgz(members) },
      selection: { examples: true },
    });
    expect(await ferry.run(recipe)).toMatchObject({ state: 'done', tally: { created: 6 } });
    expect(countsOn(ferry.target)).toMatchObject({ Device: 1, Observation: 1, Patient: 1, ValueSet: 2 });
    const [, text] = [...ferry.target.dump()].find(([address]) => address.startsWith('ImplementationGuide'));
    expect(text.match(/(?<="reference":")\w+/g)).toEqual(['Patient', 'Observation', 'Device']);
    expect((await ferry.run(recipe)).tally).toMatchObject({ created: 0, updated: 0 });
  });

  it('goes on after an interruption', async () => {
    const ferry = harness({ entries: 2 });
    const { job, commit } = await interrupt(ferry, { files: { a: bundle(data) }, perType: '2' });
    await commit();
    expect((await ferry.press('resume', job)).state).toBe('done');
    expect(marksOn(ferry.target)).toEqual(['Device/d', 'Observation/o2', 'Observation/o3', 'Patient/p']);
  });
});

describe('later runs from a server', () => {
  const visit = (n, id = 'p') => [
    of(id, `Encounter/${id}${n}`),
    seen(id, `${id}${n}`, String(1800 + n), { encounter: to(`Encounter/${id}${n}`) }),
  ];
  const sync = fromServer(['Observation'], 1, { options: { sync: true, maxDeletePercent: 100 } });

  it('write nothing again, and a sync replaces what is no longer the newest', async () => {
    const ferry = harness();
    ferry.source.seed([patient('p'), patient('q'), ...visit(1, 'q'), ...times(30, visit).flat()]);
    const paged = { ...sync, source: { search: ['Observation?_count=7'] } };
    await ferry.run(paged);
    const again = await ferry.run(paged);
    expect([again.tally.created, again.tally.updated, again.preview.totals.skip]).toEqual([0, 0, 6]);
    ferry.source.seed(visit(30));
    expect((await ferry.run(paged)).state).toBe('done');
    ferry.expectOnTarget([patient('p'), patient('q'), ...visit(1, 'q'), ...visit(30)]);
  });

  it('delete nothing if what ties a resource to its record cannot be fetched', async () => {
    const ferry = harness();
    const tied = resource('Observation/tied', { effectiveDateTime: NEW, encounter: to('Encounter/e') });
    ferry.source.seed([patient('p'), of('p', 'Encounter/e'), tied, ...visit(1)]);
    await ferry.run(sync);
    ferry.source.intercept = ({ url, body }, forward) =>
      /Encounter(\/e\b|\?_id=(.*(,|%2C))?e\b)/.test(`${url} ${body}`) ? outcome(403, 'Sealed') : forward();
    expect((await ferry.run(sync)).state).toBe('done-with-errors');
    expect(marksOn(ferry.target)).toEqual(expect.arrayContaining(['Encounter/e', 'Observation/tied']));
  });
});
