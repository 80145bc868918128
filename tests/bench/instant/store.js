// A write is answered from its `request` members alone. Only a read of a whole resource, or a receipt, is parsed.
// Each write and deletion has a number, and costs some bytes of memory unless it is a PUT.
import { countBefore, lastUpTo } from './spool.js';

/** What Ferry's receipts are. */
const RECEIPT_TYPE = 'Basic';
const SUBSETTED = [
  { system: 'http://terminology.hl7.org/CodeSystem/v3-ObservationValue', code: 'SUBSETTED' },
];

export class Store {
  nextNumber = 1;
  /** `{ firstNumber, time }` for each request that has changed something. */
  commits = [];
  /** By type, the numbers of its writes and deletions, in order. */
  logs = new Map();
  /** By the number of a POST, the number of its deletion, and the reverse. */
  deletions = new Int32Array();
  /** `{ address, number, version, isDeletion }` of each PUT and of its deletion: by number, and the latest by address. */
  named = new Map();
  changed = new Map();
  receipts = new Set();
  /** By address. Ferry reads a receipt after each transaction, which must not cost the parsing of all of that. */
  movedReceipts = new Map();

  constructor(spool) {
    this.spool = spool;
  }

  /** The write or deletion with this number, in the form of `named`. */
  change(type, number) {
    const other = this.deletions[number];
    if (other > 0 && other < number)
      return { address: `${type}/${other}`, number, version: 2, isDeletion: true };
    return this.named.get(number) ?? { address: `${type}/${number}`, number, version: 1 };
  }

  latestAt(address) {
    if (this.changed.has(address)) return this.changed.get(address);
    const [type, id] = address.split('/');
    const log = this.logs.get(type) ?? [];
    const number = log[countBefore(log, (one) => one >= Number(id))];
    if (number === undefined || this.change(type, number).address !== address) return undefined;
    return this.change(type, this.deletions[number] || number);
  }

  /** Undefined if nothing is there. */
  current(address) {
    const latest = this.latestAt(address);
    return latest?.isDeletion ? undefined : latest;
  }

  isCurrent(change) {
    if (change.isDeletion || this.deletions[change.number]) return false;
    return (this.changed.get(change.address) ?? change).number === change.number;
  }

  timeOf(number) {
    return lastUpTo(this.commits, number).time;
  }

  /** Gives the reply's entries, or nothing if a version check fails. Deletions come in transactions of their own. */
  commit(body, requests) {
    if (requests.some(({ url, ifMatch }) => ifMatch && ifMatch !== this.latestAt(url)?.version))
      return undefined;
    const time = new Date().toISOString();
    this.commits.push({ firstNumber: this.nextNumber, time });
    if (requests[0].method === 'DELETE') return requests.map(({ url }) => this.delete(url));
    this.spool.append(body, this.nextNumber, time);
    if (requests[0].ifMatch && requests[0].url.startsWith(`${RECEIPT_TYPE}/`))
      this.noteReceipt(body, requests);
    return requests.map(({ method, url }) => {
      const version = method === 'POST' ? 1 : (this.latestAt(url)?.version ?? 0) + 1;
      const number = this.log(url);
      const address = method === 'POST' ? `${url}/${number}` : url;
      if (method === 'PUT') this.name({ address, number, version });
      if (url === RECEIPT_TYPE) this.receipts.add(address);
      const status = version === 1 ? '201 Created' : '200 OK';
      return `{"response":{"status":"${status}","location":"${address}/_history/${version}","etag":"${version}","lastModified":"${time}"}}`;
    });
  }

  /** Gives the next number to a change of a type or an address. */
  log(url) {
    const type = url.includes('/') ? url.slice(0, url.indexOf('/')) : url;
    if (!this.logs.get(type)?.push(this.nextNumber)) this.logs.set(type, [this.nextNumber]);
    return this.nextNumber++;
  }

  name(change) {
    this.named.set(change.number, change);
    this.changed.set(change.address, change);
  }

  noteReceipt(body, requests) {
    const start = body.indexOf('"resource":') + '"resource":'.length;
    const resource = JSON.parse(body.toString('utf8', start, body.indexOf(',"request":', start)));
    const created = requests.flatMap(({ method, url }, place) =>
      method === 'POST' ? `${url}/${this.nextNumber + place}` : [],
    );
    for (const { valueReference } of resource.extension ?? [])
      if (valueReference) valueReference.reference = created.shift();
    this.movedReceipts.set(requests[0].url, { number: this.nextNumber, resource });
  }

  /** What a write has stored. `isSubset` leaves only its id and `meta`, as `_elements=id` asks. */
  resourceOf({ address, number, version }, isSubset = false) {
    const stamp = { versionId: `${version}`, lastUpdated: this.timeOf(number) };
    const [resourceType, id] = address.split('/');
    if (isSubset) return { resourceType, id, meta: { ...stamp, tag: SUBSETTED } };
    const moved = this.movedReceipts.get(address);
    const resource = moved?.number === number ? moved.resource : this.spool.entry(number);
    return { ...resource, meta: { ...resource.meta, ...stamp } };
  }

  delete(address) {
    const current = this.current(address);
    if (current) {
      const number = this.log(address);
      if (this.changed.has(address))
        this.name({ address, number, version: current.version + 1, isDeletion: true });
      else this.pair(current.number, number);
      this.receipts.delete(address);
    }
    return '{"response":{"status":"204 No Content"}}';
  }

  pair(created, deletion) {
    if (deletion >= this.deletions.length) {
      const larger = new Int32Array(2 * deletion);
      larger.set(this.deletions);
      this.deletions = larger;
    }
    [this.deletions[created], this.deletions[deletion]] = [deletion, created];
  }

  /** A type's log, and the place in it of the first change from this time on. */
  logSince(type, instant) {
    const [log, since] = [this.logs.get(type) ?? [], Date.parse(instant) || 0];
    return [log, countBefore(log, (number) => Date.parse(this.timeOf(number)) >= since)];
  }

  /** Of all resources, only receipts can be found by `system|value`. */
  withIdentifier(type, token) {
    const has = (change) =>
      this.resourceOf(change).identifier?.some((one) => `${one.system}|${one.value}` === token);
    return type === RECEIPT_TYPE
      ? [...this.receipts].map((address) => this.current(address)).filter(has)
      : [];
  }

  /** How many resources it holds. */
  count() {
    let count = 0;
    for (const [type, log] of this.logs)
      for (const number of log) count += this.isCurrent(this.change(type, number));
    return count;
  }

  /** By address, the latest change of all that is not as a POST has left it. */
  allChanged() {
    const all = new Map(this.changed);
    for (const [type, log] of this.logs)
      for (const number of log) {
        const change = this.deletions[number] > 0 && this.change(type, number);
        if (change.isDeletion && !all.has(change.address)) all.set(change.address, change);
      }
    return all;
  }
}
