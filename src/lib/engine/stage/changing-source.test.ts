import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { liveSearch } from '../../../../tests/support/live-search';
import { records, resource, times, to } from '../../../../tests/support/resources';
import { outcome } from '../../../../tests/support/server';
import { byMark, marksOn } from '../../../../tests/support/target-graph';

const patients = (count) => times(count, (n) => resource(`Patient/p${n}`));
const newcomer = resource('Patient/new');
const edited = (data, id, changes) => data.map((item) => (item.id === id ? { ...item, ...changes } : item));

/** Ten patients, four to a page. `change` happens once, between the first two pages. */
function setUp(options, change, data = patients(10)) {
  const ferry = harness({ source: { behaviour: { history: 'instance' } } });
  ferry.source.seed(data);
  const live = liveSearch(ferry.source, options);
  live.beforePage = (pass, page) => pass === 1 && page === 2 && change?.(live);
  return { ferry, live };
}

async function expectClean(ferry, data, request = {}) {
  const job = await ferry.transfer({ query: 'Patient', ...request });
  ferry.expectOnTarget(data);
  expect([job.state, await ferry.list(job, 'warning')]).toEqual(['done', []]);
}

async function expectNamed(ferry, data, words) {
  const job = await ferry.transfer({ query: 'Patient' });
  ferry.expectOnTarget(data);
  expect(job.state).toBe('done-with-errors');
  expect(await ferry.list(job, 'unreadable')).toEqual([expect.stringMatching(words)]);
}

describe.each([true, false])('offset paging (total: %s) skips nothing', (hasTotal) => {
  it('after a deletion', async () => {
    const { ferry } = setUp({ hasTotal }, (live) => live.remove('Patient/p0'));
    await expectClean(ferry, patients(10));
  });

  it('after a deletion that an insertion balances', async () => {
    const { ferry } = setUp({ hasTotal }, (live) => (live.remove('Patient/p0'), live.insert(newcomer)));
    await expectClean(ferry, [...patients(10), newcomer]);
  });

  it.each([
    ['p0', 10],
    ['p9', 0],
  ])('after an update moves %s to place %i', async (id, place) => {
    const { ferry } = setUp({ hasTotal }, (live) => live.update(`Patient/${id}`, { active: true }, place));
    await expectClean(ferry, edited(patients(10), id, { active: true }));
  });

  it('when two passes skip the same resource', async () => {
    const { ferry, live } = setUp({ hasTotal });
    live.beforePage = (pass, page) => {
      if (pass === 2 && page === 1) live.insert(newcomer, 0);
      if (pass <= 2 && page === 2) live.remove(`Patient/p${pass}`);
    };
    await expectClean(ferry, [...patients(10), newcomer]);
  });
});

describe('going through a search again', () => {
  const deletion = (live) => live.remove('Patient/p0');

  it.each([{ size: 10 }, { style: 'snapshot' }, { style: 'cursor' }, { style: 'cursor', hasTotal: false }])(
    'is not needed for a quiet source with %j',
    async (options) => {
      const { ferry, live } = setUp(options);
      await expectClean(ferry, patients(10));
      expect(live.passes()).toBe(1);
    },
  );

  it('costs a quiet source with offsets one pass of ids', async () => {
    const { ferry } = setUp();
    await expectClean(ferry, patients(10));
    const searches = ferry.source.calls.slice(1).map(({ url }) => url.includes('_elements=id'));
    expect(searches).toEqual([false, false, false, true, true, true]);
  });

  it('works where _elements is refused', async () => {
    await expectClean(setUp({ takesElements: false }, deletion).ferry, patients(10));
  });

  it('brings the includes of a skipped match', async () => {
    const { ferry } = setUp({}, deletion, records(10, 1));
    await expectClean(ferry, records(10, 1), { query: 'Patient?_revinclude=Observation:subject' });
  });

  it('stays within the limit', async () => {
    const { ferry } = setUp({}, (live) => (deletion(live), live.remove('Patient/p1')));
    const data = patients(10).filter(({ id }) => id !== 'p5');
    await expectClean(ferry, data, { limit: '9' });
  });

  it('makes up for a cursor that an update jumped behind', async () => {
    const { ferry } = setUp({ style: 'cursor' }, (live) => live.update('Patient/p9', { active: true }, 0));
    await expectClean(ferry, edited(patients(10), 'p9', { active: true }));
  });

  it('settles on a source that only grows', async () => {
    const { ferry, live } = setUp();
    live.beforePage = (pass, page) => page === 2 && live.insert(resource(`Patient/p${9 + pass}`));
    await expectClean(ferry, patients(12));
  });

  it('settles on a source with no stable order, once the total is met', async () => {
    const { ferry, live } = setUp();
    live.beforePage = (_, page) => page === 2 && live.order.push(live.order.shift());
    await expectClean(ferry, patients(10));
  });

  it('gives up on a source that never rests, and says so', async () => {
    const { ferry, live } = setUp();
    live.beforePage = (_, page) => page === 2 && live.remove(live.order[0]);
    await expectNamed(ferry, patients(10), /^Patient: .*kept changing during 4 passes/);
  });

  it('names a skipped match that then cannot be read', async () => {
    const { ferry } = setUp({}, deletion);
    const { intercept } = ferry.source;
    ferry.source.intercept = (call, forward) =>
      call.url.endsWith('/p4') ? outcome(403, 'sealed') : intercept(call, forward);
    const data = patients(10).filter(({ id }) => id !== 'p4');
    await expectNamed(ferry, data, /^Patient\/p4: .*sealed/);
  });
});

describe('a search that ends short of its total', () => {
  it('has lost nothing if a deleted resource dropped out of a snapshot', async () => {
    const { ferry } = setUp({ style: 'snapshot' }, (live) => live.remove('Patient/p9'));
    await expectClean(ferry, patients(9));
  });

  it.each([404, 410])('begins again after a next link has expired with %i', async (status) => {
    const { ferry } = setUp({ style: 'snapshot' }, () => outcome(status, 'expired'));
    await expectClean(ferry, patients(10));
  });

  it('is an error if no two passes end at the same place', async () => {
    const hidden = ['Patient/p5', 'Patient/p6', 'Patient/p7', 'Patient/p8', 'Patient/p9'];
    const { ferry, live } = setUp({ hidden, size: 20 });
    live.beforePage = () => hidden.shift();
    await expectNamed(ferry, patients(9), /kept changing/);
  });

  it('is an error if its links always expire', async () => {
    const { ferry, live } = setUp({ style: 'snapshot' });
    live.beforePage = (_, page) => page === 2 && outcome(410, 'expired');
    await expectNamed(ferry, patients(4), /broke off at page 2.*410: expired/);
  });

  it.each([
    [{ cap: 8 }, 8, /counts 10 matches but sent 8.*cap/],
    [{ cap: 4 }, 4, /counts 10 matches but sent 4.*cap/],
    [{ cap: 8, style: 'snapshot' }, 8, /counts 10 matches but sent 8.*cap/],
    [{ cap: 8, hidden: ['Patient/p0'] }, 8, /counts 10 matches but sent 7.*cap/],
    [{ cap: 8, refusesBeyondCap: true, hasTotal: false }, 8, /page 3, after 8 matches.*exceeds maximum/],
  ])('is an error if paging is cut off: %j', async (options, reach, words) => {
    const data = patients(reach).filter(({ id }) => !options.hidden?.includes(`Patient/${id}`));
    await expectNamed(setUp(options).ferry, data, words);
  });

  it.each([
    { surplus: 30 },
    { surplus: 30, size: 5 },
    { surplus: 30, style: 'cursor' },
    { hidden: ['Patient/p1', 'Patient/p9'] },
    { hidden: ['Patient/p1'], size: 5 },
    { hidden: ['Patient/p1'], style: 'snapshot' },
  ])('is only a warning if the total is off: %j', async (options) => {
    const { ferry } = setUp(options);
    const job = await ferry.transfer({ query: 'Patient' });
    ferry.expectOnTarget(patients(10).filter(({ id }) => !options.hidden?.includes(`Patient/${id}`)));
    expect(job.state).toBe('done');
    expect(await ferry.list(job, 'warning')).toEqual([expect.stringContaining('may be an estimate')]);
  });
});

describe('a resource that changes', () => {
  it('is written once, at its newest, and references to it resolve', async () => {
    const { ferry } = setUp({}, (live) => live.update('Patient/p0', { active: true }), records(10, 1));
    const data = edited(records(10, 1), 'p0', { active: true });
    await expectClean(ferry, data, { query: 'Observation\nPatient' });
  });

  it('does not pull in what only its older version referred to', async () => {
    const managedBy = (id) => ({ managingOrganization: to(`Organization/${id}`) });
    const data = (id) => [...edited(patients(10), 'p0', managedBy(id)), resource(`Organization/${id}`)];
    const { ferry } = setUp({}, (live) => live.update('Patient/p0', managedBy('new')), data('old'));
    ferry.source.seed([resource('Organization/new')]);
    await expectClean(ferry, data('new'));
  });

  it('into another person stops the preview', async () => {
    const { identifier } = newcomer;
    const { ferry } = setUp({}, (live) => live.update('Patient/p0', { identifier }));
    const job = await ferry.preview({ query: 'Patient' });
    expect([job.state, job.error]).toEqual([
      'failed',
      expect.stringMatching(/^Patient\/p0 .*another person/),
    ]);
  });

  it('by deletion before it is fetched holds back its referrers by name', async () => {
    const ferry = harness({ source: { behaviour: { history: 'instance' } } });
    ferry.source.seed(records(2, 1));
    ferry.source.intercept = ({ url }, forward) => {
      if (url.includes('/Patient')) ferry.source.remove('Patient/p1');
      return forward();
    };
    const job = await ferry.transfer({ query: 'Observation' });
    ferry.expectOnTarget(records(1, 1));
    expect([job.state, await ferry.list(job, 'held-back')]).toEqual([
      'done-with-errors',
      [expect.stringMatching(/^Observation\/o1-0: .*Patient\/p1/)],
    ]);
  });

  it('after the preview is written as previewed, and a second run picks the change up', async () => {
    const ferry = harness();
    ferry.source.seed(records(2, 1));
    const job = await ferry.preview({ query: 'Observation' });
    const late = resource('Observation/late', { subject: to('Patient/p0') });
    await ferry.source.edit('Patient/p0', { active: true });
    ferry.source.remove('Observation/o1-0');
    ferry.source.seed([late]);
    expect((await ferry.press('start', job)).state).toBe('done');
    ferry.expectOnTarget(records(2, 1));
    await expectClean(ferry, [...edited(records(2, 1), 'p0', { active: true }), late], {
      query: 'Observation',
    });
  });
});

it('under random changes between pages, copies all that lasted or says that it may not have', async () => {
  const change = fc.record({
    request: fc.integer({ min: 2, max: 12 }),
    kind: fc.constantFrom('remove', 'insert', 'update'),
    victim: fc.nat(),
    place: fc.nat(14),
  });
  const options = fc.record({ size: fc.integer({ min: 3, max: 6 }), hasTotal: fc.boolean() });
  const changes = fc.array(change, { minLength: 1, maxLength: 6, size: 'max' });
  let settled = 0;
  const property = fc.asyncProperty(options, changes, async (options, changes) => {
    const { ferry, live } = setUp(options, undefined, patients(14));
    let requests = 0;
    live.beforePage = async () => {
      requests++;
      for (const [n, { request, kind, victim, place }] of changes.entries()) {
        if (request !== requests) continue;
        const address = live.order[victim % live.order.length];
        if (kind === 'remove') live.remove(address);
        else if (kind === 'insert') live.insert(resource(`Patient/new${n}`), place);
        else await live.update(address, { birthDate: `${2000 + n}` }, place);
      }
    };
    const job = await ferry.transfer({ query: 'Patient' });
    if (job.state !== 'done') {
      expect(await ferry.list(job, 'unreadable')).not.toEqual([]);
      // Throws on a duplicate.
      return void byMark(ferry.target);
    }
    settled++;
    const lasted = live.order.filter((address) => !address.includes('new'));
    expect(marksOn(ferry.target)).toEqual(expect.arrayContaining(lasted));
  });
  await fc.assert(property, { seed: 7, numRuns: 60 });
  expect(settled).toBeGreaterThan(40);
}, 60_000);
