import { bundle, decimal, records, resource, times, to } from '../support/resources';
import { byMark, marksOn } from '../support/target-graph';
import { expect, expectOnTarget, test, transferFile } from './fixtures';
import { binary } from './server';

const seenBy = (reference) => [{ url: 'https://example.org/seen-by', valueReference: to(reference) }];
const ring = (size) =>
  times(size, (n) => resource(`Organization/r${n}`, { partOf: to(`Organization/r${(n + 1) % size}`) }));
const label = (code) => ({ system: 'https://example.org/labels', code });

/** HAPI respells something in each. */
const respelled = [
  resource('Patient/a', {
    meta: {
      source: 'urn:x#y',
      tag: ['z', 'a', 'a'].map(label),
      security: [label('R')],
      profile: ['urn:z', 'urn:a'],
    },
    text: {
      status: 'additional',
      div: `<div><p class='a'  id="b">"Zo&euml;"&nbsp;&#38; co</p><br></br><!-- c --><img src="Binary/b" alt=""/></div>`,
    },
    photo: [{ contentType: 'text/plain', data: 'QUJD\nQQ' }],
  }),
  resource('Patient/b', { link: [{ type: 'seealso', other: to('Patient/b') }] }),
  { ...binary('Binary/b'), identifier: undefined },
  ...['1.50', '1.20E+2', '1e-7', '-0.0'].map((spelling, n) =>
    resource(`Observation/v${n}`, {
      contained: [{ resourceType: 'Patient', id: 'kin', meta: { versionId: '3' } }],
      subject: to('Patient/a'),
      performer: [to('Patient/b'), to('#kin')],
      valueQuantity: { value: decimal(spelling) },
    }),
  ),
];

test('Verify passes what HAPI respells, and fails each real change', async ({ ferry, target }) => {
  await transferFile(ferry, target, respelled);
  await ferry.verify('match');
  await ferry.expectCounts({ same: respelled.length });

  const held = byMark(await target.snapshot());
  const at = (mark) => held.get(mark).address;
  await target.edit(at('Observation/v0'), { valueQuantity: { value: decimal('1.5') } });
  await target.edit(at('Observation/v1'), {
    subject: to(at('Patient/b')),
    performer: [to(at('Patient/a')), to('#kin')],
  });
  await target.demand('DELETE', at('Observation/v2'));
  const { text } = held.get('Patient/a');
  await target.edit(at('Patient/a'), { text: { ...text, div: text.div.replace(' co', ' son') } });
  await ferry.verify('mismatch');
  await ferry.expectCounts({ same: 3, different: 3, missing: 1, unreadable: 0 });
  for (const path of ['Observation.valueQuantity.value', 'Observation.subject.reference', 'Patient.text.div'])
    await expect(ferry.list('Different')).toContainText(path);
});

test('Undo leaves what HAPI would let it delete, and a run after it makes the rest again', async ({
  ferry,
  page,
  target,
}) => {
  const data = [...records(4), ...ring(3), resource('Patient/self', { extension: seenBy('Patient/self') })];
  await transferFile(ferry, target, data);
  const held = byMark(await target.snapshot());
  await target.edit(held.get('Observation/o0-0').address, { status: 'amended' });
  const others = [
    resource('Flag/hidden', { extension: seenBy(held.get('Patient/p1').address) }),
    resource('Flag/plain', { subject: to(held.get('Patient/p2').address) }),
  ];
  const seeded = await target.seed(others);

  await ferry.undo();
  const staying = ['Observation/o0-0', 'Organization/clinic', 'Patient/p0', 'Patient/p1', 'Patient/p2'];
  expect(marksOn(await target.snapshot())).toEqual(['Flag/hidden', 'Flag/plain', ...staying]);
  await ferry.expectCounts({ deleted: data.length - 5, left: 5 });

  for (const address of seeded.values()) await target.demand('DELETE', address);
  await ferry.press('Run again', 'planned');
  await expect(
    page.getByText(`${data.length - 5} new, 0 changed, 5 unchanged and 0 conflicting`),
  ).toBeVisible();
  await ferry.press('Start transfer', 'done');
  await expectOnTarget(
    target,
    data.map((item) => (item.id === 'o0-0' ? { ...item, status: 'amended' } : item)),
  );
});

test("Undo takes a Provenance and a large cycle, and heeds HAPI's refusal when it relies on that", async ({
  ferry,
  page,
  target,
}) => {
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'data.json': bundle([...records(2), ...ring(210)]) });
  await ferry.setOptions({ 'Write a Provenance': true });
  await ferry.transfer();
  await ferry.verify('match');
  const patient = [...(await target.snapshot()).dump()].find(([, text]) => text.includes('"Patient/p1"'))[0];
  await target.seed([resource('Flag/plain', { subject: to(patient) })]);

  await ferry.press('Undo');
  await page.getByLabel('Rely on the target').check();
  await ferry.press('Confirm undo', 'undone');
  expect(marksOn(await target.snapshot())).toEqual(['Flag/plain', 'Organization/clinic', 'Patient/p1']);
  await expect(ferry.list('Left on the target')).toContainText('at least one resource has a reference');
});
