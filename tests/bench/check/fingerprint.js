// A set of resources as three sorted lists of hashes, none of which depends on ids. A copy has its source's lists.
import { addressOf, spellingOf } from '../json.js';
import { combine, hashText } from './hash.js';
import { NumberList, NumberMap } from './numbers.js';

const NOWHERE = 0;

export class Fingerprinter {
  contentAt = new NumberMap();
  contents = new NumberList();
  spellings = new NumberList();
  /** For each reference, a hash of the resource that has it, the place that it stands in, and what it leads to. */
  links = new NumberList();
  /** For each reference to what has not been added yet, a hash of the resource and the place, and one of its address. */
  origins = new NumberList();
  destinations = new NumberList();

  /** `serverMeta` names what is the server's to set in `meta`. */
  constructor(serverMeta = ['versionId', 'lastUpdated']) {
    this.serverMeta = serverMeta;
  }

  add(resource) {
    const meta = Object.entries(resource.meta ?? {}).filter(([key]) => !this.serverMeta.includes(key));
    const sums = { content: 0, spelling: 0, references: [] };
    gather({ ...resource, id: undefined, meta: Object.fromEntries(meta) }, 0, sums);
    const { content, spelling, references } = sums;
    this.contentAt.set(hashText(addressOf(resource)), content);
    this.contents.push(content);
    this.spellings.push(combine(content, spelling));
    for (const [path, address] of references) {
      const [origin, destination] = [combine(content, path), hashText(address)];
      const known = this.contentAt.get(destination);
      if (known === undefined) {
        this.origins.push(origin);
        this.destinations.push(destination);
      } else this.links.push(combine(origin, known));
    }
  }

  finish() {
    const destinations = this.destinations.numbers;
    this.origins.numbers.forEach((origin, place) =>
      this.links.push(combine(origin, this.contentAt.get(destinations[place]) ?? NOWHERE)),
    );
    const sorted = ({ numbers }) => numbers.sort();
    return { contents: sorted(this.contents), spellings: sorted(this.spellings), links: sorted(this.links) };
  }
}

const keyHashes = new Map();

function hashKey(key) {
  return keyHashes.get(key) ?? keyHashes.set(key, hashText(key)).get(key);
}

/** Adds up a hash of each value with its path, so the order of members does not count, and that of items does. */
function gather(value, parentPath, sums) {
  for (const key in value) {
    const member = value[key];
    if (member === undefined) continue;
    const path = combine(parentPath, hashKey(key));
    if (typeof member === 'object') gather(member, path, sums);
    else if (key === 'reference' && member[0] !== '#') sums.references.push([path, member]);
    else {
      const spelling = spellingOf(member);
      const text = spelling ? `number ${Number(spelling)}` : `${member}`;
      sums.content = add(sums.content, combine(path, hashText(text)));
      if (spelling) sums.spelling = add(sums.spelling, combine(path, hashText(spelling)));
    }
  }
}

const MODULUS = 2 ** 52;
const add = (sum, hash) => (sum + (hash % MODULUS)) % MODULUS;
