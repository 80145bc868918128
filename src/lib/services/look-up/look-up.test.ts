import { createHmac } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { harness, SOURCE, TARGET, wipeForStrangers } from '../../../../tests/support/harness';
import { bundle, MARK, records, resource, times, uuid } from '../../../../tests/support/resources';
import { dropConnection, outcome } from '../../../../tests/support/server';
import { finder } from './look-up';

const SERVER = { kind: 'server', base: SOURCE };
const dataSet = (name) => ({ kind: 'files', dataSet: name });
const list = (lines) => ({ content: new Blob([lines.join('\n')]), column: '' });

function ask(ferry, lines, question = {}, service = finder(ferry.environment)) {
  return service.lookUp('1', { target: TARGET, scope: SERVER, list: list(lines), ...question }, () => {});
}

/** Each answer's state, and the mark of what the target holds at the reference that it gives. */
async function marks(ferry, ...question) {
  const held = ferry.target.dump();
  const markAt = (target) =>
    JSON.parse(held.get(target)).identifier.find(({ system }) => system === MARK).value;
  const { answers } = await ask(ferry, ...question);
  return answers.map(({ state, target }) => (target ? `${state} ${markAt(target)}` : state));
}

async function sources(ferry, lines, candidates, question) {
  const { answers } = await ask(ferry, lines, { candidates, ...question });
  return answers.map(({ state, source }) => (source ? `${state} ${source}` : state));
}

const copyOf = ({ target }, mark) =>
  [...target.dump()].find(([, text]) => text.includes(`"value":"${mark}"`))[0];

async function copied(data = records(3, 1), options = {}) {
  const ferry = harness(options);
  ferry.source.seed(data);
  const query = [...new Set(data.map(({ resourceType }) => resourceType))].join('\n');
  expect((await ferry.transfer({ query })).state).toBe('done');
  return ferry;
}

async function markUndone({ db }, reference) {
  const row = (await db.linkage.toArray())
    .flatMap(({ items }) => items)
    .find((row) => row.reference === reference);
  await db.linkage.add({ jobId: 'undo', target: TARGET, items: [{ ...row, isUndone: true }] });
}

describe('from source to target', () => {
  it('reads every form of a reference to a server', async () => {
    const ferry = await copied([...records(1, 0), resource('Patient/7'), resource('Device/7')]);
    const forms = [
      'Patient/p0',
      `${SOURCE}/Patient/p0`,
      'HTTP://SOURCE.test:80/fhir/Patient/p0/_history/3',
      'p0',
    ];
    expect(await marks(ferry, forms)).toEqual(times(4, () => 'confirmed Patient/p0'));
    expect(
      await marks(ferry, ['7', 'Patient/P0', 'http://other.test/fhir/Patient/p0', 'Patient?name=x']),
    ).toEqual(['ambiguous', 'unlinked', 'unlinked', 'unreadable']);
  });

  it('finds the entries of files by their identities, also when only a second run names their data set', async () => {
    const ferry = harness();
    const entry = (fullUrl, mark) => ({
      fullUrl,
      resource: { ...resource(`Patient/${mark}`), id: undefined },
    });
    const entries = [entry(`urn:uuid:${uuid(1)}`, 'a'), entry('urn:oid:1.2.3', 'b'), resource('Patient/c')];
    await ferry.transfer({ files: { 'a.json': bundle(entries) } });
    await ferry.db.jobs.clear();
    await ferry
      .preview({ files: { 'a.json': bundle(entries) } })
      .then((job) => job.state === 'planned' && ferry.press('start', job));
    const [{ sources }] = await finder(ferry.environment).linkedTargets();
    expect(sources).toMatchObject([{ files: ['a.json'] }]);
    const lines = [`urn:uuid:${uuid(1)}`, `Patient/${uuid(1)}`, uuid(1), 'urn:oid:1.2.3', 'Patient/c'];
    expect(await marks(ferry, lines, { scope: sources[0].scope })).toEqual(
      [...'aaabc'].map((mark) => `confirmed Patient/${mark}`),
    );
  });

  it('never guesses the source of a plain id', async () => {
    const ferry = await copied([resource('Patient/1'), resource('Patient/2')]);
    await ferry.transfer({
      dataSet: 'ward',
      files: { a: bundle([resource('Patient/1', {}, 'in the ward')]) },
    });
    const lines = ['Patient/1', 'Patient/2', `${SOURCE}/Patient/1`];
    expect(await marks(ferry, lines, { scope: undefined })).toEqual([
      'ambiguous',
      'ambiguous',
      'confirmed Patient/1',
    ]);
    expect(await marks(ferry, lines, { scope: dataSet(' ward ') })).toEqual([
      'confirmed in the ward',
      'unlinked',
      'confirmed Patient/1',
    ]);
  });

  it('tells edited, deleted and undone copies apart', async () => {
    const ferry = await copied(records(3, 0));
    await ferry.target.edit(copyOf(ferry, 'Patient/p0'), { active: true });
    ferry.target.remove(copyOf(ferry, 'Patient/p1'));
    await markUndone(ferry, copyOf(ferry, 'Patient/p2'));
    expect(await marks(ferry, ['p0', 'p1', 'p2'])).toEqual(['edited Patient/p0', 'gone', 'undone']);
  });

  it('gives no stranger after a wipe, in either direction', async () => {
    const ferry = await copied();
    const copy = copyOf(ferry, 'Patient/p0');
    await new Promise((resolve) => setTimeout(resolve, 5));
    wipeForStrangers(ferry);
    expect(await marks(ferry, ['Patient/p0'])).toEqual(['gone']);
    expect(await sources(ferry, [copy], list(['Patient/p0']))).toEqual(['gone']);
  });

  it('gives an overwritten copy to its new source alone, also while the target is away', async () => {
    const ferry = harness();
    const kept = (name) => ({
      idMode: 'kept',
      dataSet: name,
      files: { a: bundle([resource('Patient/x', {}, name)]) },
    });
    await ferry.transfer(kept('first'));
    await ferry.press(
      'start',
      await ferry.press('decide', await ferry.preview(kept('second')), { overwrite: true }),
    );
    const [first, second] = [{ scope: dataSet('first') }, { scope: dataSet('second') }];
    for (const state of ['confirmed', 'unchecked']) {
      expect(await marks(ferry, ['Patient/x'], first)).toEqual(['overwritten']);
      expect(await marks(ferry, ['Patient/x'], second)).toEqual([`${state} second`]);
      expect(await sources(ferry, ['Patient/x'], list(['x']), first)).toEqual(['unmatched']);
      expect(await sources(ferry, ['Patient/x', 'Patient/x/_history/1'], list(['x']), second)).toEqual([
        `${state} Patient/x`,
        'ambiguous',
      ]);
      ferry.target.intercept = dropConnection;
    }
  });

  it('answers unchecked while the target wants a sign-in, and says so', async () => {
    const ferry = await copied();
    ferry.target.intercept = () => outcome(401, 'Who are you?');
    expect(await marks(ferry, ['Patient/p1'])).toEqual(['unchecked Patient/p1']);
    expect((await ask(ferry, ['Patient/p1'])).warnings).toEqual([expect.stringContaining('wants a sign-in')]);
  });

  it('shows an unknown outcome as unknown', async () => {
    const ferry = harness({ target: { profile: 'medplum' } });
    ferry.target.onTransaction(2, (forward) => forward().then(dropConnection));
    await ferry.transfer({ dataSet: 'ward', files: { a: bundle(records(1)) } });
    expect(await marks(ferry, ['Patient/p0', 'p0'], { scope: dataSet('ward') })).toEqual([
      'unknown',
      'unknown',
    ]);
  });
});

describe('from target to source', () => {
  const patients = times(250, (n) => resource(`Patient/p${String(n).padStart(3, '0')}`));
  const ALL = { search: '' };
  const found = (id) => `confirmed ${SOURCE}/Patient/${id}`;

  it('matches a list, and names the candidates that it cannot use', async () => {
    const ferry = await copied();
    const [p0, p1] = [copyOf(ferry, 'Patient/p0'), copyOf(ferry, 'Patient/p1')];
    const lines = [p0, `${TARGET}/${p0}/_history/1`, p0.split('/')[1], p1, 'Patient/9', `${SOURCE}/${p0}`];
    const candidates = list(['Patient/p2', 'p0', 'who is this']);
    expect(await sources(ferry, lines, candidates)).toEqual([
      ...times(3, () => found('p0')),
      'unmatched',
      'unlinked',
      'unreadable',
    ]);
    expect((await ask(ferry, lines, { candidates })).warnings).toEqual([expect.stringContaining('line 3')]);
  });

  it('reads only the ids of the types wanted, until it has all or is stopped', async () => {
    const ferry = await copied([...patients, resource('Device/d')]);
    const [early, late] = [copyOf(ferry, 'Patient/p001'), copyOf(ferry, 'Patient/p249')];
    ferry.source.calls.length = 0;
    ferry.source.intercept = ({ url }, forward) => forward({ url: url.replace('&_elements=id', '') });
    expect(await sources(ferry, [early], ALL)).toEqual([found('p001')]);
    expect(ferry.source.calls.map(({ url }) => url.slice(SOURCE.length))).toEqual([
      '/metadata',
      '/Patient?_count=200&_elements=id',
      '/Patient/p001',
    ]);
    expect(await sources(ferry, [early, late], ALL)).toEqual([found('p001'), found('p249')]);

    const service = finder(ferry.environment);
    ferry.source.intercept = async ({ url }, forward) => {
      if (url.includes('_getpages')) await service.stopLookUp('1');
      return forward();
    };
    const { answers, warnings } = await ask(ferry, [early, late], { candidates: ALL }, service);
    expect(answers.map(({ state }) => state)).toEqual(['confirmed', 'unmatched']);
    expect(warnings).toEqual([expect.stringContaining('You stopped')]);
  });

  it('does without _elements, and goes on after a type that is refused', async () => {
    const ferry = await copied();
    ferry.source.intercept = ({ url }, forward) =>
      url.includes('_elements')
        ? outcome(400, 'No')
        : url.includes('Observation')
          ? outcome(403, 'No')
          : forward();
    const lines = [copyOf(ferry, 'Observation/o0-0'), copyOf(ferry, 'Patient/p2')];
    const { answers, warnings } = await ask(ferry, lines, { candidates: ALL });
    expect(answers.map(({ source }) => source)).toEqual([undefined, `${SOURCE}/Patient/p2`]);
    expect(warnings).toEqual([expect.stringMatching(/Observation.*403/)]);
  });

  it('finds a stored Bundle, though _elements would empty its searchset', async () => {
    const identifier = { system: MARK, value: 'Bundle/b' };
    const ferry = await copied([{ resourceType: 'Bundle', id: 'b', type: 'collection', identifier }]);
    ferry.source.intercept = ({ url }, forward) =>
      url.includes('_elements') ? Response.json({ resourceType: 'Bundle', type: 'searchset' }) : forward();
    expect(await sources(ferry, [copyOf(ferry, 'Bundle/b')], ALL)).toEqual([`confirmed ${SOURCE}/Bundle/b`]);
  });

  it("keeps to the user's search", async () => {
    const ferry = await copied();
    const lines = [copyOf(ferry, 'Patient/p0'), copyOf(ferry, 'Patient/p1')];
    expect(await sources(ferry, lines, { search: 'Patient?_id=p1' })).toEqual(['unmatched', found('p1')]);
    await expect(sources(ferry, lines, { search: '$export' })).rejects.toThrow('starts no export');
  });

  it('gives no stranger who has the id on a wiped source', async () => {
    const ferry = await copied();
    await new Promise((resolve) => setTimeout(resolve, 5));
    wipeForStrangers({ target: ferry.source });
    expect(await sources(ferry, [copyOf(ferry, 'Patient/p0')], ALL)).toEqual(['source-gone']);
  });
});

it('works without jobs, and writes nothing to storage or a server', async () => {
  const ferry = await copied();
  await ferry.db.jobs.clear();
  const service = finder(ferry.environment);
  const writes = [];
  ferry.browser.onStorage = (call) => call.grows && writes.push(call);
  ferry.source.calls.length = ferry.target.calls.length = 0;
  expect(await service.linkedTargets()).toEqual([{ base: TARGET, sources: [], types: [] }]);
  expect(await sources(ferry, [copyOf(ferry, 'Patient/p0')], { search: '' })).toEqual([
    `confirmed ${SOURCE}/Patient/p0`,
  ]);
  await ferry.db.keys.clear();
  await expect(ask(ferry, ['Patient/p0'])).rejects.toThrow('key of its linkage is missing');
  expect([...writes, ...ferry.source.writes(), ...ferry.target.writes()]).toEqual([]);
});

it("exports each hash's latest row on one target, but for those undone", async () => {
  const ferry = await copied(records(2, 0));
  ferry.target.remove(copyOf(ferry, 'Patient/p0'));
  await ferry.transfer({ query: 'Patient' });
  await markUndone(ferry, copyOf(ferry, 'Patient/p1'));
  const elsewhere = { hash: 'f', reference: 'Patient/1', written: {} };
  await ferry.db.linkage.add({ jobId: 'other', target: `${TARGET}2`, items: [elsewhere] });

  const { bytes } = await ferry.db.keys.get('linkage');
  const lineOf = (address) => {
    const copy = copyOf(ferry, address);
    const hash = createHmac('sha256', bytes).update(`${SOURCE}/${address}`).digest('hex');
    return `${hash},${copy},${JSON.parse(ferry.target.dump().get(copy)).meta.lastUpdated},${TARGET}\r\n`;
  };
  const { content, rows } = await finder(ferry.environment).exportLinkage(TARGET);
  expect(await content.text()).toBe(
    `hash,reference,time,target\r\n${lineOf('Patient/p0')}${lineOf('Organization/clinic')}`,
  );
  expect(rows).toBe(2);
});

it('names the export of each target on one host differently', async () => {
  const { exportLinkage } = finder(harness().environment);
  const places = ['http://a.test/x/y', 'http://a.test/x-y', 'https://a.test/x/y', 'http://a.test:81/x/y'];
  const names = await Promise.all(places.map(async (target) => (await exportLinkage(target)).name));
  expect(new Set(names).size).toBe(4);
  expect(names[3]).toMatch(/^ferry-linkage-a\.test-81-x-y-[\da-f]{6}\.csv$/);
});

describe('from target to source, with nothing set', () => {
  const back = (ferry, marks) =>
    sources(
      ferry,
      marks.map((mark) => copyOf(ferry, mark)),
      { search: '' },
      { scope: undefined },
    );

  it('asks each source, and says nothing of one that is away if all is found', async () => {
    const ferry = await copied();
    const [job] = await ferry.engine.jobs();
    const source = { url: 'http://away.test/fhir', search: ['Patient'] };
    await ferry.store.jobs.put({
      ...job,
      id: 'later',
      createdAt: job.createdAt + 1,
      recipe: { ...job.recipe, source },
    });
    const found = await ask(ferry, [copyOf(ferry, 'Patient/p1')], {
      scope: undefined,
      candidates: { search: '' },
    });
    expect(ferry.strays).not.toEqual([]);
    expect(found).toMatchObject({ warnings: [], answers: [{ source: `${SOURCE}/Patient/p1` }] });
  });

  it("searches the jobs' own patients on a source that lists nothing", async () => {
    const ferry = harness({ source: { behaviour: { searchesNeedPatient: true } } });
    ferry.source.seed(records(3, 1));
    await ferry.transfer({ query: 'Patient/p1/$everything' });
    expect(await back(ferry, ['Patient/p1', 'Observation/o1-0'])).toEqual([
      `confirmed ${SOURCE}/Patient/p1`,
      `confirmed ${SOURCE}/Observation/o1-0`,
    ]);
    const { patient } = await finder(ferry.environment).trace(
      '1',
      { id: copyOf(ferry, 'Patient/p1') },
      () => {},
    );
    expect(patient.source).toBe(`${SOURCE}/Patient/p1`);
  });

  it('says what to give for copies from files', async () => {
    const ferry = harness();
    await ferry.transfer({ files: { 'a.json': bundle(records(1, 0)) } });
    await expect(back(ferry, ['Patient/p0'])).rejects.toThrow(/keeps no copy of files.*as candidates/);
  });
});

it('exports no row whose resource has since been sent with an unknown outcome', async () => {
  const ferry = await copied([resource('Patient/a')], { target: { profile: 'medplum' } });
  ferry.target.wipe();
  ferry.target.onTransaction(1, (forward) => forward().then(dropConnection));
  expect((await ferry.transfer({ query: 'Patient' })).tally.unknown).toBe(1);
  expect((await finder(ferry.environment).exportLinkage(TARGET)).rows).toBe(0);
});

it('pairs nothing with an id that was deleted and used again, on either server', async () => {
  const ferry = await copied([resource('Patient/a'), resource('Patient/b')]);
  const [a, b] = [copyOf(ferry, 'Patient/a'), copyOf(ferry, 'Patient/b')];
  for (const [server, address] of [
    [ferry.target, a],
    [ferry.source, 'Patient/b'],
  ]) {
    server.remove(address);
    server.seed([resource(address, {}, 'stranger')]);
  }
  expect(await marks(ferry, ['Patient/a'])).toEqual(['gone']);
  expect(await sources(ferry, [a, b], { search: '' })).toEqual(['gone', 'source-gone']);
});

it('says when it has not asked the source', async () => {
  const ferry = await copied([resource('Patient/a')]);
  const notesOf = async (...question) => (await ask(ferry, ...question)).notes.join();
  expect(await notesOf(['Patient/a'])).toContain('source was not asked');
  const back = [[copyOf(ferry, 'Patient/a')], { candidates: { search: '' } }];
  expect(await notesOf(...back)).not.toContain('source was not asked');
});
