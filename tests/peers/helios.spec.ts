// Helios as source and as target, with HAPI and with itself. Each target is judged by its own history.
import { expectOnTarget } from '../hapi/fixtures';
import { knot } from '../hapi/knot';
import { migrateAndUndo } from '../hapi/migration';
import { addressOf, binary } from '../hapi/server';
import { MARK, records, resource, times, to } from '../support/resources';
import { byMark, marksOn } from '../support/target-graph';
import { contentsOn } from '../support/undoing';
import { expect, test } from './helios/fixtures';

const subject = to('Patient/ill');
const MRN = 'https://example.org/mrn';

/** Longer than a page, with links of several names, an attachment, and a provider at two removes. */
const record = (mrn) => [
  resource('Organization/trust'),
  resource('Organization/ward', { partOf: to('Organization/trust') }),
  resource('Patient/ill', {
    identifier: [
      { system: MARK, value: 'Patient/ill' },
      { system: MRN, value: mrn },
    ],
    managingOrganization: to('Organization/ward'),
  }),
  resource('Condition/ill', { subject, code: { coding: [{ code: 'ill' }] } }),
  ...times(205, (n) => resource(`Observation/ill${n}`, { subject })),
  resource('Coverage/plan', { beneficiary: subject }),
  resource('Appointment/visit', { participant: [{ actor: subject }] }),
  resource('DocumentReference/note', { subject, content: [{ attachment: { url: 'Binary/text' } }] }),
  binary('Binary/text'),
];

for (const [from, into] of [
  ['Helios', 'Helios'],
  ['Helios', 'HAPI'],
  ['HAPI', 'Helios'],
]) {
  test.describe(`from ${from} to ${into}`, () => {
    test.use({ from, into });

    test('the app copies, finds nothing new, verifies, syncs, and undoes', async ({
      ferry,
      page,
      source,
      target,
    }) => {
      const data = [...knot, ...records(21, 10)];
      const at = await source.seed(data);
      const query = ['Condition', 'Observation'].map((type) => source.search(type)).join('\n');
      await ferry.open({ source: source.base, query, target: target.base });
      await ferry.transfer();
      await ferry.openDetails();
      await expect(ferry.job).toContainText('Exactly once');
      await expectOnTarget(target, data);
      await ferry.verify('match');
      const [firstJob, written] = [page.url(), await target.history()];

      await ferry.transfer();
      await ferry.expectCounts({ created: 0, skipped: data.length });
      expect(await target.history()).toEqual(written);

      const before = contentsOn(await target.snapshot());
      await source.edit(at.get('Patient/p3'), { gender: 'other' });
      await source.edit(at.get('Observation/o7-1'), { subject: to(at.get('Patient/a')) });
      await source.demand('DELETE', at.get('Observation/o9-9'));
      const changes = { 'Patient/p3': { gender: 'other' }, 'Observation/o7-1': { subject: to('Patient/a') } };
      await ferry.setOptions({ Sync: true });
      await ferry.transfer();
      const kept = data.filter(({ id }) => id !== 'o9-9');
      await expectOnTarget(
        target,
        kept.map((one) => ({ ...one, ...changes[addressOf(one)] })),
      );
      await ferry.undo();
      expect(contentsOn(await target.snapshot())).toEqual(before);

      // Helios would delete a patient to whom this refers.
      const { address } = byMark(await target.snapshot()).get('Patient/p1');
      await target.seed([resource('Flag/theirs', { subject: to(address) })]);
      await page.goto(firstJob);
      await ferry.undo();
      expect(marksOn(await target.snapshot())).toEqual(['Flag/theirs', 'Organization/clinic', 'Patient/p1']);
    });

    test("the app brings a cohort's records to the target's own patient, and the command a patient's", async ({
      ferry,
      command,
      source,
      target,
    }) => {
      const data = record(crypto.randomUUID());
      const at = await source.seed([...data, ...records(2)]);
      const patient = data.find(({ resourceType }) => resourceType === 'Patient');
      const own = { ...patient, managingOrganization: undefined, active: true };
      await target.seed([own]);
      await ferry.open({ source: source.base, target: target.base });
      await ferry.page.getByText('A cohort, or record numbers').click();
      await ferry.fill({ Cohort: `${source.search('Condition')}&code=ill` });
      await ferry.setOptions({ 'Match what the target has': true, 'Identifier systems that count': MRN });
      await ferry.transfer();
      await expectOnTarget(
        target,
        data.map((one) => (one === patient ? own : one)),
      );

      const line = `${at.get('Patient/p1')}/$everything`;
      expect(await command.json(['copy', source.base, target.base, '--search', line])).toMatchObject({
        status: 0,
      });
      const second = records(2).filter(({ id }) => !/^[po]0/.test(id));
      await expectOnTarget(target, [...data.map((one) => (one === patient ? own : one)), ...second]);
      expect(await command.json(['verify'])).toMatchObject({
        status: 0,
        verification: { same: second.length },
      });
    });

    for (const name of ['everything', 'cohort']) {
      test(`the command matches ${name} into a half-filled target, syncs, and undoes`, async ({
        command,
        source,
        target,
      }) => {
        const reports = await migrateAndUndo({ command, source, target }, name, 15);
        // Some of the syncs went by the servers' histories, and not by comparing everything.
        const readings = reports.map(({ reading }) => reading);
        if (name === 'everything')
          expect(readings).toContainEqual(expect.objectContaining({ since: expect.anything() }));
      });
    }
  });
}

test("the command reads Helios's exports, and the app hands them over to it", async ({
  ferry,
  page,
  command,
  source,
  target,
}) => {
  test.slow(true, 'Helios has the command wait two minutes for each export.');
  const group = resource('Group/cohort', { member: [{ entity: subject }] });
  const data = [...record('exported'), group];
  const at = await source.seed([...data, ...records(2)]);
  const [ofGroup, ofAll] = [`${at.get('Group/cohort')}/$export`, `$export?_since=${source.since}`];
  const copy = (line) => command.json(['copy', source.base, target.base, '--search', line]);
  expect(await copy(ofGroup)).toMatchObject({ status: 0 });
  await expectOnTarget(target, data);
  expect(await copy(ofAll)).toMatchObject({ status: 0 });
  await expectOnTarget(target, [...data, ...records(2)]);

  // Helios lets a page read no header, so not where to ask for the export either.
  await ferry.open({ source: source.base, query: ofGroup, target: target.base });
  await ferry.press('Preview', 'failed');
  await expect(page.getByRole('region', { name: 'With the command' })).toBeVisible();
});
