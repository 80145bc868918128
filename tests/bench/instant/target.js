// A target that does as little as it can. What it was sent is judged after the clock has stopped.
import { answerCalls } from '../helper-process.js';
import { printExactly } from '../json.js';
import { requestsIn, Traffic } from '../requests.js';
import { bundle, failure, found, serveFhir } from './http.js';
import { Spool } from './spool.js';
import { Store } from './store.js';

const traffic = new Traffic();
let store, awaited;

function search(type, query) {
  const matches = store.search(type, query.get('identifier'));
  const entries = matches.map((resource) => printExactly({ resource }));
  return bundle({ type: 'searchset', total: entries.length }, entries.join());
}

function batchOfReads(requests) {
  const entries = requests.map(({ url }) => {
    const resource = store.read(url);
    return printExactly({ resource, response: { status: resource ? '200' : '404' } });
  });
  return bundle({ type: 'batch-response' }, entries.join());
}

function post(body) {
  const requests = requestsIn(body);
  if (requests.every(({ method }) => method === 'GET')) return batchOfReads(requests);
  const entries = store.commit(body, requests);
  if (!entries) return failure(412, 'A version check failed');
  traffic.note(requests);
  if (traffic.written >= awaited?.count) awaited.resolve(Date.now());
  return bundle({ type: 'transaction-response' }, entries.join());
}

function answer({ method, path, query, body }) {
  if (method === 'POST') return post(body);
  if (method === 'DELETE') {
    store.delete(path);
    return { body: '' };
  }
  if (method !== 'GET') return failure(405, 'Write in transactions');
  if (!path.includes('/')) return search(path, query);
  const resource = store.read(path);
  return found(resource && printExactly(resource));
}

answerCalls({
  start({ types, spoolPath }) {
    store = new Store(new Spool(spoolPath));
    return serveFhir([...types, 'Basic'], answer);
  },
  traffic: () => traffic.summary(),
  /** Gives the time of the write that brings the target to this many resources. */
  timeOfWrite: (count) => new Promise((resolve) => (awaited = { count, resolve })),
  contents: () => ({ transactions: store.spool.transactions, changed: store.changed }),
});
