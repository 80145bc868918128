// The receipt protocol of docs/guarantees.md with no browser, and none of the engine's code.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { MARK, times, to } from '../support/resources';
import { expect, test } from './fixtures';
import { addressOf, placeholder } from './server';
import { isCollision, tally, verdictOf } from './verdicts';

const SYSTEM = 'https://fhir-ferry.invalid/receipt';
const SCALE = Number(process.env.HAPI_RACE_SCALE ?? 1);
const ROUNDS_BY_SIZE = { 1: 100, 20: 30, 200: 8 };
/** A collision is a matter of chance, so a race that has had none goes on, for at most this many rounds. */
const SPARE_ROUNDS = 60;
/** Its multiples spread evenly, however few they are. */
const GOLDEN_RATIO = 1.618034;

/** A Patient and its Observations, each marked with the transaction's name and its place. */
function creates(name, size) {
  const patient = placeholder();
  return times(size, (place) => {
    const elements =
      place === 0 ? { resourceType: 'Patient' } : { resourceType: 'Observation', subject: to(patient) };
    return {
      fullUrl: place === 0 ? patient : placeholder(),
      resource: { ...elements, identifier: [{ system: MARK, value: `${name}/${place}` }] },
      request: { method: 'POST', url: elements.resourceType },
    };
  });
}

/** With no entries, this is a fence. */
function withReceipt(target, receipt, name, entries) {
  const extension = [
    { url: `${SYSTEM}/transaction`, valueString: name },
    ...entries.map(({ fullUrl }) => ({ url: `${SYSTEM}/entry`, valueReference: to(fullUrl) })),
  ];
  const update = {
    fullUrl: `${target.base}/${addressOf(receipt)}`,
    resource: { ...receipt, meta: undefined, extension },
    request: { method: 'PUT', url: addressOf(receipt), ifMatch: `W/"${receipt.meta.versionId}"` },
  };
  return [update, ...entries];
}

async function attempt(target, entry, delay = 0) {
  if (delay > 0) await sleep(delay);
  const sent = performance.now();
  const bundle = { resourceType: 'Bundle', type: 'transaction', entry };
  const { status, body } = await target.request('POST', '', bundle);
  return { verdict: verdictOf(status, body.issue?.[0].diagnostics), sent, answered: performance.now() };
}

const overlap = ([a, b]) => a.sent < b.answered && b.sent < a.answered;

const hasCollision = (rounds) =>
  rounds.some(({ attempts }) => attempts.some(({ verdict }) => isCollision(verdict)));

/** The addresses that bear each mark. */
async function copiesByMark(target) {
  const copies = new Map();
  for (const [address, text] of (await target.snapshot()).dump()) {
    const [{ system, value }] = JSON.parse(text).identifier;
    if (system === MARK) copies.set(value, [...(copies.get(value) ?? []), address]);
  }
  return copies;
}

/**
 * Races a transaction against a rival, round after round on one receipt. The rival's start moves from just
 * before the transaction to just after it, since a hole in the locking could be at any point of it.
 */
async function race(target, size, count, rivalOf) {
  let receipt = await target.demand('POST', 'Basic', {
    resourceType: 'Basic',
    identifier: [{ system: SYSTEM, value: randomUUID() }],
    code: { text: 'receipt' },
  });
  const rounds = [];
  const alone = await attempt(target, creates(randomUUID(), size));
  let duration = alone.answered - alone.sent;
  for (let round = 0; round < count + (hasCollision(rounds) ? 0 : SPARE_ROUNDS); round++) {
    const name = randomUUID();
    const entries = withReceipt(target, receipt, name, creates(name, size));
    const lag = round % 4 === 0 ? 0 : duration * (((round * GOLDEN_RATIO) % 1) * 1.2 - 0.1);
    const attempts = await Promise.all([
      attempt(target, entries, -lag),
      attempt(target, rivalOf(entries, receipt), lag),
    ]);
    // HAPI speeds up as it warms, and the lags must keep within the transaction.
    const [{ verdict, sent, answered }] = attempts;
    if (verdict === '200') duration = Math.min(duration, answered - sent);
    const before = receipt;
    receipt = await target.demand('GET', addressOf(receipt));
    rounds.push({ name, attempts, before, receipt });
  }
  return rounds;
}

/** `commits` says from the two verdicts whether the data should be there. */
async function expectExactlyOnce(target, size, rounds, commits) {
  const pairs = rounds.map(({ attempts }) => attempts.map(({ verdict }) => verdict));
  const overlapping = rounds.filter(({ attempts }) => overlap(attempts)).length;
  console.log(`    ${overlapping} of ${rounds.length} in flight together: ${tally(pairs.map(String))}`);

  const copies = await copiesByMark(target);
  rounds.forEach(({ name, before, receipt }, round) => {
    const verdicts = pairs[round];
    expect(verdicts.filter((verdict) => verdict === '200')).toHaveLength(1);
    expect(Number(receipt.meta.versionId)).toBe(Number(before.meta.versionId) + 1);

    const [named, ...listed] = receipt.extension;
    const held = times(size, (place) => copies.get(`${name}/${place}`) ?? []).flat();
    expect(named.valueString === name).toBe(commits(verdicts));
    expect(held).toHaveLength(commits(verdicts) ? size : 0);
    expect(listed.map(({ valueReference }) => valueReference.reference)).toEqual(held);
  });
  expect(hasCollision(rounds), 'some attempts overlapped').toBe(true);
}

for (const [key, usualCount] of Object.entries(ROUNDS_BY_SIZE)) {
  const [size, count] = [Number(key), Math.ceil(usualCount * SCALE)];

  test.describe(`a transaction of ${size}`, () => {
    test.describe.configure({ timeout: 240_000 * Math.max(SCALE, 1) });

    test('commits once when it races itself', async ({ target }) => {
      const rounds = await race(target, size, count, (entries) => entries);
      await expectExactlyOnce(target, size, rounds, () => true);
    });

    test('commits only if the fence that it races does not', async ({ target }) => {
      const fence = (_entries, receipt) => withReceipt(target, receipt, randomUUID(), []);
      const rounds = await race(target, size, count, fence);
      await expectExactlyOnce(target, size, rounds, ([own]) => own === '200');
    });

    test('commits twice without a receipt', async ({ target }) => {
      const names = times(2, () => randomUUID());
      for (const name of names) {
        const entries = creates(name, size);
        await Promise.all([attempt(target, entries), attempt(target, entries)]);
      }
      const counts = [...(await copiesByMark(target)).values()].map(({ length }) => length);
      expect(counts).toEqual(times(names.length * size, () => 2));
    });
  });
}
