// Targets that answer a bundle's entries in another order than they were sent.
import { describe, expect, it } from 'vitest';
import { harness } from '../../../../../tests/support/harness';
import { bundle, MARK, resource, times, to } from '../../../../../tests/support/resources';
import { answerOutOfOrder, outcome } from '../../../../../tests/support/server';
import { byMark } from '../../../../../tests/support/target-graph';

const ORDERS = {
  reversed: (entries) => entries.toReversed(),
  rotated: ([first, ...rest]) => [...rest, first],
  'with the last two swapped': (entries) => [...entries.slice(0, -2), ...entries.slice(-2).toReversed()],
};
const SEND_ONCE = { profile: 'medplum', behaviour: { entryReplies: 'stamp' } };
const WAYS = [
  ['receipts', 'receipts', {}],
  ['derived ids in transactions', 'derived', { profile: 'no-basic' }],
  ['derived ids in batches', 'derived', { profile: 'azure-cosmos' }],
  ['send once, with resources in the reply', 'send-once', { profile: 'medplum' }],
  ['send once, with locations alone', 'send-once', SEND_ONCE],
];

const patients = (count, elements) => times(count, (n) => resource(`Patient/p${n}`, elements));
const conditions = (count) =>
  times(count, (n) => resource(`Condition/c${n}`, { subject: to(`Patient/p${n}`) }));
const request = (data) => ({ dataSet: 'ward', files: { a: bundle(data) } });
const markOf = ({ identifier }) => identifier?.[0].value;

describe.each(WAYS)('%s', (_, kind, target) => {
  it.each(Object.keys(ORDERS))(
    'links a later run to the right patients when replies come %s',
    async (order) => {
      const ferry = harness({ target });
      answerOutOfOrder(ferry.target, ORDERS[order]);
      const first = await ferry.transfer(request(patients(4)));
      expect(first).toMatchObject({ state: 'done', guarantee: { kind }, tally: { created: 4 } });
      expect((await ferry.press('verify', first)).verification.result).toBe('match');

      const data = [...patients(2, { active: true }), ...patients(6).slice(2), ...conditions(6)];
      const second = await ferry.transfer(request(data));
      expect(second).toMatchObject({ state: 'done', tally: { created: 8, updated: 2 } });
      ferry.expectOnTarget(data);
      expect((await ferry.press('verify', second)).verification.result).toBe('match');
      expect((await ferry.preview(request(data))).preview.totals.skip).toBe(data.length);
    },
  );

  it('gives each refusal to its own resource', async () => {
    const refused = ['Patient/p0', 'Patient/p1'];
    const refuse = (sent) => (refused.includes(markOf(sent)) ? `Not ${markOf(sent)}` : undefined);
    const ferry = harness({ target: { ...target, refuse } });
    answerOutOfOrder(ferry.target, ORDERS.reversed);
    const job = await ferry.transfer(request([...patients(5), ...conditions(5)]));
    expect(job.tally).toMatchObject({ created: 6, refused: 2, 'held-back': 2, unknown: 0 });
    expect((await ferry.list(job, 'refused')).sort()).toEqual(
      refused.map((name) => expect.stringMatching(`^${name}.*Not ${name}`)),
    );
    ferry.expectOnTarget([...patients(5).slice(2), ...conditions(5).slice(2)]);
  });
});

it('takes no copy for absent because a batch of reads answers out of order', async () => {
  const ferry = harness();
  const job = await ferry.transfer(request(patients(3)));
  const gone = byMark(ferry.target).get('Patient/p0').address;
  ferry.target.remove(gone);
  answerOutOfOrder(ferry.target, ORDERS.reversed);
  await ferry.press('verify', job);
  expect(await ferry.list(job, 'verify-missing')).toEqual([expect.stringMatching(`^${gone}:`)]);
});

it('neither verifies nor adds to what an earlier version linked to the wrong patients', async () => {
  const ferry = harness();
  const first = await ferry.transfer(request(patients(2)));
  const swap = ({ items: [a, b] }) => {
    if (!a) return;
    for (const field of ['reference', 'version', 'updated', 'written'])
      [a[field], b[field]] = [b[field], a[field]];
  };
  await ferry.db.outcomes.toCollection().modify(swap);
  await ferry.db.linkage.toCollection().modify(swap);
  const second = await ferry.transfer(request([...patients(2), ...conditions(1)]));
  await ferry.db.jobs.update(first.id, { generation: undefined });

  expect((await ferry.press('verify', second)).verification.result).toBe('mismatch');
  const data = [...patients(2), ...conditions(2)];
  expect((await ferry.preview(request(data))).preview.totals).toMatchObject({ create: 0, conflict: 2 });
  for (const job of [second, first]) await ferry.press('undo', job);
  await ferry.transfer(request(data));
  ferry.expectOnTarget(data);
});

describe('send once', () => {
  function reversing(options) {
    const ferry = harness({ target: { ...SEND_ONCE, ...options } });
    answerOutOfOrder(ferry.target, ORDERS.reversed);
    return ferry;
  }
  const data = [...patients(3), ...conditions(3)];

  it('knows copies that the target has trimmed and added to', async () => {
    const ferry = reversing();
    ferry.target.intercept = ({ hasData, body }, forward) =>
      forward(hasData ? { body: body.replaceAll('"gender":"other"', '"active":true') } : {});
    expect(
      (await ferry.transfer(request([...patients(3, { gender: 'other' }), ...conditions(3)]))).state,
    ).toBe('done');
    ferry.expectOnTarget([...patients(3, { active: true }), ...conditions(3)]);
  });

  it('links nothing to copies that it cannot tell apart', async () => {
    const ferry = reversing();
    ferry.target.intercept = ({ hasData, body }, forward) =>
      forward(hasData ? { body: body.replaceAll(`${MARK}","value":"`, '$&pseudonym of ') } : {});
    expect((await ferry.transfer(request(data))).tally).toMatchObject({
      created: 0,
      unknown: 3,
      'held-back': 3,
    });
    expect([...byMark(ferry.target).keys()]).toEqual(times(3, (n) => `pseudonym of Patient/p${n}`));
  });

  it('sends one at a time what it may not read back', async () => {
    const ferry = reversing({ behaviour: { ...SEND_ONCE.behaviour, forbiddenTypes: ['Condition'] } });
    expect((await ferry.transfer(request(data))).state).toBe('done');
    ferry.expectOnTarget(data);
  });

  it('finds which copy is which after an interruption', async () => {
    const ferry = reversing();
    ferry.target.onTransaction(1, (forward) => {
      ferry.target.intercept = () => outcome(401, 'expired');
      return forward();
    });
    const job = await ferry.transfer(request(data));
    expect(job.state).toBe('paused');
    ferry.target.intercept = (_, forward) => forward();
    expect((await ferry.press('resume', job)).state).toBe('done');
    ferry.expectOnTarget(data);
  });
});
