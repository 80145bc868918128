import { existsSync, readFileSync } from 'node:fs';
import type { RequestListener } from 'node:http';
import { join } from 'node:path';
import { createSandbox, ehrPage, withSmart, type ProfileName } from '../sandbox';
import { demoData } from '../sandbox/demo-data';
import { toRequestListener } from '../sandbox/listen';
import { staticFiles } from './static-site';
import { trials, TRIALS_PATH } from './trials';

export const SOURCE_PATH = '/sandbox/source/fhir';
export const TARGET_PATH = '/sandbox/target/fhir';
export const EHR_PATH = '/sandbox/ehr';
export const SECURE_TARGET_PATH = '/sandbox/secure-target';

/** Far from the source's ids, so that a reference left unrewritten cannot resolve by luck. */
const TARGET_FIRST_ID = 5001;
const SECURE_TARGET_FIRST_ID = 7001;

/** Serves a path and all below it. The first that fits is used. */
type Route = [string, RequestListener];

/** The page checks the rest. */
interface Config {
  issuers: object;
  destinations: unknown[];
}

/** The built site, two open sandboxes, two behind SMART, and a `config.json` that tells the site about them. */
export function demoSite(siteDir: string, profile?: ProfileName): RequestListener {
  if (!existsSync(join(siteDir, 'index.html'))) {
    throw new Error(`There is no built site in ${siteDir}. Run "npm run build" first.`);
  }
  const source = createSandbox({ name: 'Ferry demo source (invented patients)' });
  source.seed(demoData());
  const target = createSandbox({
    profile,
    name: profile ? undefined : 'Ferry demo target',
    firstId: TARGET_FIRST_ID,
  });

  const routes: Route[] = [
    [SOURCE_PATH, toRequestListener(source.handle)],
    [TARGET_PATH, toRequestListener(target.handle, target.behaviour)],
    [TRIALS_PATH, toRequestListener(trials(TARGET_FIRST_ID), { cors: false })],
    ...smartRoutes(),
    ['/config.json', configWithDemo(readConfig(join(siteDir, 'config.json')))],
  ];
  const files = staticFiles(siteDir);

  return (request, response) => {
    const [path] = (request.url ?? '/').split('?');
    const [, serve = files] = routes.find(([root]) => `${path}/`.startsWith(`${root}/`)) ?? [];
    serve(request, response);
  };
}

function smartRoutes(): Route[] {
  const source = createSandbox({ name: 'Ferry demo EHR' });
  source.seed(demoData());
  const ehr = withSmart(source.handle);
  const target = createSandbox({ name: 'Ferry demo secure target', firstId: SECURE_TARGET_FIRST_ID });
  return [
    [`${EHR_PATH}/fhir`, toRequestListener(ehr.handle)],
    [`${EHR_PATH}/auth`, toRequestListener(ehr.handle)],
    [EHR_PATH, toRequestListener(ehrPage(ehr, { base: `${EHR_PATH}/fhir`, ferry: '/' }), { cors: false })],
    [SECURE_TARGET_PATH, toRequestListener(withSmart(target.handle).handle)],
  ];
}

function readConfig(file: string): Config {
  try {
    const config: unknown = JSON.parse(readFileSync(file, 'utf8'));
    if (!isObject(config)) throw new Error('It is not a JSON object.');
    const issuers = config.issuers ?? {};
    if (!isObject(issuers)) throw new Error('Its "issuers" is not an object.');
    const destinations: unknown = config.destinations ?? [];
    if (!Array.isArray(destinations)) throw new Error('Its "destinations" is not a list.');
    return { ...config, issuers, destinations };
  } catch (error) {
    throw new Error(`${file} cannot be read: ${(error as Error).message}`, { cause: error });
  }
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function configWithDemo(config: Config): RequestListener {
  return toRequestListener(
    async (request) => {
      // The page's own origin, so the demo also works through `localhost` or a forwarded port.
      const { origin } = new URL(request.url);
      const demo = {
        source: origin + SOURCE_PATH,
        query: 'Condition',
        limit: 100,
        target: origin + TARGET_PATH,
        ehr: `${origin}${EHR_PATH}/`,
        secureTarget: `${origin}${SECURE_TARGET_PATH}/fhir`,
        trials: true,
      };
      const [ehr, client] = [`${demo.ehr}fhir`, { clientId: 'ferry' }];
      const issuers = { ...config.issuers, [ehr]: client, [demo.secureTarget]: client };
      // A real EHR that launches this site must not be offered a sandbox for its patients.
      const destinations = [
        ...config.destinations,
        { name: 'Riverside Clinic (demo)', url: demo.target, from: [ehr] },
        { name: 'Hilltop Hospital (demo)', url: demo.secureTarget, from: [ehr] },
      ];
      return Response.json(
        { ...config, issuers, destinations, demo },
        { headers: { 'Cache-Control': 'no-store' } },
      );
    },
    { cors: false },
  );
}
