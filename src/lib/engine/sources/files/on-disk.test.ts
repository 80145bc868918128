// The command's files are Node's Blobs, and Node has no web worker.
import { mkdtempSync, openAsBlob, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, it } from 'vitest';
import { ndjson, patients, readAll, zip } from '../../../../../tests/support/files';
import { resource } from '../../../../../tests/support/resources';

const folder = mkdtempSync(join(tmpdir(), 'ferry-files-'));
afterAll(() => rmSync(folder, { recursive: true }));

function onDisk(name, content) {
  writeFileSync(join(folder, name), content);
  return openAsBlob(join(folder, name));
}

it('reads each format from disk, also across chunks', async () => {
  const [ann, bob, cyd] = patients;
  const large = resource('Binary/b', { data: 'A'.repeat(2_500_000) });
  const xml = '<Patient xmlns="http://hl7.org/fhir"><id value="x"/></Patient>';
  const { resources, findings } = await readAll({
    a: await onDisk('a', ndjson([large, ann])),
    b: await onDisk('b', gzipSync(ndjson([bob]))),
    c: await onDisk('c', await zip({ deflated: ndjson([cyd]), inner: await zip({ xml }) })),
    d: await onDisk('d', await zip({ stored: ndjson([{ ...large, id: 'c' }]) }, { level: 0 })),
  });
  expect([globalThis.Worker, findings]).toEqual([undefined, []]);
  expect(resources).toEqual([
    large,
    ann,
    bob,
    cyd,
    { resourceType: 'Patient', id: 'x' },
    { ...large, id: 'c' },
  ]);
});

it('names a file that has changed since it was opened', async () => {
  const files = { kept: await onDisk('kept', ndjson(patients)), changed: await onDisk('changed', '{}') };
  writeFileSync(join(folder, 'changed'), ndjson(patients));
  const { resources, unreadable } = await readAll(files);
  expect([resources, unreadable]).toEqual([
    patients,
    [expect.stringMatching(/^changed: It has changed on disk/)],
  ]);
});
