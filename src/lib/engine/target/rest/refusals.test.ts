import { describe, expect, it } from 'vitest';
import { harness } from '../../../../../tests/support/harness';
import { bundle, records, resource, times, to } from '../../../../../tests/support/resources';
import { dropConnection, failEntries, outcome } from '../../../../../tests/support/server';
import { byMark, marksOn } from '../../../../../tests/support/target-graph';

const refusing = (mark, entries) =>
  harness({
    entries,
    target: { refuse: ({ identifier }) => (identifier[0].value === mark ? 'Not in this clinic' : undefined) },
  });
const ring = (size) =>
  times(size, (n) => resource(`Organization/o${n}`, { partOf: to(`Organization/o${(n + 1) % size}`) }));
const entriesIn = ({ body }) => JSON.parse(body).entry;

it.each([2, 200])(
  'isolates a refused resource and holds back only its dependents, %i to a transaction',
  async (entries) => {
    const ferry = refusing('Patient/p3', entries);
    const job = await ferry.transfer({ files: { a: bundle(records(8)) } });
    expect(job).toMatchObject({
      state: 'done-with-errors',
      tally: { created: 29, refused: 1, 'held-back': 3 },
    });
    expect(await ferry.list(job, 'refused')).toEqual([
      expect.stringMatching(/^Patient\/p3 .*422: .*Not in this clinic/),
    ]);
    expect(await ferry.list(job, 'held-back')).toEqual(
      times(3, () => expect.stringMatching(/o3-.*Patient\/p3 .*was refused/)),
    );
    ferry.expectOnTarget(records(8).filter(({ id }) => !/^[po]3/.test(id)));
  },
);

it.each([
  ['413', () => outcome(413, 'no')],
  ['400', () => outcome(400, 'The bundle has too many entries')],
  ['dropping the connection', dropConnection],
])('splits transactions and cycles that the target refuses as too large, by %s', async (_, refusal) => {
  const ferry = harness();
  ferry.target.intercept = (call, forward) =>
    call.hasData && entriesIn(call).length > 4 ? refusal() : forward();
  const data = [...records(3), ...ring(7)];
  expect((await ferry.transfer({ files: { a: bundle(data) } })).state).toBe('done');
  ferry.expectOnTarget(data);
});

it.each([1, 3])(
  'closes a cycle of %i by an update where placeholders may not point forward',
  async (size) => {
    const ferry = harness();
    const pointsForward = (entries) =>
      entries
        .slice(1)
        .some((entry, index) =>
          entries
            .slice(1, index + 2)
            .some(({ resource }) => JSON.stringify(resource).includes(entry.fullUrl)),
        );
    ferry.target.intercept = (call, forward) =>
      call.hasData && pointsForward(entriesIn(call)) ? outcome(400, 'circular') : forward();
    expect(await ferry.transfer({ files: { a: bundle(ring(size)) } })).toMatchObject({
      state: 'done',
      tally: { created: size },
    });
    ferry.expectOnTarget(ring(size));
  },
);

it('writes nothing of a small cycle with a refused member', async () => {
  const ferry = refusing('Organization/o1');
  const job = await ferry.transfer({ files: { a: bundle([...ring(3), resource('Device/d')]) } });
  expect(marksOn(ferry.target)).toEqual(['Device/d']);
  expect(await ferry.list(job, 'refused')).toEqual([expect.stringContaining('Organization/o1')]);
  expect(job.tally['held-back']).toBe(2);
});

it('names what a large cycle leaves incomplete, and a later run completes it', async () => {
  let refusal = 'Not today';
  const refuse = ({ identifier }) => (identifier[0].value === 'Organization/o2' ? refusal : undefined);
  const ferry = harness({ entries: 2, target: { refuse } });
  const files = { a: bundle(ring(6)) };
  const job = await ferry.transfer({ files });
  expect(job).toMatchObject({
    state: 'done-with-errors',
    tally: { created: 2, incomplete: 1, refused: 1, 'held-back': 2 },
  });
  const { address } = byMark(ferry.target).get('Organization/o5');
  expect(await ferry.list(job, 'incomplete')).toEqual([
    `${address}: It lacks its links to what was not written: Organization/o0.`,
  ]);
  refusal = undefined;
  expect((await ferry.transfer({ files })).state).toBe('done');
  ferry.expectOnTarget(ring(6));
});

describe('a 200 whose entries failed', () => {
  const files = { a: bundle(records(2)) };

  it('is no success if nothing was written', async () => {
    const ferry = harness();
    ferry.target.onTransaction(1, (_, { body }) => failEntries(body, '500 Internal Server Error'));
    expect((await ferry.transfer({ files })).state).toBe('done');
    ferry.expectOnTarget(records(2));
  });

  it.each([true, false])(
    'leaves no link to an entry that the target skipped (reply lost: %s)',
    async (isLost) => {
      const ferry = harness();
      ferry.target.onTransaction(1, async (forward, call) => {
        const reply = await (await forward()).json();
        const place = entriesIn(call).findIndex(
          ({ resource }) => resource.identifier[0].value === 'Patient/p1',
        );
        ferry.target.remove(reply.entry[place].response.location.match(/Patient\/\w+/)[0]);
        reply.entry[place].response = { status: '422 Unprocessable Entity' };
        return isLost ? dropConnection() : Response.json(reply);
      });
      const job = await ferry.transfer({ files });
      expect(job).toMatchObject({
        state: 'done-with-errors',
        tally: { created: 5, [isLost ? 'unknown' : 'refused']: 1, incomplete: 3 },
      });
      expect(byMark(ferry.target).get('Observation/o1-0').subject.reference).toBeUndefined();
      await ferry.press('dismissUnknown', job);
      expect((await ferry.press('retry', job)).state).toBe('done');
      ferry.expectOnTarget(records(2));
    },
  );

  it('stops the job if the target wrote although the receipt failed', async () => {
    const ferry = harness({ entries: 5 });
    ferry.target.onTransaction(1, async (forward, call) => {
      const sent = JSON.parse(call.body);
      const reply = await (
        await forward({ body: JSON.stringify({ ...sent, entry: sent.entry.slice(1) }) })
      ).json();
      return Response.json({ ...reply, entry: [{ response: { status: '412' } }, ...reply.entry] });
    });
    const job = await ferry.transfer({ files });
    expect(job).toMatchObject({ state: 'failed', error: expect.stringContaining('kept part') });
    const named = [...(await ferry.list(job, 'unknown')), ...(await ferry.list(job, 'unsent'))];
    expect(named).toHaveLength(records(2).length);
  });
});

it('ends, and names the receipt, when the target refuses to delete it', async () => {
  const ferry = harness();
  ferry.target.intercept = ({ method }, forward) =>
    method === 'DELETE' ? outcome(405, 'no deletes') : forward();
  const job = await ferry.transfer({ files: { a: bundle(records(1)) } });
  expect(job).toMatchObject({
    state: 'done',
    error: expect.stringMatching(/could not delete its receipt: Basic\/1000 and Basic\/1001/),
  });
});

it.each([
  ["a gateway's page in place of the target", (_, count) => count > 1],
  ['plain text from the target itself', () => true],
])('deletes its receipts when a DELETE is answered with %s', async (_, isForwarded) => {
  const ferry = harness();
  const counts = new Map();
  ferry.target.intercept = async (call, forward) => {
    if (call.method !== 'DELETE') return forward();
    counts.set(call.url, (counts.get(call.url) ?? 0) + 1);
    if (isForwarded(call, counts.get(call.url))) await forward();
    return new Response('<html>OK</html>', { headers: { 'Content-Type': 'text/html' } });
  };
  const job = await ferry.transfer({ files: { a: bundle(records(1)) } });
  expect([job.state, job.error]).toEqual(['done', undefined]);
  expect([...ferry.target.dump().keys()].filter((address) => address.startsWith('Basic/'))).toEqual([]);
});

it.each([true, false])(
  "leaves no orphans of a large cycle's refused patient (the target names it: %s)",
  async (isNamed) => {
    const ferry = refusing('Patient/p');
    ferry.target.intercept = async (_, forward) => {
      const reply = await forward();
      return reply.status === 422 && !isNamed ? outcome(422, 'Something is wrong') : reply;
    };
    const notes = times(24, (n) => resource(`Observation/o${n}`, { subject: to('Patient/p') }));
    const patient = resource('Patient/p', { seen: notes.map(({ id }) => to(`Observation/${id}`)) });
    const job = await ferry.transfer({ files: { a: bundle([patient, ...notes]) } });
    expect(marksOn(ferry.target)).toEqual([]);
    expect(job.tally.refused + job.tally['held-back']).toBe(25);
    if (isNamed) expect(await ferry.list(job, 'refused')).toEqual([expect.stringContaining('Patient/p')]);
  },
);

it('retries a lone resource after a 412 that was only a lost race', async () => {
  const ferry = harness();
  ferry.target.onTransaction(1, () => outcome(412, 'could not serialize access'));
  await ferry.transfer({ files: { a: bundle([resource('Patient/p')]) } });
  expect(marksOn(ferry.target)).toEqual(['Patient/p']);
});

it.each([
  ['a 502', () => outcome(502, 'bad gateway')],
  ['a login page', () => new Response('<html>Sign in</html>')],
])('pauses on %s, and calls it a refusal only if the same resource fails again', async (_, fault) => {
  const ferry = harness();
  ferry.target.intercept = ({ body }, forward) => (body?.includes('Patient/p1') ? fault() : forward());
  const job = await ferry.transfer({ files: { a: bundle(records(3, 0)) } });
  expect(job).toMatchObject({
    state: 'paused',
    error: expect.stringMatching(/^Patient\/p1.*Resume/),
    tally: { refused: 0 },
  });
  expect((await ferry.press('resume', job)).tally).toMatchObject({ created: 3, refused: 1 });
  expect(marksOn(ferry.target)).toEqual(['Organization/clinic', 'Patient/p0', 'Patient/p2']);
});

it('leaves nothing of its own on a target that cannot search for it', async () => {
  const ferry = harness();
  ferry.target.intercept = ({ url }, forward) =>
    url.includes('/Basic?') ? outcome(400, 'no search') : forward();
  await ferry.transfer({ files: { a: bundle(records(1)) } });
  ferry.expectOnTarget(records(1));
});

it('works with servers whose error replies lack CORS headers', async () => {
  const ferry = harness();
  ferry.source.seed([...records(1), resource('Observation/stray', { subject: to('Patient/gone') })]);
  ferry.source.intercept = ferry.target.intercept = async (_, forward) => {
    const reply = await forward();
    return reply.ok ? reply : dropConnection();
  };
  const job = await ferry.transfer({ query: 'Observation' });
  expect(await ferry.list(job, 'held-back')).toEqual([expect.stringContaining('Patient/gone')]);
  ferry.expectOnTarget(records(1));
});
