import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { bundle } from '../support/resources';

export const FIXTURES = 'tests/storage/fixtures';
export const PASSPHRASE = 'fähre über den Fluss';

export const requestFor = (resources) => ({ dataSet: 'clinic', files: { 'clinic.json': bundle(resources) } });

/** `target` is where the fixture's target is served now. */
export function readFixture(name, target) {
  const text = readFileSync(`${FIXTURES}/${name}.dump`, 'utf8');
  return JSON.parse(text.replaceAll('http://target.test/fhir', target));
}

/** By their paths in it, a folder's files in base64. */
export function packFolder(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  const kept = names.filter((name) => !/LOG(\.old)?$/.test(name));
  return Object.fromEntries(kept.map((name) => [name, readFileSync(join(folder, name), 'base64')]));
}

export function unpackFolder(files, folder) {
  for (const [name, base64] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), base64, 'base64');
  }
}

/** Every version of what a sandbox holds, oldest first. */
export async function dumpTarget(target) {
  const versions = [];
  for (const [address, text] of target.dump()) {
    for (let version = 1; version <= Number(JSON.parse(text).meta.versionId); version++) {
      const reply = await target.handle(new Request(`${target.base}/${address}/_history/${version}`));
      versions.push(await reply.json());
    }
  }
  return versions.sort((a, b) => a.meta.lastUpdated.localeCompare(b.meta.lastUpdated));
}

/** Linkage is trusted only if the times agree, so each version is planted at its own. */
export function loadTarget(target, versions) {
  const { now } = Date;
  try {
    for (const version of versions) {
      Date.now = () => Date.parse(version.meta.lastUpdated);
      target.seed([version]);
    }
  } finally {
    Date.now = now;
  }
}
