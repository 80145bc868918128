import { describe, expect, it } from 'vitest';
import { harness, SOURCE } from '../../../../../tests/support/harness';
import { bundle, resource, tangle, times, to, uuid } from '../../../../../tests/support/resources';
import { byMark, marksOn } from '../../../../../tests/support/target-graph';

const observationOf = (reference, id = 'o') =>
  resource(`Observation/${id}`, { subject: to(reference, { display: 'Ann' }) });

it.each([1, 2, 200])('copies every shape of link, %i to a transaction', async (entries) => {
  const ferry = harness({ entries });
  ferry.source.seed(tangle(SOURCE));
  const preview = await ferry.preview({ query: 'Condition' });
  expect(preview.preview.totals).toMatchObject({ create: 12, pulledIn: 10, hold: 0 });
  expect(await ferry.list(preview, 'cycle')).toHaveLength(3);
  expect(await ferry.list(preview, 'notice')).toEqual([
    expect.stringContaining('version in Patient/p1/_history/1 is dropped'),
  ]);
  expect(ferry.target.writes()).toEqual([]);

  expect(await ferry.press('start', preview)).toMatchObject({
    state: 'done',
    tally: { created: 12, incomplete: 0 },
  });
  ferry.expectOnTarget(tangle(SOURCE));
  expect(ferry.strays).toEqual([]);
});

it('sends the target no source id, as an id or as a placeholder', async () => {
  const ferry = harness();
  const patient = { fullUrl: `urn:uuid:${uuid(1)}`, resource: resource(`Patient/${uuid(1)}`, {}, 'patient') };
  await ferry.transfer({ files: { a: bundle([patient, observationOf(patient.fullUrl)]) } });
  expect(marksOn(ferry.target)).toEqual(['Observation/o', 'patient']);
  expect(JSON.stringify(ferry.target.calls)).not.toContain(uuid(1));
});

it('rewrites urn:oid references and placeholders in attachments', async () => {
  const ferry = harness();
  const document = resource('DocumentReference/d', {
    subject: to('urn:oid:1.2.3'),
    content: [`urn:uuid:${uuid(1)}`, 'urn:oid:9.9', 'Images/scan.png'].map((url) => ({
      attachment: { url },
    })),
  });
  const binary = { fullUrl: `urn:uuid:${uuid(1)}`, resource: resource('Binary/b') };
  await ferry.transfer({
    files: { a: bundle([document, binary, { fullUrl: 'urn:oid:1.2.3', resource: resource('Patient/p') }]) },
  });
  const copies = byMark(ferry.target);
  const { subject, content } = copies.get('DocumentReference/d');
  expect(subject.reference).toBe(copies.get('Patient/p').address);
  expect(content.map(({ attachment }) => attachment.url)).toEqual([
    copies.get('Binary/b').address,
    'urn:oid:9.9',
    'Images/scan.png',
  ]);
});

it('copies a stored Bundle without following or changing what is inside', async () => {
  const ferry = harness();
  const entry = [{ resource: observationOf('Patient/inside') }];
  ferry.source.seed([resource('Bundle/b', { type: 'document', entry }), resource('Patient/inside')]);
  await ferry.transfer({ query: 'Bundle' });
  expect([...byMark(ferry.target).values()]).toMatchObject([{ entry }]);
});

describe('a reference that does not resolve', () => {
  const report = resource('DiagnosticReport/r', { result: [to('Observation/o')] });
  const files = { a: bundle([observationOf('Patient/12'), report, resource('Device/d')]) };
  const withTakenId = () => {
    const ferry = harness();
    ferry.target.seed([resource('Patient/12', {}, 'stranger')]);
    return ferry;
  };

  it('holds back its resource and what depends on that', async () => {
    const ferry = withTakenId();
    const job = await ferry.transfer({ files });
    expect(job.state).toBe('done-with-errors');
    expect(marksOn(ferry.target)).toEqual(['Device/d', 'stranger']);
    expect(await ferry.list(job, 'held-back')).toEqual([
      'Observation/o (a, entry 1): It refers to Patient/12, which is missing.',
      'DiagnosticReport/r (a, entry 2): It refers to Observation/o (a, entry 1), which is held back.',
    ]);
  });

  it.each([
    { subject: to('12') },
    { subject: to(`urn:uuid:${uuid(9)}`) },
    { subject: to('Patient/12#part') },
    { subject: to('Patient/12', { comment: 'an unknown sibling' }) },
    { subject: to('Patient?name=nobody', { comment: 'an unknown sibling' }) },
    { valueAttachment: { url: '/Binary/12' } },
    { valueAttachment: { url: 'DocumentReference/12/$binary-access-read?path=content' } },
    { text: { div: '<a href="../Patient/12">Ann</a>' } },
    { text: { div: '<a href="Patient/12">Ann</a>' } },
  ])('is not sent in the form %j', async (elements) => {
    const ferry = withTakenId();
    const job = await ferry.transfer({ files: { a: bundle([resource('Observation/o', elements)]) } });
    expect(job.preview.totals).toMatchObject({ create: 0, hold: 1 });
    expect(ferry.target.writes()).toEqual([]);
  });

  it('can be unlinked', async () => {
    const ferry = withTakenId();
    expect(await ferry.transfer({ files }, 'unlink')).toMatchObject({ state: 'done', tally: { created: 3 } });
    expect(byMark(ferry.target).get('Observation/o').subject).toEqual({
      display: 'Ann',
      extension: [{ url: expect.stringContaining('data-absent-reason'), valueCode: 'unknown' }],
    });
    expect((await ferry.preview({ files })).preview.totals).toMatchObject({ skip: 3, hold: 0 });
  });

  it('can be trusted, but only where the target has that id', async () => {
    const ferry = withTakenId();
    const job = await ferry.transfer(
      { files: { ...files, b: bundle([observationOf('Patient/13', 'other')]) } },
      'trust',
    );
    expect(byMark(ferry.target).get('Observation/o').subject.reference).toBe('Patient/12');
    expect(await ferry.list(job, 'held-back')).toEqual([expect.stringContaining('Observation/other')]);
  });

  it('is not trusted to an id that appeared after the preview', async () => {
    const ferry = withTakenId();
    const preview = await ferry.preview({
      files: { ...files, b: bundle([observationOf('Patient/13', 'other')]) },
    });
    await ferry.press('decide', preview, { unresolved: 'trust' });
    ferry.target.seed([resource('Patient/13', {}, 'newcomer')]);
    await ferry.press('start', preview);
    expect(marksOn(ferry.target)).toEqual([
      'Device/d',
      'DiagnosticReport/r',
      'Observation/o',
      'newcomer',
      'stranger',
    ]);
  });
});

describe('a conditional reference', () => {
  const npi = (id, value, mark) => {
    const practitioner = resource(`Practitioner/${id}`, {}, mark);
    practitioner.identifier.push({ system: 'http://npi', value });
    return practitioner;
  };
  const asking = (query = 'identifier=http://npi|7') => bundle([observationOf(`Practitioner?${query}`)]);
  const subjectOn = (ferry) => byMark(ferry.target).get('Observation/o')?.subject.reference;

  it.each(['a', 'z'])('is resolved in the input first, here in file %s', async (name) => {
    const ferry = harness();
    ferry.target.seed([npi('there', '7')]);
    await ferry.transfer({ files: { m: asking(), [name]: bundle([npi('here', '7'), npi('other', '8')]) } });
    expect(subjectOn(ferry)).toBe(byMark(ferry.target).get('Practitioner/here').address);
  });

  it.each(['identifier=http://npi|7', '_id=there'])('is then resolved on the target: %s', async (query) => {
    const ferry = harness();
    ferry.target.seed([npi('there', '7'), npi('other', '8')]);
    await ferry.transfer({ files: { m: asking(query) } });
    expect(subjectOn(ferry)).toBe('Practitioner/there');
  });

  it('is held back when several match', async () => {
    const ferry = harness();
    ferry.target.seed(times(2, (index) => npi(`twin${index}`, '7')));
    expect((await ferry.transfer({ files: { m: asking() } })).preview.totals.hold).toBe(1);
    expect(subjectOn(ferry)).toBeUndefined();
  });

  it.each(['identifier=http://npi|7', 'name=Ann', 'name='])(
    'is held back when the target ignores %s',
    async (query) => {
      const ferry = harness();
      ferry.target.seed([npi('stranger', '8')]);
      ferry.target.intercept = ({ url }, forward) => forward({ url: url.replace(/\?.*/, '') });
      expect((await ferry.transfer({ files: { m: asking(query) } })).preview.totals.hold).toBe(1);
      expect(subjectOn(ferry)).toBeUndefined();
    },
  );
});
