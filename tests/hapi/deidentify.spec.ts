// The sample folders and the official examples load on HAPI under each preset, and a second run changes nothing.
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { commandIn } from '../command/support';
import { loadExamples } from '../specification/examples';
import { exceptionsOf } from '../specification/exceptions';
import { expect, test } from './fixtures';

const SAMPLES = resolve(process.env.FHIR_SAMPLES ?? '../shared/samples');
/** Of each folder, and of each type of example. All would take minutes. */
const MAX_FILES = Number(process.env.HAPI_SAMPLE_FILES ?? 1);
const MAX_EXAMPLES = Number(process.env.HAPI_EXAMPLES ?? 1);
/** Larger examples are the specification's own definitions. */
const MAX_BYTES = 200_000;

/** Copies twice, and gives what HAPI holds. */
async function loadTwice(target, preset, filesIn) {
  const steps = [];
  const ferry = commandIn((step) => steps.push(step));
  try {
    const files = await filesIn(ferry.folder);
    const args = [
      'copy',
      ...files,
      target.base,
      '--deidentify',
      preset,
      '--unresolved',
      'unlink',
      '--keep-documents',
    ];
    const first = await ferry.json(args);
    expect(first.state, JSON.stringify(first.problems)).toBe('done');
    const written = await target.history();
    const { created } = first.counts.total;
    const held = [...(await target.snapshot()).dump().values()];
    expect(held).toHaveLength(created);
    expect(held.filter((text) => !text.includes('"REDACTED"'))).toEqual([]);
    expect(await ferry.json(['verify'])).toMatchObject({ status: 0, verification: { same: created } });

    const second = await ferry.json(args);
    expect(second).toMatchObject({
      state: 'done',
      counts: { total: { created: 0, updated: 0, skipped: created } },
    });
    expect(await target.history()).toHaveLength(written.length);
    return held;
  } finally {
    for (const step of steps) await step();
  }
}

for (const preset of ['safe-harbor', 'pseudonymize']) {
  for (const name of ['r4-synthea', 'r4-synthea-gz'])
    test(`${name} loads under ${preset}, once`, async ({ target }) => {
      const folder = join(SAMPLES, name);
      test.skip(!existsSync(folder), `There are no samples at ${folder}. Set FHIR_SAMPLES.`);
      const names = readdirSync(folder).sort().slice(0, MAX_FILES);
      const held = await loadTwice(target, preset, () => names.map((file) => join(folder, file)));
      expect(held.length).toBeGreaterThan(50);
      // Synthea names each file after its patient.
      for (const file of names) expect(held.join()).not.toContain(file.split('_')[1]);
    });

  test(`the official examples load under ${preset}, once`, async ({ target }) => {
    const counts = {};
    const invalid = exceptionsOf('R4');
    const examples = [...(await loadExamples('R4'))].filter(([name, text]) => {
      if (invalid.has(name) || text.length > MAX_BYTES) return false;
      const { resourceType, type } = JSON.parse(text);
      // Ferry unpacks other Bundles. HAPI stores no Parameters, and reads only its own OperationDefinitions.
      if (
        ['Parameters', 'OperationDefinition'].includes(resourceType) ||
        (resourceType === 'Bundle' && type !== 'document')
      )
        return false;
      return (counts[resourceType] = (counts[resourceType] ?? 0) + 1) <= MAX_EXAMPLES;
    });
    const held = await loadTwice(target, preset, (folder) => {
      const file = join(folder, 'examples.ndjson');
      writeFileSync(file, examples.map(([, text]) => text.replace(/[\r\n]/g, '')).join('\n'));
      return [file];
    });
    expect(held.length).toBeGreaterThan(0.9 * examples.length);
    expect(held.join()).not.toMatch(/Chalmers|Everywoman|van de Heuvel/);
  });
}
