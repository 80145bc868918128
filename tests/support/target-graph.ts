// Judges what a target holds. It shares no code with the engine: links are found as text, not by walking.
import assert from 'node:assert/strict';
import { parse, stringify } from 'lossless-json';
import { MARK } from './resources';

/** The target's resources by their marks. Throws on a duplicate, and on anything unmarked such as a receipt. */
export function byMark(sandbox) {
  const found = new Map();
  for (const [address, text] of sandbox.dump()) {
    const resource = JSON.parse(text);
    const mark = resource.identifier?.find(({ system }) => system === MARK)?.value;
    if (mark === undefined) throw new Error(`The target holds something unexpected: ${text}`);
    if (found.has(mark)) throw new Error(`The target holds ${mark} twice.`);
    found.set(mark, { ...resource, address });
  }
  return found;
}

export const marksOn = (sandbox) => [...byMark(sandbox).keys()].sort();

export function withoutServerFields(text) {
  const { meta = {}, ...resource } = parse(text);
  delete resource.id;
  delete meta.versionId;
  delete meta.lastUpdated;
  return Object.keys(meta).length > 0 ? { ...resource, meta } : resource;
}

/**
 * What the target holds, and what it should hold if `resources` arrived with each address replaced.
 * `addresses` maps source to target; by default the marks say which is which.
 */
export function compareGraphs(resources, sandbox, { base, addresses } = {}) {
  addresses ??= new Map([...byMark(sandbox)].map(([mark, { address }]) => [mark, address]));
  const translate = (text) =>
    text.replace(
      /("(?:reference|url)":"|(?:href|src)=(?:\\"|'))(https?:[^"]*?\/)?([A-Z]\w+\/[\w-]+)(?:\/_history\/\w+)?/g,
      (link, lead, linkBase, address) =>
        linkBase === undefined || linkBase === `${base}/` ? lead + addresses.get(address) : link,
    );
  const expected = resources.map((resource) => {
    const address = `${resource.resourceType}/${resource.id}`;
    return [addresses.get(address) ?? `lost ${address}`, withoutServerFields(translate(stringify(resource)))];
  });
  const actual = [...sandbox.dump()].map(([address, text]) => [address, withoutServerFields(text)]);
  return { actual: Object.fromEntries(actual), expected: Object.fromEntries(expected) };
}

export function expectOnTarget(sandbox, resources, options) {
  const { actual, expected } = compareGraphs(resources, sandbox, options);
  assert.deepEqual(actual, expected);
}
