// Whether a target lets Ferry in, found out without writing and without any patient's data.
import type { Json, JsonObject } from '../fhir/json';
import { orFailure, RequestError, SignInError } from './errors';
import { statusesOfEntries } from './pacer';
import { REDIRECTED } from './reply';
import type { BundleType, FhirServer } from './server';

/** Throws a `SignInError` unless the target lets Ferry in. Any answer but a denial, even a refusal, got past the sign-in. */
export async function requireTargetAccess(target: FhirServer): Promise<void> {
  const { namesSignIn } = target.capabilities;
  const url = searchForNothing(target);
  const reply = await orFailure(target.get(`${target.base}/${url}`, 1));
  // Credentials may be only for writing, and a server that has a sign-in may let anyone read.
  const isDenied = reply instanceof RequestError && mayBeDenial(target, reply);
  if (isDenied || (namesSignIn && !(await target.network.access.hasCredentials(target))))
    await requireBundleAccess(target, { request: { method: 'GET', url } });
}

/** A search that any server should take, and that names nobody. */
export function searchForNothing({ capabilities: { types } }: FhirServer): string {
  const type = types.includes('Patient') ? 'Patient' : (types[0] ?? 'Patient');
  return `${type}?_id=${crypto.randomUUID()}`;
}

/** Tries bundles that write nothing, since bundles are how Ferry writes. */
async function requireBundleAccess(target: FhirServer, search: JsonObject): Promise<void> {
  // A server may forbid batches, or forbid these credentials to read.
  const bundles: Array<[BundleType, JsonObject[]]> = [
    ['batch', [search]],
    ['transaction', [search]],
    ['transaction', []],
  ];
  let denial: RequestError | undefined;
  for (const [kind, entries] of bundles) {
    const reply = await orFailure(target.post(kind, entries));
    if (!(reply instanceof RequestError)) return requireNo401(target, reply);
    if (!mayBeDenial(target, reply)) return;
    denial ??= reply;
  }
  if (denial?.reply.status !== undefined)
    throw signInError(target, `${denial.message} It takes no bundle from Ferry, not even an empty one.`);
  if (!(await target.isAnswering())) throw denial as RequestError;
  throw signInError(
    target,
    'The target gives its /metadata, but this page gets no answer to a bundle. A 401 or 403 without CORS headers looks like that, and so does a server whose CORS rules allow no POST.',
  );
}

/** A gateway may also answer with its login page, or a redirect to that. */
function mayBeDenial(
  { network }: FhirServer,
  { isGarbled, reply: { status, timedOut } }: RequestError,
): boolean {
  if (status === undefined) return network.page !== undefined && !timedOut;
  return status === 403 || status === REDIRECTED || isGarbled;
}

/** Some servers look at the sign-in for each entry. */
function requireNo401(target: FhirServer, reply: Json | undefined): void {
  if (statusesOfEntries(reply).includes(401))
    throw signInError(target, 'The target answered 401 to a search in a bundle.');
}

function signInError({ network }: FhirServer, words: string): SignInError {
  const remedy = network.remedies['target-sign-in'];
  return new SignInError(`${words} It seems to want a sign-in that may write; ${remedy}`, 'target', true);
}
