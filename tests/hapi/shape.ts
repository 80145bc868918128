import { createHash } from 'node:crypto';
import { expect } from './fixtures';

/** By fullUrl. Of differing copies, the fullest is the one to arrive. */
export function resourcesIn(files) {
  const entries = Object.values(files).flatMap((text) => JSON.parse(text).entry);
  const size = ({ resource }) => JSON.stringify(resource).length;
  return new Map(
    entries.sort((a, b) => size(a) - size(b)).map(({ fullUrl, resource }) => [fullUrl, resource]),
  );
}

/**
 * Describes a graph without its ids, since samples bear no marks. Each resource is a digest of its content,
 * in which a link stands for the digest of what it leads to, several links deep.
 */
function shapeOf(resources) {
  let digests = new Map([...resources.keys()].map((address) => [address, 'resolves']));
  const canonical = (key, value) => {
    if (key === 'reference' && digests.has(value)) return digests.get(value);
    if (value?.constructor !== Object) return value;
    const members = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
    return Object.fromEntries(members);
  };
  const digestOf = (resource) => {
    const meta = { ...resource.meta, versionId: undefined, lastUpdated: undefined };
    const text = JSON.stringify({ ...resource, id: undefined, text: undefined, meta }, canonical);
    return `${resource.resourceType} ${createHash('sha256').update(text).digest('hex')}`;
  };
  for (let depth = 0; depth < 4; depth++)
    digests = new Map([...resources].map(([address, resource]) => [address, digestOf(resource)]));
  return [...digests.values()].sort();
}

export async function expectSameGraph(target, sent) {
  const held = [...(await target.snapshot()).dump()].map(([address, text]) => [address, JSON.parse(text)]);
  expect(held).toHaveLength(sent.size);
  expect(shapeOf(new Map(held))).toEqual(shapeOf(sent));
}
