// What the instant target was sent, unparsed. Entries are numbered as they come, and a created resource's id is its number.
import { openSync, writeSync } from 'node:fs';
import { readRange } from '../files.js';
import { parseExactly, rewriteReferences } from '../json.js';

export class Spool {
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

  /** Reads come in runs, so the last transaction stays parsed. */
  entry(number) {
    const transaction = this.transactions.findLast(({ firstNumber }) => firstNumber <= number);
    if (!transaction) return {};
    if (this.parsed?.transaction !== transaction)
      this.parsed = { transaction, resources: this.resourcesOf(transaction) };
    return { resource: this.parsed.resources[number - transaction.firstNumber], time: transaction.time };
  }
}
