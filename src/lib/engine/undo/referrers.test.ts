// What an undo leaves because something refers to it, and how it deletes cycles.
import { describe, expect, it } from 'vitest';
import { records, resource, to } from '../../../../tests/support/resources';
import { dropConnection, gate, outcome } from '../../../../tests/support/server';
import { marksOn, withoutServerFields } from '../../../../tests/support/target-graph';
import { LAX, BATCHES_ONLY, ring, files, isDelete, copied } from '../../../../tests/support/undo-jobs';

describe('a cycle', () => {
  it.each([
    ['beyond the entry limit', { behaviour: { maxEntries: 8 } }],
    ['on a target with integrity and no transactions', BATCHES_ONLY],
  ])('%s is opened and deleted', async (_, target) => {
    const patient = resource('Patient/p', { managingOrganization: to('Organization/r3') });
    const { ferry, job } = await copied([...ring(20), patient], target);
    expect((await ferry.press('undo', job)).undo).toMatchObject({ deleted: 21, left: 0 });
    expect(ferry.target.dump().size).toBe(0);
  });

  it('that the target will not delete keeps its links', async () => {
    const { ferry, job } = await copied(ring(3));
    const contents = () => [...ferry.target.dump().values()].map(withoutServerFields);
    const before = contents();
    ferry.target.intercept = (call, forward) => (isDelete(call) ? outcome(422, 'kept by law') : forward());
    expect((await ferry.press('undo', job)).undo).toMatchObject({ deleted: 0, left: 3 });
    expect(contents()).toEqual(before);
    ferry.target.intercept = (_, forward) => forward();
    expect((await ferry.press('undo', job)).undo).toMatchObject({ deleted: 3, left: 0 });
  });

  it('gets its links back after a tab closed while it was open', async () => {
    const { ferry, job } = await copied(ring(3));
    const contents = () => [...ferry.target.dump().values()].map(withoutServerFields);
    const [before, opened] = [contents(), gate()];
    ferry.target.intercept = async (call, forward) => {
      const reply = isDelete(call) ? outcome(422, 'kept by law') : await forward();
      return call.body?.includes('data-absent-reason') && !ferry.isReopened
        ? (opened.open(), new Promise(() => {}))
        : reply;
    };
    await ferry.engine.undo(job.id);
    await opened.opened;
    Object.assign(ferry, { isReopened: true }).reopen();
    expect((await ferry.press('cancel', job)).undo.opened).toBe(1);
    await ferry.press('undo', job);
    expect(contents()).toEqual(before);
  });

  it('is not opened for an audit trail that the target protects', async () => {
    const { ferry, job, at } = await copied(ring(2));
    ferry.target.seed(
      ring(2).map(({ id }) =>
        resource(`AuditEvent/${id}`, { entity: [{ what: to(at(`Organization/${id}`)) }] }),
      ),
    );
    const before = ferry.target.dump();
    await ferry.press('undo', job);
    expect(ferry.target.dump()).toEqual(before);
  });

  it('that loses only some members says what the rest lack', async () => {
    const { ferry, job, at } = await copied(ring(2), { profile: 'azure-cosmos' });
    const [kept, lost] = [at('Organization/r0'), at('Organization/r1')];
    const refusing = (body) => body.replace(`"DELETE","url":"${kept}"`, '"PATCH","url":"x"');
    ferry.target.intercept = (call, forward) =>
      call.method === 'DELETE' ? outcome(403, 'no') : forward({ body: call.body && refusing(call.body) });
    await ferry.press('undo', job);
    expect(await ferry.list(job, 'undo-left')).toEqual([
      expect.stringMatching(`^${kept}.*refers to what is gone: ${lost}`),
    ]);
  });

  it('is not touched when something comes to refer to it', async () => {
    const { ferry, job, at } = await copied(ring(3));
    const before = [...ferry.target.dump()];
    ferry.target.intercept = (call, forward) => {
      if (isDelete(call))
        ferry.target.seed([resource('Patient/late', { managingOrganization: to(at('Organization/r1')) })]);
      return forward();
    };
    await ferry.press('undo', job);
    expect([...ferry.target.dump()].slice(0, 3)).toEqual(before);
  });
});

it('stops before it deletes if it cannot look for references, and goes on if told to', async () => {
  const { ferry, job, at } = await copied(records(2, 1), { behaviour: { forbiddenTypes: ['Condition'] } });
  ferry.target.seed([resource('Condition/c', { subject: to(at('Patient/p0')) })]);
  expect(await ferry.press('undo', job)).toMatchObject({
    state: 'paused',
    error: expect.stringContaining("search the target's Condition"),
    undo: { deleted: 0, isUnsearched: true },
  });
  expect((await ferry.press('undo', job, 'where-possible')).state).toBe('undone');
  expect(marksOn(ferry.target)).toEqual(['Condition/c', 'Organization/clinic', 'Patient/p0']);
  expect((await ferry.list(job, 'undo-left'))[0]).toContain(
    'cannot be deleted while Condition/c refers to it',
  );
});

describe('on a target that protects nothing, a patient stays', () => {
  const isSearch = ({ method, url }) => method === 'GET' && /\/[A-Z]\w+\?/.test(url);
  const hasPatient = ({ target }) => marksOn(target).includes('Patient/p0');

  it('for what a later job has put at the addresses that an earlier undo freed', async () => {
    const { ferry, job, at } = await copied(records(1), LAX, { idMode: 'derived' });
    ferry.target.seed([resource('Flag/f', { subject: to(at('Patient/p0')) })]);
    await ferry.press('undo', job);
    await ferry.transfer({ ...files(records(1)), idMode: 'derived', recordLinkage: true });
    ferry.target.remove('Flag/f');
    await ferry.press('undo', job);
    ferry.expectOnTarget(records(1));
  });

  it("for a later job's resources that no search shows yet", async () => {
    const { ferry, job } = await copied(records(1, 0), LAX);
    await ferry.transfer(files(records(1)));
    ferry.target.intercept = (call, forward) =>
      call.url.includes('/Observation?') ? Response.json({ resourceType: 'Bundle' }) : forward();
    expect((await ferry.press('undo', job)).state).toBe('undone');
    ferry.expectOnTarget(records(1));
  });

  it.each([
    ['finds nothing', (call) => isSearch(call) && Response.json({ resourceType: 'Bundle' })],
    [
      'is refused with 401 for one type',
      ({ url }) => url.includes('/Condition?') && outcome(401, 'no scope'),
    ],
    [
      'fails for a type of a server that lists none',
      ({ url }) =>
        url.endsWith('/metadata')
          ? Response.json({ resourceType: 'CapabilityStatement', fhirVersion: '4.0.1' })
          : url.includes('/Condition?') && outcome(500, 'oops'),
    ],
  ])('if a search %s', async (_, fault) => {
    const { ferry, job } = await copied(records(1), LAX);
    ferry.target.intercept = (call, forward) => fault(call) || forward();
    expect(await ferry.press('undo', job)).toMatchObject({ state: 'paused', undo: { isUnsearched: true } });
    expect(hasPatient(ferry)).toBe(true);
  });

  it.each([
    ['a 500', () => outcome(500, 'oops')],
    ['a 401', () => outcome(401, 'expired')],
    ['a page of HTML', () => new Response('<html></html>')],
    ['a lost reply', dropConnection],
  ])('for a type that is not listed, whose first search meets %s', async (_, fault) => {
    const { ferry, job, at } = await copied(records(1), LAX);
    ferry.target.seed([resource('Flag/f', { subject: to(at('Patient/p0')) })]);
    const faults = [fault];
    ferry.target.intercept = ({ url }, forward) =>
      url.endsWith('/Flag?_count=1') && faults.length > 0 ? faults.pop()() : forward();
    await ferry.press('undo', job);
    expect(faults).toEqual([]);
    expect(hasPatient(ferry)).toBe(true);
  });

  it('for what can be searched, when the rest is done without', async () => {
    const { ferry, job, at } = await copied(records(1), {
      behaviour: { integrity: false, forbiddenTypes: ['Condition'] },
    });
    ferry.target.seed([resource('Flag/f', { subject: to(at('Patient/p0')) })]);
    expect((await ferry.press('undo', job, 'where-possible')).undo).toMatchObject({ deleted: 3, left: 2 });
    expect(hasPatient(ferry)).toBe(true);
  });
});
