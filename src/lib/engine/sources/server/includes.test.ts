import { describe, expect, it } from 'vitest';
import { harness, SOURCE } from '../../../../../tests/support/harness';
import { records, resource, times, to } from '../../../../../tests/support/resources';
import { outcome } from '../../../../../tests/support/server';
import { marksOn } from '../../../../../tests/support/target-graph';

const isInclude = ({ search }) => search.mode === 'include';
const marksOf = (resources) => resources.map(({ resourceType, id }) => `${resourceType}/${id}`).sort();

/** A source that sends at most `cap` includes a page. `extra` gives what it adds to a page that it has cut. */
function capped(data, cap, { extra = () => {}, refuses = () => false, ...source } = {}) {
  const ferry = harness({ source });
  ferry.source.seed(data);
  ferry.source.intercept = async ({ url }, forward) => {
    if (refuses(url)) return outcome(403, 'not by itself');
    // The sandbox does not iterate, like a server that stops after one step.
    const reply = await forward({ url: url.replaceAll(':iterate', '') });
    const page = await reply.clone().json();
    if (page.type !== 'searchset' || !page.entry) return reply;
    const dropped = page.entry.filter(isInclude).slice(cap);
    page.entry = page.entry.filter((entry) => !dropped.includes(entry));
    page.link[0].url = url;
    if (dropped.length > 0) extra(page);
    return Response.json(page);
  };
  return ferry;
}

function asAzureDoes(page) {
  const issue = [{ severity: 'warning', code: 'incomplete', diagnostics: 'Included items are truncated.' }];
  page.link.push({ relation: 'related', url: `${SOURCE}/Patient/$includes?ct=1` });
  page.entry.push({ resource: { resourceType: 'OperationOutcome', issue }, search: { mode: 'outcome' } });
}

async function expectExactly(ferry, request, wanted) {
  const preview = await ferry.preview({ fetchMissing: false, ...request });
  expect([await ferry.list(preview, 'warning'), await ferry.list(preview, 'unreadable')]).toEqual([[], []]);
  await ferry.press('start', await ferry.press('decide', preview, { unresolved: 'unlink' }));
  expect(marksOn(ferry.target)).toEqual(marksOf(wanted));
}

const visit = (p) => [
  resource(`Patient/p${p}`),
  resource(`Practitioner/dr${p}`),
  ...times(3, (n) => [
    resource(`Encounter/e${p}-${n}`, { subject: to(`Patient/p${p}`) }),
    resource(`Observation/o${p}-${n}`, {
      encounter: to(`Encounter/e${p}-${n}`),
      performer: [to(`Practitioner/dr${p}`)],
    }),
  ]).flat(),
];
const ITERATING =
  'Patient?_revinclude=Encounter:subject&_revinclude:iterate=Observation:encounter&_include:iterate=Observation:performer';

describe('includes are complete under a cap', () => {
  it.each([
    ['Patient?_revinclude=Observation:subject', {}],
    ['Patient?_revinclude=Observation:patient', { extra: asAzureDoes }],
    ['Patient?_revinclude=Observation:*', { maxPageSize: 2 }],
    ['Patient?_revinclude=*', {}],
    // Together the patients have more than a search can page through.
    [
      'Patient?_revinclude=Observation:subject',
      { maxPageSize: 5, behaviour: { paging: 'offset', maxOffset: 10 } },
    ],
  ])('for %s (%#)', async (query, options) => {
    const data = records(3, 9);
    await expectExactly(capped(data, 7, options), { query }, data.slice(1));
  });

  it('for what :iterate reaches', async () => {
    const data = times(3, visit).flat();
    await expectExactly(capped(data, 2), { query: ITERATING }, data);
  });

  it.each(['Group:member', '*'])('for the many that one match refers to by %s', async (include) => {
    const patients = times(30, (n) => resource(`Patient/p${n}`));
    const member = patients.map(({ id }) => ({ entity: to(`Patient/${id}`) }));
    const group = resource('Group/g', { member });
    await expectExactly(capped([group, ...patients], 3), { query: `Group?_include=${include}` }, [
      group,
      ...patients,
    ]);
  });

  it('with nothing that the parameter does not follow', async () => {
    const data = times(5, (n) => [
      resource(`Observation/o${n}`, { subject: to(`Patient/p${n}`), performer: [to(`Patient/kin${n}`)] }),
      resource(`Patient/p${n}`),
      resource(`Patient/kin${n}`),
    ]).flat();
    const wanted = data.filter(({ id }) => !id.startsWith('kin'));
    await expectExactly(capped(data, 2), { query: 'Observation?_include=Observation:patient' }, wanted);
  });

  it.each([
    ['warning', undefined, /cannot check that the source sent all/],
    ['unreadable', asAzureDoes, /has left out some/],
  ])('or are listed as %s, where the rest cannot be searched for', async (kind, extra, words) => {
    const ferry = capped(records(2, 4), 5, { extra, refuses: (url) => url.includes('/Observation?') });
    const job = await ferry.preview({ query: 'Patient?_revinclude=Observation:subject' });
    expect(await ferry.list(job, kind)).toEqual([expect.stringMatching(words)]);
  });

  it.each(['Encounter?_revinclude:iterate=Observation:encounter', 'Encounter?_revinclude=*'])(
    'or are warned of, where %s meets a type that cannot be searched',
    async (query) => {
      const ferry = capped(times(2, visit).flat(), 3, { refuses: (url) => url.includes('/Observation?') });
      const job = await ferry.preview({ query });
      expect(await ferry.list(job, 'warning')).toEqual([expect.stringContaining('cannot check')]);
    },
  );

  it("and never bring others' records from a source that ignores the parameter", async () => {
    const ferry = harness();
    ferry.source.seed(records(3));
    ferry.source.intercept = ({ url }, forward) => forward({ url: url.replace(/(?<=\?)subject=[^&]*/, '') });
    await ferry.transfer({ query: 'Patient?_id=p0&_revinclude=Observation:subject' });
    ferry.expectOnTarget(records(1));
  });
});

describe('a limit', () => {
  it('keeps all that :iterate reaches from the matches before it, and nothing of the others', async () => {
    await expectExactly(
      capped(times(4, visit).flat(), Infinity),
      { query: ITERATING, limit: '2' },
      times(2, visit).flat(),
    );
  });

  it('keeps no include of a dropped match that only mentions a kept one', async () => {
    const byKin = resource('Observation/by-p0', { subject: to('Patient/p1'), performer: [to('Patient/p0')] });
    const request = { query: 'Patient?_revinclude=Observation:subject', limit: '1' };
    await expectExactly(capped([...records(2), byKin], Infinity), request, records(1).slice(1));
  });

  it('names each line that it leaves with nothing', async () => {
    const ferry = capped(records(3), Infinity);
    const lines = ['Patient/p1', 'Patient/p2/$everything', 'Observation', '$export'];
    const job = await ferry.preview({ query: ['Patient/p0', ...lines].join('\n'), limit: '1' });
    expect((await ferry.list(job, 'warning')).map((line) => line.split(' was reached')[0])).toEqual(
      lines.map((line) => `${line}: The limit of 1`),
    );
  });

  it("says what it leaves out of an export's records", async () => {
    const ferry = harness();
    ferry.source.seed(records(2));
    const job = await ferry.preview({ query: 'Patient/$export', limit: '2' });
    expect(await ferry.list(job, 'warning')).toEqual([
      expect.stringMatching(/^Patient\/\$export: The limit of 2 cuts .*Observation.* or with nothing/),
    ]);
  });
});
