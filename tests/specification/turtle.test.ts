import { beforeAll, describe, expect, it } from 'vitest';
import { parseJson } from '../../src/lib/fhir/json';
import { loadDefinitions } from '../../src/lib/fhir/model/definitions';
import { printTurtle } from '../../src/lib/fhir/turtle/print';
import { parseTurtle } from '../../src/lib/fhir/turtle/read';
import { differences } from './differences';
import { loadExamples, loadOfficial, RELEASES } from './examples';
import { oracle } from './oracle';

describe.each(process.env.FERRY_TURTLE_RELEASES?.split(',') ?? RELEASES)('%s as Turtle', (release) => {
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
    expect(refused).toEqual([]);
  });
});
