// What a bundle asks for, found without parsing it, so that watching a contender costs next to nothing.

const REQUEST = /"request": ?(\{"(?:method|url)":[^}]*\})/g;

/** `{ method, url, ifMatch }` for each entry. `ifMatch` is a number. */
export function requestsIn(body) {
  return Array.from(body.toString('latin1').matchAll(REQUEST), ([, text]) => {
    const { method, url, ifMatch } = JSON.parse(text);
    return { method, url, ifMatch: ifMatch && Number(/\d+/.exec(ifMatch)) };
  });
}

/** Tallies the transactions that carry resources. Each of Ferry's lanes shows by its receipt. */
export class Traffic {
  transactions = 0;
  written = 0;
  mostEntries = 0;
  receipts = new Set();

  note(requests) {
    const receipts = requests.filter(({ url }) => /^Basic\b/.test(url));
    if (receipts.length === requests.length || requests[0].method === 'GET') return;
    this.transactions++;
    this.written += requests.length - receipts.length;
    this.mostEntries = Math.max(this.mostEntries, requests.length - receipts.length);
    for (const { method, url } of receipts) if (method === 'PUT') this.receipts.add(url);
  }

  summary() {
    const { transactions, written, mostEntries, receipts } = this;
    const meanEntries = Math.round(written / transactions);
    return { transactions, written, meanEntries, mostEntries, lanes: receipts.size };
  }
}
