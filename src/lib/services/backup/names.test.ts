import { expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { bundle, resource, to, uuid } from '../../../../tests/support/resources';

const data = [
  resource('Patient/secret-p', {
    name: [{ family: 'Secretson' }],
    birthDate: '1961-03-09',
    link: [{ other: to('Patient/secret-q') }],
  }),
  resource('Patient/secret-q', {
    link: [{ other: to('Patient/secret-p') }],
    managingOrganization: to('Organization/secret-lost'),
  }),
  resource('Flag/secret-f', {
    subject: to('Patient/secret-p'),
    meta: { tag: [{ code: 'SUBSETTED' }, { code: 'secret' }] },
  }),
];
const SECRETS = /secret|\b1961-03/i;

const stored = async ({ db }) => JSON.stringify(await Promise.all(db.tables.map((table) => table.toArray())));

it.each(['strict', 'azure-cosmos', 'medplum'])(
  'a job that is done on %s keeps its warnings in the tab alone',
  async (profile) => {
    const ferry = harness({ target: { profile } });
    ferry.source.seed(data);
    const job = await ferry.transfer({ query: 'Flag' }, 'unlink');
    await ferry.press('verify', job);
    expect(job).toMatchObject({ state: 'done', findings: { warning: 1, unlinked: 1 } });
    expect(await stored(ferry)).not.toMatch(SECRETS);
    expect(await ferry.list(job, 'unlinked')).toEqual([expect.stringContaining('Patient/secret-q')]);
    ferry.reopen();
    expect(await ferry.list(job, 'unlinked')).toEqual([]);
  },
);

it('a preview that is given up keeps nothing', async () => {
  const ferry = harness();
  const job = await ferry.preview({ files: { 'a.json': bundle(data) } });
  expect(await stored(ferry)).toMatch(SECRETS);
  await ferry.press('discard', job);
  expect(await stored(ferry)).not.toMatch(SECRETS);
});

it.each([['retry'], ['undo'], ['discardRetryQueue', 'eraseNames']])(
  'a refusal is named until %s',
  async (...buttons) => {
    let isRefusing = true;
    const refuse = ({ resourceType }) =>
      isRefusing && resourceType === 'Flag' ? 'No secret tags' : undefined;
    const ferry = harness({ target: { refuse } });
    const job = await ferry.transfer({ files: { 'a.json': bundle(data) } }, 'unlink');
    ferry.reopen();
    expect(await ferry.list(job, 'refused')).toEqual([expect.stringContaining('Flag/secret-f')]);
    isRefusing = false;
    for (const button of buttons) await ferry.press(button, job);
    expect(await stored(ferry)).not.toMatch(SECRETS);
  },
);

it.each(['AnnSecretson.json', 'Patient-secret-p (1).json', `x/a${uuid(5)}.json`])(
  'the file name %s ends with its job',
  async (name) => {
    const ferry = harness();
    const files = (more) => ({ [name]: bundle([...data, resource(`Flag/${uuid(5)}`), ...more]) });
    await ferry.transfer({ files: files([]) }, 'unlink');
    expect(await stored(ferry)).not.toContain(name);
    expect((await ferry.preview({ files: files([resource('Flag/new')]) })).earlierDrops).toHaveLength(1);
  },
);

it('a file name that tells nothing stays', async () => {
  const job = await harness().transfer({ files: { 'cohort.json': bundle(data) } }, 'unlink');
  expect(job.recipe.source.files).toEqual(['cohort.json']);
});
