// A folder of R4 JSON or NDJSON, gzipped or not, in which every reference resolves. It has to fit in memory.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { addressOf, parseExactly, rewriteReferences } from '../json.js';
import { Dataset, digestOf } from './dataset.js';

/** Its own files are its default layout. Servers are filled from a copy that links by `Type/id`. */
export class RealDataset extends Dataset {
  constructor(folder) {
    const names = readdirSync(folder, { recursive: true }).filter((name) => /\.(nd)?json(\.gz)?$/.test(name));
    if (names.length === 0) throw new Error(`${folder} holds no JSON or NDJSON.`);
    const paths = names.sort().map((name) => resolve(folder, name));
    const state = digestOf(paths.map((path) => [path, statSync(path).size, statSync(path).mtimeMs]));
    super(`real-${state}`, () => recordsOf(linked(paths.flatMap(entriesIn))));
    this.paths = paths;
  }

  files(layout) {
    return layout ? super.files(layout) : this.paths;
  }
}

function entriesIn(path) {
  const text = (path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path)).toString();
  const documents = /\.ndjson/.test(path) ? text.split('\n').filter((line) => line.trim()) : [text];
  return documents
    .map(parseExactly)
    .flatMap((resource) => (resource.resourceType === 'Bundle' ? (resource.entry ?? []) : { resource }));
}

/** `{ resource, references }` by address. */
function linked(entries) {
  const addresses = new Map();
  const nodes = new Map();
  for (const [place, { fullUrl, resource }] of entries.entries()) {
    resource.id ??= fullUrl?.split(/[:/]/).at(-1) ?? `entry-${place}`;
    const address = addressOf(resource);
    const searches = [resource.identifier ?? []]
      .flat()
      .map(({ system, value }) => `${resource.resourceType}?identifier=${system}|${value}`);
    for (const name of [fullUrl, address, ...searches]) addresses.set(name, address);
    nodes.set(address, { resource, references: [] });
  }
  for (const [address, { resource, references }] of nodes) {
    rewriteReferences(resource, (text) => {
      if (!addresses.has(text)) throw new Error(`${address} refers to ${text}, which the folder lacks.`);
      references.push(addresses.get(text));
      return references.at(-1);
    });
  }
  return nodes;
}

/** What belongs to no patient, then each patient's record. Within one, what is referred to comes first. */
function recordsOf(nodes) {
  const records = new Map([[undefined, []]]);
  const placed = new Set();
  function place(address) {
    if (placed.has(address)) return;
    placed.add(address);
    const { resource, references } = nodes.get(address);
    references.forEach(place);
    const owner = [address, ...references].find((one) => one.startsWith('Patient/'));
    if (!records.has(owner)) records.set(owner, []);
    records.get(owner).push(resource);
  }
  for (const address of nodes.keys()) place(address);
  return [...records.values()].filter((record) => record.length > 0);
}
