import fc from 'fast-check';
import { parse, stringify } from 'lossless-json';
import { expect, it } from 'vitest';
import { filesInZip, postInOrder } from '../../../../../tests/support/downloads';
import { harness, SOURCE, TARGET } from '../../../../../tests/support/harness';
import { bundle, MARK, records, resource, tangle, to } from '../../../../../tests/support/resources';
import { byMark } from '../../../../../tests/support/target-graph';

const KINDS = [
  ['post', 'json'],
  ['put', 'json'],
  ['ndjson', 'json'],
  ['post', 'xml'],
  ['put', 'xml'],
  ['post', 'turtle'],
  ['put', 'turtle'],
];
const XHTML = '<div xmlns="http://www.w3.org/1999/xhtml">';

/** XML and Turtle keep only what fits the model: no unknown element, no mark on a Binary, no div without its namespace. */
const knotted = tangle(SOURCE).map((item) => {
  delete item.unknownToFhir;
  const valid = item.resourceType === 'Binary' ? resource('Media/photo') : item;
  return parse(
    stringify(valid).replaceAll('Binary/', 'Media/').replace('<div>', XHTML.replaceAll('"', '\\"')),
  );
});

async function download(ferry, request, layout, format = 'json') {
  const job = await ferry.transfer({ download: { layout, format, release: 'R4' }, ...request });
  const bytes = new Uint8Array(await (await ferry.engine.archive(job.id)).arrayBuffer());
  return { job, bytes, files: filesInZip(bytes) };
}

const fromFiles = (data, more) => ({ files: { a: bundle(data) }, ...more });
const marksIn = (text) => JSON.parse(text).entry.map(({ resource }) => resource.identifier[0].value);

it("gives a folder's files as a zip where the host has no folders", async () => {
  const [ferry, data] = [harness(), records(30, 70)];
  const job = await ferry.run({ files: { a: bundle(data) }, target: { folder: 'out' } });
  expect([job.state, job.tally.created]).toEqual(['done', data.length]);
  const bytes = new Uint8Array(await (await ferry.engine.archive(job.id)).arrayBuffer());
  const files = filesInZip(bytes);
  const { output } = JSON.parse(files.get('manifest.json'));
  expect(output.map(({ url }) => [url, files.get(url).trim().split('\n').length])).toEqual([
    ['Organization.01-001.ndjson', 1],
    ['Patient.02-001.ndjson', 30],
    ['Observation.03-001.ndjson', 2100],
  ]);
  await ferry.transfer({ files: { zip: bytes } });
  ferry.expectOnTarget(data);
});

it.each(KINDS)('reads back the same graph from %s as %s', async (layout, format) => {
  const ferry = harness();
  ferry.source.seed(knotted);
  const { job, bytes } = await download(ferry, { query: 'Condition' }, layout, format);
  expect([job.state, job.tally.created, ferry.target.calls]).toEqual(['done', knotted.length, []]);
  expect((await ferry.transfer({ files: { zip: bytes } })).state).toBe('done');
  ferry.expectOnTarget(knotted);
});

it('gives any graph as bundles that a strict server takes in name order', async () => {
  const types = ['Patient', 'Organization', 'Observation', 'Binary'];
  const link = fc.record({
    to: fc.nat(),
    kind: fc.constantFrom('valueReference', 'valueReference', 'valueAttachment'),
  });
  const graphs = fc.array(
    fc.record({ type: fc.constantFrom(...types), links: fc.array(link, { maxLength: 3 }) }),
    { minLength: 1, maxLength: 12 },
  );
  await fc.assert(
    fc.asyncProperty(graphs, fc.constantFrom('post', 'put'), async (graph, layout) => {
      const addressOf = (n) => `${graph[n % graph.length].type}/n${n % graph.length}`;
      const extensionOf = ({ to: n, kind }) => ({
        url: 'https://example.org/link',
        [kind]: kind === 'valueReference' ? to(addressOf(n)) : { url: addressOf(n) },
      });
      const data = graph.map(({ links }, n) =>
        resource(addressOf(n), links.length > 0 ? { extension: links.map(extensionOf) } : {}),
      );
      const ferry = harness();
      await postInOrder((await download(ferry, fromFiles(data), layout)).files, TARGET, ferry.target.handle);
      ferry.expectOnTarget(data);
    }),
    { seed: 5, numRuns: 40 },
  );
});

it('puts what is shared first, then each patient with all that only their record uses', async () => {
  const note = (p, more) => resource(`DocumentReference/d${p}`, { subject: to(`Patient/p${p}`), ...more });
  const data = [
    note(0, { content: [{ attachment: { url: 'Binary/scan' } }], author: [to('Device/shared')] }),
    note(1, { author: [to('Device/shared'), to('Practitioner/own')] }),
    ...['Binary/scan', 'Device/shared', 'Practitioner/own'].map((address) => resource(address)),
    ...records(2, 1).toReversed(),
  ];
  const { files } = await download(harness(), fromFiles(data), 'post');
  expect([...files].map(([name, text]) => [name, marksIn(text).sort()])).toEqual([
    ['000-shared.json', ['Device/shared', 'Organization/clinic', 'Practitioner/own']],
    ['001-patient.json', ['Binary/scan', 'DocumentReference/d0', 'Observation/o0-0', 'Patient/p0']],
    ['002-patient.json', ['DocumentReference/d1', 'Observation/o1-0', 'Patient/p1']],
  ]);
  for (const text of files.values()) {
    const later = new Set(JSON.parse(text).entry.map(({ fullUrl }) => fullUrl));
    for (const { fullUrl, resource: item } of JSON.parse(text).entry) {
      expect([...later].filter((url) => JSON.stringify(item).includes(`"${url}"`))).toEqual([]);
      later.delete(fullUrl);
    }
  }
});

it('posts a plain record without one client id or source id, and finds providers by identifier', async () => {
  const ferry = harness();
  const { files, job } = await download(ferry, fromFiles(records(2, 1)), 'post');
  const entries = [...files.values()].flatMap((text) => JSON.parse(text).entry);
  expect(new Set(entries.map(({ request, resource }) => `${request.method} ${resource.id}`))).toEqual(
    new Set(['POST undefined']),
  );
  expect(entries[1].resource.managingOrganization).toEqual(
    to(`Organization?identifier=${MARK}|Organization/clinic`),
  );
  expect(await ferry.list(job, 'warning')).toEqual([]);
});

it('does not name a provider by an identifier that another has too', async () => {
  const ferry = harness();
  const data = ['a', 'b'].flatMap((id) => [
    resource(`Organization/${id}`, { name: id }, 'twin'),
    resource(`Patient/${id}`, { managingOrganization: to(`Organization/${id}`) }),
  ]);
  await postInOrder((await download(ferry, fromFiles(data), 'post')).files, TARGET, ferry.target.handle);
  const held = new Map([...ferry.target.dump()].map(([address, text]) => [address, JSON.parse(text)]));
  const patients = [...held.values()].filter(({ managingOrganization }) => managingOrganization);
  expect(
    patients.map(
      (item) => `${item.identifier[0].value} ${held.get(item.managingOrganization.reference).name}`,
    ),
  ).toEqual(['Patient/a a', 'Patient/b b']);
});

it.each(['derived', 'kept'])(
  'makes no second copy when PUTs under %s ids are made and posted twice',
  async (idMode) => {
    const ferry = harness();
    const data = records(3);
    for (let time = 0; time < 2; time++)
      await postInOrder(
        (await download(ferry, fromFiles(data, { idMode }), 'put')).files,
        TARGET,
        ferry.target.handle,
      );
    ferry.expectOnTarget(data);
    expect(byMark(ferry.target).get('Patient/p1').id).toMatch(idMode === 'kept' ? /^p1$/ : /^[\da-f-]{36}$/);
  },
);

it('writes NDJSON by type, with the tag and the shift, across many parts', async () => {
  const data = records(3, 150).map((item) => (item.id === 'p0' ? { ...item, birthDate: '2000' } : item));
  const options = {
    tag: { system: 'urn:tags', code: 't' },
    shift: { amount: '2', unit: 'years' },
    idMode: 'kept',
  };
  const { files } = await download(harness(), fromFiles(data, options), 'ndjson');
  const lines = [...files].map(([name, text]) => [
    name,
    text
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ]);
  expect(lines.map(([name, items]) => `${name} ${items.length}`)).toEqual([
    'Observation.ndjson 450',
    'Organization.ndjson 1',
    'Patient.ndjson 3',
  ]);
  expect(lines[2][1][0]).toEqual({ ...data[1], birthDate: '2002', meta: { tag: [options.tag] } });
});

it.each(KINDS)('reads a stored Bundle back whole from %s as %s', async (layout, format) => {
  const ferry = harness();
  const stored = {
    resourceType: 'Bundle',
    id: 'b',
    type: 'collection',
    entry: [{ resource: resource('Patient/inside') }],
  };
  const { bytes } = await download(ferry, fromFiles([{ resource: stored }]), layout, format);
  await ferry.transfer({ files: { zip: bytes } });
  expect([...ferry.target.dump().values()].map((text) => JSON.parse(text).entry)).toEqual([stored.entry]);
});

it('reads an OperationOutcome back from NDJSON as a resource', async () => {
  const ferry = harness();
  const issue = [{ severity: 'warning', code: 'value' }];
  const { bytes } = await download(
    ferry,
    fromFiles([{ resourceType: 'OperationOutcome', issue }]),
    'ndjson',
    'json',
  );
  await ferry.transfer({ files: { zip: bytes } });
  expect([...ferry.target.dump().values()].map((text) => JSON.parse(text).issue)).toEqual([issue]);
});

it('holds back what does not resolve or XML cannot hold, and what refers to those', async () => {
  const ferry = harness();
  const data = [
    ...records(2, 1).map((item) => (item.id === 'p0' ? { ...item, name: [{ text: 'A\u0001' }] } : item)),
    resource('Observation/orphan', { subject: to('Patient/12') }),
  ];
  const { job, bytes } = await download(ferry, fromFiles(data), 'post', 'xml');
  expect([job.state, await ferry.list(job, 'held-back')]).toEqual([
    'done-with-errors',
    [
      expect.stringMatching(/^Patient\/p0.*XML cannot hold it/),
      expect.stringContaining('Patient/12, which is missing'),
      expect.stringMatching(/^Observation\/o0-0/),
    ],
  ]);
  await ferry.transfer({ files: { zip: bytes } });
  ferry.expectOnTarget(data.filter(({ id }) => /^(clinic|p1|o1)/.test(id)));
});

it.each(['pause', 'close'])(
  'makes the whole zip after a %s in the middle, and keeps nothing of it',
  async (stop) => {
    const ferry = harness();
    const data = records(5, 100);
    const preview = await ferry.preview({
      ...fromFiles(data),
      download: { layout: 'put', format: 'json', release: 'R4' },
    });
    await new Promise((resolve) => {
      let reads = 0;
      ferry.browser.onStorage = ({ table }) => {
        if (table === 'transactions' && ++reads === 3)
          resolve(stop === 'pause' ? ferry.engine.pause(preview.id) : Promise.resolve().then(ferry.reopen));
      };
      void ferry.engine.start(preview.id);
    });
    expect([(await ferry.engine.job(preview.id)).state, await ferry.engine.archive(preview.id)]).toEqual([
      'paused',
      undefined,
    ]);
    expect((await ferry.press('resume', preview)).tally.created).toBe(data.length);
    const bytes = new Uint8Array(await (await ferry.engine.archive(preview.id)).arrayBuffer());
    await postInOrder(filesInZip(bytes), TARGET, ferry.target.handle);
    ferry.expectOnTarget(data);
    expect(JSON.stringify(await Promise.all(ferry.db.tables.map((table) => table.toArray())))).not.toContain(
      MARK,
    );
  },
);

it('counts a zip as at stake from the start until it is taken, with no gap as the job ends', async () => {
  const ferry = harness();
  const job = await ferry.plan({ files: { a: bundle(records(1)) }, target: { zip: 'a.zip' } });
  await ferry.engine.start(job.id);
  const counts = new Set();
  while (ferry.engine.runner.runOf(job.id)) {
    counts.add((await ferry.engine.jobsAtStake()).length);
    await new Promise((resolve) => setImmediate(resolve));
  }
  expect([...counts]).toEqual([1]);
  await ferry.engine.archive(job.id);
  expect(await ferry.engine.jobsAtStake()).toEqual([]);
});
