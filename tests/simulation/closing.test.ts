import { expect, it } from 'vitest';
import { resource, to } from '../support/resources';
import { flawsOf } from './flaws';
import { randomFrom } from './random';
import { User } from './user';

const IS_FULL = import.meta.env.MODE === 'full';
/** The quick run tries every second await with receipts, and every fifth of the slower ways. */
const [STRIDE, SLOW_STRIDE] = IS_FULL ? [1, 1] : [2, 5];

it.each([
  ['receipts', {}, STRIDE],
  ['derived', { profile: 'azure-cosmos' }, SLOW_STRIDE],
  ['send-once', { profile: 'medplum' }, SLOW_STRIDE],
])('survives a tab that closes at each await in turn, writing by %s', async (kind, target, stride) => {
  const graph = [
    resource('Patient/a', { link: [{ other: to('Patient/b') }] }),
    resource('Patient/b', { link: [{ other: to('Patient/a') }] }),
    resource('Observation/o', { subject: to('Patient/b') }),
  ];
  const options = { idMode: 'assigned', recordLinkage: true };
  const scenario = { graphs: [graph], target, entries: 2, isFromServer: true, options, refused: [] };
  const closeAt = (at, when) =>
    new User(scenario, randomFrom(at), (names, step) =>
      step === at ? names.find((name) => name === when || name === 'closed in storage') : undefined,
    ).run();
  const { steps, job } = await closeAt();
  expect(job.guarantee.kind).toBe(kind);
  const flaws = [];
  for (let at = 0; at < steps; at += stride) {
    const runs = [await closeAt(at, 'closed before')];
    if (runs[0].injected[0] === 'closed before') runs.push(await closeAt(at, 'closed after'));
    flaws.push(...runs.flatMap((run) => flawsOf({ ...run, scenario })).map((flaw) => `step ${at}: ${flaw}`));
  }
  if (IS_FULL) console.log(`${kind}: ${steps} steps`);
  expect(flaws).toEqual([]);
});
