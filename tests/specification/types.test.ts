import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { randomFrom } from '../simulation/random';
import { DAMAGE, whileDamaged } from './damage';
import { loadExamples, loadOfficial, RELEASES } from './examples';
import { exceptionsOf } from './exceptions';
import { oracle } from './oracle';

/** The rest are mostly thousands of definitions, all alike. */
const EXAMPLES_OF_A_TYPE = 25;
const MAX_LENGTH = 100_000;
/** Valid, but it gives a required primitive by its extensions alone, and the types demand the value. */
const BEYOND_THE_TYPES = ['R5 QuestionnaireResponse-f201'];

/** The first error on each line that has one, by the line's index. */
function compile(release, lines) {
  const file = resolve('src/lib/fhir/generated/examples.ts');
  const text = [...lines, `import type { Types } from './${release.toLowerCase()}-types';`].join('\n');
  const options = {
    strict: true,
    noEmit: true,
    types: [],
    lib: ['lib.es5.d.ts'],
    module: ts.ModuleKind.Preserve,
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (resolve(name) === file ? text : readFile(name));
  const diagnostics = ts.getPreEmitDiagnostics(ts.createProgram([file], options, host));
  expect(diagnostics.filter((found) => resolve(found.file?.fileName ?? '') !== file)).toEqual([]);
  return new Map(
    diagnostics.map(({ file, start, messageText }) => [
      file.getLineAndCharacterOfPosition(start).line,
      ts.flattenDiagnosticMessageText(messageText, ' ').slice(0, 300),
    ]),
  );
}

it.each(RELEASES)('the types of %s take its examples, and reject them once damaged', async (release) => {
  const [official, exceptions, random] = [
    oracle(await loadOfficial(release)),
    exceptionsOf(release),
    randomFrom(4),
  ];
  const taken = {};
  const cases = [];
  for (const [name, text] of await loadExamples(release)) {
    if (text.length > MAX_LENGTH || exceptions.has(name)) continue;
    const example = JSON.parse(text);
    const type = example.resourceType;
    if ((taken[type] = (taken[type] ?? 0) + 1) > EXAMPLES_OF_A_TYPE) continue;
    // TypeScript starts a new line at these two, though JSON does not.
    const code = () =>
      `const case${cases.length}: Types['${type}'] = ${JSON.stringify(example).replace(/[\u2028\u2029]/g, ' ')};`;
    cases.push({ name, code: code(), compiles: !BEYOND_THE_TYPES.includes(`${release} ${name}`) });
    if (!cases.at(-1).compiles) continue;
    const sites = [...official.sitesIn(example)];
    for (const [kind, damage] of Object.entries(DAMAGE)) {
      const site = random.pick(sites.filter((site) => damage.fits(site) && damage.failsToCompile(site)));
      if (site)
        whileDamaged(damage, site, (path) =>
          cases.push({ name: `${name}, ${kind} at ${path}`, code: code() }),
        );
    }
  }

  const errors = compile(
    release,
    cases.map(({ code }) => code),
  );
  const wrong = cases.flatMap(({ name, compiles = false }, line) =>
    compiles === errors.has(line) ? [`${name}: ${errors.get(line) ?? 'compiles'}`] : [],
  );
  console.log(`${release}: ${cases.length - errors.size} examples compile, ${errors.size} others do not`);
  expect(wrong).toEqual([]);
  expect(errors.size).toBeGreaterThan(1000);
});
