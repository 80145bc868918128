// Twin pairs of servers get the same random changes. One is always compared in full, and the other must end up the same.
import { expect, it } from 'vitest';
import { randomFrom } from './random';
import { harness } from '../support/harness';
import { resource, times, to } from '../support/resources';
import { byMark } from '../support/target-graph';

const SEEDS = Number(process.env.CHANGES_SEEDS ?? 1);
const ROUNDS = 10;
const SIZES = { Organization: 3, Practitioner: 4, Patient: 5, Encounter: 6, Observation: 14 };

const RECIPES = {
  searches: { source: { search: ['Observation?status=final', 'Patient?gender=female', 'Organization/x0'] } },
  'searches without fetching': {
    source: { search: ['Observation?status=final', 'Patient', 'Encounter'] },
    selection: { fetchMissing: false },
    options: { unresolved: 'unlink' },
  },
  'reverse includes': { source: { search: ['Patient?gender=female&_revinclude=Observation:subject'] } },
  'forward includes': {
    source: { search: ['Observation?status=final&_include=Observation:encounter', 'Practitioner'] },
  },
  'a search by _has': { source: { search: ['Patient?_has:Observation:subject:status=final'] } },
  'a cohort': { source: { cohort: ['Patient?gender=female'] } },
};

/** The target by marks, with each link named by the mark that it leads to. */
function graphOf(target) {
  const all = [...byMark(target)];
  const marks = new Map(all.map(([mark, { address }]) => [address, mark]));
  const withMarks = (key, value) =>
    ['id', 'meta', 'address'].includes(key) ? undefined : key === 'reference' ? marks.get(value) : value;
  return Object.fromEntries(all.map(([mark, one]) => [mark, JSON.stringify(one, withMarks)]));
}

function outcomeOf({ state, preview: { types, totals, departures } }) {
  return { state, types, totals, departures };
}

function model(random) {
  const live = new Map();
  const some = (type, test = () => true) =>
    random.pick([...live.keys()].filter((one) => one.startsWith(`${type}/`) && test(live.get(one))));
  const link = (address) => (address && random.chance(0.8) ? to(address) : undefined);
  const ELEMENTS = {
    Organization: () => ({}),
    Practitioner: () => ({}),
    Patient: () => ({
      gender: random.pick(['female', 'female', 'male']),
      managingOrganization: link(some('Organization')),
    }),
    Encounter: () => ({ subject: to(some('Patient')), serviceProvider: link(some('Organization')) }),
    Observation(patient = some('Patient')) {
      const [visit, performer] = [
        some('Encounter', ({ subject }) => subject.reference === patient),
        link(some('Practitioner')),
      ];
      const status = random.pick(['final', 'final', 'amended']);
      return { status, subject: to(patient), encounter: link(visit), performer: performer && [performer] };
    },
  };
  let count = 0;
  const put = (address, elements) => {
    live.set(
      address,
      JSON.parse(JSON.stringify(resource(address, { ...elements, language: `v${count++}` }))),
    );
    const saved = live.get(address);
    return ({ source }) => source.seed([saved]);
  };
  const create = (type) => put(`${type}/x${count}`, ELEMENTS[type]());
  const anyType = () => random.pick([...Object.keys(SIZES), 'Observation', 'Observation']);
  const isFree = ({ resourceType, id }) =>
    id !== 'x0' && !JSON.stringify([...live.values()]).includes(`"reference":"${resourceType}/${id}"`);
  const STEPS = [
    () => create(anyType()),
    (address = some(anyType())) => address && put(address, live.get(address)),
    (address = some(anyType())) => address && put(address, ELEMENTS[address.split('/')[0]]()),
    (address = some(anyType(), random.chance(0.9) ? isFree : ({ id }) => id !== 'x0')) =>
      live.delete(address) && (({ source }) => source.remove(address)),
  ];
  function onTarget(mark = some(anyType()), deletes = random.chance(0.3)) {
    return async ({ target }) => {
      const { address, ...copy } = byMark(target).get(mark) ?? {};
      if (address && deletes) target.remove(address);
      else if (address) target.seed([{ ...copy, implicitRules: 'urn:edited' }]);
    };
  }
  return {
    first: Object.entries(SIZES).flatMap(([type, size]) => times(size, () => create(type))),
    next() {
      const step = (random.chance(0.08) ? onTarget() : random.pick(STEPS)()) || (() => {});
      if (!random.chance(0.2)) return step;
      // The write commits late, under an earlier time than the last run's.
      return async (ferry) => {
        ferry.source.shiftClock(-60_000);
        await step(ferry);
        ferry.source.shiftClock(60_000);
      };
    },
  };
}

const cases = Object.keys(RECIPES).flatMap((name, index) =>
  times(SEEDS, (seed) => [name, index + seed * 10]),
);

it.each(cases)(
  'reads the changes to %s with the outcome of a full comparison, seed %i',
  async (name, seed) => {
    const random = randomFrom(seed);
    const behaviour = { quirks: random.chance(0.5) ? ['uncounted-history'] : [] };
    const twins = times(2, () =>
      harness({ source: { pageSize: 5, maxPageSize: 5, behaviour }, target: { behaviour } }),
    );
    const { first, next } = model(random);
    const readings = [];
    for (let round = 0; round < ROUNDS; round++) {
      const steps = round === 0 ? first : times(random.below(4), next);
      const sync = random.chance(0.8);
      const results = [];
      for (const [twin, ferry] of twins.entries()) {
        for (const step of steps) await step(ferry);
        const options = { ...RECIPES[name].options, sync, maxDeletePercent: 100, full: twin === 0 };
        const job = await ferry.run({ ...RECIPES[name], options });
        results.push({ round, ...outcomeOf(job), target: graphOf(ferry.target) });
        if (twin === 1) readings.push(job.reading?.reason ?? job.reading?.kind);
      }
      expect(results[1], readings.join('\n')).toEqual(results[0]);
    }
    if (seed < 10) expect(readings).toContain('changes');
  },
  60_000,
);
