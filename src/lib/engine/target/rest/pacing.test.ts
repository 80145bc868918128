import { describe, expect, it, vi } from 'vitest';
import { harness } from '../../../../../tests/support/harness';
import { bundle, records, resource, times, to } from '../../../../../tests/support/resources';
import { dropConnection, failEntries, hang, outcome } from '../../../../../tests/support/server';
import { storageFull } from '../../../../../tests/support/tab';

const devices = (count, elements) => times(count, (n) => resource(`Device/d${n}`, elements));
const sizeOf = ({ body }) => JSON.parse(body).entry.length - 1;
const ticks = async (count) => {
  for (let tick = 0; tick < count; tick++) await new Promise(setImmediate);
};

/** Lets transactions overlap, and turns away those beyond `capacity`. */
function limitConcurrency({ target }, capacity) {
  const seen = { most: 0, refused: 0 };
  let running = 0;
  target.intercept = async ({ hasData }, forward) => {
    if (!hasData) return forward();
    if (running >= capacity) return (seen.refused++, outcome(429, 'slow down'));
    seen.most = Math.max(seen.most, ++running);
    await ticks(400);
    return forward().finally(() => running--);
  };
  return seen;
}

describe('the pacer', () => {
  it.each([
    ['grow in a large job on a quick target', 1500, 0, 12],
    ['keep their size in a small job', 500, 0, 5],
    ['keep their size on a slow target', 1500, 8000, 5],
  ])('has transactions %s', async (_, count, milliseconds, most) => {
    const ferry = harness({ entries: 5 });
    const sizes = [];
    ferry.target.intercept = (call, forward) => {
      if (call.hasData && sizes.push(sizeOf(call))) ferry.browser.time += milliseconds;
      return forward();
    };
    await ferry.transfer({ files: { a: bundle(devices(count)) } });
    expect([sizes[0], Math.max(...sizes)]).toEqual([5, most]);
    ferry.expectOnTarget(devices(count));
  });

  it.each([
    ['Retry-After', { 'Retry-After': '42' }, 42_000],
    ["Azure's header", { 'x-ms-retry-after-ms': '7000' }, 7000],
    ['a hidden Retry-After', { 'Retry-After': '42', 'Access-Control-Expose-Headers': 'ETag' }, 250],
  ])('holds back every lane after a 429 with %s', async (_, headers, wait) => {
    const ferry = harness({ entries: 2 });
    const times = [];
    let count = 0;
    ferry.target.intercept = async ({ hasData }, forward) => {
      if (count >= 6) times.push(ferry.browser.time);
      return hasData && ++count === 6 ? outcome(429, 'slow down', headers) : forward();
    };
    await ferry.transfer({ files: { a: bundle(devices(40)) } });
    // Each of the other lanes may have had one request on its way.
    expect(times.filter((time) => time < wait).length).toBeLessThan(4);
    expect(ferry.browser.time).toBeLessThanOrEqual(2 * wait);
    ferry.expectOnTarget(devices(40));
  });

  it.each([
    ['a request', () => outcome(503, 'busy')],
    ['each entry', ({ body }) => failEntries(body, '503 busy')],
  ])('waits longer each time that %s is turned away, by uneven steps, and then pauses', async (_, busy) => {
    const ferry = harness();
    ferry.target.intercept = (call, forward) => (call.hasData ? busy(call) : forward());
    const job = await ferry.transfer({ files: { a: bundle(devices(1)) } });
    expect(job).toMatchObject({ state: 'paused', error: expect.stringMatching(/503:? busy/) });
    const rising = ferry.sleeps.slice(0, 6);
    expect(rising).toEqual(rising.toSorted((a, b) => a - b));
    expect(rising[5]).toBeGreaterThanOrEqual(8000);
    expect(new Set(rising.map((ms, step) => ms / 2 ** step)).size).toBeGreaterThan(1);
  });

  it.each([
    [100, 6, 0],
    [2, 2, 25],
  ])(
    'on a target that takes %i at once, runs %i and is turned away at most %i times in 100',
    async (capacity, most, refused) => {
      const ferry = harness({ entries: 1 });
      const seen = limitConcurrency(ferry, capacity);
      expect((await ferry.transfer({ files: { a: bundle(devices(100)) } })).state).toBe('done');
      expect(seen.most).toBe(most);
      expect(seen.refused).toBeLessThanOrEqual(refused);
      ferry.expectOnTarget(devices(100));
    },
  );

  it.each([
    ['a quota', () => outcome(429, 'over quota')],
    ["a gateway's time-out", () => outcome(504, 'timed out')],
    ['its own time-out', hang],
  ])('finds a size that gets past %s', async (_, fault) => {
    const ferry = harness();
    ferry.target.intercept = (call, forward) => (call.hasData && sizeOf(call) > 30 ? fault() : forward());
    expect((await ferry.transfer({ files: { a: bundle(devices(1600)) } })).state).toBe('done');
    const sizes = ferry.target.calls.filter(({ hasData }) => hasData).map(sizeOf);
    expect(sizes.filter((size) => size > 30).length).toBeLessThan(sizes.length / 3);
    expect(sizes.length).toBeLessThan(200);
    ferry.expectOnTarget(devices(1600));
  });

  it('keeps its transactions large after resources that were slow by themselves', async () => {
    const ferry = harness();
    ferry.browser.limits.bytes = 50_000;
    // Each needs the one before, and the small ones need the last.
    const large = times(4, (n) =>
      resource(`Device/large${n}`, {
        note: [{ text: 'x'.repeat(60_000) }],
        ...(n > 0 && { parent: to(`Device/large${n - 1}`) }),
      }),
    );
    ferry.target.intercept = ({ body }, forward) => {
      if (body?.includes('xxx')) ferry.browser.time += 20_000;
      return forward();
    };
    await ferry.transfer({
      files: { a: bundle([...large, ...devices(100, { parent: to('Device/large3') })]) },
    });
    expect(ferry.target.calls.filter(({ hasData }) => hasData).map(sizeOf)).toEqual([1, 1, 1, 1, 100]);
  });

  it('gives a hung transaction up after half a minute, not five', async () => {
    const ferry = harness();
    ferry.target.onTransaction(1, hang);
    expect((await ferry.transfer({ files: { a: bundle(devices(3)) } })).state).toBe('done');
    expect(Math.round(ferry.browser.time / 10_000)).toBe(3);
    ferry.expectOnTarget(devices(3));
  });
});

describe("a target's limit", () => {
  const padded = devices(300, { note: [{ text: 'x'.repeat(1000) }] });

  it.each([
    ['entries', { maxEntries: 60 }],
    ['entries', { maxEntries: 60, maxEntriesStatus: 413 }],
    ['bytes', { maxBytes: 100_000 }],
  ])('on %s is remembered for a month (%j)', async (measure, behaviour) => {
    const ferry = harness({ target: { behaviour } });
    await ferry.transfer({ files: { a: bundle(padded) } });
    ferry.target.wipe();
    ferry.reopen();
    const statuses = new Set();
    ferry.target.intercept = async ({ hasData }, forward) => {
      const reply = await forward();
      if (hasData) statuses.add(reply.status);
      return reply;
    };
    const job = await ferry.preview({ files: { b: bundle(padded.toReversed()) } });
    expect(await ferry.list(job, 'notice')).toEqual([expect.stringContaining(` ${measure}.`)]);
    await ferry.press('start', job);
    expect([...statuses]).toEqual([200]);
    ferry.expectOnTarget(padded);

    const later = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 31 * 24 * 3600_000);
    expect((await ferry.preview({ files: { c: bundle(padded) } })).preview.transactions).toBe(2);
    later.mockRestore();
  });

  it.each([
    ['three dropped requests', 3, dropConnection],
    ["a proxy's 404", 1, () => new Response('no route', { status: 404 })],
  ])('is not read into %s', async (_, count, fault) => {
    const ferry = harness();
    ferry.target.intercept = ({ hasData }, forward) => (hasData && count-- > 0 ? fault() : forward());
    await ferry.transfer({ files: { a: bundle(devices(5)) } });
    expect((await ferry.preview({ files: { b: bundle(padded) } })).preview.transactions).toBe(2);
  });

  it('is remembered where the refusal has no status that a page can read', async () => {
    const ferry = harness();
    ferry.target.intercept = (call, forward) => (call.body?.length > 40_000 ? dropConnection() : forward());
    await ferry.transfer({ files: { a: bundle(devices(600)) } });
    const job = await ferry.preview({ files: { b: bundle(padded) } });
    expect(await ferry.list(job, 'notice')).toEqual([expect.stringContaining(' bytes.')]);
  });

  it('is not read into the refusal of one resource as too large', async () => {
    const refuse = ({ identifier }) =>
      identifier[0].value === 'Device/d7' ? 'Too large: over the limit' : undefined;
    const ferry = harness({ target: { refuse } });
    await ferry.transfer({ files: { a: bundle(devices(200)) } });
    expect((await ferry.preview({ files: { b: bundle(padded) } })).preview.transactions).toBe(2);
  });
});

describe('without a network', () => {
  it.each(['source', 'target'])('the job waits for the %s for as long as it takes', async (role) => {
    const ferry = harness({ entries: 4, source: { pageSize: 2 } });
    ferry.source.seed(records(4));
    let count = 0;
    ferry[role].intercept = async (_, forward) => {
      const reply = await forward();
      if (++count !== (role === 'source' ? 3 : 20)) return reply;
      ferry.browser.isOnline = false;
      return dropConnection();
    };
    ferry.browser.onSleep = () => (ferry.browser.isOnline = ferry.browser.time > 600_000);
    expect((await ferry.transfer({ query: 'Observation' })).state).toBe('done');
    expect(ferry.browser.time).toBeGreaterThan(600_000);
    ferry.expectOnTarget(records(4));
  });

  it('a preview says so at once', async () => {
    const ferry = harness();
    ferry.browser.isOnline = false;
    expect((await ferry.preview({ files: { a: bundle(records(1)) } })).error).toMatch(/could not be reached/);
  });
});

it('pauses with the cause while storage is full, and loses nothing', async () => {
  const ferry = harness({ entries: 4 });
  ferry.target.onTransaction(2, (forward) => {
    ferry.browser.onStorage = ({ grows }) => {
      if (grows) throw storageFull();
    };
    return forward();
  });
  const job = await ferry.transfer({ files: { a: bundle(records(4)) } });
  expect(job).toMatchObject({ state: 'paused', error: expect.stringContaining('storage is full') });
  await expect(ferry.press('resume', job)).rejects.toThrow('storage is full');
  ferry.browser.onStorage = undefined;
  expect((await ferry.press('resume', job)).state).toBe('done');
  ferry.expectOnTarget(records(4));
});
