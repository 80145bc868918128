import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ndjson, patients, readAll, zip } from '../../../../../tests/support/files';
import { bundle } from '../../../../../tests/support/resources';
import { FerryError } from '../../../client/errors';
import { printJson } from '../../../fhir/json';
import { surveyEncoding } from './content';
import { splitJson } from './json-split';

const check = (numRuns, ...property) =>
  fc.assert(fc.asyncProperty(...property), {
    seed: 5,
    numRuns: numRuns * Number(process.env.FERRY_RUNS ?? 1),
  });

const awkward = fc.string({
  unit: fc.constantFrom(...'{}[]",:\\\n é李😀\ufeffa', '"entry":['),
  maxLength: 6,
});
const key = fc.oneof(awkward, fc.constantFrom('entry', 'resource', 'fullUrl', 'contained', 'id'));
const { value, object } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(awkward, fc.integer(), fc.constantFrom(null, true, 1.5)),
    fc.array(tie('value'), { maxLength: 3 }),
    tie('object'),
  ),
  object: fc.dictionary(key, tie('value'), { maxKeys: 3, noNullPrototype: true }),
}));
const entries = fc.array(fc.record({ resource: object }, { noNullPrototype: true }), { maxLength: 3 });
const document = fc
  .tuple(object, fc.option(entries, { nil: undefined }), value, fc.boolean())
  .map(([members, entry, extra, isTypeFirst]) => ({
    ...(isTypeFirst && { resourceType: 'Bundle' }),
    ...members,
    entry,
    extra,
    resourceType: 'Bundle',
  }));
const cycle = (item) => fc.array(item, { minLength: 1, maxLength: 7 });
const sizes = cycle(fc.integer({ min: 1, max: 90 }));
const blanks = cycle(fc.constantFrom('', '', ' ', '\n', '\r\n', '\r', '\n  ', '\t'));

function layOut(json, gaps) {
  const tokens = JSON.stringify(json).match(/"(?:[^"\\]|\\.)*"|[^"{}[\],:]+|./gs);
  return tokens.map((token, index) => token + gaps[index % gaps.length]).join('');
}

function* chunked(bytes, lengths) {
  for (let at = 0, index = 0; at < bytes.length; index++) {
    yield bytes.subarray(at, (at += lengths[index % lengths.length]));
  }
}

/** The documents put together again, and the ends of those with any damage. */
async function split(text, lengths) {
  const chunks = (async function* () {
    yield* chunked(Buffer.from(text), lengths);
  })();
  const [documents, damaged] = [[], []];
  let parts = [];
  for await (const part of splitJson(chunks, { name: 'utf-8', hasFaults: false })) {
    if (part.kind === 'entry') parts.push(part);
    else {
      const entry = parts.map((item) => item.value);
      if ([...parts, part].some(({ damage }) => damage)) damaged.push(part);
      else documents.push(printJson(entry.length > 0 ? { ...part.root, entry } : part.root));
      parts = [];
    }
  }
  return { documents, damaged };
}

it('gives what JSON.parse gives, in any layout and chunks', () =>
  check(300, cycle(document), blanks, sizes, fc.boolean(), async (documents, gaps, lengths, isArray) => {
    const text = isArray ? layOut(documents, gaps) : documents.map((item) => layOut(item, gaps)).join('');
    const expected = documents.map((item) => JSON.stringify(item));
    expect(await split(text, lengths)).toEqual({ documents: expected, damaged: [] });
  }));

const edit = fc.record({
  at: fc.nat(),
  removed: fc.constantFrom(0, 1, 1, 5, Infinity),
  added: fc.constantFrom('', '', ...'{}[]",:\\x'),
});

function apply({ at, removed, added }, text) {
  const start = at % text.length;
  return text.slice(0, start).toWellFormed() + added + text.slice(start + removed).toWellFormed();
}

function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

it('loses only the line that is damaged, and names it', () =>
  check(600, cycle(document), fc.nat(), edit, sizes, async (documents, choice, change, lengths) => {
    const lines = documents.map((item) => JSON.stringify(item));
    const index = choice % lines.length;
    const broken = apply(change, lines[index]);
    fc.pre(!isJson(broken) && broken.trim() !== '');
    const read = await split(lines.with(index, broken).join('\n'), lengths);
    // A stray comma or bracket around a document may leave all of it readable.
    if (read.documents.length === lines.length) return void expect(read.documents).toEqual(lines);
    expect(read.documents).toEqual(lines.toSpliced(index, 1));
    expect([...new Set(read.damaged.map(({ line }) => line))]).toEqual([index + 1]);
  }));

it('takes no altered resource from a damaged bundle, and loses none in silence', () =>
  check(300, edit, fc.constantFrom(0, 2), async (change, indent) => {
    const text = apply(change, JSON.stringify(JSON.parse(bundle(patients)), null, indent));
    fc.pre(!isJson(text) && change.removed !== 5);
    const { resources, unreadable } = await readAll({ a: text, b: bundle([]) });
    for (const resource of resources) expect(patients).toContainEqual(resource);
    expect(resources.length === patients.length || unreadable.length > 0).toBe(true);
  }));

it('makes nothing but findings or a FerryError of random bytes', async () => {
  const text = ndjson([bundle(patients), ...patients]);
  const xml = '<Bundle xmlns="http://hl7.org/fhir"><entry><resource><Patient/></resource></entry></Bundle>';
  const samples = ['', text, xml, Buffer.from(text, 'utf16le'), gzipSync(text), await zip({ a: text })];
  await check(300, fc.constantFrom(...samples), fc.nat(), fc.uint8Array(), async (sample, at, noise) => {
    const bytes = Buffer.from(sample);
    const start = at % (bytes.length + 1);
    const content = Buffer.concat([bytes.subarray(0, start), noise, bytes.subarray(start + noise.length)]);
    const result = await readAll({ a: content }).catch((error) => error);
    if (result instanceof Error) expect(result).toBeInstanceOf(FerryError);
    else expect(result.entries.length + result.findings.length).toBeGreaterThan(0);
  });
});

it('finds in any chunks the UTF-8 that TextDecoder accepts', () => {
  const bytes = fc.array(
    fc.constantFrom(0x41, 0x80, 0x8f, 0x90, 0xa0, 0xbf, 0xc1, 0xc2, 0xe0, 0xed, 0xf0, 0xf4, 0xf5),
    { maxLength: 4 },
  );
  return check(2000, bytes, cycle(fc.constantFrom(1, 2, 3)), async (middle, lengths) => {
    const content = Uint8Array.from([0x41, 0x41, ...middle, 0x41]);
    const survey = surveyEncoding(content);
    for (const chunk of chunked(content, lengths)) survey.add(chunk);
    const { name, hasFaults } = survey.conclude();
    expect(name === 'utf-8' && !hasFaults).toBe(!new TextDecoder().decode(content).includes('\ufffd'));
  });
});
