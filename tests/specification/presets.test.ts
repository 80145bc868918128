// The official examples under each preset: as valid as they were, by the model and by the definitions' invariants.
import fhirpath from 'fhirpath';
import r4 from 'fhirpath/fhir-context/r4';
import r5 from 'fhirpath/fhir-context/r5';
import stu3 from 'fhirpath/fhir-context/stu3';
import { describe, expect, it } from 'vitest';
import { keepYears, presetDeidentifier } from '../../src/lib/engine/deidentify/presets';
import { PRESETS } from '../../src/lib/engine/recipe/recipe';
import { digestOf } from '../../src/lib/fhir/digest';
import { loadDefinitions, walk } from '../../src/lib/fhir/model/definitions';
import { findProblems } from '../../src/lib/fhir/model/validate';
import { loadExamples, RELEASES } from './examples';
import { exceptionsOf } from './exceptions';

const MODELS = { STU3: stu3, R4: r4, R4B: r4, R5: r5 };
/** Thousands of the examples are the specification's own definitions, which are much alike. */
const MOST_OF_A_TYPE = 70;

/** The model checks ele-1, and ext-1 stands on each element. A structure and a query cannot be defined without text. */
const isPassedOver = (key, path) =>
  ['ele-1', 'sdf-6', 'opd-7'].includes(key) || (key === 'ext-1' && path !== 'Extension');

/** Gives the keys of the invariants that a resource breaks. */
function invariantsOf(definitions, examples) {
  const byPath = new Map();
  for (const { resourceType, kind, derivation, snapshot } of examples) {
    if (resourceType !== 'StructureDefinition' || derivation === 'constraint' || kind === 'logical') continue;
    for (const { path, constraint = [] } of snapshot?.element ?? []) {
      const own = constraint.filter(({ severity, key }) => severity === 'error' && !isPassedOver(key, path));
      const checks = own.map(({ key, expression }) => ({ key, expression: { base: path, expression } }));
      byPath.set(path, checks);
    }
  }
  const pathOf = (place) =>
    place.isResource ? place.type : `${pathOf(place.parent)}.${place.element?.name}`;
  const rootOf = (place) =>
    place.isResource && place.key !== 'contained' ? place.value : rootOf(place.parent);
  const holds = (check, place) => {
    const variables = { resource: rootOf(place), rootResource: rootOf(place) };
    if (definitions.release !== 'STU3') variables.resource = place.isResource ? place.value : place.resource;
    try {
      check.run ??= fhirpath.compile(check.expression, MODELS[definitions.release], { traceFn() {} });
      return check.run(place.value, variables)[0] !== false;
    } catch {
      // A few need a server, as `resolve()` and `memberOf()` do.
      return true;
    }
  };
  return (places) =>
    places.flatMap((place) => {
      if (typeof place.value !== 'object' || !place.type) return [];
      const checks = [...new Set([pathOf(place), place.type])].flatMap((path) => byPath.get(path) ?? []);
      return checks.filter((check) => !holds(check, place)).map(({ key }) => key);
    });
}

describe.each(RELEASES)('%s', (release) => {
  it('keeps the official examples valid under each preset', async () => {
    const definitions = await loadDefinitions(release);
    const examples = [...(await loadExamples(release))].map(([name, text]) => [
      name,
      JSON.parse(text),
      text.length,
    ]);
    const brokenIn = invariantsOf(
      definitions,
      examples.map(([, example]) => example),
    );
    const faultsIn = (resource, withInvariants) => {
      const places = walk(definitions, resource);
      const problems = findProblems(definitions, places).map(({ message }) => message);
      return new Set([...problems, ...(withInvariants ? brokenIn(places) : [])]);
    };
    const setting = { definitions, hash: digestOf, now: Date.UTC(2026, 0), isInJob: true };
    const [safeHarbor, pseudonymize] = PRESETS.map((preset) => presetDeidentifier(preset, setting));
    const context = { daysOf: () => -200 };
    const [counts, faults, exceptions] = [{}, {}, exceptionsOf(release)];
    for (const [name, example, size] of examples) {
      if (example.resourceType === 'Binary' || !definitions.isResourceType(example.resourceType)) continue;
      counts[example.resourceType] = (counts[example.resourceType] ?? 0) + 1;
      const withInvariants =
        counts[example.resourceType] <= MOST_OF_A_TYPE && size < 200_000 && !exceptions.has(name);
      const results = [safeHarbor, pseudonymize, pseudonymize].map((preset) => preset(example, context));
      keepYears(results[2], definitions);
      let before;
      for (const result of results)
        for (const fault of faultsIn(result, withInvariants))
          if (!(before ??= faultsIn(example, withInvariants)).has(fault)) faults[fault] ??= name;
    }
    expect(examples.length).toBeGreaterThan(2000);
    expect(faults).toEqual({});
  });
});
