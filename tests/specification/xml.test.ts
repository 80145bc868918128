import { parseXml as parseIndependently } from '@rgrove/parse-xml';
import { beforeAll, describe, expect, it } from 'vitest';
import { parseJson, spellingOf } from '../../src/lib/fhir/json';
import { loadDefinitions } from '../../src/lib/fhir/model/definitions';
import { printXml } from '../../src/lib/fhir/xml/print';
import { parseXml } from '../../src/lib/fhir/xml/read';
import { differences } from './differences';
import { loadExamples, loadOfficial } from './examples';
import { oracle } from './oracle';

/** The others take a minute and a half more. */
const RELEASES = (process.env.FERRY_XML_RELEASES ?? 'R4B').split(',');

/** Checks an element against the JSON it came from, by the official snapshots alone. */
function checkShape(members, element, json, owner, fail) {
  const expected = [];
  const attributes = {};
  for (const [key, member] of members.get(owner)) {
    if (!(key in json || `_${key}` in json)) continue;
    if (member.definition.representation?.includes('xmlAttr')) attributes[key] = json[key];
    else {
      const [values, extras] = [json[key], json[`_${key}`]].map((part) => [part ?? []].flat());
      for (let at = 0; at < Math.max(values.length, extras.length); at++)
        expected.push({ key, value: values[at], extra: extras[at], ...member });
    }
  }
  const children = element.children.filter(({ type }) => type === 'element');
  const names = children.map(({ name }) => name);
  if (names.join() !== expected.map(({ key }) => key).join()) return fail(`${owner} has ${names}`);
  for (const [name, value] of Object.entries(attributes))
    if (element.attributes[name] !== value) fail(`${owner} lacks the attribute ${name}`);
  for (const [at, child] of children.entries()) checkChild(members, child, expected[at], fail);
}

function checkChild(members, child, { value, extra, type, definition }, fail) {
  if (type === 'xhtml') {
    if (child.attributes.xmlns !== 'http://www.w3.org/1999/xhtml') fail('a div is not XHTML');
  } else if (type === 'Resource') {
    const resource = child.children.find(({ name }) => name === value.resourceType);
    checkShape(members, resource, value, value.resourceType, fail);
  } else if (value && typeof value === 'object') {
    const backbone = definition.contentReference?.split('#')[1] ?? definition.path;
    checkShape(members, child, value, members.has(backbone) ? backbone : type, fail);
  } else {
    if (child.attributes.value !== (spellingOf(value) ?? value?.toString()))
      fail(`${definition.path} differs`);
    checkShape(members, child, extra ?? {}, 'Element', fail);
  }
}

describe.each(RELEASES)('%s as XML', (release) => {
  let definitions, texts;
  beforeAll(async () => {
    [definitions, texts] = [await loadDefinitions(release), await loadExamples(release)];
    expect(texts.size).toBeGreaterThan(2000);
  });

  it('gives every example back, down to the spelling of its numbers and narratives', () => {
    const changes = [...texts].flatMap(([name, text]) => {
      // It has elements that STU3 does not, and XML cannot tell that they are lists.
      if (release === 'STU3' && name === 'ig-r4') return [];
      const example = parseJson(text);
      return differences(example, parseXml(definitions, printXml(definitions, example)), name);
    });
    console.log(`${release}: ${texts.size} examples`);
    expect(changes.slice(0, 10)).toEqual([]);
  });

  it('has the order, attributes and values that the snapshots give, as another parser reads it', async () => {
    const { members } = oracle(await loadOfficial(release));
    const faults = [];
    // The few large ones would take most of the time, and are mostly definitions like the rest.
    for (const [name, text] of [...texts].filter(([, text]) => text.length < 200_000)) {
      const example = parseJson(text);
      const { root } = parseIndependently(printXml(definitions, example));
      checkShape(members, root, example, example.resourceType, (fault) => faults.push(`${name}: ${fault}`));
    }
    expect(faults.slice(0, 10)).toEqual([]);
  });
});
