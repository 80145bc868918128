import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { appOf, redirectOf } from '../sandbox/smart/test-app';
import { parseArguments } from './arguments';
import { readCertificate } from './certificate';
import { demoSite } from './demo-site';
import { listenExactly, listenPreferably } from './ports';
import { serveStatic } from './static-site';

const folder = mkdtempSync(join(tmpdir(), 'ferry-serve-'));
const site = join(folder, 'site');
mkdirSync(join(site, 'jobs'), { recursive: true });
writeFileSync(join(site, 'index.html'), 'home');
writeFileSync(join(site, 'jobs', 'index.html'), 'jobs');
writeFileSync(join(site, 'config.json'), '{"clientId":"mine"}');
afterAll(() => rmSync(folder, { recursive: true }));

async function closedLater(starting) {
  const server = await starting;
  onTestFinished(server.close);
  return server;
}

const text = async (url, init?) => (await fetch(url, init)).text();
const json = async (url, init?) => (await fetch(url, init)).json();

describe('arguments', () => {
  it('tells a chosen port from none', () => {
    expect(parseArguments([])).toEqual({ help: false, port: undefined });
    expect(parseArguments(['--port', '0']).port).toBe(0);
    expect(parseArguments(['--port=8080', '-h'])).toEqual({ help: true, port: 8080 });
  });

  it.each(['abc', '', '1.5', '-1', '65536', '0x50'])('refuses the port "%s"', (port) => {
    expect(() => parseArguments([`--port=${port}`])).toThrow('--port takes a whole number');
  });

  it('takes a profile, and lists them when it is unknown', () => {
    expect(parseArguments(['--profile', 'medplum']).profile).toBe('medplum');
    expect(() => parseArguments(['--profile', 'toString'])).toThrow(/no profile "toString".*azure-cosmos/);
  });

  it.each(['--prot', '8080', '--port'])('refuses %s by name', (argument) => {
    expect(() => parseArguments([argument])).toThrow(argument);
  });
});

describe('a port that is taken', () => {
  async function takenPort() {
    const { url } = await closedLater(serveStatic(site));
    return Number(new URL(url).port);
  }

  it('is an error if the user chose it', async () => {
    const port = await takenPort();
    await expect(listenExactly(() => {}, port)).rejects.toThrow(`Port ${port} is already in use`);
  });

  it('otherwise gives way to a free one', async () => {
    const { origin } = await closedLater(
      listenPreferably((_, response) => response.end('second'), await takenPort()),
    );
    expect(await text(origin)).toBe('second');
  });
});

describe('the static host', () => {
  it('serves pages, with no fallback for a missing one', async () => {
    const { url } = await closedLater(serveStatic(site));
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect([await text(`${url}?source=x`), await text(`${url}jobs/`)]).toEqual(['home', 'jobs']);
    expect((await fetch(`${url}missing`)).status).toBe(404);
  });

  it('keeps to its sub-path', async () => {
    const { url } = await closedLater(serveStatic(site, { prefix: '/apps/ferry' }));
    expect(new URL(url).pathname).toBe('/apps/ferry/');
    expect(await text(`${url}jobs/`)).toBe('jobs');
    expect((await fetch(`${url.slice(0, -1)}?job=1`)).url).toBe(`${url}?job=1`);
    expect((await fetch(new URL('/config.json', url))).status).toBe(404);
  });

  it('survives a backwards range', async () => {
    const { url } = await closedLater(serveStatic(site));
    expect(await text(url, { headers: { Range: 'bytes=3-1' } })).toBe('home');
  });
});

describe('the demo site', () => {
  it('adds the demo to the built configuration', async () => {
    const { origin } = await closedLater(listenExactly(demoSite(site), 0));
    expect(await text(origin)).toBe('home');
    expect(await json(`${origin}/config.json`)).toEqual({
      clientId: 'mine',
      issuers: {
        [`${origin}/sandbox/ehr/fhir`]: { clientId: 'ferry' },
        [`${origin}/sandbox/secure-target/fhir`]: { clientId: 'ferry' },
      },
      destinations: ['target', 'secure-target'].map((path) => ({
        name: expect.stringContaining('(demo)'),
        url: `${origin}/sandbox/${path}/fhir`,
        from: [`${origin}/sandbox/ehr/fhir`],
      })),
      demo: {
        source: `${origin}/sandbox/source/fhir`,
        query: 'Condition',
        limit: 100,
        target: `${origin}/sandbox/target/fhir`,
        ehr: `${origin}/sandbox/ehr/`,
        secureTarget: `${origin}/sandbox/secure-target/fhir`,
        trials: true,
      },
    });
  });

  it.each(['null', '[]', '{"issuers":"mine"}', '{"destinations":{}}', '{'])(
    'does not start with the configuration %s',
    (config) => {
      const other = join(folder, 'misconfigured');
      mkdirSync(other, { recursive: true });
      writeFileSync(join(other, 'index.html'), 'home');
      writeFileSync(join(other, 'config.json'), config);
      expect(() => demoSite(other)).toThrow('config.json cannot be read');
    },
  );

  it('has a source that pages, and an empty target with ids of its own', async () => {
    const { origin } = await closedLater(listenExactly(demoSite(site), 0));
    const { source, target } = (await json(`${origin}/config.json`)).demo;
    const { link } = await json(`${source}/Condition`);
    expect((await json(link.find(({ relation }) => relation === 'next').url)).entry).toHaveLength(20);
    expect((await json(`${target}/Patient`)).total).toBe(0);

    const create = {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: '{"resourceType":"Patient"}',
    };
    expect((await json(`${source}/Patient`, create)).id).toBe('1');
    expect((await json(`${target}/Patient`, create)).id).toBe('5001');
  });

  it('launches Ferry from an EHR with the demo data, and has an empty target behind SMART', async () => {
    const { origin } = await closedLater(listenExactly(demoSite(site), 0));
    const { ehr, secureTarget } = (await json(`${origin}/config.json`)).demo;
    const overHttp = (request) => fetch(request, { redirect: 'manual' });
    const launched = redirectOf(await overHttp(`${ehr}?patient=patient-2&open=tab`));
    expect(launched).toMatchObject({ page: `${origin}/launch`, iss: `${ehr}fhir` });

    const source = appOf(launched.iss, overHttp);
    const chart = await source.signIn('launch patient/*.rs', { launch: launched.launch });
    expect((await chart.get('Condition?patient=patient-2')).body.total).toBe(4);
    const target = await appOf(secureTarget, overHttp).signIn('user/*.rs');
    expect((await target.get('Patient')).body.total).toBe(0);

    const withSourceToken = await target.get('Patient', {
      Authorization: `Bearer ${chart.token.access_token}`,
    });
    expect([withSourceToken.status, (await fetch(`${launched.iss}/Patient`)).status]).toEqual([401, 401]);
  });

  it('makes servers for each trial, changes only its source, and lets the oldest go', async () => {
    const { origin } = await closedLater(listenExactly(demoSite(site), 0));
    const [trials, post] = [`${origin}/sandbox/trials`, { method: 'POST' }];
    const create = async () => `${trials}/${(await json(trials, post)).id}`;
    const [first, second] = [await create(), await create()];
    for (let times = 0; times < 2; times++) expect((await fetch(`${first}/change`, post)).status).toBe(200);
    const bases = [`${first}/source`, `${second}/source`, `${origin}/sandbox/source`, `${first}/target`];
    const allergies = bases.map(async (base) => (await json(`${base}/fhir/AllergyIntolerance`)).total);
    expect(await Promise.all(allergies)).toEqual([3, 4, 27, 0]);

    for (let count = 2; count <= 20; count++) await create();
    expect(await text(`${first}/source/fhir/metadata`)).toContain('Start the demo again');
    expect((await fetch(`${second}/source/fhir/metadata`)).status).toBe(200);
  });

  it('gives the profile to the target alone', async () => {
    const { origin } = await closedLater(listenExactly(demoSite(site, 'medplum'), 0));
    const nameOf = async (role) => (await json(`${origin}/sandbox/${role}/fhir/metadata`)).software.name;
    expect([await nameOf('source'), await nameOf('target')]).toEqual([
      'Ferry demo source (invented patients)',
      'medplum',
    ]);
  });

  it("answers the target's preflights by its profile", async () => {
    const { origin } = await closedLater(listenExactly(demoSite(site, 'hapi'), 0));
    const allowed = async (role) =>
      (await fetch(`${origin}/sandbox/${role}/fhir`, { method: 'OPTIONS' })).headers.get(
        'Access-Control-Allow-Headers',
      );
    expect(await allowed('source')).toContain('If-Match');
    expect(await allowed('target')).not.toContain('If-Match');
  });

  it('says how to get a site that has not been built', () => {
    expect(() => demoSite(folder)).toThrow('npm run build');
  });
});

describe('https', () => {
  it.each([['--cert=a'], ['--key=a'], ['--cert=', '--key=']])(
    'refuses %s without the other file',
    (...args) => {
      expect(() => parseArguments(args)).toThrow('--cert and --key go together');
    },
  );

  it('refuses files that are missing, empty or no PEM, and quotes no path', () => {
    const [words, empty] = [join(site, 'index.html'), join(folder, 'empty')];
    writeFileSync(empty, '');
    expect(() => readCertificate({ cert: words, key: 'a-secret' })).toThrow(
      /^The file after --key cannot be read \(ENOENT\)\.$/,
    );
    expect(() => readCertificate({ cert: empty, key: empty })).toThrow('is empty');
    expect(() => readCertificate({ cert: words, key: words })).toThrow('as PEM files');
  });
});
