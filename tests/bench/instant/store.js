// A write is answered from its `request` members alone. Only a read, or a receipt, is parsed.
import { addressOf } from '../json.js';

/** What Ferry's receipts are. */
const RECEIPT_TYPE = 'Basic';

export class Store {
  nextNumber = 1;
  /** `{ number, version }` by address, of what has been PUT. A deleted resource has no number. */
  changed = new Map();
  receipts = new Set();
  /** By address. Ferry reads a receipt after each transaction, which must not cost the parsing of all of that. */
  movedReceipts = new Map();

  constructor(spool) {
    this.spool = spool;
  }

  versionOf(address) {
    const id = Number(address.slice(address.indexOf('/') + 1));
    return this.changed.get(address)?.version ?? (id < this.nextNumber ? 1 : 0);
  }

  /** Gives the reply's entries, or nothing if a version check fails. */
  commit(body, requests) {
    if (requests.some(({ url, ifMatch }) => ifMatch && ifMatch !== this.versionOf(url))) return undefined;
    const time = new Date().toISOString();
    this.spool.append(body, this.nextNumber, time);
    if (requests[0].ifMatch && requests[0].url.startsWith(`${RECEIPT_TYPE}/`))
      this.noteReceipt(body, requests, time);
    return requests.map(({ method, url }) => {
      const number = this.nextNumber;
      const address = method === 'POST' ? `${url}/${number}` : url;
      const version = method === 'POST' ? 1 : this.versionOf(address) + 1;
      this.nextNumber++;
      if (method === 'PUT') this.changed.set(address, { number, version });
      if (url === RECEIPT_TYPE) this.receipts.add(address);
      const status = version === 1 ? '201 Created' : '200 OK';
      return `{"response":{"status":"${status}","location":"${address}/_history/${version}","etag":"${version}","lastModified":"${time}"}}`;
    });
  }

  noteReceipt(body, requests, time) {
    const start = body.indexOf('"resource":') + '"resource":'.length;
    const resource = JSON.parse(body.toString('utf8', start, body.indexOf(',"request":', start)));
    const created = requests.flatMap(({ method, url }, place) =>
      method === 'POST' ? `${url}/${this.nextNumber + place}` : [],
    );
    for (const { valueReference } of resource.extension ?? [])
      if (valueReference) valueReference.reference = created.shift();
    this.movedReceipts.set(requests[0].url, { number: this.nextNumber, resource, time });
  }

  read(address) {
    const { number, version } = this.changed.get(address) ?? { number: +address.split('/')[1], version: 1 };
    const moved = this.movedReceipts.get(address);
    const { resource, time } = moved && moved.number === number ? moved : this.spool.entry(number);
    if (!resource || addressOf(resource) !== address) return undefined;
    return { ...resource, meta: { ...resource.meta, versionId: `${version}`, lastUpdated: time } };
  }

  delete(address) {
    this.changed.set(address, { version: this.versionOf(address) + 1 });
    this.receipts.delete(address);
  }

  /** Only receipts can be found, by `system|value`. */
  search(type, token) {
    const all = type === RECEIPT_TYPE ? [...this.receipts].map((address) => this.read(address)) : [];
    return all.filter(({ identifier }) => identifier?.some((one) => `${one.system}|${one.value}` === token));
  }
}
