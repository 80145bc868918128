import { findNodeAtLocation, parseTree } from 'jsonc-parser';

/** Swaps the entries at some positions of a Bundle's JSON, and leaves every other character as it was. */
export function replaceEntries<T>(text: string, at: Map<number, T>, toEntry: (value: T) => object): string {
  const root = at.size > 0 ? parseTree(text) : undefined;
  const nodes = (root && findNodeAtLocation(root, ['entry'])?.children) ?? [];
  let result = '';
  let end = 0;
  for (const [index, { offset, length }] of nodes.entries()) {
    const value = at.get(index);
    if (value === undefined) continue;
    result += text.slice(end, offset) + JSON.stringify(toEntry(value));
    end = offset + length;
  }
  return result + text.slice(end);
}
