import { beforeAll, describe, expect, it } from 'vitest';
import { parseJson } from '../../src/lib/fhir/json';
import { loadDefinitions } from '../../src/lib/fhir/model/definitions';
import { printTurtle } from '../../src/lib/fhir/turtle/print';
import { parseTurtle } from '../../src/lib/fhir/turtle/read';
import { differences } from './differences';
import { loadExamples, loadOfficial, RELEASES } from './examples';
import { oracle } from './oracle';

describe.each(RELEASES)('%s as Turtle', (release) => {
  let definitions;
  beforeAll(async () => {
    definitions = await loadDefinitions(release);
  });

  it('gives every example back, down to the spelling of its numbers and narratives', async () => {
    const texts = await loadExamples(release);
    expect(texts.size).toBeGreaterThan(2000);
    const refused = [];
    const changes = [...texts].flatMap(([name, text]) => {
      const example = parseJson(text);
      let turtle;
      try {
        turtle = printTurtle(definitions, example);
      } catch (error) {
        refused.push(`${name}: ${error.message}`);
        return [];
      }
      const guessed = (path) => expect.unreachable(`${name}: ${path} has no type`);
      return differences([example], parseTurtle(definitions, turtle, guessed), name);
    });
    console.log(`${release}: ${texts.size - refused.length} of ${texts.size} examples`);
    expect(changes.slice(0, 10)).toEqual([]);
    // That file is an R4 resource in STU3's package.
    const cause = 'ImplementationGuide.packageId cannot be written as Turtle: STU3 has no such element.';
    expect(refused).toEqual(release === 'STU3' ? [`ig-r4: ${cause}`] : []);
  });

  it.skipIf(release === 'R5')('names each predicate by the base path that the snapshots give', async () => {
    const { members } = oracle(await loadOfficial(release));
    const names = [...members].flatMap(([owner, elements]) =>
      [...elements].map(([key, { name, definition }]) => ({
        printed: `${definitions.findType(owner)?.slots.get(key)?.declaredIn}.${name}`,
        official: definition.base?.path ?? definition.path,
      })),
    );
    expect(names.length).toBeGreaterThan(4000);
    expect(names.filter(({ printed, official }) => printed !== official).slice(0, 10)).toEqual([]);
  });
});
