import { expect, it, onTestFinished } from 'vitest';
import { createSandbox, listen } from './index';

async function start(handle, options?) {
  const listener = await listen(handle, options);
  onTestFinished(listener.close);
  return listener;
}

it('carries a sandbox over HTTP', async () => {
  const { origin } = await start(createSandbox().handle);
  const response = await fetch(`${origin}/fhir/Patient`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/fhir+json' },
    body: '{"resourceType":"Patient","name":[{"text":"Zoë"}]}',
  });
  expect(response.headers.get('Location')).toBe(`${origin}/fhir/Patient/1/_history/1`);
  expect(await response.text()).toContain('Zoë');
});

it("answers preflights itself and adds CORS headers to any handler's reply", async () => {
  const { origin } = await start(async () => new Response(null, { status: 429 }));
  const preflight = await fetch(origin, { method: 'OPTIONS' });
  expect(preflight.status).toBe(204);
  expect(preflight.headers.get('Access-Control-Allow-Headers')).toContain('If-Match');
  expect(preflight.headers.get('Access-Control-Allow-Headers')).not.toContain('If-None-Exist');
  const { status, headers } = await fetch(origin);
  expect([status, headers.get('Access-Control-Allow-Origin')]).toEqual([429, '*']);
  expect(headers.get('Access-Control-Expose-Headers')).toContain('Retry-After');
});

it('can leave CORS off', async () => {
  const { origin } = await start(createSandbox().handle, { cors: false });
  const { headers } = await fetch(`${origin}/fhir/metadata`, { method: 'OPTIONS' });
  expect(headers.has('Access-Control-Allow-Origin')).toBe(false);
});

it('drops the connection when the handler rejects', async () => {
  const { origin } = await start(() => Promise.reject(new Error('lost')));
  await expect(fetch(origin)).rejects.toThrow('fetch failed');
});

it('ends a request in flight when it closes', async () => {
  const listener = await start(() => new Promise(() => void listener.close()));
  await expect(fetch(listener.origin)).rejects.toThrow('fetch failed');
});
