import { expect, it } from 'vitest';
import { ndjson } from '../../../../tests/support/files';
import { harness } from '../../../../tests/support/harness';
import { keep } from '../../../../tests/support/keeping';
import { bundle, resource, to, uuid } from '../../../../tests/support/resources';

const site = (name, drug, more = {}) =>
  ndjson([
    resource('Organization/1', { name: 'The network' }),
    resource(`Patient/${name}`, more),
    { resourceType: 'Medication', id: '1', code: { text: drug } },
    {
      resourceType: 'MedicationRequest',
      id: '1',
      subject: to(`Patient/${name}`),
      medicationReference: to('Medication/1'),
    },
  ]);
const join = (ferry, job) =>
  ferry.press('decide', job, {
    joins: [...(job.recipe.options.joins ?? []), job.earlierDrops.at(-1).dataSet],
  });

function prescriptionsOn({ target }) {
  const held = new Map([...target.dump()].map(([address, text]) => [address, JSON.parse(text)]));
  return [...held.values()]
    .filter(({ medicationReference }) => medicationReference)
    .map(
      ({ subject, medicationReference }) =>
        `${held.get(subject.reference).identifier[0].value} ${held.get(medicationReference.reference).code.text}`,
    )
    .sort();
}

it("offers the job whose content the files have, under any name, and never another site's", async () => {
  const ferry = harness();
  const first = await ferry.transfer({ files: { 'export.ndjson': site('ann', 'Warfarin') } });
  const second = await ferry.transfer({ files: { 'export.ndjson': site('bob', 'Aspirin') } });
  expect(second.earlierDrops).toEqual([]);

  const mended = site('ann', 'Warfarin', { gender: 'female' });
  for (const name of ['export.ndjson', 'mended/export (1).ndjson']) {
    const preview = await ferry.preview({ files: { [name]: mended } });
    expect(preview.earlierDrops).toEqual([{ jobId: first.id, dataSet: first.dataSet, same: 3, changed: 1 }]);
  }
  const job = await ferry.press(
    'start',
    await join(ferry, await ferry.preview({ files: { 'export.ndjson': mended } })),
  );
  expect(job.tally).toMatchObject({ created: 0, updated: 1 });
  expect(prescriptionsOn(ferry)).toEqual(['Patient/ann Warfarin', 'Patient/bob Aspirin']);
});

it('remembers a join for the same files, until the user takes it back', async () => {
  const ferry = harness();
  await ferry.transfer({ files: { a: site('ann', 'Warfarin') } });
  const mended = site('ann', 'Warfarin 5 mg');
  const joined = await ferry.press('start', await join(ferry, await ferry.preview({ files: { a: mended } })));
  ferry.reopen();
  const again = await ferry.preview({ files: { renamed: mended } });
  expect([again.preview.totals.skip, again.earlierDrops[0].jobId]).toEqual([4, joined.id]);
  expect((await ferry.press('decide', again, { joins: [] })).preview.totals.create).toBe(4);
});

it('offers each of the jobs that fit equally well', async () => {
  const ferry = harness();
  const files = (text) => ({
    a: ndjson([resource('Location/1'), resource('Device/1', { note: [{ text }] })]),
  });
  const jobs = [await ferry.transfer({ files: files('one') }), await ferry.transfer({ files: files('two') })];
  const { earlierDrops } = await ferry.preview({ files: files('three') });
  expect(earlierDrops.map(({ jobId }) => jobId).sort()).toEqual(jobs.map(({ id }) => id).sort());
});

it('gives a way to join where only the ids are the same', async () => {
  const ferry = harness();
  const files = (text) => ({ a: ndjson([{ resourceType: 'Medication', id: '1', code: { text } }]) });
  await ferry.transfer({ files: files('Warfarn') });
  const preview = await ferry.preview({ files: files('Warfarin') });
  const [, dataSet] = /give (\S+) as the data set name/.exec(await ferry.list(preview, 'warning'));
  expect((await ferry.transfer({ files: files('Warfarin'), dataSet })).tally).toMatchObject({
    created: 0,
    updated: 1,
  });
});

it('knows the entries without an id in a mended file by their content', async () => {
  const ferry = harness();
  const reading = (name, text) => ({
    resourceType: 'Observation',
    code: { text },
    subject: to(`urn:uuid:${uuid(name)}`),
  });
  const files = (last) => ({
    a: bundle([
      resource(`Patient/${uuid(1)}`),
      resource(`Patient/${uuid(2)}`),
      reading(1, 'pulse'),
      reading(1, 'pulse'),
      reading(2, 'pulse'),
      ...last,
    ]),
  });
  await ferry.transfer({ files: files([reading(2, 'wieght')]) });
  const joined = await join(
    ferry,
    await ferry.preview({ files: files([reading(2, 'weight'), reading(1, 'pulse')]) }),
  );
  expect(joined.preview.totals).toMatchObject({ skip: 5, create: 2 });
  expect(await ferry.list(joined, 'warning')).toEqual([
    expect.stringMatching(/entry 6.*earlier versions stay/),
  ]);
  await ferry.press('start', joined);
  expect(ferry.target.dump().size).toBe(8);
});

it('warns where the earlier job has been forgotten', async () => {
  const ferry = harness();
  const first = await ferry.transfer({ files: { a: site('ann', 'Warfarin') } });
  await keep(ferry).forgetJob(first.id, false);
  const files = { b: site('ann', 'Warfarin 5 mg') };
  expect(await ferry.list(await ferry.preview({ files }), 'warning')).toEqual([
    expect.stringContaining('3 of their resources have the same content'),
  ]);
  expect(await ferry.list(await ferry.preview({ files: { a: site('ann', 'Warfarin') } }), 'warning')).toEqual(
    [],
  );
});

it('does not offer a site whose patient has the same id and number, and is someone else', async () => {
  const ferry = harness();
  const files = (given, birthDate, drug) => ({
    a: site('1', drug, { name: [{ given: [given] }], birthDate }),
  });
  await ferry.transfer({ files: files('Ann', '1950', 'Warfarin') });
  expect((await ferry.preview({ files: files('Bob', '1980', 'Aspirin') })).earlierDrops).toEqual([]);
  expect((await ferry.preview({ files: files('Anne', '1950', 'Warfarin 5 mg') })).earlierDrops).toHaveLength(
    1,
  );
});

it('does not offer a site whose patient has only the id and the birth date in common', async () => {
  const ferry = harness();
  const files = (given, drug) => ({
    a: site('1', drug, { identifier: undefined, name: [{ given: [given] }], birthDate: '1970-01-01' }),
  });
  await ferry.transfer({ files: files('Ann', 'Warfarin') });
  expect((await ferry.preview({ files: files('Bob', 'Aspirin') })).earlierDrops).toEqual([]);
});

it('says whom a join would make of a patient, and keeps those names no longer than the job', async () => {
  const ferry = harness();
  const files = (family) => ({ a: site('1', 'Warfarin', { identifier: undefined, name: [{ family }] }) });
  await ferry.transfer({ files: files('Reed') });
  const preview = await ferry.preview({ files: files('Stone') });
  expect(preview.earlierDrops).toMatchObject([{ renamed: 'Reed would become Stone' }]);
  expect(JSON.stringify(await ferry.press('start', preview))).not.toMatch(/Reed|Stone/);
});

it('knows the job by a patient with a UUID, though the patient is mended too', async () => {
  const ferry = harness();
  const first = await ferry.transfer({ files: { a: site(uuid(1), 'Warfarin') } });
  await ferry.transfer({ files: { a: site(uuid(2), 'Aspirin') } });
  const preview = await ferry.preview({ files: { a: site(uuid(1), 'Warfarin 5 mg', { gender: 'female' }) } });
  expect(preview.earlierDrops).toMatchObject([{ jobId: first.id }]);
  await ferry.press('start', await join(ferry, preview));
  expect(prescriptionsOn(ferry)).toEqual([`Patient/${uuid(1)} Warfarin 5 mg`, `Patient/${uuid(2)} Aspirin`]);
});

it('joins each of several earlier drops that come again together', async () => {
  const ferry = harness();
  const [a, b] = [site('ann', 'Warfarin'), site('bob', 'Aspirin')];
  await ferry.transfer({ files: { a } });
  await ferry.transfer({ files: { b } });
  const job = await ferry.press(
    'start',
    await join(ferry, await join(ferry, await ferry.preview({ files: { a, b } }))),
  );
  expect([job.tally.created, prescriptionsOn(ferry)]).toEqual([
    0,
    ['Patient/ann Warfarin', 'Patient/bob Aspirin'],
  ]);
});

it('warns of a mended file in which no entry without an id is left as it was', async () => {
  const ferry = harness();
  const files = (unit) => ({
    a: bundle([
      resource(`Patient/${uuid(1)}`),
      { resourceType: 'Observation', subject: to(`Patient/${uuid(1)}`), valueQuantity: { unit } },
    ]),
  });
  await ferry.transfer({ files: files('mmol') });
  expect(await ferry.list(await ferry.preview({ files: files('mmol/L') }), 'warning')).toEqual([
    expect.stringContaining('undo that job first'),
  ]);
});
