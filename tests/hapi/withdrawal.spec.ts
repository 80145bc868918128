import { commandIn } from '../command/support';
import { bundle, MARK, resource, times, to } from '../support/resources';
import { expect, test } from './fixtures';
import { binary } from './server';

const NUMBERS = 'https://example.org/record-numbers';
const STUDY = { coding: [{ system: 'https://example.org/studies', code: 'withdrawal' }] };

function recordOf(n) {
  const subject = to(`Patient/p${n}`, { display: `Quillon${n}` });
  return [
    resource(`Patient/p${n}`, {
      identifier: [
        { system: MARK, value: `Patient/p${n}` },
        { system: NUMBERS, value: `0077123${n}` },
      ],
      name: [{ family: `Quillon${n}`, given: ['Ada'] }],
      birthDate: `195${n}-01-01`,
      generalPractitioner: [to('Practitioner/doctor')],
    }),
    resource(`Condition/c${n}`, { subject, code: STUDY }),
    resource(`DocumentReference/d${n}`, { subject, content: [{ attachment: { url: `Binary/b${n}` } }] }),
    binary(`Binary/b${n}`),
  ];
}

test('a cohort is found anew, and the withdrawn come back by no route until that is lifted', async ({
  source,
  target,
}) => {
  const doctor = resource('Practitioner/doctor');
  const at = await source.seed([doctor, ...times(5, recordOf).flat()]);
  const steps = [];
  const [ferry, colleague] = times(2, () => commandIn((step) => steps.push(step)));
  const places = [source.base, target.base];
  const cohort = ['--cohort', `${source.search('Condition')}&code=withdrawal&_count=2`];
  const sync = ['sync', ...places, ...cohort, '--max-delete', '100'];
  const withdraw = (id) => ['withdraw', ...places, '--patient', id, '--yes'];
  const study = (n, code) => source.edit(at.get(`Condition/c${n}`), { code });
  const held = async () =>
    new Map(
      [...(await target.snapshot()).dump()].map(([address, text]) => [
        JSON.parse(text).identifier[0].value,
        address,
      ]),
    );
  async function expectAfter(args, patients, { status = 0, by = ferry } = {}) {
    const report = await by.json(args);
    expect(report.status, report.text).toBe(status);
    const marks = [doctor, ...patients.flatMap(recordOf)].map(({ identifier }) => identifier[0].value);
    expect([...(await held()).keys()].sort()).toEqual(marks.sort());
    expect((await target.snapshot()).dump().size).toBe(marks.length);
    return report;
  }
  try {
    await study(4, { text: 'Not yet' });
    await expectAfter(sync, [0, 1, 2, 3]);
    await study(4, STUDY);
    await study(3, { text: 'No longer' });
    const { job } = await expectAfter(sync, [0, 1, 2, 4]);

    await expectAfter(withdraw('mistyped'), [0, 1, 2, 4], { status: 1 });
    await expectAfter(withdraw(at.get('Patient/p0')), [1, 2, 4]);
    // One has been deleted by the sync, and one by hand.
    const copies = await held();
    for (const mark of ['Condition/c1', 'DocumentReference/d1', 'Binary/b1', 'Patient/p1'])
      await target.demand('DELETE', copies.get(mark));
    await expectAfter([...withdraw(at.get('Patient/p1')), '--patient', at.get('Patient/p3')], [2, 4]);
    for (const secret of ['Quillon0', '00771230', `"${at.get('Patient/p0')}"`])
      expect(ferry.stored()).not.toContain(secret);
    await expectAfter(['undo', job.id, '--yes'], [2], { status: 1 });

    await source.edit(at.get('DocumentReference/d0'), { description: 'Edited' });
    await expectAfter(sync, [2, 4]);
    ferry.write({ 'drop.json': bundle(recordOf(0)) });
    await expectAfter(['copy', 'drop.json', target.base], [2, 4]);

    const [backup, env] = [ferry.path('all.ferry-backup'), { FERRY_PASSPHRASE: 'a long enough passphrase' }];
    expect(await ferry.run(['backup', backup], env)).toMatchObject({ status: 0 });
    expect(await colleague.run(['restore', backup], env)).toMatchObject({ status: 0 });
    colleague.write({ 'list.csv': 'Name;MRN\r\nA;00771230\r\n;\r\nB;00771231\r\nC;771233\r\n' });
    const listed = ['copy', ...places, '--record-numbers', 'list.csv'];
    const { text } = await expectAfter(listed, [2, 4], { status: 1, by: colleague });
    expect(text).toContain('Record number 771233');
    await colleague.run([...withdraw(at.get('Patient/p0')), '--lift']);
    await expectAfter(sync, [0, 2, 4], { by: colleague });
  } finally {
    for (const step of steps) await step();
  }
});
