import { expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { bundle, records, resource, tangle, to } from '../../../../tests/support/resources';
import { gate, outcome } from '../../../../tests/support/server';
import { byMark } from '../../../../tests/support/target-graph';
import { pictures } from './picture';

const textOf = ({ runs }) => runs.map(({ text }) => text).join('');
const changesIn = ({ runs }) =>
  runs.filter(({ isChanged }) => isChanged).flatMap(({ text }) => text.trim().split(/\s*\n\s*/));
const filesOf = (resources) => ({ files: { 'a.json': bundle(resources) } });
const member = (ferry, job, type, place = 0) => pictures(ferry.environment).member(job.id, type, place);
const members = (ferry, job, ...range) => pictures(ferry.environment).members(job.id, ...range);

it('counts references by type, and marks only those on a cycle of resources', async () => {
  const { preview } = await harness().preview(
    filesOf([
      resource('Encounter/a', { reasonReference: [to('Condition/x')], partOf: to('Encounter/b') }),
      resource('Encounter/b', { subject: to('Patient/p') }),
      resource('Condition/x', { encounter: to('Encounter/b'), subject: to('Patient/p') }),
      resource('Condition/y', { subject: to('Patient/p') }),
      resource('Patient/p', { link: [{ other: to('RelatedPerson/r'), type: 'seealso' }] }),
      resource('RelatedPerson/r', { patient: to('Patient/p') }),
      resource('Organization/o', { partOf: to('Organization/o') }),
    ]),
  );
  expect(preview.references.map((one) => Object.values(one).join(' '))).toEqual([
    'Condition Encounter 1',
    'Condition Patient 2',
    'Encounter Condition 1',
    'Encounter Encounter 1',
    'Encounter Patient 1',
    'Organization Organization 1 true',
    'Patient RelatedPerson 1 true',
    'RelatedPerson Patient 1 true',
  ]);
});

it('says why a resource is included, and shows what rewriting changes', async () => {
  const ferry = harness();
  ferry.source.seed(tangle(ferry.source.base));
  const job = await ferry.preview({ query: 'Condition' });
  expect((await member(ferry, job, 'Condition')).why).toBe('The source gave it in answer to your search.');
  expect(await member(ferry, job, 'Encounter')).toMatchObject({
    name: 'Encounter/e1',
    why: 'It was pulled in, because Condition/c1 refers to it.',
  });
  const { before, after, links } = await member(ferry, job, 'Observation');
  expect(links).toContainEqual({
    from: expect.stringContaining('Patient/p1'),
    to: 'Patient/‹new id of Patient/p1›',
  });
  expect(changesIn(before)).toContain('"id": "v1",');
  expect(changesIn(after)).toContain('"reference": "Patient/‹new id of Patient/p1›"');
  expect(textOf(after)).toContain('"value": 1.50');
  expect(changesIn(after).join()).not.toContain('1.50');
  expect(ferry.target.writes()).toEqual([]);
});

it.each(['derived', 'kept'])('foresees exactly what the target gets under %s ids', async (idMode) => {
  const ferry = harness();
  const job = await ferry.preview({ ...filesOf(records(1)), idMode, tag: { system: 'urn:t', code: 'c' } });
  const foreseen = JSON.parse(textOf((await member(ferry, job, 'Observation')).after));
  await ferry.press('start', job);
  const written = JSON.parse(ferry.target.dump().get(`Observation/${foreseen.id}`));
  expect({ ...written, meta: { tag: written.meta.tag } }).toEqual(foreseen);
});

it('shows a download as its zip will hold it', async () => {
  const ferry = harness();
  const download = { layout: 'post', format: 'json', release: 'R4' };
  const job = await ferry.preview({ ...filesOf(records(1)), download });
  const after = JSON.parse(textOf((await member(ferry, job, 'Observation')).after));
  expect([after.id, after.subject.reference]).toEqual([undefined, expect.stringMatching(/^urn:uuid:/)]);
  expect((await ferry.press('start', job)).tallyByType.Observation).toEqual({ written: 3, failed: 0 });
});

it('lists what is skipped or held back too, with the reason and no content after', async () => {
  const ferry = harness();
  const patient = resource('Patient/p', { name: [{ given: ['Ann'], family: 'Example' }] });
  await ferry.transfer({ ...filesOf([patient]), dataSet: 'one' });
  const orphan = resource('Observation/o', { subject: to('Patient/gone') });
  const linked = resource('Observation/l', { subject: to('Patient/p') });
  const job = await ferry.preview({ ...filesOf([patient, orphan, linked]), dataSet: 'one' });

  expect(await members(ferry, job, 'Patient', 0, 9)).toEqual([
    { name: 'Patient/p', title: 'Ann Example', action: 'skip' },
  ]);
  expect(await member(ferry, job, 'Observation')).toMatchObject({
    why: 'It is entry 2 of a.json, which you chose.',
    obstacle: 'It refers to Patient/gone, which is missing.',
    after: undefined,
  });
  expect(textOf((await member(ferry, job, 'Observation', 1)).after)).toContain(
    byMark(ferry.target).get('Patient/p').address,
  );
});

it('pages through a type that fills several rows', async () => {
  const ferry = harness();
  const job = await ferry.preview(filesOf(Array.from({ length: 2010 }, (_, n) => resource(`Patient/p${n}`))));
  const idsFrom = async (place, count) =>
    (await members(ferry, job, 'Patient', place, count)).map(({ name }) => /p\d+/.exec(name)[0]);
  expect(await idsFrom(998, 4)).toEqual(['p998', 'p999', 'p1000', 'p1001']);
  expect(await idsFrom(2008, 50)).toEqual(['p2008', 'p2009']);
  expect(await member(ferry, job, 'Patient', 2010)).toBeUndefined();
});

it('fills in as the job runs, and after its end lists only what is on the target', async () => {
  const ferry = harness({ entries: 1 });
  const [reached, release] = [gate(), gate()];
  ferry.target.intercept = async ({ body }, forward) => {
    if (!body?.includes('Observation/o0-0')) return forward();
    reached.open();
    await release.opened;
    return outcome(422, 'No');
  };
  const job = await ferry.preview(filesOf(records(1)));
  await ferry.engine.start(job.id);
  await reached.opened;
  const patient = byMark({ dump: () => [...ferry.target.dump()].filter(([at]) => at.startsWith('Patient')) });
  const { address } = patient.get('Patient/p0');
  expect((await ferry.engine.job(job.id)).tallyByType.Patient).toEqual({ written: 1, failed: 0 });
  expect((await member(ferry, job, 'Patient')).outcome.reference).toBe(address);
  expect(textOf((await member(ferry, job, 'Observation')).after)).toContain(`"${address}"`);

  release.open();
  expect((await ferry.settled(job)).tallyByType.Observation).toEqual({ written: 2, failed: 1 });
  expect(await members(ferry, job, 'Patient', 0, 9)).toEqual([{ reference: address }]);
  expect([await member(ferry, job, 'Patient'), await ferry.db.typeIndex.count()]).toEqual([undefined, 0]);

  ferry.target.intercept = (_, forward) => forward();
  expect((await ferry.press('retry', job)).tallyByType.Observation).toEqual({ written: 3, failed: 0 });
});

it('cuts content that is too long to show', async () => {
  const ferry = harness();
  const job = await ferry.preview(filesOf([resource('Media/m', { content: { data: 'QUJD'.repeat(1e5) } })]));
  const { before } = await member(ferry, job, 'Media');
  expect([before.isCut, textOf(before).length < 2000]).toEqual([true, true]);
});
