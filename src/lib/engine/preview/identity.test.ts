import fc from 'fast-check';
import { expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { bundle, resource, to, uuid } from '../../../../tests/support/resources';
import { byMark, marksOn } from '../../../../tests/support/target-graph';

const observation = (id, reference = 'Patient/1') =>
  resource(`Observation/${id}`, { subject: to(reference) });
const person = (name, id = '1', elements = {}) => resource(`Patient/${id}`, elements, name);

/** Each resource on the target as its mark, followed by the marks of its subject, and its subject's subject. */
function chainsOn({ target }) {
  const held = new Map([...target.dump()].map(([address, text]) => [address, JSON.parse(text)]));
  const chain = ({ identifier, subject }) =>
    identifier[0].value + (subject ? ` > ${chain(held.get(subject.reference))}` : '');
  return [...held.values()].map(chain).sort();
}

async function chainsAfter(files) {
  const ferry = harness();
  await ferry.transfer({ files });
  return chainsOn(ferry);
}

it("keeps differing copies of a plain id apart, and binds each file's references to its own", async () => {
  expect(
    await chainsAfter({
      a: bundle([person('Ann'), observation('a')]),
      b: bundle([observation('b'), person('Bob')]),
    }),
  ).toEqual(['Ann', 'Bob', 'Observation/a > Ann', 'Observation/b > Bob']);
});

it('merges identical copies only as far as their references resolve alike', async () => {
  const shared = [
    resource('DiagnosticReport/r', { subject: to('Observation/o') }),
    observation('o'),
    resource('Device/d'),
  ];
  const files = {
    a: bundle([...shared, person('Ann')]),
    b: bundle([...shared, person('Bob')]),
    c: bundle([person('Ann'), ...shared]),
  };
  expect(await chainsAfter(files)).toEqual([
    'Ann',
    'Bob',
    'Device/d',
    'DiagnosticReport/r > Observation/o > Ann',
    'DiagnosticReport/r > Observation/o > Bob',
    'Observation/o > Ann',
    'Observation/o > Bob',
  ]);
});

it('holds back a reference that could mean either of two patients, even if ids are trusted', async () => {
  const ferry = harness();
  ferry.target.seed([person('stranger')]);
  const files = { a: bundle([person('Ann')]), b: bundle([person('Bob')]), c: bundle([observation('c')]) };
  const job = await ferry.transfer({ files }, 'trust');
  expect(marksOn(ferry.target)).toEqual(['Ann', 'Bob', 'stranger']);
  expect(await ferry.list(job, 'held-back')).toEqual([expect.stringContaining('could mean more than one')]);
});

it('holds back a global resource whose identical copies refer to different patients', async () => {
  const global = observation(uuid(1));
  expect(
    await chainsAfter({ a: bundle([person('Ann'), global]), b: bundle([person('Bob'), global]) }),
  ).toEqual(['Ann', 'Bob']);
});

it('keeps the newest of differing copies of a global identity, else the fullest', async () => {
  const samePerson = { name: [{ text: 'Ann' }], birthDate: '1970' };
  const dated = (name, lastUpdated, elements) =>
    person(name, uuid(1), { meta: { lastUpdated }, ...samePerson, ...elements });
  const files = {
    a: bundle([
      dated('old', '2021-01-01T00:30:00+01:00', { gender: 'other' }),
      person('slim', uuid(2), samePerson),
    ]),
    b: bundle([
      dated('new', '2020-12-31T23:45:00Z'),
      person('full', uuid(2), { ...samePerson, gender: 'other' }),
    ]),
    c: bundle([observation('o', `urn:uuid:${uuid(1)}`)]),
  };
  expect(await chainsAfter(files)).toEqual(['Observation/o > new', 'full', 'new']);
});

it('loses none of the differing entries that share an id in one bundle, and says so', async () => {
  const ferry = harness();
  const preview = await ferry.preview({
    files: { a: bundle([person('Ann', uuid(1)), person('Bob', uuid(1))]) },
  });
  expect(await ferry.list(preview, 'copies')).toEqual([expect.stringContaining('They stay 2 resources')]);
  await ferry.press('start', preview);
  expect(marksOn(ferry.target)).toEqual(['Ann', 'Bob']);
});

it("resolves a relative reference on its entry's own server", async () => {
  const on = (host, item) => ({
    fullUrl: `https://${host}/fhir/${item.resourceType}/${item.id}`,
    resource: item,
  });
  const entries = [
    on('a', person('Ann')),
    on('b', person('Bob')),
    on('a', observation('a')),
    on('b', observation('b')),
    on('c', observation('c')),
  ];
  expect(await chainsAfter({ all: bundle(entries) })).toEqual([
    'Ann',
    'Bob',
    'Observation/a > Ann',
    'Observation/b > Bob',
  ]);
});

it.each(['urn:uuid:patient', 'https://a/fhir/Patient'])(
  'takes the hand-made fullUrl %s for no global identity',
  async (fullUrl) => {
    const file = (name) =>
      bundle([{ fullUrl, resource: { ...person(name), id: undefined } }, observation(name, fullUrl)]);
    expect(await chainsAfter({ a: file('Ann'), b: file('Bob') })).toEqual([
      'Ann',
      'Bob',
      'Observation/Ann > Ann',
      'Observation/Bob > Bob',
    ]);
  },
);

it('writes each entry that has no identity, and none of them again on a second drop', async () => {
  const ferry = harness();
  const anonymous = { ...resource('Device/d'), id: undefined };
  await ferry.transfer({ files: { a: bundle([anonymous, anonymous]) } });
  await ferry.transfer({ files: { renamed: bundle([anonymous, anonymous]), more: bundle([person('Ann')]) } });
  expect(chainsOn(ferry)).toEqual(['Ann', 'Device/d', 'Device/d']);
});

it('takes a plain id in a later drop for another resource, unless the drops share a name', async () => {
  const ferry = harness();
  await ferry.transfer({ files: { a: bundle([person('Ann')]) }, dataSet: 'ward 1' });
  await ferry.transfer({ files: { b: bundle([person('Bob')]) } });
  for (const dataSet of ['', 'ward 2', 'ward 1']) {
    await ferry.transfer({ files: { c: bundle([observation(`in-${dataSet}`.replace(' ', ''))]) }, dataSet });
  }
  expect(chainsOn(ferry)).toEqual(['Ann', 'Bob', 'Observation/in-ward1 > Ann']);
});

it('attaches a later drop to a UUID that an earlier one copied', async () => {
  const ferry = harness();
  await ferry.transfer({ files: { a: bundle([person('Ann', uuid(1))]) } });
  await ferry.transfer({
    files: { b: bundle([observation('a', `urn:uuid:${uuid(1)}`), observation('b', `Patient/${uuid(1)}`)]) },
  });
  expect(chainsOn(ferry)).toEqual(['Ann', 'Observation/a > Ann', 'Observation/b > Ann']);
});

it('limits files to their first resources and what those refer to', async () => {
  const ferry = harness();
  const files = { a: bundle([observation('a'), observation('b'), observation('c'), person('Ann')]) };
  const job = await ferry.transfer({ files, limit: '2' });
  expect(job.preview.totals).toMatchObject({ create: 3, pulledIn: 1 });
  expect(await ferry.list(job, 'warning')).toEqual([expect.stringContaining('leaves out 1 of the 4')]);
  expect(byMark(ferry.target).has('Observation/c')).toBe(false);
});

it('gives the same result, and then writes nothing more, in any order of files', async () => {
  const id = fc.constantFrom('1', '2', uuid(1));
  const item = fc.oneof(
    fc.tuple(fc.constantFrom('Ann', 'Bob'), id).map(([name, own]) => person(name, own)),
    fc.tuple(id, id).map(([own, other]) => observation(own, `Patient/${other}`)),
    fc.tuple(id, id).map(([own, other]) => resource(`Flag/${own}`, { subject: to(`Observation/${other}`) })),
  );
  const drops = fc.array(fc.array(item, { minLength: 1, maxLength: 5 }).map(bundle), {
    minLength: 2,
    maxLength: 4,
  });
  const property = fc.asyncProperty(drops, async (contents) => {
    const named = (list) => Object.fromEntries(list.map((content, index) => [`file${index}`, content]));
    const ferry = harness();
    await ferry.transfer({ files: named(contents) });
    expect(await chainsAfter(named(contents.toReversed()))).toEqual(chainsOn(ferry));
    const again = await ferry.preview({ files: named(contents.toReversed()) });
    expect(again.preview.totals).toMatchObject({ create: 0, update: 0, conflict: 0 });
  });
  await fc.assert(property, { seed: 4, numRuns: 80 });
});

it("does not bind a reference from a server's export to a plain id in another file", async () => {
  const exported = { fullUrl: 'https://a/fhir/Observation/o', resource: observation('o') };
  expect(await chainsAfter({ a: bundle([exported]), b: bundle([person('Bob')]) })).toEqual(['Bob']);
});

it.each([`urn:uuid:${uuid(1)}`, 'http://localhost:8080/fhir/Patient/1'])(
  'keeps two people apart who were both given %s',
  async (fullUrl) => {
    const file = (name) => bundle([{ fullUrl, resource: person(name) }, observation(name, fullUrl)]);
    expect(await chainsAfter({ a: file('Ann'), b: file('Bob') })).toEqual([
      'Ann',
      'Bob',
      'Observation/Ann > Ann',
      'Observation/Bob > Bob',
    ]);
  },
);

it("binds a UUID to its own file's patient of that id, before another file's of that fullUrl", async () => {
  const urn = `urn:uuid:${uuid(1)}`;
  const files = {
    a: bundle([person('Ann', uuid(1)), observation('a', urn)]),
    b: bundle([{ fullUrl: urn, resource: person('Bob', uuid(1)) }]),
  };
  expect(await chainsAfter(files)).toEqual(['Ann', 'Bob', 'Observation/a > Ann']);
});

it("does not take a UUID for its own file's resource of another type that has it as an id", async () => {
  const urn = `urn:uuid:${uuid(1)}`;
  const files = {
    a: bundle([resource(`Device/${uuid(1)}`, {}, 'device'), observation('a', urn)]),
    b: bundle([{ fullUrl: urn, resource: person('Bob', uuid(1)) }]),
  };
  expect(await chainsAfter(files)).toEqual(['Bob', 'Observation/a > Bob', 'device']);
});

it('points out identical entries that only their fullUrls keep apart', async () => {
  const ferry = harness();
  const file = (number) => bundle([{ fullUrl: `urn:uuid:${uuid(number)}`, resource: person('Ann') }]);
  const preview = await ferry.preview({ files: { a: file(1), b: file(2) } });
  expect(await ferry.list(preview, 'copies')).toEqual([expect.stringContaining('different fullUrls')]);
});
