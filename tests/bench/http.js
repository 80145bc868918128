// node:http, which costs less for each request than fetch.
import { Agent, request } from 'node:http';

/** It drops an idle connection well before HAPI does, so that no request meets one that is closing. */
export const agent = new Agent({ keepAlive: true, timeout: 5000 });
const MEDIA_TYPE = 'application/fhir+json';

/** Gives the reply's text, and throws on a failure. A search is never answered from HAPI's cache. */
export function send(method, url, body) {
  const headers = { Accept: MEDIA_TYPE, 'Content-Type': MEDIA_TYPE, 'Cache-Control': 'no-cache' };
  return new Promise((resolve, reject) => {
    const outgoing = request(url, { method, headers, agent }, (reply) => {
      const chunks = [];
      reply.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
      reply.on('end', () => {
        const text = Buffer.concat(chunks).toString();
        if (reply.statusCode < 300) resolve(text);
        else reject(new Error(`${method} ${url} gave ${reply.statusCode}: ${text.slice(0, 500)}`));
      });
    });
    outgoing.on('error', reject).end(body);
  });
}

/** Yields the resources of each page. */
export async function* search(base, type, pageSize, parse = JSON.parse) {
  for (let url = `${base}/${type}?_count=${pageSize}`; url;) {
    const { entry = [], link } = parse(await send('GET', url));
    url = link.find(({ relation }) => relation === 'next')?.url;
    yield entry.map(({ resource }) => resource);
  }
}

/** Gives the address of each entry's resource. */
export async function transact(base, entry, print = JSON.stringify) {
  const reply = await send('POST', base, print({ resourceType: 'Bundle', type: 'transaction', entry }));
  return JSON.parse(reply).entry.map(({ response }) => response.location.split('/_history')[0]);
}
