// What the instant target was sent, unparsed. Entries are numbered as they come, and a created resource's id is its number.
import { openSync, writeSync } from 'node:fs';
import { readRange } from '../files.js';
import { parseExactly, rewriteReferences } from '../json.js';

const KEPT_PARSED = 8;

export class Spool {
  parsed = new Map();

  /** `transactions` holds `{ start, length, firstNumber, time }` for each. */
  constructor(path, transactions = []) {
    this.file = openSync(path, 'a+');
    this.transactions = transactions;
  }

  append(body, firstNumber, time) {
    const { start = 0, length = 0 } = this.transactions.at(-1) ?? {};
    for (let done = 0; done < body.length;) done += writeSync(this.file, body, done);
    this.transactions.push({ start: start + length, length: body.length, firstNumber, time });
  }

  bundleOf({ start, length }) {
    return parseExactly(readRange(this.file, start, length).toString());
  }

  /** A transaction's resources as a server would store them: with ids, and with placeholders replaced. */
  resourcesOf(transaction) {
    const { firstNumber } = transaction;
    const { entry } = this.bundleOf(transaction);
    const addresses = new Map();
    for (const [place, { fullUrl, resource, request }] of entry.entries()) {
      resource.id = request.method === 'POST' ? `${firstNumber + place}` : request.url.split('/')[1];
      addresses.set(fullUrl, `${request.url.split('/')[0]}/${resource.id}`);
    }
    return entry.map(({ resource }) => rewriteReferences(resource, (text) => addresses.get(text) ?? text));
  }

  /** Reads come in runs, so the last few transactions stay parsed. */
  entry(number) {
    const transaction = lastUpTo(this.transactions, number);
    const resources = this.parsed.get(transaction) ?? this.resourcesOf(transaction);
    this.parsed.delete(transaction);
    this.parsed.set(transaction, resources);
    if (this.parsed.size > KEPT_PARSED) this.parsed.delete(this.parsed.keys().next().value);
    return resources[number - transaction.firstNumber];
  }
}

/** How many items of an ordered list come before the first that `isLate`. */
export function countBefore(list, isLate) {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isLate(list[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

export const lastUpTo = (list, number) => list[countBefore(list, (one) => one.firstNumber > number) - 1];
