import { describe, expect, it } from 'vitest';
import { harness, interrupt, SOURCE, TARGET, wipeForStrangers } from '../../../../tests/support/harness';
import { bundle, records, resource, tangle, times, to } from '../../../../tests/support/resources';
import { gate, outcome } from '../../../../tests/support/server';
import { byMark, marksOn } from '../../../../tests/support/target-graph';
import { PROFILES } from '../../../../tools/sandbox';
import { LAX, BATCHES_ONLY, ring, files, isDelete, copied } from '../../../../tests/support/undo-jobs';

it.each(Object.keys(PROFILES))(
  'leaves %s as it was, and a run after that copies all again',
  async (profile) => {
    const ferry = harness({ target: { profile } });
    const data = tangle(SOURCE).map((item) => ({ ...item, generalPractitioner: undefined }));
    ferry.source.seed(data);
    ferry.target.seed([resource('Patient/old')]);
    const before = ferry.target.dump();
    const job = await ferry.press('undo', await ferry.transfer({ query: 'Condition' }));
    expect(job).toMatchObject({
      state: 'undone',
      undo: { total: data.length, deleted: data.length, left: 0 },
    });
    expect(ferry.target.dump()).toEqual(before);
    expect((await ferry.transfer({ query: 'Condition' })).tally.created).toBe(data.length);
    expect(marksOn(ferry.target)).toHaveLength(data.length + 1);
  },
);

describe.each([
  ['with integrity', {}],
  ['without integrity', LAX],
  ['like HAPI', { profile: 'hapi' }],
  ['of batches alone', { profile: 'azure-cosmos' }],
])('on a target %s', (_, target) => {
  it('leaves what was edited, with all that it leads to', async () => {
    const { ferry, job, at } = await copied(records(2, 2), target);
    await ferry.target.edit(at('Observation/o0-0'), { status: 'amended' });
    expect((await ferry.press('undo', job)).undo).toMatchObject({ deleted: 4, left: 3 });
    expect(marksOn(ferry.target)).toEqual(['Observation/o0-0', 'Organization/clinic', 'Patient/p0']);
    expect(await ferry.list(job, 'undo-left')).toEqual([
      `${at('Observation/o0-0')}: It has been edited since.`,
      `${at('Patient/p0')}: ${at('Observation/o0-0')}, which stays, refers to it.`,
      `${at('Organization/clinic')}: ${at('Patient/p0')}, which stays, refers to it.`,
    ]);
  });

  it('leaves what others refer to, wherever they do, until they are gone', async () => {
    const { ferry, job, at } = await copied(records(4, 1), target);
    ferry.target.seed([
      resource('Flag/plain', { subject: to(at('Patient/p0')) }),
      resource('Condition/hidden', {
        extension: [{ url: 'urn:x', valueReference: to(`${TARGET}/${at('Patient/p1')}`) }],
      }),
      resource('DocumentReference/url', { content: [{ attachment: { url: at('Patient/p2') } }] }),
    ]);
    expect((await ferry.press('undo', job)).undo).toMatchObject({ deleted: 5, left: 4 });
    expect(marksOn(ferry.target).filter((mark) => mark.startsWith('Patient'))).toEqual([
      'Patient/p0',
      'Patient/p1',
      'Patient/p2',
    ]);

    for (const address of ['Flag/plain', 'Condition/hidden', 'DocumentReference/url'])
      ferry.target.remove(address);
    expect((await ferry.press('undo', job)).undo).toMatchObject({ deleted: 9, left: 0 });
    expect([ferry.target.dump().size, await ferry.list(job, 'undo-left')]).toEqual([0, []]);
  });

  it('leaves an edit that is made while it deletes', async () => {
    const { ferry, job, at } = await copied(records(120, 2), target);
    ferry.target.intercept = async (call, forward) => {
      if (!isDelete(call)) return forward();
      ferry.target.intercept = (_, next) => next();
      await ferry.target.edit(at('Patient/p7'), { gender: 'other' });
      return forward();
    };
    await ferry.press('undo', job);
    expect(marksOn(ferry.target)).toEqual(['Organization/clinic', 'Patient/p7']);
  });

  it('rolls back an update, and deletes what only that referred to', async () => {
    const patient = (more) => resource('Patient/p', more);
    const { ferry } = await copied([patient()], target);
    const changed = patient({ generalPractitioner: [to('Practitioner/dr')] });
    const job = await ferry.transfer(
      files([changed, resource('Practitioner/dr'), resource('Flag/f', { subject: to('Patient/p') })]),
    );
    expect((await ferry.press('undo', job, 'none')).undo).toMatchObject({
      total: 2,
      deleted: 2,
      left: 0,
      updated: 1,
      rolledBack: 1,
    });
    expect(marksOn(ferry.target)).toEqual(['Patient/p']);
    expect(byMark(ferry.target).get('Patient/p').generalPractitioner).toBeUndefined();
  });
});

describe('what was there before stays', () => {
  it('when the job overwrote it under a kept id, in a cycle', async () => {
    const ferry = harness({ target: BATCHES_ONLY });
    ferry.target.seed([resource('Organization/r0'), resource('Organization/r1')]);
    const preview = await ferry.preview({ ...files(ring(2)), idMode: 'kept' });
    const job = await ferry.press('start', await ferry.press('decide', preview, { overwrite: true }));
    expect((await ferry.press('undo', job)).undo).toMatchObject({ total: 0, updated: 2 });
    expect(marksOn(ferry.target)).toHaveLength(2);
  });

  it('when a job without linkage had put it under the same derived id', async () => {
    const request = { idMode: 'derived', recordLinkage: false };
    const { ferry } = await copied([...ring(2), ...records(1)], BATCHES_ONLY, request);
    const before = marksOn(ferry.target);
    const job = await ferry.transfer({ ...files([...ring(2), ...records(2)]), ...request });
    expect(job.tally).toMatchObject({ created: 4, updated: 7 });
    await ferry.press('undo', job);
    expect(marksOn(ferry.target)).toEqual(before);
  });

  it('when the target answered a create with it', async () => {
    const ferry = harness();
    ferry.target.seed([resource('Patient/old', {}, 'Patient/p')]);
    const matching = (body) => body.replace('"url":"Patient"', '$&,"ifNoneExist":"identifier=Patient/p"');
    ferry.target.onTransaction(1, (forward, { body }) => forward({ body: matching(body) }));
    await ferry.press('undo', await ferry.transfer(files([resource('Patient/p'), resource('Flag/f')])));
    expect([...ferry.target.dump().keys()]).toEqual(['Patient/old']);
  });

  it('when it met a condition', async () => {
    const ferry = harness();
    const known = ['Practitioner/a', 'Practitioner/b'].map((address) => resource(address));
    ferry.target.seed(known);
    const entries = [
      {
        resource: known[0],
        request: { method: 'POST', url: 'Practitioner', ifNoneExist: 'identifier=Practitioner/a' },
      },
      {
        resource: { ...known[1], active: true },
        request: { method: 'PUT', url: 'Practitioner?identifier=Practitioner/b' },
      },
      resource('Patient/p'),
    ];
    await ferry.press('undo', await ferry.transfer({ files: { 'a.json': bundle(entries, 'transaction') } }));
    expect(marksOn(ferry.target)).toEqual(['Practitioner/a', 'Practitioner/b']);
  });
});

it('deletes no stranger after a wipe, and counts what was gone', async () => {
  const { ferry, job, at } = await copied(records(2), {}, { recordLinkage: false });
  wipeForStrangers(ferry);
  ferry.target.remove(at('Observation/o0-0'));
  const before = ferry.target.dump();
  expect((await ferry.press('undo', job)).undo).toMatchObject({ deleted: 0, absent: 1, left: 8 });
  expect(ferry.target.dump()).toEqual(before);
});

it('goes by content on a target that gives no versions', async () => {
  const ferry = harness();
  ferry.target.intercept = async (_, forward) => {
    const reply = await forward();
    const text = (await reply.text())
      .replace(/"(versionId|lastUpdated|etag|lastModified)":/g, '"_$1":')
      .replace(/\/_history\/\d+/g, '');
    return new Response(text || null, reply);
  };
  const job = await ferry.transfer(files(records(2, 0)));
  await ferry.target.edit(byMark(ferry.target).get('Patient/p1').address, { gender: 'other' });
  await ferry.press('undo', job);
  expect(marksOn(ferry.target)).toEqual(['Organization/clinic', 'Patient/p1']);
});

it('does not ask for each of a type that it may not delete', async () => {
  const { ferry, job } = await copied(records(100));
  ferry.target.calls.length = 0;
  ferry.target.intercept = (call, forward) => (isDelete(call) ? outcome(403, 'no scope') : forward());
  expect((await ferry.press('undo', job)).undo).toMatchObject({ deleted: 0, left: 401 });
  expect(ferry.target.calls.filter(isDelete).length).toBeLessThan(20);
});

it('lists the refusals before what stays because of them', async () => {
  const { ferry, job } = await copied(records(5));
  ferry.target.intercept = (call, forward) => (isDelete(call) ? outcome(403, 'no scope') : forward());
  await ferry.press('undo', job);
  const isRefusal = (text) => /The target did not delete it.*403/.test(text);
  const causes = await ferry.engine.causes(job.id, 'undo-left');
  expect(causes.map(({ text }) => isRefusal(text))).toEqual([true, ...times(causes.length - 1, () => false)]);
  expect(causes[0].count).toBeLessThan(causes[1].count);
  expect((await ferry.list(job, 'undo-left')).map(isRefusal)).toEqual(times(21, (n) => n < 3));
});

it.each([400, 404, 500])('deletes one by one where a bundle of deletes gets %s', async (status) => {
  const { ferry, job } = await copied(records(30));
  const isBundle = ({ body }) => body?.includes('"DELETE"');
  ferry.target.calls.length = 0;
  ferry.target.intercept = (call, forward) => (isBundle(call) ? outcome(status, 'not here') : forward());
  await ferry.press('undo', job);
  expect(ferry.target.dump().size).toBe(0);
  expect(ferry.target.calls.filter(isBundle).length).toBeLessThan(60);
});

it('counts as deleted only what a read shows gone', async () => {
  const { ferry, job } = await copied(records(1, 1));
  ferry.target.intercept = (call, forward) =>
    isDelete(call) ? Response.json({ resourceType: 'Bundle' }) : forward();
  expect((await ferry.press('undo', job)).undo).toMatchObject({ deleted: 0, left: 3 });
  expect((await ferry.preview(files(records(1, 1)))).preview.totals.skip).toBe(3);
});

it('deletes no stranger where the clock stands still', async () => {
  const ferry = harness();
  ferry.target.intercept = async (_, forward) => {
    const reply = await forward();
    return new Response(
      (await reply.text()).replace(/"\d{4}-[^"]+Z"/g, '"2020-01-01T00:00:00Z"') || null,
      reply,
    );
  };
  const job = await ferry.transfer(files(records(1, 1)));
  const unrelated = [...ferry.target.dump().keys()].map((address) => resource(address));
  ferry.target.wipe();
  ferry.target.seed(unrelated);
  expect((await ferry.press('undo', job)).undo).toMatchObject({ deleted: 0, left: 3 });
});

it('takes back an interrupted job, with what was on its way', async () => {
  const ferry = harness({ entries: 5 });
  const { job, commit } = await interrupt(ferry, files([...ring(1), ...records(3)]));
  await commit();
  const { state, undo } = await ferry.press('undo', job);
  expect([state, undo.deleted > 0, ferry.target.dump().size]).toEqual(['undone', true, 0]);
});

it('makes a job that was previewed before it plan again', async () => {
  const { ferry, job } = await copied(records(1, 0));
  const second = await ferry.preview(files(records(1, 2)));
  await ferry.press('undo', job);
  await ferry.press('start', second);
  ferry.expectOnTarget(records(1, 2));
});

it.each([true, false])(
  'attaches nothing to a stranger who gets the id of a deleted copy, undone: %s',
  async (isUndone) => {
    const { ferry, job } = await copied([resource('Patient/p')], {}, { idMode: 'kept' });
    if (isUndone) await ferry.press('undo', job);
    else ferry.target.remove('Patient/p');
    ferry.target.seed([resource('Patient/p', {}, 'a stranger')]);
    await ferry.transfer({
      ...files([resource('Patient/p'), resource('Flag/f', { subject: to('Patient/p') })]),
      idMode: 'kept',
    });
    expect(marksOn(ferry.target)).toEqual(['a stranger']);
  },
);

it.each([
  ['transactions', {}],
  ['batches', BATCHES_ONLY],
])('ends the same by %s wherever its tab is closed', async (_, target) => {
  let request = 0;
  for (let isCut = true; isCut; request++) {
    const { ferry, job, at } = await copied([...ring(2), ...records(2, 1)], target);
    await ferry.target.edit(at('Patient/p1'), { gender: 'other' });
    const cut = gate();
    let count = 0;
    ferry.target.intercept = async (call, forward) => {
      const reply = await forward();
      return call.method === 'POST' && count++ === request ? (cut.open(true), new Promise(() => {})) : reply;
    };
    await ferry.engine.undo(job.id);
    isCut = await Promise.race([cut.opened, ferry.engine.whenIdle(job.id)]);
    ferry.reopen();
    expect(await ferry.press('resume', job)).toMatchObject({
      state: 'undone',
      undo: { deleted: 5, absent: 0, left: 2 },
    });
    expect(marksOn(ferry.target)).toEqual(['Organization/clinic', 'Patient/p1']);
  }
  expect(request).toBeGreaterThan(3);
});
