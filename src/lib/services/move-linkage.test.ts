import { describe, expect, test } from 'vitest';
import { harness, interrupt, SOURCE, TARGET, wipeForStrangers } from '../../../tests/support/harness';
import { keep, otherBrowser, stored } from '../../../tests/support/keeping';
import { records, resource } from '../../../tests/support/resources';
import { dropConnection, outcome, testServer } from '../../../tests/support/server';
import { finder } from './look-up/look-up';
import { linkageMover } from './move-linkage';
import { withdrawals } from './withdrawals';

const [NEW_TARGET, NEW_SOURCE] = ['http://new-target.test/fhir', 'http://new-source.test/fhir'];
const [TO_TARGET, TO_SOURCE] = [
  { target: TARGET, to: NEW_TARGET },
  { target: TARGET, source: SOURCE, to: NEW_SOURCE },
];
const PASSPHRASE = 'a long passphrase';
const ALL = { source: { search: ['Observation'] } };
const AT_NEW_TARGET = { ...ALL, target: { url: NEW_TARGET } };
const FROM_NEW_SOURCE = { source: { url: NEW_SOURCE, search: ['Observation'] } };
const data = records(3, 2);

const mover = (ferry) => linkageMover(ferry.environment);
const addressesOn = (server, type) => [...server.dump().keys()].filter((one) => one.startsWith(`${type}/`));

/** Serves `server` under `base` from now on, and nothing under `gone`. */
function serveAt({ browser }, base, server, gone) {
  const { route } = browser;
  browser.route = (url, init) => {
    if (gone && url.startsWith(gone)) return dropConnection();
    const { method, headers, body, cache } = init;
    return url.startsWith(base)
      ? server.handle(new Request(url, { method, headers, body, cache }))
      : route(url, init);
  };
}

async function copied(options, resources = data) {
  const ferry = harness(options);
  ferry.source.seed(resources);
  return { ferry, job: await ferry.run(ALL) };
}

/** A sandbox that holds what `server` does under the same ids, written at another time. */
async function twinOf(server) {
  await new Promise((resolve) => setTimeout(resolve, 5));
  const twin = testServer();
  twin.seed([...server.dump().values()].map((text) => JSON.parse(text)));
  return twin;
}

async function expectRefusal(ferry, move, reason) {
  const [before, check] = [await stored(ferry), await mover(ferry).checkMove(move)];
  expect(check.refusal).toMatch(reason);
  await expect(mover(ferry).moveLinkage(move)).rejects.toThrow(reason);
  expect(await stored(ferry)).toEqual(before);
  return check;
}

describe('a target that has moved', () => {
  test.each(['memory', 'browser'])(
    'keeps its linkage, jobs and withdrawals, in the %s store',
    async (store) => {
      const { ferry, job } = await copied({ store });
      await ferry.run({ withdraw: ['p2'] });
      await ferry.target.edit(addressesOn(ferry.target, 'Organization')[0], { active: true });
      serveAt(ferry, NEW_TARGET, ferry.target, TARGET);
      const asked = new Set();
      ferry.browser.keyring = { grant: (role, base) => void asked.add(`${role} ${base}`) };

      const { sample } = await mover(ferry).moveLinkage({
        target: `${TARGET}/`,
        to: ` ${NEW_TARGET}/metadata`,
      });
      expect(sample).toEqual({ confirmed: 7, missing: 0, different: 0, unconfirmed: 0 });
      expect([...asked]).toEqual([`target ${NEW_TARGET}`]);
      const before = ferry.target.dump();
      const again = await ferry.run(AT_NEW_TARGET);
      expect([again.preview.totals.skip, ferry.target.dump()]).toEqual([7, before]);
      expect((await ferry.press('verify', job)).verification.counts.same).toBe(6);
      await ferry.press('undo', job);
      expect(addressesOn(ferry.target, 'Patient')).toEqual([]);
      expect(await withdrawals(ferry.environment).listWithdrawals()).toHaveLength(2);
    },
  );

  test('keeps what each recipe made and wants', async () => {
    const { ferry } = await copied();
    await ferry.run({ source: { search: ['Observation/o0-0'] } });
    serveAt(ferry, NEW_TARGET, ferry.target, TARGET);
    await mover(ferry).moveLinkage(TO_TARGET);
    const sync = { ...AT_NEW_TARGET, options: { sync: true } };
    for (const address of ['Observation/o0-0', 'Observation/o0-1']) ferry.source.remove(address);
    await ferry.run(sync);
    ferry.expectOnTarget(data.filter(({ id }) => id !== 'o0-1'));
  });

  test('is refused if it is another server with the same ids, was wiped, or will not tell', async () => {
    const { ferry } = await copied();
    serveAt(ferry, NEW_TARGET, await twinOf(ferry.target));
    expect((await expectRefusal(ferry, TO_TARGET, /another server/)).summary).toMatch(
      /0 with the .* 10 with another/,
    );

    serveAt(ferry, NEW_TARGET, ferry.target);
    ferry.target.intercept = ({ url }, forward) =>
      url.endsWith('metadata') ? forward() : outcome(403, 'No.');
    await expect(mover(ferry).moveLinkage(TO_TARGET)).rejects.toThrow();
    ferry.target.intercept = (_, forward) => forward();
    wipeForStrangers(ferry);
    expect((await expectRefusal(ferry, TO_TARGET, /wiped/)).sample.different).toBe(10);
    ferry.target.wipe();
    expect((await expectRefusal(ferry, TO_TARGET, /Too many are missing/)).sample.missing).toBe(10);
  });

  test('is known by its history where copies were deleted, and by a sample from every job', async () => {
    const { ferry } = await copied({}, records(1, 90));
    ferry.source.seed([resource('Practitioner/late')]);
    await ferry.run({ source: { search: ['Practitioner'] } });
    for (const address of addressesOn(ferry.target, 'Observation')) ferry.target.remove(address);
    serveAt(ferry, NEW_TARGET, ferry.target);
    ferry.target.calls.length = 0;
    expect((await mover(ferry).checkMove(TO_TARGET)).sample).toMatchObject({ confirmed: 60, missing: 0 });
    for (const type of ['Organization', 'Patient', 'Practitioner'])
      expect(ferry.target.calls.some(({ url }) => url.includes(type))).toBe(true);
    expect(ferry.target.writes()).toEqual([]);
  });

  test('waits for an unfinished job, and takes along as unknown what that had on its way', async () => {
    const { ferry } = await copied();
    ferry.source.seed([resource('Practitioner/late')]);
    const { job, commit } = await interrupt(ferry, { query: 'Practitioner' });
    await commit();
    serveAt(ferry, NEW_TARGET, ferry.target, TARGET);
    expect((await expectRefusal(ferry, TO_TARGET, /have not ended/)).blockingJobs).toEqual([job.id]);
    await ferry.press('cancel', job);
    await expectRefusal(ferry, TO_TARGET, /request unanswered/);
    await keep(ferry).forgetJob(job.id, false);
    await mover(ferry).moveLinkage(TO_TARGET);
    await ferry.run({ ...AT_NEW_TARGET, source: { search: ['Practitioner'] } });
    expect(addressesOn(ferry.target, 'Practitioner')).toHaveLength(1);
  });

  test('joins linkage under the new URL, once its second copies are undone', async () => {
    const { ferry } = await copied();
    const late = resource('Practitioner/late');
    ferry.source.seed([late]);
    serveAt(ferry, NEW_TARGET, ferry.target, TARGET);
    await ferry.run({ ...AT_NEW_TARGET, source: { search: ['Practitioner'] } });
    const doubling = await ferry.run(AT_NEW_TARGET);
    expect((await expectRefusal(ferry, TO_TARGET, /second copy of 10/)).blockingJobs).toEqual([doubling.id]);
    await ferry.press('undo', doubling);
    await mover(ferry).moveLinkage(TO_TARGET);
    await ferry.run({ ...AT_NEW_TARGET, source: { search: ['Observation', 'Practitioner'] } });
    ferry.expectOnTarget([...data, late]);
  });

  test("keeps its copies as Ferry's where a job under the new URL has matched them", async () => {
    const { ferry } = await copied();
    serveAt(ferry, NEW_TARGET, ferry.target, TARGET);
    await ferry.run({
      source: { search: ['Patient'] },
      target: { url: NEW_TARGET },
      options: { match: true },
    });
    const question = {
      target: NEW_TARGET,
      list: { content: new Blob([`${SOURCE}/Patient/p1`]), column: '' },
    };
    const lookUp = async () => (await finder(ferry.environment).lookUp('', question, () => {})).answers[0];
    expect((await lookUp()).note).toMatch(/is a match/);
    expect(await finder(ferry.environment).exportLinkage(NEW_TARGET)).toMatchObject({ rows: 4, matches: 4 });
    await mover(ferry).moveLinkage(TO_TARGET);
    expect((await lookUp()).note).toBeUndefined();
    await ferry.run({ withdraw: ['p2'], target: { url: NEW_TARGET } });
    ferry.expectOnTarget(records(2, 2));
  });

  test('does not pass over a withdrawn patient who came back under the new URL', async () => {
    const { ferry } = await copied();
    await ferry.run({ withdraw: ['p2'] });
    ferry.source.seed([resource('Patient/p2')]);
    serveAt(ferry, NEW_TARGET, ferry.target, TARGET);
    await ferry.run({ ...AT_NEW_TARGET, source: { search: ['Patient/p2'] } });
    await expectRefusal(ferry, TO_TARGET, /Withdraw them there too/);
    await ferry.run({ withdraw: ['p2'], target: { url: NEW_TARGET } });
    await mover(ferry).moveLinkage(TO_TARGET);
    await ferry.run(AT_NEW_TARGET);
    ferry.expectOnTarget(records(2, 2));
  });

  test('takes a backup from before the move, and still gives one that restores', async () => {
    const { ferry } = await copied();
    const backUp = async () => (await keep(ferry).backUp(PASSPHRASE, PASSPHRASE)).file;
    const earlier = await backUp();
    serveAt(ferry, NEW_TARGET, ferry.target, TARGET);
    await mover(ferry).moveLinkage(TO_TARGET);
    expect((await keep(ferry).restore(earlier, PASSPHRASE)).jobs.diverged).toBe(1);
    const other = otherBrowser(ferry);
    await keep(other).restore(await backUp(), PASSPHRASE);
    await other.run(AT_NEW_TARGET);
    ferry.expectOnTarget(data);
  });
});

describe('a source that has moved', () => {
  test('has the copies, recipes and withdrawals of its old URL, also after a restore', async () => {
    const { ferry } = await copied();
    await ferry.run({ withdraw: ['p2'] });
    await ferry.source.edit('Patient/p0', { active: true });
    serveAt(ferry, NEW_SOURCE, ferry.source, SOURCE);
    expect((await mover(ferry).moveLinkage(TO_SOURCE)).sample).toMatchObject({ confirmed: 10 });
    expect((await ferry.engine.jobs()).map(({ recipe }) => recipe.source.url)).toEqual([
      NEW_SOURCE,
      NEW_SOURCE,
    ]);

    const other = otherBrowser(ferry);
    const { file } = await keep(ferry).backUp(PASSPHRASE, PASSPHRASE, { jobs: false });
    await keep(other).restore(file, PASSPHRASE);
    ferry.source.remove('Observation/o1-1');
    await other.run({ ...FROM_NEW_SOURCE, options: { sync: true } });
    const left = records(2, 2).filter(({ id }) => id !== 'o1-1');
    ferry.expectOnTarget(left.map((one) => (one.id === 'p0' ? { ...one, active: true } : one)));

    const patient = { source: { url: NEW_SOURCE }, id: 'p2' };
    expect(await withdrawals(other.environment).findWithdrawals(TARGET, patient)).toHaveLength(1);
    const question = {
      target: TARGET,
      list: { content: new Blob([`${NEW_SOURCE}/Patient/p1`]), column: '' },
    };
    const { answers } = await finder(other.environment).lookUp('', question, () => {});
    expect(answers[0].state).toBe('confirmed');
  });

  test("moves the full URLs in a job's lines, so that it can run again", async () => {
    const ferry = harness();
    ferry.source.seed(data);
    const source = { search: [`${SOURCE}/Organization`], cohort: [`${SOURCE}/Observation`] };
    const { id } = await ferry.run({ source });
    serveAt(ferry, NEW_SOURCE, ferry.source, SOURCE);
    await mover(ferry).moveLinkage(TO_SOURCE);
    const again = await ferry.run({ source: (await ferry.engine.job(id)).recipe.source });
    expect(again).toMatchObject({ state: 'done', tally: { created: 0 } });
    ferry.expectOnTarget(data);
  });

  test('is refused if it is another server, has nothing that was copied, or is a source already', async () => {
    const { ferry } = await copied();
    serveAt(ferry, NEW_SOURCE, await twinOf(ferry.source));
    await expectRefusal(ferry, TO_SOURCE, /another server/);
    serveAt(ferry, NEW_SOURCE, testServer());
    await expectRefusal(ferry, TO_SOURCE, /found nothing there/);

    serveAt(ferry, NEW_SOURCE, ferry.source);
    const doubling = await ferry.run(FROM_NEW_SOURCE);
    await expectRefusal(ferry, TO_SOURCE, /Undo them first/);
    await ferry.press('undo', doubling);
    await ferry.run({ source: { url: NEW_SOURCE }, withdraw: ['p2'] });
    await expectRefusal(ferry, TO_SOURCE, /would no longer be kept out/);
    await withdrawals(ferry.environment).liftWithdrawal(TARGET, { source: { url: NEW_SOURCE }, id: 'p2' });
    await mover(ferry).moveLinkage(TO_SOURCE);
    await ferry.run(FROM_NEW_SOURCE);
    ferry.expectOnTarget(data);
  });
});

test('a source and its target can both move, but not past a job that knew neither', async () => {
  const { ferry } = await copied();
  serveAt(ferry, NEW_SOURCE, ferry.source, SOURCE);
  serveAt(ferry, NEW_TARGET, ferry.target, TARGET);
  await mover(ferry).moveLinkage(TO_SOURCE);
  const recipe = { ...AT_NEW_TARGET, ...FROM_NEW_SOURCE };
  const doubling = await ferry.run(recipe);
  await expectRefusal(ferry, TO_TARGET, /Undo them first/);
  await ferry.press('undo', doubling);
  await mover(ferry).moveLinkage(TO_TARGET);
  await ferry.run(recipe);
  ferry.expectOnTarget(data);
});

test.each([
  [{ target: TARGET, to: `${TARGET}/` }, /same as the old/],
  [{ target: TARGET, to: 'target.test' }, /not a valid URL/],
  [{ target: NEW_TARGET, to: TARGET }, /no linkage here/],
])('the move %j is bad input', async (move, message) => {
  await expect(mover(harness()).checkMove(move)).rejects.toThrow(message);
});
