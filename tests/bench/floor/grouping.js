// What the floor gets for free on a server that checks references: which resources share a transaction, and its needs.
import { addressOf, rewriteReferences } from '../json.js';

/** Gives `{ addresses, needs }` for each transaction, where `needs` are the numbers of earlier ones. */
export function groupRecords(records, mostEntries) {
  const groups = [];
  const groupOf = new Map();
  /** Referred to and not placed yet. A transaction cannot end while there are any. */
  const ahead = new Set();
  const makeRoom = (entries) => {
    const isFull = groups.length === 0 || groups.at(-1).addresses.length + entries > mostEntries;
    if (isFull && ahead.size === 0 && groups.at(-1)?.addresses.length !== 0)
      groups.push({ addresses: [], needs: new Set() });
  };
  for (const [number, record] of [...records].entries()) {
    // Records that are kept whole wait only for the first one, which they all share.
    makeRoom(number === 1 ? Infinity : record.length);
    for (const resource of record) {
      makeRoom(1);
      const own = groups.length - 1;
      groups[own].addresses.push(addressOf(resource));
      groupOf.set(addressOf(resource), own);
      ahead.delete(addressOf(resource));
      rewriteReferences(resource, (address) => {
        if (!groupOf.has(address)) ahead.add(address);
        else if (groupOf.get(address) !== own) groups[own].needs.add(groupOf.get(address));
        return address;
      });
    }
  }
  return groups;
}
