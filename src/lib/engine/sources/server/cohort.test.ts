import { describe, expect, it } from 'vitest';
import { harness, SOURCE } from '../../../../../tests/support/harness';
import { MARK, records, resource, times, to } from '../../../../../tests/support/resources';
import { gate, outcome } from '../../../../../tests/support/server';
import { marksOn } from '../../../../../tests/support/target-graph';
import { NOT_ON_SOURCE } from './intake';

const MRN = 'https://example.org/mrn';
const ILL = 'Condition?code=ill';

function withData(data, source) {
  const ferry = harness({ source: { maxPageSize: 3, ...source } });
  ferry.source.seed(data);
  return ferry;
}

const condition = (id, subject, code = 'ill', more = {}) =>
  resource(`Condition/${id}`, { subject: to(subject), code: { coding: [{ code }] }, ...more });
const ill = (count) => times(count, (n) => condition(`c${n}`, `Patient/p${n}`));
const patientsOn = ({ target }) => marksOn(target).flatMap((mark) => /^Patient\/(.*)/.exec(mark)?.[1] ?? []);
const asked = ({ source }, part) => source.calls.filter(({ url }) => url.includes(part));

/** Has `edit` change each reply to a request whose URL holds `part`, and `rewrite` that URL. */
function editReplies({ source }, part, edit, rewrite = (url) => url) {
  source.intercept = async ({ url }, forward) => {
    if (!url.includes(part)) return forward();
    const bundle = await (await forward({ url: rewrite(url) })).json();
    edit(bundle, url);
    return Response.json(bundle);
  };
}

function hideCriteria({ link }) {
  for (const one of link) if (one.relation === 'self') one.url = one.url.replace(/\?.*/, '');
}

describe('a cohort', () => {
  it('is the whole records of the subjects, over several pages, found anew on each run', async () => {
    const ferry = withData([...records(10), ...ill(8), condition('well', 'Patient/p9', 'well')]);
    const recipe = { source: { cohort: [ILL] } };
    expect((await ferry.run(recipe)).state).toBe('done');
    ferry.expectOnTarget([...records(8), ...ill(8)]);
    ferry.source.seed(ill(9).slice(8));
    await ferry.run(recipe);
    ferry.expectOnTarget([...records(9), ...ill(9)]);
  });

  it('has no performer or include, and counts the matches without a patient here', async () => {
    const ferry = withData([
      ...records(3),
      condition('own', `${SOURCE}/Patient/p0/_history/1`, 'ill', { asserter: to('Patient/p1') }),
      condition('far', 'https://elsewhere.example/fhir/Patient/p2'),
      condition('herd', 'Group/g'),
      resource('Group/g', { member: [{ entity: to('Patient/p2') }] }),
    ]);
    const job = await ferry.run({ source: { cohort: [`${ILL}&_include=*`] } });
    expect(patientsOn(ferry)).toEqual(['p0']);
    expect((await ferry.list(job, 'warning')).join()).toMatch(/no patient on this server.*2 of 3/);
  });

  it.each([
    ['Patient?_id=p0,p2'],
    ['Group?_id=g'],
    ['Group/g'],
    ['List/l'],
    ['Appointment'],
    ['Patient/p0', 'Observation?_id=o2-1'],
  ])('may be %s', async (...cohort) => {
    const [p0, p1, p2] = times(3, (n) => to(`Patient/p${n}`));
    const ferry = withData([
      ...records(3),
      resource('Group/g', { member: [{ entity: p0 }, { entity: p1, inactive: true }, { entity: p2 }] }),
      resource('List/l', { entry: [{ item: p0 }, { item: p1, deleted: true }, { item: p2 }] }),
      resource('Appointment/a', { participant: [{ actor: p0 }, { actor: p2 }] }),
    ]);
    await ferry.run({ source: { cohort } });
    expect(patientsOn(ferry)).toEqual(['p0', 'p2']);
    expect(marksOn(ferry.target).filter((mark) => mark.startsWith('Observation'))).toHaveLength(6);
  });

  it('joins with other lines, and the limit counts patients', async () => {
    const more = times(4, (n) => condition(`again${n}`, 'Patient/p0'));
    const ferry = withData([...records(9), ...more, ...ill(8), resource('Practitioner/dr')]);
    const search = ['Patient/p8/$everything'];
    await ferry.run({ source: { cohort: [ILL], search }, selection: { limit: 3 } });
    expect(patientsOn(ferry)).toEqual(['p0', 'p1', 'p8']);
    await ferry.run({ source: { cohort: [ILL], search: [...search, 'Practitioner'] } });
    ferry.expectOnTarget([...records(9), ...more, ...ill(8), resource('Practitioner/dr')]);
  });

  it.each([
    ['says so', () => {}],
    ['repeats the request', (bundle, url) => (bundle.link = [{ relation: 'self', url }])],
    ['says nothing', (bundle) => delete bundle.link],
  ])('stops where the source ignores a parameter and %s', async (_, edit) => {
    const ferry = withData([...records(2), ...ill(2)]);
    editReplies(ferry, 'Condition?', edit, (url) => url.replace(/cdoe=ill&?/, ''));
    const job = await ferry.plan({ source: { cohort: ['Condition?cdoe=ill'], search: ['Organization'] } });
    expect([job.state, job.error]).toEqual(['failed', expect.stringContaining('ignored cdoe')]);
    expect(asked(ferry, '$everything')).toEqual([]);
  });

  it('takes a parameter that the source does not list, if it makes a difference', async () => {
    const ferry = withData([...records(2), ...ill(1), condition('well', 'Patient/p1', 'well')]);
    editReplies(
      ferry,
      'Condition?',
      (bundle) => delete bundle.link,
      (url) => url.replace('own=', 'code='),
    );
    await ferry.run({ source: { cohort: ['Condition?own=ill'] } });
    expect(patientsOn(ferry)).toEqual(['p0']);
  });

  it('stops where the self link shows one criterion and not another', async () => {
    const ferry = withData([...records(2), ...ill(2)]);
    editReplies(
      ferry,
      'Condition?',
      () => {},
      (url) => url.replace('&onset-date=2020', ''),
    );
    const { error } = await ferry.plan({ source: { cohort: [`${ILL}&onset-date=2020`] } });
    expect(error).toContain('has ignored onset-date');
  });

  it('is read to its end where the self link never shows criteria', async () => {
    const ferry = withData([...records(6), ...ill(5), condition('well', 'Patient/p5', 'well')]);
    editReplies(ferry, 'Condition?', hideCriteria);
    await ferry.run({ source: { cohort: [ILL] } });
    ferry.expectOnTarget([...records(5), ...ill(5)]);
  });

  it('loses to a sync those who have left it, unless it could not be read', async () => {
    const ferry = withData([...records(5), ...ill(5)]);
    const recipe = { source: { cohort: [ILL], search: ['Organization'] }, options: { sync: true } };
    await ferry.run(recipe);
    await ferry.source.edit('Condition/c4', { code: { coding: [{ code: 'well' }] } });
    ferry.source.intercept = ({ url }, forward) => (url.includes(ILL) ? outcome(403, 'Sealed') : forward());
    await ferry.run(recipe);
    expect(patientsOn(ferry)).toHaveLength(5);
    ferry.source.intercept = (_, forward) => forward();
    await ferry.run(recipe);
    ferry.expectOnTarget([...records(4), ...ill(4)]);
  });

  it('says when it is empty, cut off or refused', async () => {
    const ferry = withData([...records(8), ...ill(8)]);
    const empty = await ferry.plan({ source: { cohort: ['Condition?code=none'] } });
    expect((await ferry.list(empty, 'warning')).join()).toContain('This cohort is empty');

    editReplies(
      ferry,
      'Condition?',
      (bundle) => (bundle.link = bundle.link.filter((one) => one.relation !== 'next')),
    );
    const cut = await ferry.run({ source: { cohort: [`${ILL}&_count=3`] } });
    expect(cut.state).toBe('done-with-errors');
    expect((await ferry.list(cut, 'unreadable')).join()).toContain('counts 8 matches but sent 3');

    ferry.source.intercept = ({ url }, forward) => (url.includes(ILL) ? outcome(403, 'Sealed') : forward());
    expect((await ferry.plan({ source: { cohort: [ILL] } })).error).toContain('Sealed');
    const beside = await ferry.plan({ source: { cohort: [ILL], search: ['Organization'] } });
    expect(await ferry.list(beside, 'unreadable')).toEqual([expect.stringContaining('Sealed')]);
  });

  it.each([
    ['_getpages', true],
    ['p6/$everything', false],
  ])('goes on after an interruption at %s', async (place, isSearchedAgain) => {
    const ferry = withData([...records(9), ...ill(8)]);
    const reached = gate();
    ferry.source.intercept = ({ url }, forward) =>
      url.includes(place) ? (reached.open(), new Promise(() => {})) : forward();
    const id = await ferry.engine.preview(
      { source: { url: SOURCE, cohort: [ILL] }, target: { url: ferry.target.base } },
      [],
    );
    await reached.opened;
    ferry.reopen();
    ferry.source.calls.length = 0;
    ferry.source.intercept = (_, forward) => forward();
    await ferry.press('start', await ferry.press('resume', { id }));
    ferry.expectOnTarget([...records(8), ...ill(8)]);
    expect(asked(ferry, ILL).length > 0).toBe(isSearchedAgain);
  });

  it('is no operation, and needs its Patients', async () => {
    const ferry = harness();
    await expect(ferry.plan({ source: { cohort: ['Group/5/$export'] } })).rejects.toThrow('is an operation');
    const recipe = { source: { cohort: [ILL] }, selection: { exclude: ['Patient'] } };
    await expect(ferry.plan(recipe)).rejects.toThrow('Patient is excluded');
  });
});

describe('record numbers', () => {
  const patient = (id, value, system = MRN) =>
    resource(`Patient/${id}`, {
      identifier: [
        { system: MARK, value: `Patient/${id}` },
        { system, value },
      ],
    });
  const numbers = (count) => times(count, (n) => String(n).padStart(5, '0'));
  const numbered = (count) => numbers(count).map((value, n) => patient(`p${n}`, value));

  it('are looked up many to a request, and bring whole records', async () => {
    const visit = resource('Encounter/e', { subject: to('Patient/p59') });
    const odd = patient('odd', 'a,b|c$d\\e&f+g #');
    const ferry = withData([...numbered(62), visit, odd], { maxPageSize: 20 });
    editReplies(ferry, 'identifier=', hideCriteria);
    const job = await ferry.run({ source: { recordNumbers: [...numbers(60), 'a,b|c$d\\e&f+g #'] } });
    expect(job.state).toBe('done');
    ferry.expectOnTarget([...numbered(60), visit, odd]);
    expect(asked(ferry, 'identifier=')).toHaveLength(2);
  });

  it('names each that finds nobody or several, and copies nobody for those', async () => {
    const ferry = withData([...numbered(3), patient('twin', '00002'), patient('insured', '00001', 'urn:x')]);
    const recordNumbers = ['00000', '00001', '00002', '1', '1.2E+11', 'X9'];
    const job = await ferry.run({ source: { recordNumbers } });
    expect([job.state, patientsOn(ferry)]).toEqual(['done-with-errors', ['p0']]);
    expect(await ferry.list(job, 'unreadable')).toEqual([
      expect.stringMatching(/^Record number 00001: 2 patients.*Name the identifier system/),
      expect.stringMatching(/^Record number 00002: 2 patients.*Patient\/twin/),
      expect.stringMatching(/^Record number 1: .*dropped zeros.*does not have it\.$/),
      expect.stringMatching(/^Record number 1\.2E\+11: .*rounded/),
      `Record number X9: It finds nobody. ${NOT_ON_SOURCE}`,
    ]);
    await ferry.run({ source: { recordNumbers: ['00001', 'urn:x|00001'], recordSystem: MRN } });
    expect(patientsOn(ferry)).toEqual(['insured', 'p0', 'p1']);
  });

  it('let a sync delete for one that finds nobody, and not while one finds several', async () => {
    const ferry = withData(numbered(5));
    const recipe = { source: { recordNumbers: numbers(5) }, options: { sync: true } };
    await ferry.run(recipe);
    ferry.source.remove('Patient/p4');
    ferry.source.seed([patient('twin', '00003')]);
    await ferry.run(recipe);
    expect(patientsOn(ferry)).toHaveLength(5);
    ferry.source.remove('Patient/twin');
    await ferry.run(recipe);
    ferry.expectOnTarget(numbered(4));
  });

  it('warns of numbers that were found under different systems', async () => {
    const ferry = withData([...numbered(1), patient('insured', '77', 'urn:x')]);
    const job = await ferry.plan({ source: { recordNumbers: ['00000', '77'] } });
    expect((await ferry.list(job, 'warning')).join()).toContain('urn:x (such as 77)');
  });

  it.each([
    ['ignores the parameter', (url, forward) => forward({ url: url.replace(/identifier=[^&]*&?/, '') })],
    ['heeds the first alone', (url, forward) => forward({ url: url.replace(/,[^&]*/, '') })],
    ['takes a list for one', (url, forward) => forward({ url: url.replaceAll(',', '-') })],
    ['refuses a list', (url, forward) => (url.includes(',') ? outcome(400, 'One only') : forward())],
    ['drops zeros', (url, forward) => forward({ url: url.replace('=', '=1,') })],
  ])('finds just those asked for where the source %s', async (_, answer) => {
    const ferry = withData([...numbered(8), patient('short', '1')]);
    ferry.source.intercept = ({ url }, forward) =>
      url.includes('identifier=') ? answer(url, forward) : forward();
    expect((await ferry.run({ source: { recordNumbers: numbers(6) } })).state).toBe('done');
    ferry.expectOnTarget(numbered(6));
  });

  it('takes no refusal for an absence', async () => {
    const ferry = withData(numbered(2));
    ferry.source.intercept = ({ url }, forward) =>
      url.includes('00001') ? outcome(403, 'Sealed') : forward();
    const job = await ferry.run({ source: { recordNumbers: numbers(2) } });
    expect(await ferry.list(job, 'unreadable')).toEqual([
      expect.stringMatching(/00001: It could not.*Sealed/),
    ]);
    expect(patientsOn(ferry)).toEqual(['p0']);
    expect((await ferry.plan({ source: { recordNumbers: ['00001'] } })).error).toContain('Sealed');
  });
});
