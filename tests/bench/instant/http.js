import { once } from 'node:events';
import { createServer } from 'node:http';

const HEADERS = {
  'Content-Type': 'application/fhir+json',
  'Access-Control-Allow-Origin': '*',
  'Access-Control-Allow-Methods': 'GET, POST, PUT, DELETE',
  'Access-Control-Allow-Headers': '*',
  // What HAPI allows.
  'Access-Control-Max-Age': '1800',
};

export function failure(status, diagnostics) {
  const issue = [{ severity: 'error', code: 'processing', diagnostics }];
  return { status, body: JSON.stringify({ resourceType: 'OperationOutcome', issue }) };
}

export const found = (body) => (body === undefined ? failure(404, 'Not found') : { body });

/** `entries` is their JSON, with commas between, as text or bytes. */
export function bundle(members, entries) {
  const head = JSON.stringify({ resourceType: 'Bundle', ...members });
  return { body: entries.length === 0 ? head : [`${head.slice(0, -1)},"entry":[`, entries, ']}'] };
}

function capabilities(types) {
  const does = (...codes) => codes.map((code) => ({ code }));
  const interaction = does('read', 'create', 'update', 'delete', 'search-type', 'history-type');
  const resource = types.map((type) => ({ type, interaction, updateCreate: true }));
  return JSON.stringify({
    resourceType: 'CapabilityStatement',
    status: 'active',
    date: '2025-01-01',
    kind: 'instance',
    software: { name: 'Instant server' },
    fhirVersion: '4.0.1',
    format: ['json'],
    rest: [{ mode: 'server', resource, interaction: does('transaction', 'batch') }],
  });
}

/** Listens on loopback and gives the base URL. `answer` turns a request into `{ status, body }`. */
export async function serveFhir(types, answer) {
  const route = ({ method, url }, body) => {
    const { pathname, searchParams } = new URL(url, 'http://localhost');
    const path = pathname.replace(/^\/fhir\/?/, '');
    if (method === 'OPTIONS') return { body: '' };
    if (path === 'metadata') return { body: capabilities(types) };
    return answer({ method, path, query: searchParams, body });
  };
  const server = createServer({ keepAliveTimeout: 600_000 }, (request, response) => {
    const chunks = [];
    request.on('data', (chunk) => chunks.push(chunk));
    request.on('end', () => {
      const { status = 200, body } = route(request, Buffer.concat(chunks));
      const parts = [body].flat();
      const length = parts.reduce((sum, part) => sum + Buffer.byteLength(part), 0);
      response.writeHead(status, { ...HEADERS, 'Content-Length': length });
      for (const part of parts) response.write(part);
      response.end();
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}/fhir`;
}
