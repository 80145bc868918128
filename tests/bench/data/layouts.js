// Each writes a data set's files into a folder.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { BufferedFile } from '../files.js';
import { printExactly } from '../json.js';
import { Random } from './random.js';

/** As a bulk export has it. Gives the number of resources. */
export function writeByType(folder, records) {
  const files = {};
  let count = 0;
  for (const record of records) {
    for (const resource of record) {
      const type = resource.resourceType;
      files[type] ??= new BufferedFile(join(folder, `${type}.ndjson`));
      files[type].write(`${printExactly(resource)}\n`);
    }
    count += record.length;
  }
  for (const file of Object.values(files)) file.flush();
  return count;
}

export function writeShuffled(folder, paths) {
  for (const path of paths) {
    const bytes = readFileSync(path);
    const starts = [];
    for (let start = 0; start < bytes.length; start = bytes.indexOf('\n', start) + 1) starts.push(start);
    const file = new BufferedFile(join(folder, basename(path)));
    for (const start of new Random(2).shuffle(starts))
      file.write(bytes.toString('utf8', start, bytes.indexOf('\n', start) + 1));
    file.flush();
  }
}

/** As Synthea has it: a transaction for each record, linked by `urn:uuid`. */
export function writeBundles(folder, records) {
  for (const record of records) {
    const entry = record.map((resource) => ({
      fullUrl: `urn:uuid:${resource.id}`,
      resource,
      request: { method: 'POST', url: resource.resourceType },
    }));
    const text = printExactly({ resourceType: 'Bundle', type: 'transaction', entry });
    const linked = text.replace(/"reference":"[A-Za-z]+\//g, '"reference":"urn:uuid:');
    writeFileSync(join(folder, `${record[0].id}.json`), linked);
  }
}
