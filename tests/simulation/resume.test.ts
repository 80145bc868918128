// Collecting that is interrupted goes on from its cursor, and comes to what an uninterrupted run comes to.
import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { ndjson, zip } from '../support/files';
import { harness } from '../support/harness';
import { bundle, records, resource, times, to } from '../support/resources';
import { gate, outcome } from '../support/server';
import { updateJob } from '../../src/lib/engine/store/jobs';
import { rowsOf } from '../../src/lib/engine/store/store';
import { TRANSFORMS } from '../../src/lib/engine/transform/transform';

const DATA = [
  ...records(3, 3),
  resource('Group/g', { member: times(3, (n) => ({ entity: to(`Patient/p${n}`) })) }),
  resource('Condition/c0', { subject: to('Patient/p0'), recorder: to('Practitioner/dr'), note: [] }),
  resource('Condition/c1', { subject: to('Patient/p1'), recorder: to('Practitioner/gone') }),
  resource('Practitioner/dr'),
];

afterEach(() => vi.restoreAllMocks());

function withData(source = {}) {
  // Each request is tried as a point of interruption, and a history for each type would be most of them.
  const behaviour = { history: 'instance', ...(source.behaviour ?? { exportPolls: 0, exportFileSize: 4 }) };
  const ferry = harness({ source: { maxPageSize: 4, ...source, behaviour } });
  ferry.source.seed(DATA);
  return ferry;
}

/** What a job has collected and found, in no order. */
async function collected(ferry, job) {
  const chunks = await rowsOf(ferry.store.summaries, { jobId: job.id });
  const sorted = (items) => items.map((item) => JSON.stringify(item)).sort();
  const kinds = ['unreadable', 'skipped', 'warning', 'notice'];
  return {
    state: [job.state, job.error, job.collected, job.cursor],
    resources: sorted(
      chunks.flatMap(({ items }) => items.map(({ type, id, digest, origin }) => [type, id, digest, origin])),
    ),
    losses: sorted(chunks.flatMap(({ losses }) => losses)),
    asked: [...new Set(chunks.flatMap(({ asked }) => asked))].sort(),
    findings: sorted((await Promise.all(kinds.map((kind) => ferry.list(job, kind)))).flat()),
    counts: kinds.map((kind) => job.findings[kind] ?? 0),
    totals: job.preview?.totals,
  };
}

/** Previews until `arm` calls its argument, and interrupts there. Gives the job, or nothing if it came to its end. */
async function interrupted(ferry, request, arm, how = 'close') {
  const [reached, closed] = [gate(), gate()];
  arm(() => (reached.open(), closed.opened));
  if (await Promise.race([ferry.preview(request), reached.opened])) return undefined;
  const [job] = await ferry.engine.jobs();
  if (how === 'pause') return ferry.press('pause', job);
  ferry.reopen();
  closed.open();
  return job;
}

function atRequest(ferry, isReached, answer = (_call, forward) => forward()) {
  return (stop) => {
    ferry.source.intercept = (call, forward) => {
      if (!isReached(call)) return answer(call, forward);
      ferry.source.intercept = answer;
      return (stop(), new Promise(() => {}));
    };
  };
}

async function resume(ferry, job) {
  ferry.source.calls.length = 0;
  const resumed = await ferry.press('resume', job);
  return { resumed, urls: ferry.source.calls.map(({ url }) => decodeURIComponent(url)).join('\n') };
}

const refusing =
  (type) =>
  ({ url }, forward) =>
    url.includes(`/${type}?`) ? outcome(403, 'sealed') : forward();

describe('a job that is interrupted while it reads a server', () => {
  it.each([
    [
      'searches',
      { query: 'Patient/p2, Patient/none\nObservation\nCondition\nDevice' },
      {},
      refusing('Device'),
    ],
    ['includes', { query: 'Condition?_include=Condition:subject\nPatient?_revinclude=Observation:subject' }],
    [
      'searches with a limit',
      { query: 'Condition?_include=Condition:subject\nPatient\nObservation\nGroup', limit: '7' },
    ],
    ['records', { query: 'Group/g/$everything\nCondition' }],
    ['records with a limit', { query: 'Group/g/$everything\nPatient/p2/$everything', limit: '2' }],
    [
      'records by type',
      { query: 'Group/g/$everything?_type=Observation,Condition' },
      { profile: 'ehr' },
      refusing('Condition'),
    ],
    ['an export', { query: 'Practitioner\nGroup/g/$export' }],
    ['exports with a limit', { query: '$export?_type=Patient,Observation\n$export', limit: '6' }],
  ])('collects the same wherever that happens: %s', async (_, request, source, answer) => {
    const calm = withData(source);
    if (answer) calm.source.intercept = answer;
    const expected = await collected(calm, await calm.preview(request));
    expect(expected.state[0]).toBe('planned');
    const requests = calm.source.calls.filter(({ method }) => method !== 'DELETE').length;
    for (let nth = 2; nth <= requests; nth++) {
      const ferry = withData(source);
      const arm = atRequest(ferry, () => ferry.source.calls.length === nth, answer);
      const job = await interrupted(ferry, request, arm, nth % 3 === 0 ? 'pause' : 'close');
      expect(await collected(ferry, await ferry.press('resume', job)), `request ${nth}`).toEqual(expected);
    }
  });

  it('collects the same whichever write to storage is its last', async () => {
    const request = { query: 'Condition\nObservation\nGroup/g/$export', limit: '14' };
    const calm = withData();
    const expected = await collected(calm, await calm.preview(request));
    for (let nth = 1; ; nth++) {
      const ferry = withData();
      let puts = 0;
      const job = await interrupted(ferry, request, (stop) => {
        ferry.browser.onStorage = ({ table, grows }) =>
          void (grows && /summaries|findings/.test(table) && ++puts === nth && stop());
      });
      if (!job) return expect(nth).toBeGreaterThan(8);
      expect(await collected(ferry, await ferry.press('resume', job)), `write ${nth}`).toEqual(expected);
    }
  });

  it.each([
    ['a search', { query: 'Condition\nObservation', limit: '99' }, /offset=4/, /Condition\?_count/],
    [
      'any search, once it follows references',
      { query: 'Observation' },
      /Organization/,
      /Observation\?_count|Patient\?_id=p0,p1,p2/,
    ],
    ['a record', { query: 'Group/g/$everything' }, /p2\/\$everything/, /Group|p0\/\$everything/],
    [
      'a search by type',
      { query: 'Group/g/$everything' },
      /Observation\?patient=p2/,
      /Observation\?patient=p0/,
      { profile: 'ehr' },
    ],
    [
      "an export's file",
      { query: '$export?_type=Observation' },
      /export-file.*2\b/,
      /\$export\?|export-file.*0\b[^/]*$/m,
    ],
  ])('does not ask again for %s that is finished', async (_, request, stopsAt, finished, source) => {
    const [calm, ferry] = [withData(source), withData(source)];
    const expected = await collected(calm, await calm.preview(request));
    const job = await interrupted(
      ferry,
      request,
      atRequest(ferry, ({ url }) => stopsAt.test(url)),
    );
    expect(ferry.source.calls.map(({ url }) => decodeURIComponent(url)).join('\n')).toMatch(finished);
    const { resumed, urls } = await resume(ferry, job);
    expect(urls).not.toMatch(finished);
    expect(await collected(ferry, resumed)).toEqual(expected);
  });

  const TWO_LINES = { query: 'Observation?subject=Patient/p0\nPatient', limit: '99' };
  const atSecondLine = (ferry) => atRequest(ferry, ({ url }) => url.includes('/Patient?'));

  it('writes each resource once, with its links, though the source has changed meanwhile', async () => {
    const ferry = withData();
    const job = await interrupted(ferry, TWO_LINES, atSecondLine(ferry));
    await ferry.source.edit('Patient/p1', { active: true });
    const { resumed, urls } = await resume(ferry, job);
    expect(urls).not.toContain('subject=');
    expect((await ferry.press('start', resumed)).state).toBe('done');
    const copied = records(3).filter(({ id }) => !/^o[12]/.test(id));
    ferry.expectOnTarget(copied.map((one) => (one.id === 'p1' ? { ...one, active: true } : one)));
  });

  it('does not fetch again what a transform has left out', async () => {
    vi.spyOn(TRANSFORMS, 'tag').mockReturnValue((one) =>
      one.resourceType === 'Patient' ? {} : { resource: one },
    );
    const request = {
      query: 'Patient\nObservation',
      limit: '99',
      tag: { system: 'https://example.org', code: 'c' },
    };
    const [calm, ferry] = [withData(), withData()];
    const expected = await collected(calm, await calm.preview(request));
    const job = await interrupted(
      ferry,
      request,
      atRequest(ferry, ({ url }) => url.includes('/Observation?')),
    );
    expect(await collected(ferry, await ferry.press('resume', job))).toEqual(expected);
  });

  it('names the scopes under which the finished parts were read', async () => {
    const ferry = withData();
    let scopes = ['user/Observation.rs'];
    ferry.browser.keyring = { grant: async () => ({ id: 'token', headers: {}, secrets: [], scopes }) };
    const job = await interrupted(ferry, TWO_LINES, atSecondLine(ferry));
    scopes = ['user/*.rs'];
    expect((await ferry.press('resume', job)).sourceScopes).toEqual([['user/Observation.rs'], ['user/*.rs']]);
  });

  it('begins again if it was stored without a cursor', async () => {
    const ferry = withData();
    const job = await interrupted(ferry, TWO_LINES, atSecondLine(ferry));
    await updateJob(ferry.store, job.id, { cursor: undefined });
    const { resumed, urls } = await resume(ferry, job);
    expect([urls, resumed.collected]).toEqual([expect.stringContaining('subject='), 7]);
  });

  it('begins again if the source was wiped, so that nothing lands on a patient who has the id now', async () => {
    const ferry = withData();
    const job = await interrupted(ferry, TWO_LINES, atSecondLine(ferry));
    const others = [
      resource('Patient/p0', { gender: 'other' }),
      resource('Observation/x', { subject: to('Patient/p0') }),
    ];
    ferry.source.wipe();
    ferry.source.seed(others);
    await ferry.press('start', await ferry.press('resume', job));
    ferry.expectOnTarget(others);
  });

  it('begins again if the source was wiped after its export was read, so that no reference leads to another patient', async () => {
    const ferry = withData();
    const arm = atRequest(ferry, ({ url }) => url.includes('/Patient?_id='));
    const job = await interrupted(ferry, { query: '$export?_type=Observation' }, arm);
    const others = [
      resource('Patient/p0', { gender: 'other' }),
      resource('Observation/x', { subject: to('Patient/p0') }),
    ];
    ferry.source.wipe();
    ferry.source.seed(others);
    ferry.source.intercept = ({ url }, forward) =>
      url.endsWith('$export-status/1') ? outcome(404, 'gone') : forward();
    await ferry.press('start', await ferry.press('resume', job));
    ferry.expectOnTarget(others);
  });

  it("reads a Group's members again if nothing is staged that could show the source to be the same", async () => {
    const ferry = withData();
    const arm = atRequest(ferry, ({ url }) => url.includes('$everything'));
    const job = await interrupted(ferry, { query: 'Group/g/$everything?_type=Observation' }, arm);
    const member = [resource('Patient/new'), resource('Observation/y', { subject: to('Patient/new') })];
    ferry.source.wipe();
    ferry.source.seed([
      ...member,
      resource('Group/g', { member: [{ entity: to('Patient/new') }] }),
      resource('Patient/p0', { gender: 'other' }),
      resource('Observation/x', { subject: to('Patient/p0') }),
    ]);
    await ferry.press('start', await ferry.press('resume', job));
    ferry.expectOnTarget(member);
  });

  it('begins again if the source has forgotten an export that was partly read', async () => {
    const ferry = withData();
    const request = { query: '$export?_type=Observation' };
    const job = await interrupted(
      ferry,
      request,
      atRequest(ferry, ({ url }) => /export-file.*2\b/.test(url)),
    );
    ferry.source.intercept = ({ url }, forward) =>
      url.endsWith('$export-status/1') ? outcome(404, 'gone') : forward();
    const resumed = await ferry.press('resume', job);
    expect(await ferry.list(resumed, 'notice')).toEqual([expect.stringContaining('forgotten')]);
    await ferry.press('start', resumed);
    ferry.expectOnTarget(records(3));
  });
});

describe('a job that is interrupted while it reads files', () => {
  const twin = bundle([{ resourceType: 'Organization', name: 'Has no id' }]);
  const padding = ' '.repeat(300_000);
  const files = async () => ({
    'a.json': twin,
    'b.ndjson': `${ndjson(records(1, 450))}{"resourceType":"Patient","id":"broken",\n`,
    'c.zip': await zip(
      {
        'README.md': 'No data',
        'one.json': bundle([resource('Patient/q', { note: [] })]) + padding,
        'inner.zip': await zip({ 'x.json': bundle([resource('Device/x')]), 'y.json': twin }),
        'empty.json': '',
        'two.ndjson.gz': gzipSync(ndjson([resource('Condition/c', { subject: to('Patient/q') })])),
        'three.json': bundle([resource('Device/z')]) + padding,
        'four.json': bundle([resource('Device/last')]) + padding,
      },
      { level: 0 },
    ),
    'd.json': twin,
  });

  function atRead(isReached) {
    return (stop) => {
      const { arrayBuffer } = Blob.prototype;
      const spy = vi.spyOn(Blob.prototype, 'arrayBuffer').mockImplementation(function () {
        if (!isReached(spy.mock.calls.length, this)) return arrayBuffer.call(this);
        spy.mockRestore();
        // A read that never ends would hold one of zip.js's few slots.
        return stop().then(() => Promise.reject(new Error('The tab has closed.')));
      });
    };
  }

  it('collects the same wherever that happens', async () => {
    const [calm, request] = [harness(), { files: await files() }];
    const expected = await collected(calm, await calm.preview(request));
    expect(expected.findings.length).toBeGreaterThan(4);
    const kept = new Set();
    for (let nth = 1; ; nth++) {
      const ferry = harness();
      const job = await interrupted(
        ferry,
        request,
        atRead((count) => count === nth),
      );
      if (!job) break;
      kept.add(job.cursor?.collected);
      expect(await collected(ferry, await ferry.press('resume', job)), `read ${nth}`).toEqual(expected);
    }
    // No cursor, one between two files, and some between the members of the zip.
    expect(kept.size).toBeGreaterThan(3);
  });

  it('does not read again the files that are finished', async () => {
    const ferry = harness();
    const [first, second, last] = [records(1, 5), [resource('Device/a')], [resource('Device/bb')]];
    const request = { files: { a: ndjson(first), b: ndjson(second), c: ndjson(last) } };
    const job = await interrupted(
      ferry,
      request,
      atRead((_, { size }) => size === request.files.c.length),
    );
    const reads = vi.spyOn(Blob.prototype, 'arrayBuffer');
    const resumed = await ferry.press('resume', job);
    expect(reads.mock.contexts.map(({ size }) => size)).toEqual([request.files.c.length]);
    await ferry.press('start', resumed);
    ferry.expectOnTarget([...first, ...second, ...last]);
  });
});
