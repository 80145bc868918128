// Real FHIR packages, from npm. README.md has the figures.
import { readArchive } from '../../tools/generate/archives';
import { PackageCache } from '../../tools/generate/packages';
import { SETTINGS } from '../../tools/generate/settings';
import { expect, test as base } from './fixtures';
import { startHapi } from './launch.js';
import { addressOf, HapiServer } from './server';

const IPS = {
  from: 'npm',
  name: 'hl7.fhir.uv.ips',
  version: '2.0.0',
  integrity:
    'sha512-4PWToJ9b1FgXsm9DIvHiU6HO9Z5m75jxk0e0MXOmhFlf2m2slk/d6RoiSYIChKJlvmtJ7GbRftt7PphlwmZcbQ==',
} as const;
const [DEFINITIONS, EXAMPLES] = [74, 44];
const cache = new PackageCache(SETTINGS.cache);

// Servers of their own, since a stored SearchParameter changes how HAPI treats the other tests' data.
const test = base.extend({
  hapi: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const servers = await startHapi();
      await use(servers);
      await servers.stop();
    },
    { scope: 'worker', timeout: 600_000 },
  ],
});

const resourcesIn = (archive, folder) =>
  [...readArchive(archive, new RegExp(`^${folder}/[A-Z][^/]*\\.json$`)).values()].map((text) =>
    JSON.parse(text),
  );

const heldBy = async (server) =>
  [...(await server.snapshot()).dump().values()].map((text) => JSON.parse(text));

const itemsOf = ({ problems }, wanted) => problems.find(({ kind }) => kind === wanted)?.items ?? [];

/** Each question of the command's ends in the flags that answer it. `--strict` and `--examples` are mere offers. */
const questionsIn = ({ text }) => text.match(/^ {2}--(?!strict|examples).*/gm) ?? [];

async function expectNoWrite(server, load) {
  const since = await HapiServer.from(server.base);
  const report = await load();
  expect(report.counts.total).toMatchObject({ created: 0, updated: 0 });
  expect((await since.history()).filter(({ address }) => !address.startsWith('Basic/'))).toEqual([]);
  return report;
}

test('the command loads IPS once, and then its examples', async ({ command, source: server }) => {
  test.slow();
  const archive = await cache.get(IPS);
  const load = (...flags) => command.json(['copy', archive, server.base, ...flags]);
  const first = await load();
  expect(first).toMatchObject({ status: 0, counts: { total: { created: DEFINITIONS } } });
  expect(questionsIn(first)).toEqual([]);
  expect(await command.json(['verify'])).toMatchObject({ status: 0, verification: { same: DEFINITIONS } });
  await expectNoWrite(server, load);
  const afresh = await expectNoWrite(server, () => load('--state', command.path('other')));
  expect([afresh.status, afresh.matches.matched]).toEqual([0, DEFINITIONS]);
  expect(itemsOf(afresh, 'warning').filter(({ reason }) => reason.includes('other content'))).toEqual([]);

  const second = await load('--examples');
  expect(second).toMatchObject({ status: 0, counts: { total: { created: EXAMPLES, updated: 1 } } });
  expect(questionsIn(second)).toEqual([]);
  expect(await command.json(['verify'])).toMatchObject({ status: 0, verification: { same: EXAMPLES + 1 } });
  await expectNoWrite(server, () => load('--examples'));
  await expectNoWrite(server, () => load('--examples', '--state', command.path('third')));

  // The guide lists each resource, so its links tell which copy is whose.
  const held = new Map((await heldBy(server)).map((one) => [addressOf(one), one]));
  const listedBy = (all) =>
    all
      .find(({ resourceType }) => resourceType === 'ImplementationGuide')
      .definition.resource.map(({ reference }) => held.get(reference.reference) ?? reference.reference);
  const [names, copies] = [listedBy(resourcesIn(archive, 'package')), listedBy([...held.values()])];
  const copyOf = new Map(names.map((name, place) => [name, copies[place]]));
  // The package has its ActorDefinitions as Basic resources, so these links lead nowhere.
  expect(names.filter((name) => !copyOf.get(name))).toEqual(
    ['Consumer', 'Creator', 'Server'].map((id) => `ActorDefinition/${id}`),
  );
  const whose = ({ subject, patient }) => (subject ?? patient)?.reference;
  const examples = resourcesIn(archive, 'package/example');
  for (const example of examples) {
    const copy = copyOf.get(addressOf(example));
    expect([copy.name, copy.code, copy.identifier]).toEqual([example.name, example.code, example.identifier]);
    expect(whose(copy)).toBe(whose(example) && addressOf(copyOf.get(whose(example))));
    expect(copy.entry?.map(({ resource }) => whose(resource))).toEqual(
      example.entry?.map(({ resource }) => whose(resource)),
    );
  }
  expect(examples.filter(whose).length).toBeGreaterThan(20);

  for (const { job } of [second, first])
    expect(await command.json(['undo', job.id, '--yes'])).toMatchObject({ status: 0 });
  expect(await heldBy(server)).toEqual([]);
});

test('the app loads IPS once', async ({ ferry, source: server }) => {
  const archive = await cache.get(IPS);
  const load = async () => {
    await ferry.open({ target: server.base });
    await ferry.chooseFiles([archive]);
    await ferry.transfer();
  };
  await load();
  await ferry.expectCounts({ created: DEFINITIONS });
  await ferry.verify('match');
  const since = await HapiServer.from(server.base);
  await load();
  await ferry.expectCounts({ skipped: DEFINITIONS });
  expect([await since.history(), (await heldBy(server)).length]).toEqual([[], DEFINITIONS]);
});

test("the specification's R4 examples load as far as HAPI takes them", async ({ command, target }) => {
  test.setTimeout(3_600_000);
  const archive = await cache.get(SETTINGS.releases.R4.examples);
  const load = (...flags) => command.json(['copy', archive, target.base, ...flags]);
  const first = await load();
  const { created, refused, heldBack } = first.counts.total;
  console.log(first.counts.total, first.time);
  expect([first.state, questionsIn(first)]).toEqual(['done-with-errors', []]);
  expect(created + refused + heldBack).toBe(resourcesIn(archive, 'package').length);
  expect(created).toBeGreaterThan(5000);
  expect(itemsOf(first, 'refused')).toHaveLength(refused);
  for (const { subject, reason } of itemsOf(first, 'refused')) {
    expect(subject).toMatch(/^\w+\/\S+ \(.*\.json\)$/);
    expect(reason).toMatch(/HAPI-\d+/);
  }
  // Ferry holds back only what would refer to something that HAPI has refused.
  for (const { reason } of itemsOf(first, 'held-back'))
    expect(reason).toMatch(/which (was refused|is held back)/);

  for (const { type, created } of first.counts.byType)
    expect(Number((await target.demand('GET', `${target.search(type)}&_summary=count`)).total), type).toBe(
      created,
    );
  await expectNoWrite(target, load);
  // HAPI drops the `timingTiming` of an ActivityDefinition that has no url, and its copy is found all the same.
  const afresh = await load('--state', command.path('other'), '--dry-run');
  expect(afresh.matches.matched).toBe(created);
});
