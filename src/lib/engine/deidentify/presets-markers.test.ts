// Plants a marker in every string-like element of every type of every release, and looks for it in what leaves.
import { describe, expect, it } from 'vitest';
import { randomFrom } from '../../../../tests/simulation/random';
import { harness } from '../../../../tests/support/harness';
import { digestOf } from '../../fhir/digest';
import { loadDefinitions, walk } from '../../fhir/model/definitions';
import { findProblems } from '../../fhir/model/validate';
import { RELEASES } from '../../fhir/resource';
import { PRESETS } from '../recipe/recipe';
import { presetDeidentifier } from './presets';
import { EXTENSIONS } from './presets-lists';

const MARKER = 'Zqxmarker';
const FORMS = [
  MARKER,
  MARKER.toLowerCase(),
  `#${MARKER}`,
  `Patient/${MARKER}`,
  `Patient/p/_history/${MARKER}`,
  `Patient/p#${MARKER}`,
  `Patient?name=${MARKER}`,
  `urn:uuid:${MARKER}`,
  `urn:oid:1.2.${MARKER}`,
  `https://${MARKER}.example/fhir/Patient/1`,
  `http://hl7.org/fhir/StructureDefinition/${MARKER}`,
  `2020-02-03 ${MARKER}`,
  `02139 ${MARKER}`,
];
/** All the text that a preset lets through, which is the leak check's to search. */
const CODED =
  /^(Coding\.(system|code|display)|(Quantity|Age|Count|Distance|Duration|Money)\.(system|code|unit)|Identifier\.system)$/;

/** Gives a resource of a type with every key that the model knows, and with some that it does not. */
function planter(definitions, random, coded) {
  const marker = () => random.pick(FORMS);
  const unknown = () => ({ url: marker(), valueString: marker() });
  const known = () => ({ ...unknown(), url: random.pick([...EXTENSIONS.keys()]), valueCode: marker() });
  /** Each type is filled in whole once, and after that has only its primitives. */
  const filled = new Set();

  function valueOf(owner, key, { type, extends: twin }, depth) {
    if (twin) return { id: marker(), extension: [unknown()] };
    if (type === 'Extension') return { ...known(), extension: [{ ...unknown(), url: 'text' }, unknown()] };
    const primitive = definitions.primitive(type);
    if (CODED.test(`${owner}.${key}`)) return coded(key);
    if (primitive) return { number: 1, boolean: true, string: marker() }[primitive.json];
    if (type === 'Resource') return depth > 3 ? undefined : { ...resourceOf('Basic', 4), id: MARKER };
    return filled.has(type) && depth > 3 ? undefined : objectOf(type, depth + 1);
  }

  function objectOf(type, depth) {
    const isFirst = !filled.has(type);
    filled.add(type);
    const made = { [MARKER]: marker(), fhir_comments: [marker()] };
    for (const [key, slot] of definitions.type(type).slots) {
      const isPlain = definitions.primitive(slot.type) !== undefined;
      if (!isFirst && !isPlain && (depth > 1 || slot.extends) && !random.chance(0.01)) continue;
      const value = valueOf(type, key, slot, depth);
      if (value !== undefined) made[key] = slot.element.isList ? [value] : value;
    }
    return made;
  }

  const resourceOf = (resourceType, depth = 0) => ({ ...objectOf(resourceType, depth), resourceType });
  return (type) => {
    if (type !== 'Basic') return resourceOf(type);
    // Extension has an element of each data type, which no resource may have used.
    return {
      ...resourceOf(type),
      extension: [...EXTENSIONS.keys()].map((url) => ({ ...objectOf('Extension', 0), url })),
    };
  };
}

const leaksIn = (definitions, resource) =>
  walk(definitions, resource).flatMap(({ key = '', value, path }) =>
    `${key} ${typeof value === 'string' ? value : ''}`.toLowerCase().includes(MARKER.toLowerCase())
      ? path
      : [],
  );

describe.each(RELEASES)('%s', (release) => {
  it('lets no marker through, alone, contained or in a stored Bundle, and gives valid resources', async () => {
    const definitions = await loadDefinitions(release);
    const coded = (key) => (key === 'system' ? 'http://codes.example' : 'x');
    const plant = planter(definitions, randomFrom(release), coded);
    const planted = definitions
      .resourceTypes()
      .filter((type) => type !== 'Binary')
      .map(plant);
    const contain = (resource) => ({
      resourceType: 'Basic',
      contained: [{ ...resource, id: MARKER }],
      subject: { reference: `#${MARKER}` },
    });
    const store = (resource) => ({
      resourceType: 'Bundle',
      type: 'collection',
      entry: [{ fullUrl: `urn:uuid:${MARKER}`, resource }],
    });
    const holders = planted.map((resource, index) => (index % 2 === 0 ? contain : store)(resource));
    const faults = [];
    for (const preset of PRESETS) {
      const [alone, inJob] = [false, true].map((isInJob) =>
        presetDeidentifier(preset, { definitions, hash: digestOf, now: 0, isInJob }),
      );
      for (const given of [...planted, ...holders]) {
        // Outside a stored Bundle, a job's links are left to its plan.
        const result = (given.resourceType === 'Bundle' ? inJob : alone)(given, { daysOf: () => 7 });
        // A choice has been given all its types, and references any target.
        const problems = findProblems(definitions, walk(definitions, result)).filter(
          ({ kind, severity }) =>
            kind !== 'choice' && kind !== 'code' && !(kind === 'reference' && severity === 'error'),
        );
        faults.push(
          ...leaksIn(definitions, result),
          ...problems.map(({ path, message }) => `${path}: ${message}`),
        );
      }
    }
    expect(planted.flatMap((resource) => leaksIn(definitions, resource)).length).toBeGreaterThan(5000);
    expect(faults.slice(0, 20)).toEqual([]);
  });
});

it.each(PRESETS)("sends no marker under %s, even where a code has the patient's name", async (deidentify) => {
  const definitions = await loadDefinitions('R4');
  const coded = (key) => (key === 'system' ? `http://codes.example/${MARKER}` : MARKER);
  const plant = planter(definitions, randomFrom(deidentify), coded);
  const patient = { resourceType: 'Patient', id: 'p', name: [{ family: MARKER }] };
  const planted = definitions.resourceTypes().map((type) => ({ ...plant(type), id: `${MARKER}-1` }));
  const ferry = harness();
  const sent = [];
  const { route } = ferry.browser;
  ferry.browser.route = (url, request) => (sent.push(`${url} ${request.body ?? ''}`), route(url, request));
  const files = { 'all.ndjson': [patient, ...planted].map((one) => JSON.stringify(one)).join('\n') };
  await ferry.run({ files, transforms: [{ deidentify }], options: { unresolved: 'unlink' } });
  expect(ferry.target.dump().size).toBeGreaterThan(140);
  expect(
    sent
      .join()
      .match(RegExp(`.{0,80}${MARKER}`, 'gi'))
      ?.slice(0, 20),
  ).toBeUndefined();
});
