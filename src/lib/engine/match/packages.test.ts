import { expect, it } from 'vitest';
import { tar } from '../../../../tests/support/files';
import { harness } from '../../../../tests/support/harness';
import { held, observation, patient } from '../../../../tests/support/in-use';
import { times, to } from '../../../../tests/support/resources';
import { outcome } from '../../../../tests/support/server';
import { DATA_ABSENT_REASON } from '../../fhir/masking';

const ABSENT = { extension: [{ url: DATA_ABSENT_REASON, valueCode: 'unknown' }] };
const WITH_EXAMPLES = { selection: { examples: true } };

function definition(address, more = {}) {
  const [resourceType, id] = address.split('/');
  return { resourceType, id, url: `https://example.org/${address}`, version: '1', status: 'active', ...more };
}

const naming = (id) => ({ resourceType: 'NamingSystem', id, name: id, status: 'active' });

const guide = (...addresses) =>
  definition('ImplementationGuide/guide', {
    definition: { resource: addresses.map((address) => ({ reference: to(address) })) },
  });

async function packed(definitions, examples = [], manifest = {}) {
  const { name = 'example.guide', version = '1.0.0' } = manifest;
  const filesIn = (folder, resources) =>
    resources.map((one) => [`${folder}/${one.resourceType}-${one.id}.json`, JSON.stringify(one)]);
  const archive = await tar({
    'package/package.json': JSON.stringify({ name, version, fhirVersions: ['4.0.1'] }),
    ...Object.fromEntries([...filesIn('package', definitions), ...filesIn('package/example', examples)]),
  });
  return { [`${name}-${version}.tar`]: archive };
}

/** As another browser or a fresh state folder would see the target. */
function elsewhere({ target }) {
  const other = harness();
  other.target.intercept = ({ url, method, headers, body }) =>
    target.handle(new Request(url, { method, headers, body }));
  return other;
}

const addressOf = ({ resourceType, id }) => `${resourceType}/${id}`;
const only = (server, type) => (expect(held(server, type)).toHaveLength(1), held(server, type)[0]);
const linksOfGuide = ({ target }) =>
  only(target, 'ImplementationGuide').definition.resource.map(({ reference }) => reference);

async function expectNoWrite(ferry, recipe, target = ferry.target) {
  const before = new Map(target.dump());
  const job = await ferry.run(recipe);
  expect([job.state, target.dump()]).toEqual(['done', before]);
  return job;
}

const many = times(110, (n) => definition(`ValueSet/v${n}`));
const own = [...many, naming('one'), naming('two'), guide('ValueSet/v7', 'NamingSystem/two')];

it.each([
  ['applies the search', (url) => url],
  ['ignores the search', (url) => url.replace(/url=[^&]*&/, '')],
])('loads a package once on a target that %s, with linkage or without', async (_, alter) => {
  const ferry = harness();
  ferry.target.intercept = (call, forward) => forward({ url: alter(call.url) });
  ferry.target.seed([definition('ValueSet/old', { url: many[7].url, version: '0.9' }), naming('other')]);
  const files = await packed(own);
  await ferry.run({ files });
  expect([held(ferry.target, 'ValueSet').length, held(ferry.target, 'NamingSystem').length]).toEqual([
    111, 3,
  ]);
  await expectNoWrite(ferry, { files });

  const other = elsewhere(ferry);
  const job = await expectNoWrite(other, { files }, ferry.target);
  expect(job.preview.totals.skip).toBe(own.length);
  expect(await other.list(job, 'warning')).toEqual([]);
});

it('leaves other content under the same URL and version, says so, and overwrites it on request', async () => {
  const ferry = harness();
  ferry.target.seed([{ ...many[0], id: 'theirs', title: 'Theirs' }]);
  const files = await packed([{ ...many[0], title: 'Ours' }, guide('ValueSet/v0')]);
  const job = await ferry.run({ files });
  expect(await ferry.list(job, 'warning')).toEqual([
    expect.stringMatching(/ValueSet\/theirs .*other content/),
  ]);
  expect([only(ferry.target, 'ValueSet').title, linksOfGuide(ferry)]).toEqual([
    'Theirs',
    [to('ValueSet/theirs')],
  ]);
  await ferry.run({ files, options: { updateMatches: true } });
  expect(only(ferry.target, 'ValueSet')).toMatchObject({ id: 'theirs', title: 'Ours' });
});

it('knows a definition with no URL of which the target has dropped an element', async () => {
  const ferry = harness();
  const place = { resourceType: 'Location', id: 'ward', name: 'Ward' };
  const named = (name, address, more) => ({ ...guide(address), url: undefined, id: name, name, ...more });
  ferry.target.seed([
    { ...place, id: 'theirs' },
    named('trimmed', 'Location/theirs'),
    named('edited', 'Location/theirs', { status: 'retired' }),
  ]);
  const whole = ['trimmed', 'edited'].map((name) => named(name, 'Location/ward', { publisher: 'Any' }));
  await ferry.run({ files: await packed([...whole, place]) });
  const names = held(ferry.target, 'ImplementationGuide').map(({ name }) => name);
  expect(names.sort()).toEqual(['edited', 'edited', 'trimmed']);
});

it('pairs by content where either side holds a URL and version twice', async () => {
  const ferry = harness();
  const twin = (id, title) => ({ ...many[0], id, title });
  ferry.target.seed([twin('x', 'Other'), twin('y', 'B'), twin('z', 'A')]);
  const files = await packed([twin('a', 'A'), twin('b', 'B'), guide('ValueSet/a', 'ValueSet/b')]);
  expect((await ferry.run({ files })).state).toBe('done');
  expect([held(ferry.target, 'ValueSet').length, linksOfGuide(ferry)]).toEqual([
    3,
    [to('ValueSet/z'), to('ValueSet/y')],
  ]);
});

it("adds a later version's new definitions, and writes once what two packages share", async () => {
  const ferry = harness();
  const [kept, changed] = many;
  const shared = await packed([kept], [], { name: 'example.other' });
  await ferry.run({ files: { ...(await packed([kept, changed, naming('one')])), ...shared } });
  const next = [kept, { ...changed, version: '2' }, naming('one')];
  const job = await ferry.run({ files: await packed(next, [], { version: '2.0.0' }) });
  expect([job.earlierDrops, job.preview.totals]).toMatchObject([[], { create: 1, update: 0, skip: 2 }]);
  expect(held(ferry.target, 'ValueSet').map(({ version }) => version)).toEqual(['1', '1', '2']);
});

it("links a guide to its examples once they are loaded, and never to another's of the same id", async () => {
  const ferry = harness();
  ferry.target.seed([patient('example', 'theirs')]);
  const examples = [patient('example', 'sample'), observation('o', 'example')];
  const files = await packed([many[0], guide('ValueSet/v0', 'Patient/example', 'Actor/none')], examples);
  const beside = { 'own.json': JSON.stringify(patient('example', 'beside', 'Bo Ek 1970-01-01')) };
  const first = await ferry.run({ files: { ...files, ...beside }, options: { unresolved: 'trust' } });
  const toValueSet = to(addressOf(only(ferry.target, 'ValueSet')));
  expect([first.state, first.preview.withUnresolved]).toEqual(['done', 0]);
  expect(linksOfGuide(ferry)).toEqual([toValueSet, ABSENT, ABSENT]);

  await ferry.run({ files, ...WITH_EXAMPLES });
  const sample = held(ferry.target, 'Patient').find(({ identifier }) => identifier[0].value === 'sample');
  expect(linksOfGuide(ferry)).toEqual([toValueSet, to(addressOf(sample)), ABSENT]);
  expect(only(ferry.target, 'Observation').subject).toEqual(to(addressOf(sample)));
  await expectNoWrite(ferry, { files, ...WITH_EXAMPLES });
  await expectNoWrite(ferry, { files });
});

it("keeps each package's examples on its own patients, and names a link that leads nowhere", async () => {
  const ferry = harness();
  ferry.target.seed([patient('theirs', 'a', undefined, { active: true })]);
  const of = (name, mrn, ...more) =>
    packed([], [patient('example', mrn), observation('o', 'example', mrn), ...more], { name });
  const files = {
    ...(await of('example.a', 'a')),
    ...(await of('example.b', 'b', observation('x', 'theirs'))),
  };
  const job = await ferry.run({ files, ...WITH_EXAMPLES });
  const numbers = new Map(
    held(ferry.target, 'Patient').map((one) => [addressOf(one), one.identifier[0].value]),
  );
  numbers.delete('Patient/theirs');
  const whose = held(ferry.target, 'Observation').map(({ code, subject }) => [
    code.text,
    numbers.get(subject.reference) ?? subject,
  ]);
  expect(Object.fromEntries(whose)).toEqual({ a: 'a', b: 'b', x: ABSENT });
  expect(await ferry.list(job, 'unlinked')).toEqual([
    expect.stringMatching(/^Observation\/x .*Patient\/theirs/),
  ]);
});

it('finds its examples without linkage, cycles and all, and takes no other patient for one', async () => {
  const ferry = harness();
  const blank = (id) => ({ resourceType: 'Patient', id, gender: 'male' });
  const linked = (id, other) => patient(id, id, undefined, { link: [{ other: to(`Patient/${other}`) }] });
  const examples = [linked('a', 'b'), linked('b', 'a'), blank('c'), blank('d')];
  examples.push(observation('oa', 'a'), observation('od', 'd'), observation('oc', 'c'));
  const recipe = { files: await packed([guide(...examples.map(addressOf))], examples), ...WITH_EXAMPLES };
  ferry.target.seed([blank('real')]);
  expect((await ferry.run(recipe)).preview.totals.create).toBe(8);

  const other = elsewhere(ferry);
  expect(await other.list(await expectNoWrite(other, recipe, ferry.target), 'warning')).toEqual([]);
});

it('loads a target that cannot be searched, with a warning', async () => {
  const ferry = harness();
  ferry.target.intercept = ({ url }, forward) =>
    /\/(ValueSet|NamingSystem)\?/.test(url) ? outcome(400, 'No search') : forward();
  const job = await ferry.run({ files: await packed([many[0], naming('one')]) });
  expect([job.state, job.preview.totals.create]).toEqual(['done', 2]);
  expect(await ferry.list(job, 'warning')).toEqual(times(2, () => expect.stringMatching(/there twice/)));
});

it('verifies and undoes an OperationDefinition, which HAPI does not give to a read', async () => {
  const ferry = harness({ target: { profile: 'hapi' } });
  const files = await packed([definition('OperationDefinition/a'), guide('OperationDefinition/a')]);
  const job = await ferry.run({ files });
  expect((await ferry.press('verify', job)).verification).toMatchObject({ result: 'match', total: 2 });
  expect((await ferry.plan({ files })).preview.matched).toBeUndefined();
  await ferry.press('undo', job);
  expect(ferry.target.dump().size).toBe(0);
});
