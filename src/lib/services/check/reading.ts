// Trials of search and history. Each asks for nothing that exists, but for a launch's own patient.
import { FerryError, RequestError } from '../../client/errors';
import type { SearchPage } from '../../client/paging';
import type { FhirServer } from '../../client/server';
import { adviceOn } from '../../client/vendor-advice';
import type { Vendor } from '../../client/vendors';
import { objectsIn } from '../../fhir/json';
import { isResource, stampOf } from '../../fhir/resource';
import { escapeSearchValue } from '../../fhir/search';
import { firstPage } from '../first-page';
import type { Finding } from '../../engine/job/server-check';
import { orError } from './subject';

export interface Trial {
  search: string;
  id: string;
  reply: SearchPage | FerryError;
}

function trialType({ capabilities: { types } }: FhirServer): string {
  return encodeURIComponent(types.includes('Patient') ? 'Patient' : (types[0] ?? 'Patient'));
}

/** Anyone may read `/metadata`, so a search for one id shows whether the credentials work. */
export async function trySearch(server: FhirServer, id: string = crypto.randomUUID()): Promise<Trial> {
  const search = `${trialType(server)}?_id=${escapeSearchValue(id)}&_count=1`;
  return { search, id, reply: await orError(firstPage(server, search)) };
}

/** Whether the server has really said no, as opposed to a passing fault, or a reply that CORS hides. */
function isVerdict(error: FerryError): boolean {
  return error instanceof RequestError && (error.isRefusal || error.isDenied || error.isGarbled);
}

export async function judgeSearch(
  server: FhirServer,
  vendor: Vendor | undefined,
  trial: Trial,
): Promise<Finding> {
  const [{ id, reply }, remedy] = [trial, adviceOn('search', vendor)];
  if (reply instanceof FerryError) {
    const text = `A search by id failed. ${reply.message}`;
    return isVerdict(reply)
      ? { verdict: 'fails', basis: 'tried', text, remedy }
      : { verdict: 'unknown', basis: 'tried', text };
  }
  if (reply.entries.some(({ isMatch, resource }) => isMatch && resource.id !== id)) {
    const text =
      'It answers a search by id with other resources, so it ignores parameters, and a search may bring far more than you asked for. Check what the preview has collected.';
    return { verdict: 'partly', basis: 'tried', text, remedy };
  }
  const type = ['Observation', 'Condition'].find((name) => server.capabilities.types.includes(name));
  if (!type) return { verdict: 'works', basis: 'tried', text: 'It answers a search by id.' };
  const wide = await orError(firstPage(server, `${type}?code=${crypto.randomUUID()}&_count=1`));
  if (!(wide instanceof FerryError))
    return { verdict: 'works', basis: 'tried', text: 'It answers searches, by id and across patients.' };
  const text = `It answers a search by id, but not one of ${type} across patients. ${wide.message}`;
  if (!isVerdict(wide)) {
    const doubt = `It answers a search by id. One of ${type} across patients got no clear answer.`;
    return { verdict: 'unknown', basis: 'tried', text: `${doubt} ${wide.message}` };
  }
  const records = 'Copy whole records, or name the patient in each search.';
  const advice = remedy === adviceOn('search', undefined) ? records : remedy;
  return { verdict: 'partly', basis: 'tried', text, remedy: advice };
}

const IN_FULL = 'Jobs work without it, but each run reads and compares everything.';
/** Clocks differ, and so does what servers make of a time in the future. */
const RECENT_MS = 60_000;

/** Goes by the statement first, as a job does. */
export function statedHistory(server: FhirServer, vendor: Vendor | undefined): Finding | undefined {
  if (!server.capabilities.lacksHistory) return undefined;
  const text = `It lists no history by type. ${IN_FULL}`;
  return { verdict: 'fails', basis: 'stated', text, remedy: adviceOn('history', vendor) };
}

export async function judgeHistory(
  server: FhirServer,
  vendor: Vendor | undefined,
  isForOnePatient: boolean,
): Promise<Finding> {
  if (isForOnePatient)
    return {
      verdict: 'unknown',
      basis: 'none',
      text: `Under a sign-in for one patient, Ferry reads no history. ${IN_FULL}`,
    };
  const since = Date.now() - RECENT_MS;
  const query = `_since=${encodeURIComponent(new Date(since).toISOString())}&_count=1`;
  const reply = await orError(server.get(`${server.base}/${trialType(server)}/_history?${query}`, 2));
  const lack = (why: string): Finding => {
    return {
      verdict: 'fails',
      basis: 'tried',
      text: `${why} ${IN_FULL}`,
      remedy: adviceOn('history', vendor),
    };
  };
  if (reply instanceof FerryError)
    return isVerdict(reply)
      ? lack(reply.message)
      : { verdict: 'unknown', basis: 'tried', text: reply.message };
  if (!isResource(reply, 'Bundle') || reply.type !== 'history')
    return lack('It answers _history with something else.');
  const times = objectsIn(reply.entry).map(
    ({ resource }) => isResource(resource) && stampOf(resource).updated,
  );
  if (times.some((time) => time && Date.parse(time) < since - 1000))
    return lack('Its history ignores _since.');
  return {
    verdict: 'works',
    basis: 'tried',
    text: 'It gives a history by type, so a later run can read only what has changed.',
  };
}
