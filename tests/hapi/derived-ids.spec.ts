import { bundle, records, resource, times, to } from '../support/resources';
import { byMark } from '../support/target-graph';
import { expect, expectOnTarget, test } from './fixtures';
import { gatewayError } from './proxy';

const ring = (name, size) =>
  times(size, (n) =>
    resource(`Organization/${name}${n}`, { partOf: to(`Organization/${name}${(n + 1) % size}`) }),
  );
const data = [...records(30), ...ring('self', 1), ...ring('small', 3), ...ring('large', 210)];

async function openDerived(ferry, { base }, resources = data) {
  await ferry.open({ target: base });
  await ferry.chooseFiles({ 'data.json': bundle(resources) });
  await ferry.setOptions({ 'Data set name': 'clinic' });
  await ferry.setOptions({ 'Derived ids': true });
}

test('derived ids carry cycles, and a second run brings only a change', async ({ ferry, target }) => {
  await openDerived(ferry, target);
  await ferry.transfer();
  await expectOnTarget(target, data);
  for (const { id } of byMark(await target.snapshot()).values()) expect(id).toHaveLength(36);

  const changed = data.map((item) => (item.id === 'p3' ? { ...item, gender: 'other' } : item));
  await openDerived(ferry, target, changed);
  await ferry.transfer();
  await ferry.expectCounts({ created: 0, updated: 1, skipped: data.length - 1 });
  await expectOnTarget(target, changed);
});

test('derived ids survive a lost reply, and every write being sent twice at once', async ({
  ferry,
  gateway,
  target,
}) => {
  let count = 0;
  gateway.intercept = async ({ hasData }, forward) => {
    if (!hasData) return forward();
    const replies = await Promise.all([forward(), forward()]);
    return ++count === 2 ? gatewayError(502) : replies.sort((a, b) => a.status - b.status)[1];
  };
  await openDerived(ferry, gateway);
  await ferry.transfer();
  await expectOnTarget(target, data);
  await ferry.transfer();
  await ferry.expectCounts({ created: 0, skipped: data.length });
});

test('behind a gateway that lets through only batches, the job falls back to derived ids', async ({
  ferry,
  gateway,
  target,
}) => {
  gateway.intercept = ({ body }, forward) =>
    body?.includes('"type":"transaction"') ? gatewayError(405) : forward();
  const few = [...records(10), ...ring('small', 3)];
  await ferry.open({ target: gateway.base });
  await ferry.chooseFiles({ 'data.json': bundle(few) });
  await ferry.transfer();
  await ferry.openDetails();
  await expect(ferry.job).toContainText('Exactly once, under derived ids.');
  await expectOnTarget(target, few);
});
