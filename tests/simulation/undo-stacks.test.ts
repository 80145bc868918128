// Random stacks of jobs, undone from the newest to the oldest with the tab closed at random.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { harness } from '../support/harness';
import { resource, times, to } from '../support/resources';
import { dropConnection, gate } from '../support/server';
import { contentsOn } from '../support/undoing';

const SEED = Number(process.env.STACK_SEED ?? 1);
const RUNS = Number(process.env.STACK_RUNS ?? 1);
const SEARCH = ['Organization', 'Patient', 'Observation'];

/** Each family is a patient with Observations, and a pair of Organizations in a cycle. 0 is absent. */
function familyOf(family, [own, ...others]) {
  const name = (type, more = '') => `${type}/f${family}${more}`;
  const pair = times(2, (n) =>
    resource(name('Organization', n), { partOf: to(name('Organization', 1 - n)), name: `v${own >> n}` }),
  );
  const patient = resource(name('Patient'), { managingOrganization: to(name('Organization', own % 2)) });
  const observations = others.flatMap((value, n) =>
    value ? resource(name('Observation', n), { subject: to(name('Patient')), valueString: `v${value}` }) : [],
  );
  return own ? [...pair, patient, ...observations] : [];
}

const round = fc.record({
  families: fc.array(fc.array(fc.nat(3), { minLength: 3, maxLength: 3 }), { minLength: 3, maxLength: 3 }),
  sync: fc.boolean(),
  /** Which writes of its undo meet a fault, and which. */
  faults: fc.array(fc.tuple(fc.nat(3), fc.constantFrom('killed before', 'killed after', 'unanswered')), {
    maxLength: 3,
  }),
});

async function undoThrough(ferry, job, faults) {
  let button = 'undo';
  for (const [nth, fault] of faults) {
    const cut = gate();
    let count = 0;
    ferry.target.intercept = async ({ body }, forward) => {
      if (!/"(PUT|DELETE)"/.test(body) || count++ !== nth) return forward();
      if (fault !== 'killed before') await forward();
      return fault === 'unanswered' ? dropConnection() : (cut.open(true), new Promise(() => {}));
    };
    await ferry.engine[button](job.id);
    if (await Promise.race([cut.opened, ferry.engine.whenIdle(job.id)])) ferry.reopen();
    button = 'resume';
  }
  ferry.target.intercept = (_, forward) => forward();
  return ferry.press(button, job);
}

it.each([
  ['strict', {}],
  ['hapi', { provenance: true }],
  ['aidbox', { ids: 'kept' }],
  ['azure-cosmos', {}],
  ['google', {}],
  ['strict', { ids: 'derived' }, { transactions: 'none' }],
])(
  'each undo leaves %s as it was before that job, with %j',
  async (profile, options, behaviour) => {
    const property = fc.asyncProperty(fc.array(round, { minLength: 3, maxLength: 4 }), async (rounds) => {
      const ferry = harness({ target: { profile, behaviour }, entries: 5 });
      ferry.target.seed([resource('Patient/own')]);
      const recipeOf = (sync) => ({
        source: { search: SEARCH },
        options: { ...options, sync, maxDeletePercent: 100 },
      });
      const stack = [];
      for (const { families, sync, faults } of rounds) {
        const data = families.flatMap((values, family) => familyOf(family, values));
        const addresses = data.map(({ resourceType, id }) => `${resourceType}/${id}`);
        for (const address of ferry.source.dump().keys())
          if (!addresses.includes(address)) ferry.source.remove(address);
        ferry.source.seed([...data, resource('Patient/always')]);
        const before = contentsOn(ferry.target);
        const job = await ferry.run(recipeOf(sync));
        expect([job.state, job.error]).toEqual(['done', undefined]);
        stack.push({ job, faults, before });
      }
      for (const { job, faults, before } of stack.reverse()) {
        const { state, error, undo } = await undoThrough(ferry, job, faults);
        expect([state, error, await ferry.list(job, 'undo-left')]).toEqual(['undone', undefined, []]);
        expect(undo).toMatchObject({ deleted: undo.total, rolledBack: undo.updated, restored: undo.removed });
        expect(contentsOn(ferry.target)).toEqual(before);
        if (job !== stack[1].job) continue;
        // Linkage agrees with the target: a sync brings it in step, and undoing that leads back here.
        const again = await ferry.run(recipeOf(true));
        const problems = [await ferry.list(again, 'conflict'), await ferry.list(again, 'not-deleted')];
        expect([again.state, ...problems]).toEqual(['done', [], []]);
        const copies = [...ferry.source.dump().values()].map((text) => JSON.parse(text));
        if (!options.provenance) ferry.expectOnTarget([...copies, resource('Patient/own')]);
        await ferry.press('undo', again);
        expect(contentsOn(ferry.target)).toEqual(before);
      }
    });
    await fc.assert(property, { seed: SEED + profile.length, numRuns: RUNS, endOnFailure: true });
  },
  60_000,
);
