import { describe, expect, it } from 'vitest';
import { copy, ndjson, patients, readAll } from '../../../../../tests/support/files';
import { harness } from '../../../../../tests/support/harness';
import { bundle, resource, times, to, uuid } from '../../../../../tests/support/resources';
import { marksOn } from '../../../../../tests/support/target-graph';
import { defaultDataSet } from '../../plan/identity';

const [ann, bob, cyd] = patients;
const wrap = (items, type) => JSON.parse(bundle(items, type));
const sent = (item, method, url) => ({ resource: item, request: { method, url } });
const parameters = (...parameter) => ({ resourceType: 'Parameters', parameter });
const holding = (...items) => parameters(...items.map((item) => ({ name: 'item', resource: item })));
const weight = (name, reference) => resource(`Observation/${name}`, { subject: to(reference) });
const record = (name, placeholder = 'urn:uuid:patient') =>
  wrap(
    [{ fullUrl: placeholder, resource: resource(`Patient/${name}`) }, weight(name, placeholder)],
    'transaction',
  );
const arrived = (...names) =>
  names.flatMap((name) => [resource(`Patient/${name}`), weight(name, `Patient/${name}`)]);

describe('bundles in a bundle', () => {
  const both = [record('ann'), record('bob')];

  it.each([
    [
      'a batch',
      bundle(
        both.map((item) => sent(item, 'POST', '/')),
        'batch',
      ),
    ],
    [
      'a transaction that posts them to Bundle',
      bundle(
        both.map((item) => sent(item, 'POST', 'Bundle')),
        'transaction',
      ),
    ],
    ['a collection in a collection', bundle([{ ...wrap(both), id: 'b' }])],
    ['a search result', bundle(both, 'searchset')],
    ['a message', bundle(both, 'message')],
    ['lines', ndjson(both.map((item) => wrap([item], 'batch')))],
    ['a Parameters', JSON.stringify(holding(...both))],
  ])('are unpacked from %s, each with its own placeholders', async (_, a) => {
    const { ferry, state, notice } = await copy({ a });
    ferry.expectOnTarget(arrived('ann', 'bob'));
    expect(state).toBe('done');
    expect(notice.filter((line) => /^a, .*: The transaction is unpacked/.test(line))).toHaveLength(2);
  });

  it("are unpacked if they are search results, nameless collections or an operation's result", async () => {
    const named = (item, type) => ({ ...wrap([item], type), id: 'b' });
    const { ferry } = await copy({ a: bundle([named(ann, 'searchset'), wrap([bob]), holding(named(cyd))]) });
    ferry.expectOnTarget(patients);
  });

  it('are unpacked from XML, as is a Parameters', async () => {
    const entry = (xml) => `<entry><resource>${xml}</resource></entry>`;
    const patient = (id) => `<Patient><id value="${id}"/></Patient>`;
    const { entries } = await readAll({
      a: `<Bundle xmlns="http://hl7.org/fhir"><type value="batch"/>${entry(`<Bundle><type value="transaction"/>${entry(patient('a'))}</Bundle>`)}</Bundle>`,
      b: `<Parameters xmlns="http://hl7.org/fhir"><parameter><name value="p"/><resource>${patient('b')}</resource></parameter></Parameters>`,
    });
    expect(entries).toMatchObject(['a', 'b'].map((id) => ({ id, origin: { isXml: true } })));
  });

  it("do not lend their placeholders, or borrow the wrapper's", async () => {
    const orphan = wrap([weight('o', 'urn:uuid:patient')], 'transaction');
    const { ferry } = await copy({
      a: bundle([record('ann'), orphan, { fullUrl: 'urn:uuid:patient', resource: bob }]),
    });
    ferry.expectOnTarget([...arrived('ann'), bob]);
  });

  it('keep apart what differs under one UUID, and copy once what does not', async () => {
    const [patient, drug, clinic] = [1, 2, 3].map((number) => `urn:uuid:${uuid(number)}`);
    const visit = (
      name,
      [subject, medication, requester] = [`Patient/${name}`, `Medication/${name}`, 'Organization/o'],
    ) => [
      resource(`Patient/${name}`),
      resource(`Medication/${name}`),
      resource('Organization/o'),
      resource(`MedicationRequest/${name}`, {
        subject: to(subject),
        medicationReference: to(medication),
        requester: to(requester),
      }),
    ];
    const names = [patient, drug, clinic];
    const inner = (name) =>
      wrap(
        visit(name, names).map((item, place) => ({
          fullUrl: names[place],
          resource: { ...item, id: undefined },
        })),
        'transaction',
      );
    const { ferry } = await copy({ a: bundle([inner('ann'), inner('bob')], 'batch') });
    ferry.expectOnTarget([...visit('ann'), ...visit('bob').toSpliced(2, 1)]);
  });

  it('take a plain id from their own file before another', async () => {
    const file = (name) =>
      bundle([resource('Patient/1', {}, `Patient/${name}`), wrap([weight(name, 'Patient/1')], 'batch')]);
    const { ferry } = await copy({ a: file('ann'), b: file('bob') });
    ferry.expectOnTarget(arrived('ann', 'bob'));
  });

  it("do not take another file's patient where their own file is cut off", async () => {
    const cut = bundle([wrap([weight('o', 'Patient/ann')], 'batch'), bob, ann]).replace(
      /,\{"resource":\{[^{]*"ann",.*/,
      '',
    );
    const { ferry } = await copy({ a: cut, b: bundle([ann]) });
    ferry.expectOnTarget([ann, bob]);
  });

  it('have their conditions run, and their omissions listed', async () => {
    const ferry = harness();
    ferry.target.seed([ann]);
    const request = {
      method: 'POST',
      url: 'Patient',
      ifNoneExist: 'identifier=https://example.org/test-mark|Patient/ann',
    };
    const inner = [
      { resource: ann, request },
      weight('ann', 'Patient/ann'),
      { request: { method: 'DELETE', url: 'Patient/x' } },
    ];
    const job = await ferry.transfer({ files: { a: bundle([wrap(inner, 'transaction')], 'batch') } });
    ferry.expectOnTarget(arrived('ann'));
    expect(await ferry.list(job, 'warning')).toEqual([
      "a, entry 1, entry 3: DELETE Patient/x counts only in a sync, and only for Ferry's own copy.",
    ]);
  });

  it('are not copied again by a second run', async () => {
    const nameless = wrap([{ ...ann, id: undefined }], 'transaction');
    const files = { a: bundle([nameless, wrap([{ ...bob, id: undefined }], 'transaction')]) };
    const { ferry } = await copy(files);
    await ferry.transfer({ files });
    expect(marksOn(ferry.target)).toEqual(['Patient/ann', 'Patient/bob']);
  });

  it('leave the identity of their neighbours as linkage holds it', async () => {
    const { entries } = await readAll({
      a: bundle([ann, record('bob'), cyd]),
      b: JSON.stringify(holding(ann)),
    });
    const outer = entries.filter(({ origin }) => origin.name === 'a');
    expect(outer.map(({ id, position }) => [id, position])).toEqual([
      ['ann', 1],
      ['cyd', 3],
    ]);
    expect(defaultDataSet(entries.map(({ origin }) => origin))).toBe(
      'files-6bd5963f7b90d8ba8c6773bc9d47a59e',
    );
  });

  it.each([
    ['a document', wrap([ann], 'document'), 'collection', 'notice'],
    ['a message', sent(wrap([ann], 'message'), 'POST', 'Bundle'), 'batch', 'notice'],
    ['a collection that is posted to Bundle', sent(wrap([ann]), 'POST', 'Bundle'), 'transaction', 'warning'],
    ["a message's collection", wrap([ann]), 'message', 'warning'],
    ['a collection with an id', { ...wrap([ann]), id: 'b' }, 'collection', 'warning'],
    ['a PUT', sent(record('ann'), 'PUT', 'Bundle/b'), 'transaction', 'warning'],
    [
      "a server's own",
      { fullUrl: 'https://a.example/Bundle/b', resource: record('ann') },
      'searchset',
      'warning',
    ],
  ])('stay whole, and say so: %s', async (_, item, type, kind) => {
    const { resources, findings } = await readAll({ a: bundle([item], type) });
    expect(resources).toEqual([item.resource ?? item]);
    expect(findings.at(-1)).toMatchObject({ kind, detail: expect.stringContaining('is stored whole') });
  });

  it('are refused beyond ten levels, or without a list of entries', async () => {
    const nested = (item, depth) => times(depth, String).reduce((inner) => wrap([inner], 'batch'), item);
    const unlisted = { ...wrap([], 'batch'), entry: { resource: cyd } };
    const { resources, unreadable, losses } = await readAll({
      a: bundle([nested(ann, 10), nested(bob, 11), unlisted]),
    });
    expect(resources).toEqual([ann]);
    expect(unreadable).toEqual([
      expect.stringMatching(/more than 10 others/),
      expect.stringMatching(/^a, entry 3: .*not a list/),
    ]);
    expect(losses.map(({ id }) => id)).toEqual(['bob', 'cyd']);
  });

  it.each([undefined, 2])(
    'give none of their entries if their JSON is broken (indent %s)',
    async (indent) => {
      const text = JSON.stringify(wrap([record('ann'), record('bob')], 'batch'), null, indent);
      const { ferry, unreadable } = await copy({ a: text.replace('"ann",', '"ann,'), b: bundle([cyd]) });
      expect(marksOn(ferry.target)).toEqual(
        indent ? ['Observation/bob', 'Patient/bob', 'Patient/cyd'] : ['Patient/cyd'],
      );
      expect(unreadable[0]).toMatch(/^a, entry 1: It is not valid JSON/);
    },
  );
});

describe('a Parameters', () => {
  it.each([uuid(1), 'ann'])('is unpacked, and a URN names the resource with the id %s', async (id) => {
    const part = [
      { name: 'subject', resource: { ...ann, id } },
      { name: 'reason', valueString: 'Moved' },
    ];
    const a = parameters({ name: 'weight', resource: weight('w', `urn:uuid:${id}`) }, { name: 'more', part });
    const { ferry, state, warning, notice } = await copy({ a: JSON.stringify(a) });
    ferry.expectOnTarget([ann, weight('w', 'Patient/ann')]);
    expect([state, ...notice, ...warning]).toEqual([
      'done',
      'a: The Parameters is unpacked into its resources.',
      'a: Only the resources in the Parameters are copied, and not its values: more.reason.',
    ]);
  });

  it('gives a resource the fullUrl in its extension', async () => {
    const extension = [
      { url: 'http://hl7.org/fhir/StructureDefinition/parameters-fullUrl', valueUri: 'urn:uuid:p' },
    ];
    const a = parameters(
      { name: 'a', extension, resource: ann },
      { name: 'b', resource: weight('ann', 'urn:uuid:p') },
    );
    (await copy({ a: JSON.stringify(a) })).ferry.expectOnTarget(arrived('ann'));
  });

  it('keeps its plain ids from those of the next line', async () => {
    const line = (name) => holding(resource('Patient/1', {}, `Patient/${name}`), weight(name, 'Patient/1'));
    (await copy({ a: ndjson([line('ann'), line('bob')]) })).ferry.expectOnTarget(arrived('ann', 'bob'));
  });

  it('sees the placeholders of the bundle that it is an entry of', async () => {
    const a = bundle([
      { fullUrl: 'urn:uuid:p', resource: ann },
      holding(holding(weight('ann', 'urn:uuid:p'))),
    ]);
    (await copy({ a })).ferry.expectOnTarget(arrived('ann'));
  });

  it("lists a server's message and what is no resource", async () => {
    const outcome = { resourceType: 'OperationOutcome', issue: [{ severity: 'error', diagnostics: 'Late' }] };
    const { ferry, warning, unreadable } = await copy({
      a: JSON.stringify(holding(ann, outcome, { id: 'x' })),
    });
    ferry.expectOnTarget([ann]);
    expect([...warning, ...unreadable]).toEqual([
      'a, resource 2: A message from a server, which is not copied: Late',
      'a, resource 3: Its resource has no valid resourceType.',
    ]);
  });

  it('of values alone stays a resource', async () => {
    const a = parameters({ name: 'count', valueInteger: 1 });
    expect((await readAll({ a: JSON.stringify(a) })).resources).toEqual([a]);
  });
});
