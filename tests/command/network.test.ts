import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { connect } from 'node:net';
import { toRequestListener } from '../../tools/sandbox/listen';
import { records } from '../support/resources';
import { outcome, testServer } from '../support/server';
import { expectOnTarget } from '../support/target-graph';
import { expect, seeded, test } from './fixtures';
import { ndjson, serve } from './support';

const DATA = records(2);
const hasOpenssl = spawnSync('openssl', ['version']).status === 0;

async function listening(later, server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  later(() => (server.close(), server.closeAllConnections()));
  return `127.0.0.1:${server.address().port}`;
}

/** Passes requests on to the one host that it is given, and to no other. */
async function proxyTo(later, host) {
  const seen = [];
  const proxy = createServer((incoming, outgoing) => {
    const { url, method, headers } = incoming;
    seen.push(`${method} ${headers['proxy-authorization']}`);
    if (new URL(url).host !== host) return outgoing.writeHead(403).end();
    incoming.pipe(
      request(url, { method, headers }, (reply) =>
        reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers)),
      ),
    );
  }).on('connect', ({ url, headers }, socket) => {
    seen.push(`CONNECT ${headers['proxy-authorization']}`);
    if (url !== host) return socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    const onward = connect(Number(host.split(':')[1]), '127.0.0.1', () =>
      socket.write('HTTP/1.1 200 OK\r\n\r\n'),
    );
    socket
      .on('error', () => {})
      .pipe(onward.on('error', () => {}))
      .pipe(socket);
  });
  return { seen, host: await listening(later, proxy) };
}

test.for([
  [{ TOKEN: 'SECRET-token' }, 'Authorization', 'Bearer SECRET-token'],
  [{ TOKEN_FILE: 'token' }, 'Authorization', 'Bearer SECRET-in-file'],
  [{ USER: 'me', PASSWORD: 'SECRET-word' }, 'Authorization', `Basic ${btoa('me:SECRET-word')}`],
  [{ HEADER: 'X-API-Key: SECRET-key' }, 'X-API-Key', 'SECRET-key'],
])(
  '%j goes to its own server only, and is neither shown nor stored',
  async ([given, header, value], { ferry, source, target }) => {
    seeded(source, DATA);
    ferry.write({ token: 'SECRET-in-file\n' });
    const env = Object.fromEntries(
      Object.entries(given).map(([name, text]) => [`FERRY_TARGET_${name}`, text]),
    );
    const args = ['copy', source.base, target.base, '--search', 'Observation', '--save-recipe', 'job.json'];
    target.intercept = (call, forward) =>
      call.hasData ? outcome(401, `Not ${call.headers.get(header)}.`) : forward();
    const refused = await ferry.json(args, env);
    expect(refused).toMatchObject({
      status: 2,
      state: 'paused',
      text: expect.stringContaining('FERRY_TARGET_TOKEN'),
    });
    const stored = await ferry.unsealed();

    target.intercept = (call, forward) =>
      call.headers.get(header) === value ? forward() : outcome(401, 'Who?');
    const done = await ferry.json(args, env);
    expectOnTarget(target, DATA);
    expect((await ferry.run(['verify'], env)).status).toBe(0);
    expect(source.calls.filter(({ headers }) => headers.has(header))).toEqual([]);
    const all =
      refused.text + done.text + stored + (await ferry.unsealed()) + readFileSync(ferry.path('job.json'));
    for (const secret of ['SECRET', value]) expect(all).not.toContain(secret);
  },
);

test('client credentials get a new token when the old one is refused', async ({ ferry, target, later }) => {
  const issuer = await serve(later);
  let [issued, valid] = [0, ''];
  issuer.intercept = ({ headers }) =>
    headers.get('Authorization') === `Basic ${btoa('ferry:SECRET')}`
      ? Response.json({ access_token: (valid = `token-${++issued}`) })
      : outcome(401, 'Who?');
  target.intercept = (call, forward) => {
    if (call.hasData && issued === 1) valid = '';
    return call.headers.get('Authorization') === `Bearer ${valid}` ? forward() : outcome(401, 'Expired.');
  };
  ferry.write({ 'a.ndjson': ndjson(DATA) });
  const env = {
    FERRY_TARGET_TOKEN_URL: `${issuer.origin}/token`,
    FERRY_TARGET_CLIENT_ID: 'ferry',
    FERRY_TARGET_CLIENT_SECRET: 'SECRET',
  };
  const args = ['copy', 'a.ndjson', target.base];
  expect((await ferry.run(args, { ...env, FERRY_TARGET_TOKEN: 'too' })).stderr).toContain('Set only one');
  expect((await ferry.run(args, env)).status).toBe(0);
  expect(issued).toBe(2);
  expectOnTarget(target, DATA);
});

test('a redirect takes no credential and no patient data to another origin', async ({
  ferry,
  target,
  later,
}) => {
  const other = await serve(later);
  const redirect = ({ url }) => Response.redirect(url.replace(target.origin, other.origin), 307);
  ferry.write({ 'a.ndjson': ndjson(DATA) });
  for (const isRedirected of [() => true, ({ hasData }) => hasData]) {
    target.intercept = (call, forward) => (isRedirected(call) ? redirect(call) : forward());
    const { status, text } = await ferry.run(['copy', 'a.ndjson', target.base], {
      FERRY_TARGET_HEADER: 'X-Key: SECRET',
    });
    expect([status > 0, text]).toEqual([true, expect.stringContaining('redirects')]);
  }
  expect(
    other.calls.filter(({ url, headers }) => !url.endsWith('/metadata') || headers.has('X-Key')),
  ).toEqual([]);
});

test('HTTP_PROXY is used, unless NO_PROXY names the host', async ({ ferry, target, later }) => {
  const proxy = await proxyTo(later, new URL(target.base).host);
  ferry.write({ 'a.ndjson': ndjson(DATA) });
  expect((await ferry.run(['copy', 'a.ndjson', target.base], { HTTP_PROXY: proxy.host })).status).toBe(0);
  expectOnTarget(target, DATA);
  expect(proxy.seen.splice(0)).toHaveLength(target.calls.length);
  expect((await ferry.run(['verify'], { HTTP_PROXY: proxy.host, NO_PROXY: '127.0.0.1' })).status).toBe(0);
  expect(proxy.seen).toEqual([]);
});

test(
  'a private CA is trusted only if it is named, also through HTTPS_PROXY',
  { skip: !hasOpenssl },
  async ({ ferry, later }) => {
    const subject = '-subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    const make = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -keyout key.pem -out ca.pem ${subject}`;
    execFileSync('openssl', make.split(' '), { cwd: ferry.folder, stdio: 'ignore' });
    const [key, cert] = ['key.pem', 'ca.pem'].map((name) => readFileSync(ferry.path(name)));
    const target = testServer();
    const handle = (request) => target.handle(new Request(request.url.replace('http:', 'https:'), request));
    const host = await listening(
      later,
      createTlsServer({ key, cert }, toRequestListener(handle, { cors: false })),
    );
    const proxy = await proxyTo(later, host);
    ferry.write({ 'a.ndjson': ndjson(DATA) });
    const args = ['copy', 'a.ndjson', `https://${host}/fhir`];

    expect(await ferry.json(args)).toMatchObject({
      status: 2,
      state: 'failed',
      job: { error: expect.stringMatching(/self.signed/i) },
    });
    expect(target.calls).toEqual([]);
    const done = await ferry.run([...args, '--ca-file', 'ca.pem'], {
      HTTPS_PROXY: `http://me:SECRET@${proxy.host}`,
    });
    expect(done).toMatchObject({ status: 0, text: expect.not.stringContaining('SECRET') });
    expectOnTarget(target, DATA);
    expect(new Set(proxy.seen)).toEqual(new Set([`CONNECT Basic ${btoa('me:SECRET')}`]));
    expect((await ferry.run(['verify', '--ca-file', 'ca.pem'])).status).toBe(0);
    expect((await ferry.run(['verify'], { NODE_EXTRA_CA_CERTS: 'ca.pem' })).status).toBe(0);
  },
);
