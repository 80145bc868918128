import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cachedFolder, linesOf } from '../files.js';
import { parseExactly } from '../json.js';
import { writeBundles, writeByType, writeShuffled } from './layouts.js';
import { population } from './population.js';

export const FLAVOURS = ['full', 'flat', 'nested'];
export const LAYOUTS = ['types', 'shuffled', 'bundles'];

export const digestOf = (texts) => createHash('sha256').update(texts.join()).digest('hex').slice(0, 8);
const filesIn = (folder) => readdirSync(folder).map((name) => join(folder, name));

/** A change to the generator must not find the old data in the cache. */
const GENERATOR = digestOf(filesIn(fileURLToPath(new URL('.', import.meta.url))).map((p) => readFileSync(p)));

export function generated(size, flavour = 'full') {
  return new Dataset(`${flavour}-${size}`, () => population(size, flavour));
}

/** Resources that refer to each other by `Type/id`, written to the cache when first asked for. */
export class Dataset {
  /** `records` starts a pass through the resources, which it yields in lists. */
  constructor(name, records) {
    this.key = `${name}-${GENERATOR}`;
    this.records = records;
    const folder = cachedFolder(this.key, (draft) => {
      console.error(`Writing the data set ${name}...`);
      writeFileSync(join(draft, 'count'), `${writeByType(draft, records())}`);
    });
    this.count = Number(readFileSync(join(folder, 'count'), 'utf8'));
    this.byType = filesIn(folder).filter((path) => path.endsWith('.ndjson'));
    this.types = this.byType.map((path) => basename(path, '.ndjson'));
    this.bytes = this.byType.reduce((sum, path) => sum + statSync(path).size, 0);
  }

  files(layout = 'types') {
    if (layout === 'types') return this.byType;
    const write = (folder) =>
      layout === 'shuffled' ? writeShuffled(folder, this.byType) : writeBundles(folder, this.records());
    return filesIn(cachedFolder(`${this.key}-${layout}`, write));
  }

  *resources() {
    for (const path of this.byType) for (const line of linesOf(path)) yield parseExactly(line);
  }
}
