import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { create as createTar } from 'tar';
import { bundle, resource, times, to } from '../support/resources';
import { expect, test } from './fixtures';

const DOCUMENTED = JSON.parse(
  /```json reset.json\n([^]*?)```/.exec(readFileSync('docs/test-data.md', 'utf8'))[1],
);
const TAG = { system: 'urn:test', code: 'seen' };

test('the documented recipe resets HAPI from a runner with no state', async ({ target, command }) => {
  const run = randomUUID().slice(0, 8);
  const [patient, seen, codes] = [
    (p) => `Patient/${run}-${p}`,
    (p, o) => `Observation/${run}-${p}-${o}`,
    `ValueSet/${run}`,
  ];
  const recordOf = (p) => [
    resource(patient(p), { name: [{ family: `Child ${p}` }], birthDate: '2019-06-11' }),
    ...times(10, (o) =>
      resource(seen(p, o), {
        status: 'final',
        code: { text: 'Weight' },
        subject: to(patient(p)),
        effectiveDateTime: `2019-06-${11 + o}`,
      }),
    ),
  ];
  const recipe = {
    ...DOCUMENTED,
    source: { ...DOCUMENTED.source, files: ['guide.tgz', 'patients'] },
    target: { url: target.base },
  };
  command.write({
    'reset.json': JSON.stringify(recipe),
    'package/package.json': JSON.stringify({
      name: `test.${run}`,
      version: '1.0.0',
      fhirVersions: ['4.0.1'],
    }),
    'package/ValueSet.json': JSON.stringify(
      resource(codes, { url: `https://example.org/${codes}`, version: '1.0.0', status: 'active' }),
    ),
    ...Object.fromEntries(times(6, (p) => [`patients/${p}.json`, bundle(recordOf(p))])),
  });
  await createTar({ gzip: true, cwd: command.folder, file: command.path('guide.tgz') }, ['package']);
  const reset = async () => {
    const result = await command.json(['run', 'reset.json', '--state', command.path(randomUUID())]);
    expect(result, result.text).toMatchObject({ status: 0, state: 'done' });
    return result.counts.total;
  };
  const contents = async () =>
    new Map(
      [...(await target.snapshot()).dump()].map(([key, text]) => [key, { ...JSON.parse(text), meta: 0 }]),
    );
  /** Of all but Ferry's scratch resources. */
  const versions = async () =>
    (await target.history())
      .filter(({ address }) => !address.startsWith('Basic/'))
      .map(({ address, version }) => `${address} ${version}`);

  expect(await reset()).toMatchObject({ created: 67 });
  const [known, loaded] = [await contents(), await versions()];
  expect(known.get(seen(0, 9)).effectiveDateTime).toBe(new Date().toLocaleDateString('sv'));
  expect(await reset()).toMatchObject({ created: 0, updated: 0, skipped: 67 });
  expect(await versions()).toEqual(loaded);

  await target.edit(patient(0), {
    identifier: [{ value: 'x' }],
    name: [{ family: 'Else' }],
    birthDate: '1950',
  });
  await target.edit(seen(1, 0), { subject: to(patient(2)), status: 'amended' });
  await target.edit(codes, { status: 'retired' });
  await target.demand('DELETE', seen(3, 0));
  for (const address of recordOf(5)
    .toReversed()
    .map(({ resourceType, id }) => `${resourceType}/${id}`))
    await target.demand('DELETE', address);
  const meta = { resourceType: 'Parameters', parameter: [{ name: 'meta', valueMeta: { tag: [TAG] } }] };
  await target.demand('POST', `${patient(4)}/$meta-add`, meta);
  const own = resource(`Observation/${run}-own`, {
    status: 'final',
    code: { text: 'x' },
    subject: to(patient(0)),
  });
  await target.demand('PUT', `Observation/${own.id}`, own);
  const edited = await versions();

  expect(await reset()).toMatchObject({ created: 12, updated: 4 });
  expect(await contents()).toEqual(new Map([...known, [`Observation/${own.id}`, { ...own, meta: 0 }]]));
  expect((await target.demand('GET', patient(4))).meta.tag).toBeUndefined();
  const written = (await versions()).filter((one) => !edited.includes(one)).map((one) => one.split(' ')[0]);
  expect(written.filter((address) => address !== patient(4)).sort()).toEqual(
    [patient(0), seen(1, 0), codes, seen(3, 0), patient(5), ...times(10, (o) => seen(5, o))].sort(),
  );
  expect(await reset()).toMatchObject({ created: 0, updated: 0, skipped: 67 });
});
