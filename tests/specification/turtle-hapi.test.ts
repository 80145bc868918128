// HAPI's RDF parser as the outside check of R4's Turtle. The yardstick is what HAPI makes of the same JSON.
import { afterAll, beforeAll, expect, it } from 'vitest';
import { parseJson, printJson } from '../../src/lib/fhir/json';
import { loadDefinitions } from '../../src/lib/fhir/model/definitions';
import { printTurtle } from '../../src/lib/fhir/turtle/print';
import { parseTurtle } from '../../src/lib/fhir/turtle/read';
import { launchParsers } from '../hapi/launch.js';
import { filesInZip } from '../support/downloads';
import { harness } from '../support/harness';
import { differences } from './differences';
import { loadExamples } from './examples';

/** The few longer ones are mostly bundles of the others. */
const MAX_LENGTH = 1_000_000;

let definitions, hapi, examples;
beforeAll(async () => {
  [definitions, hapi] = [await loadDefinitions('R4'), launchParsers()];
  examples = [...(await loadExamples('R4'))].filter(([, text]) => text.length <= MAX_LENGTH);
});
afterAll(() => hapi?.stop());

async function convert(text, from, to) {
  const reply = await hapi.convert(text, from, to);
  if (reply.error) throw new Error(`HAPI fails from ${from} to ${to}: ${reply.error.slice(0, 200)}`);
  return reply.text;
}

/**
 * Takes off what HAPI cannot keep of any Turtle, its own too, as the last two tests show: the order of the extensions in an
 * extension, and the extensions of an extension's value. HAPI's JSON also has a list of nulls beside `_event` and the like.
 */
function asFarAsHapiReads(value, isExtension = false) {
  if (!value || typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map((item) => asFarAsHapiReads(item, isExtension));
  const members = Object.keys(value)
    .filter(
      (key) =>
        !(isExtension && key.startsWith('_value')) && [value[key]].flat().some((item) => item !== null),
    )
    .sort()
    .map((key) => {
      const inner = asFarAsHapiReads(value[key], /^(modifierE|e)xtension$/.test(key));
      if (isExtension && key === 'extension') inner.sort((a, b) => (printJson(a) < printJson(b) ? -1 : 1));
      return [key, inner];
    });
  return Object.fromEntries(members);
}

/** Where a resource that went through Turtle has neither the original's value, nor the one that HAPI's JSON gives it. */
function findFaults(read, original, yardstick) {
  const changed = differences(original, read, '').map(({ path }) => path);
  const isChanged = (path) =>
    changed.some((own) => `${path}.`.startsWith(`${own}.`) || own.startsWith(`${path}.`));
  return differences(yardstick, read, '')
    .filter(({ path }) => isChanged(path))
    .map(({ path }) => path);
}

/** The faults of both directions, for one resource as JSON and as Ferry's Turtle. */
async function compare(name, json, turtle) {
  const [original, yardstick] = [parseJson(json), parseJson(await convert(json, 'json', 'json'))];
  const directions = {
    'HAPI reads': async () => {
      const read = parseJson(await convert(turtle, 'turtle', 'json'));
      return findFaults(...[read, original, yardstick].map((one) => asFarAsHapiReads(one)));
    },
    'Ferry reads': async () => {
      const [read, ...others] = parseTurtle(definitions, await convert(json, 'json', 'turtle'));
      return others.length > 0 ? ['as several resources'] : findFaults(read, original, yardstick);
    },
  };
  const faults = [];
  for (const [direction, check] of Object.entries(directions)) {
    const [first] = await check().catch(({ message }) => [message.replace(/ \(line \d+\)/, '')]);
    if (first) faults.push(`${direction} ${name}: ${first}`);
  }
  return faults;
}

it('agrees with HAPI on the official examples, in both directions', { timeout: 1_800_000 }, async () => {
  expect(examples.length).toBeGreaterThan(5000);
  const faults = [];
  for (const [name, json] of examples)
    faults.push(...(await compare(name, json, printTurtle(definitions, parseJson(json)))));
  console.log(`${examples.length} examples`);
  expect(faults).toEqual([
    // HAPI writes two versions under one fullUrl as one node, and itself reads that back as two of the same.
    'Ferry reads Bundle-bundle-references: Bundle.entry[5].resource is one node for 2 resources, which cannot be told apart.',
    // An extension whose value has only extensions: HAPI fails on reading it, and does not write it.
    ...['0207', '0229', '0241', '0254', '0280'].flatMap((table) => [
      expect.stringMatching(`^HAPI reads CodeSystem-v2-${table}: HAPI fails.*NullPointerException`),
      expect.stringMatching(`^Ferry reads CodeSystem-v2-${table}: .*extension.0._valueString$`),
    ]),
  ]);
});

it.each(['post', 'put'])('agrees with HAPI on a download of %s bundles', async (layout) => {
  const types =
    /^(Patient|Observation|Encounter|Condition|Medication\w*|Practitioner|Organization|Location)-/;
  const [ferry, files] = [harness(), Object.fromEntries(examples.filter(([name]) => types.test(name)))];
  const download = async (format) => {
    const job = await ferry.run({ files, target: { zip: 'a.zip', layout, format } });
    expect(job.tally.created).toBeGreaterThan(150);
    return filesInZip(new Uint8Array(await (await ferry.engine.archive(job.id)).arrayBuffer()));
  };
  const [asJson, asTurtle] = [await download('json'), await download('turtle')];
  const faults = [];
  for (const [name, json] of asJson)
    faults.push(...(await compare(name, json, asTurtle.get(name.replace(/json$/, 'ttl')))));
  expect(faults).toEqual([]);
});

it('notices a lost element, a respelled number and a list in another order', async () => {
  const json = '{"resourceType":"Location","alias":["a","b"],"name":"c","position":{"altitude":1.50}}';
  const faultsWith = (...edit) =>
    compare('it', json, printTurtle(definitions, parseJson(json.replace(...edit))));
  expect(await faultsWith('', '')).toEqual([]);
  expect(await faultsWith('"name":"c",', '')).toEqual(['HAPI reads it: .name']);
  expect(await faultsWith('1.50', '1.5')).toEqual(['HAPI reads it: .position.altitude']);
  expect(await faultsWith('"a","b"', '"b","a"')).toEqual(['HAPI reads it: .alias.0']);
});

it('shows that HAPI ignores the index of an extension in an extension, in its own Turtle too', async () => {
  const extension = ['a', 'b', 'c'].map((url) => ({ url, valueString: url }));
  const json = JSON.stringify({ resourceType: 'Basic', extension: [{ url: 'urn:outer', extension }] });
  const turtle = await convert(json, 'json', 'turtle');
  const swapped = turtle.replace(/(fhir:index\s+)([12])/g, (_, start, index) => start + (3 - index));
  const orderIn = (resource) => resource.extension[0].extension.map(({ url }) => url).join('');
  const byHapi = async (text) => orderIn(JSON.parse(await convert(text, 'turtle', 'json')));
  expect([turtle, swapped].map((text) => orderIn(parseTurtle(definitions, text)[0]))).toEqual(['abc', 'acb']);
  expect(await byHapi(swapped)).toBe(await byHapi(turtle));
});

it("shows that HAPI loses the extensions of an extension's value, in its own Turtle too", async () => {
  const _valueString = { extension: [{ url: 'urn:inner', valueString: 'translated' }] };
  const turtleOf = (value) => {
    const extension = [{ url: 'urn:outer', ...value }];
    return convert(JSON.stringify({ resourceType: 'Basic', extension }), 'json', 'turtle');
  };
  const turtle = await turtleOf({ valueString: 'text', _valueString });
  expect(parseTurtle(definitions, turtle)[0].extension[0]._valueString).toEqual(_valueString);
  expect(await convert(turtle, 'turtle', 'json')).not.toContain('translated');
  expect(await turtleOf({ _valueString })).not.toContain('translated');
  const withoutValue = turtle.replace(/;\s*fhir:value\s+"text"/, '');
  await expect(convert(withoutValue, 'turtle', 'json')).rejects.toThrow('NullPointerException');
});
