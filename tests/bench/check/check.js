import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { digestOf } from '../data/dataset.js';
import { cachedFolder } from '../files.js';
import { addressOf, rewriteReferences } from '../json.js';
import { Fingerprinter } from './fingerprint.js';
import { hashText } from './hash.js';
import { NumberList, NumberMap } from './numbers.js';

const METHOD = digestOf(['fingerprint.js', 'hash.js'].map((n) => readFileSync(new URL(n, import.meta.url))));

export function fingerprintOf(resources, serverMeta) {
  const fingerprinter = new Fingerprinter(serverMeta);
  for (const resource of resources) fingerprinter.add(resource);
  return fingerprinter.finish();
}

export function expectedOf(dataset) {
  const folder = cachedFolder(`${dataset.key}-expected-${METHOD}`, (draft) =>
    writeFileSync(join(draft, 'fingerprint'), serialize(fingerprintOf(dataset.resources()))),
  );
  return deserialize(readFileSync(join(folder, 'fingerprint')));
}

/**
 * Counts each kind of flaw. An altered resource is one that is lost and one that is unexpected, and a receipt that
 * was left is unexpected. Resources that differ only in their references can pass for each other.
 */
export function compare(expected, actual) {
  const lost = surplus(expected.contents, actual.contents).length;
  const extra = surplus(actual.contents, expected.contents);
  const known = new NumberMap();
  if (extra.length > 0) for (const content of expected.contents) known.set(content, 1);
  const duplicated = extra.filter((content) => known.get(content)).length;
  return {
    lost,
    duplicated,
    unexpected: extra.length - duplicated,
    respelled: surplus(expected.spellings, actual.spellings).length - lost,
    wrongReferences: Math.max(
      surplus(expected.links, actual.links).length,
      surplus(actual.links, expected.links).length,
    ),
  };
}

/** As `compare`, for the instant target's transactions. It also counts references to what did not exist yet. */
export function checkWrites(expected, transactions) {
  const fingerprinter = new Fingerprinter();
  const existing = new NumberMap();
  let earlyReferences = 0;
  const noteIfEarly = (address) => {
    if (!existing.get(hashText(address))) earlyReferences++;
    return address;
  };
  for (const writes of transactions) {
    for (const { resource } of writes) existing.set(hashText(addressOf(resource)), 1);
    for (const { resource, isCurrent } of writes) {
      rewriteReferences(resource, noteIfEarly);
      if (isCurrent) fingerprinter.add(resource);
    }
  }
  return { ...compare(expected, fingerprinter.finish()), earlyReferences };
}

/** Empty for a correct result. */
export function describeFlaws(flaws, excused = []) {
  const found = Object.entries(flaws).filter(([kind, count]) => count > 0 && !excused.includes(kind));
  return found.map(([kind, count]) => `${kind}: ${count}`).join(', ');
}

export function demandCorrect(contender, flaws, excused) {
  const description = describeFlaws(flaws, excused);
  if (description) throw new Error(`The result of ${contender} is wrong (${description}).`);
}

/** What one sorted list has beyond another. */
function surplus(list, other) {
  const found = new NumberList();
  let place = 0;
  for (const hash of list) {
    while (other[place] < hash) place++;
    if (other[place] === hash) place++;
    else found.push(hash);
  }
  return found.numbers;
}
