import { send, transact } from '../http.js';
import { parseExactly, printExactly, rewriteReferences } from '../json.js';

const isReceipt = ({ request }) => /^Basic\b/.test(request.url);

export const carriesResources = ({ entry }) => !entry.every(isReceipt);

/** Sends HAPI the transactions that Ferry sent the instant target, with or without their receipts. */
export class Replay {
  /** The seconds of each transaction, and of each request that makes, reads or deletes a receipt. */
  transactions = [];
  upkeep = [];
  /** Addresses on HAPI, by those on the instant target. */
  copies = new Map();
  receipts = new Map();

  constructor(base, keepsReceipts) {
    this.base = base;
    this.keepsReceipts = keepsReceipts;
  }

  async send({ entry: recorded, firstNumber }) {
    const entries = [];
    const addresses = [];
    for (const [place, entry] of parseExactly(printExactly(recorded)).entries()) {
      if (isReceipt(entry) && !this.keepsReceipts) continue;
      const { method, url } = entry.request;
      rewriteReferences(entry.resource, (text) => this.copies.get(text) ?? text);
      addresses.push(method === 'POST' ? `${url}/${firstNumber + place}` : undefined);
      if (isReceipt(entry)) entries.push(await this.onOwnReceipt(entry));
      else entries.push(method === 'POST' ? entry : this.update(entry.resource, this.copies.get(url)));
    }
    const created = await timed(this.transactions, () => transact(this.base, entries, printExactly));
    for (const { request } of entries.filter(isReceipt))
      await timed(this.upkeep, () => send('GET', `${this.base}/${request.url}`));
    addresses.forEach((address, place) => address && this.copies.set(address, created[place]));
  }

  async onOwnReceipt({ resource, request: { url } }) {
    if (!this.receipts.has(url)) {
      const { resourceType, identifier, code } = resource;
      const request = { method: 'POST', url: resourceType };
      const entry = { resource: { resourceType, identifier, code }, request };
      const [address] = await timed(this.upkeep, () => transact(this.base, [entry]));
      this.receipts.set(url, { address, version: 1 });
    }
    const receipt = this.receipts.get(url);
    return this.update(resource, receipt.address, `W/"${receipt.version++}"`);
  }

  async deleteReceipts() {
    for (const { address } of this.receipts.values())
      await timed(this.upkeep, () => send('DELETE', `${this.base}/${address}`));
  }

  update(resource, url, ifMatch) {
    return {
      fullUrl: `${this.base}/${url}`,
      resource: { ...resource, id: url.split('/')[1] },
      request: { method: 'PUT', url, ifMatch },
    };
  }
}

async function timed(seconds, request) {
  const start = performance.now();
  const result = await request();
  seconds.push((performance.now() - start) / 1000);
  return result;
}
