// How later, paused and waiting jobs keep a withdrawn patient out.
import { describe, expect, it } from 'vitest';
import { harness, SOURCE, TARGET } from '../../../../tests/support/harness';
import { bundle, MARK, resource, to } from '../../../../tests/support/resources';
import { gate, outcome } from '../../../../tests/support/server';
import {
  ann,
  bob,
  mrn,
  anns,
  others,
  all,
  marks,
  source,
  withdraw,
  copied,
  marksOn,
} from '../../../../tests/support/withdrawing';

describe('a withdrawn patient', () => {
  async function withdrawn() {
    const ferry = await copied();
    await ferry.run({ withdraw });
    return ferry;
  }
  const stranger = (id, given, identifiers, birthDate = '1970-01-02') => ({
    ...resource(`Patient/${id}`, { name: [{ given: [given], family: id }], birthDate }),
    identifier: [{ system: MARK, value: `Patient/${id}` }, ...identifiers.map(mrn)],
  });

  it('is met by another route, and a twin or a shared placeholder is not', async () => {
    const ferry = harness();
    ferry.source.seed([stranger('ann', 'Änn', ['A-17', '000-00-0000'])]);
    await ferry.run({ source: { search: ['Patient'] } });
    await ferry.run({ files: { 'early.json': bundle([stranger('early', 'Ann', ['A-17'])]) } });
    await ferry.run({ withdraw });
    expect(marksOn(ferry.target)).toEqual([]);
    const people = [
      stranger('married', 'ANN', ['A-17']),
      stranger('twin', 'Eve', ['A-17']),
      stranger('namesake', 'Ann', ['000-00-0000']),
    ];
    const conditions = people.map(({ id }) => resource(`Condition/${id}`, { subject: to(`Patient/${id}`) }));
    const planned = await ferry.plan({ files: { 'a.json': bundle([...people, ...conditions]) } });
    expect(await ferry.list(planned, 'warning')).toContainEqual(
      expect.stringMatching(/^Patient\/twin.*two of/),
    );
    await ferry.press('start', planned);
    expect(marksOn(ferry.target)).toEqual([
      'Condition/namesake',
      'Condition/twin',
      'Patient/namesake',
      'Patient/twin',
    ]);
  });

  it('is kept out of resources that only refer to them', async () => {
    const ferry = await withdrawn();
    const options = { unresolved: 'unlink' };
    ferry.source.seed([
      resource('Condition/new', { subject: ann }),
      {
        ...resource('Bundle/stored'),
        type: 'collection',
        entry: [{ resource: resource('Condition/held', { subject: ann }) }],
      },
      resource('Provenance/new', { target: [to('Observation/ann0')] }),
    ]);
    const search = ['Condition', 'Provenance', 'Bundle', 'Observation?_id=member'];
    const files = {
      'a.json': bundle([
        resource('Condition/asks', { subject: to('Patient?identifier=https://example.org/mrn|A-17') }),
        resource('Condition/points', { subject: to(`${SOURCE}/Patient/ann`) }),
        resource('Condition/describes', { subject: { identifier: mrn('A-17') } }),
      ]),
    };
    for (const recipe of [
      { source: { search }, selection: { fetchMissing: false } },
      { files },
      { source: { search: ['$export'] } },
      { source: { search: ['Patient/ann/$everything'] } },
    ])
      expect(await ferry.run({ ...recipe, options })).toMatchObject({
        state: 'done',
        preview: { keptOut: { patients: 1 } },
      });
    expect(marksOn(ferry.target)).toEqual(marks(others));
  });

  it.each([
    resource('Binary/later', { contentType: 'text/plain', data: 'BBBB' }),
    resource('Observation/later', { status: 'final' }),
  ])('does not come with a later run in which only a new $resourceType of theirs changes', async (part) => {
    const [ferry, address] = [harness(), `${part.resourceType}/later`];
    const recipe = { source: { search: ['Patient', 'Observation', 'DocumentReference', 'Binary'] } };
    await ferry.run({ withdraw });
    const content = [{ attachment: { url: address } }];
    ferry.source.seed([
      ...['ann', 'bob'].map((id) => resource(`Patient/${id}`)),
      part,
      part.data
        ? resource('DocumentReference/letter', { subject: ann, content })
        : resource('Observation/panel', { subject: ann, hasMember: [to(address)] }),
    ]);
    // The source's counts would show that the part is not new.
    ferry.source.intercept = async ({ url }, forward) =>
      /_history|metadata/.test(url)
        ? forward()
        : Response.json({ ...(await (await forward()).json()), total: undefined });
    await ferry.run(recipe);
    ferry.source.seed([resource('Observation/bobs', { subject: bob })]);
    expect((await ferry.run(recipe)).reading.kind).toBe('changes');
    ferry.source.seed([{ ...part, language: 'en' }]);
    expect((await ferry.run(recipe)).state).toBe('done');
    expect(marksOn(ferry.target)).toEqual(['Observation/bobs', 'Patient/bob']);
  });

  it('does not come with a job that was planned before', async () => {
    const ferry = harness();
    ferry.source.seed(all);
    const planned = await ferry.plan({ source });
    await ferry.run({ withdraw });
    expect((await ferry.press('start', planned)).state).toBe('done');
    expect(marksOn(ferry.target)).toEqual(marks(others));
  });

  it('does not come with a job that was interrupted, whose write in flight is found', async () => {
    const ferry = harness({ entries: 8 });
    ferry.source.seed(all);
    const [job, sent] = [await ferry.plan({ source }), gate()];
    ferry.target.intercept = async (call, forward) => {
      const reply = await forward();
      return call.body?.includes('"value":"Patient/ann"') ? (sent.open(), new Promise(() => {})) : reply;
    };
    await ferry.engine.start(job.id);
    await sent.opened;
    ferry.reopen();
    ferry.target.intercept = (_, forward) => forward();
    expect(marksOn(ferry.target)).toContain('Patient/ann');
    expect((await ferry.run({ withdraw })).state).toBe('done');
    expect(await ferry.press('resume', job)).toMatchObject({
      state: 'failed',
      error: expect.stringContaining('has been withdrawn'),
    });
    expect((await ferry.run({ source })).state).toBe('done');
    expect(marksOn(ferry.target)).toEqual(marks(others));
  });

  it.each(['Patient/ann', 'Observation/ann1'])('does not come with a retry of %s', async (mark) => {
    const ferry = harness();
    ferry.source.seed(all);
    ferry.target.intercept = (call, forward) =>
      call.body?.includes(`"value":"${mark}"`) ? outcome(422, 'No.') : forward();
    const job = await ferry.run({ source });
    ferry.target.intercept = (_, forward) => forward();
    await ferry.run({ withdraw });
    expect((await ferry.press('retry', job)).error).toContain('has been withdrawn');
    await ferry.run({ source });
    expect(marksOn(ferry.target)).toEqual(marks(others));
  });

  it('does not come with a waiting $import', async () => {
    const ferry = harness();
    ferry.source.seed(all);
    const recipe = { source, target: { url: TARGET, import: 'hapi' } };
    const job = await ferry.run(recipe);
    expect(await ferry.list(await ferry.run({ withdraw }), 'warning')).toContainEqual(
      expect.stringContaining('$import'),
    );
    const stopped = await ferry.press('sendImport', job, 'https://files.test/folder/');
    expect(stopped).toMatchObject({
      state: 'failed',
      error: expect.stringContaining('must not be imported'),
    });
    expect(ferry.target.calls.filter(({ url }) => url.includes('$import'))).toEqual([]);
    expect((await ferry.plan(recipe)).preview.keptOut).toEqual({ patients: 1, resources: anns.length });
  });
});
