// Signing in through SMART: in a pop-up, or by an EHR launch that leaves the page.
import { resolve } from '$app/paths';
import { TokenRefusal, type SmartCredential } from '../client/credentials';
import { FerryError } from '../client/errors';
import type { Role } from '../client/request';
import { grantsNoData, hasWildcard } from '../client/scopes';
import { isObject, objectIn, textIn, type Json, type JsonObject } from '../fhir/json';
import { awaitAnswer, isAnswerTo, steer } from './callback';
import { configFor, knownIssuer, rememberIssuer } from './connections';
import { signedOut, stash, windowStash } from './keyring';
import { keyring } from './keyring.svelte';
import type { PendingSignIn, SignInRequest } from './smart';

export const POPUP_BLOCKED =
  'The browser blocked the sign-in window. Allow pop-ups for this page, and try again.';

/** The one URL to register, for launches and for redirects. */
export function launchUrl(): string {
  return new URL(resolve('/launch/'), location.href).href;
}

/** Call it from a click, or the browser blocks the pop-up. */
export async function signInByPopup(
  role: Role,
  base: string,
  credential: SmartCredential,
  signal: AbortSignal,
): Promise<void> {
  const popup = open('', '_blank', 'popup,width=640,height=760');
  if (!popup) throw new FerryError(POPUP_BLOCKED);
  let answer: URLSearchParams | undefined;
  try {
    let pending: PendingSignIn | undefined = await begin({ role, base, credential, isLaunching: false });
    signal.throwIfAborted();
    if (popup.closed) throw new FerryError('The sign-in window was closed.');
    popup.location.replace(pending.url);
    while (pending) {
      answer = await awaitAnswer(popup, pending.state.key ?? '', signal, answer);
      pending = await complete(pending, answer);
      signal.throwIfAborted();
      if (pending) steer(popup, answer, pending.url);
    }
  } finally {
    if (answer) steer(popup, answer);
    popup.close();
  }
}

/** The bases of the servers that have granted no wildcard. A launch value may be good only once, so the next launch must ask rightly. */
const byTypeBases = stash<string[]>(() => localStorage, 'scopes by type', Array.isArray);

function noteByType(base: string, isByType: boolean): void {
  const others = (byTypeBases.load() ?? []).filter((other) => other !== base);
  byTypeBases.save(isByType ? [...others, base] : others);
}

async function begin(request: Omit<SignInRequest, 'redirectUri'>): Promise<PendingSignIn> {
  // fhirclient is loaded only when it is needed.
  const { beginSignIn } = await import('./smart');
  const pending = await beginSignIn({
    ...request,
    credential: signedOut(request.credential),
    hostScope: textIn((await configFor(request.base))?.[`${request.role}Scope`]),
    isByType: byTypeBases.load()?.includes(request.base),
    redirectUri: launchUrl(),
  });
  if (!pending) throw new Error('A first attempt has tried no scopes yet.');
  return pending;
}

/** Gives the next attempt, if the server has refused or dropped scopes that Ferry chose, and there are others to ask for. */
async function complete(pending: PendingSignIn, answer: URLSearchParams): Promise<PendingSignIn | undefined> {
  const { role, base, credential, isLaunching } = pending.request;
  const { clientId, scope } = credential;
  const signedIn = await (await import('./smart')).completeSignIn(pending, answer).catch((error: unknown) => {
    if (error instanceof TokenRefusal && error.oauthCode === 'invalid_scope') return error;
    throw error;
  });
  const isRefused = signedIn instanceof TokenRefusal;
  const isDropped = !isRefused && grantsNoData(signedIn.token?.scopes ?? []);
  const next = isRefused || isDropped ? await askOtherwise(pending, isDropped) : undefined;
  if (next) return next;
  if (isRefused) throw signedIn;
  keyring.set(role, base, signedIn);
  const lastLaunch = isLaunching ? { role, scope } : knownIssuer(base)?.lastLaunch;
  rememberIssuer({ base, clientId, lastLaunch });
  return undefined;
}

async function askOtherwise(
  { request, state: { scope = '' } }: PendingSignIn,
  isDropped: boolean,
): Promise<PendingSignIn | undefined> {
  // Whoever grants none of the types has said no, and is not asked again. That tells nothing of wildcards.
  if (isDropped && !hasWildcard([scope])) return void noteByType(request.base, false);
  const [tried, isByType] = [[...(request.tried ?? []), scope], isDropped || request.isByType];
  const next = await (await import('./smart')).beginSignIn({ ...request, tried, isByType });
  noteByType(request.base, next !== undefined && !hasWildcard([next.state.scope ?? '']));
  return next;
}

/** The server that launched this window. */
export interface Launch {
  role: Role;
  base: string;
}

/** Several frames of one tab may be on their way at once. */
const MOST_PENDING = 8;

const pendingLaunches = stash<PendingSignIn[]>(() => sessionStorage, 'pending launches', arePending);
export const lastLaunch = windowStash<Launch>('launch', isLaunch);

export const NO_STORAGE =
  'The browser denies Ferry the storage that it needs here, as it may inside another site.';

export function hasStorage(): boolean {
  return pendingLaunches.save(pendingLaunches.load());
}

/** Whatever comes of a new launch, an earlier one's patient must not pass for its own. */
export function forgetLaunches(): void {
  lastLaunch.save(undefined);
  keyring.dropContexts();
}

/** Leaves the page, which has nothing to lose yet, and comes back to `completeLaunch`. */
export async function beginLaunch({ role, base }: Launch, credential: SmartCredential): Promise<void> {
  leaveFor(await begin({ role, base, credential, isLaunching: true }));
}

function leaveFor(pending: PendingSignIn): void {
  if (!pendingLaunches.save([pending, ...(pendingLaunches.load() ?? [])].slice(0, MOST_PENDING)))
    throw new FerryError(NO_STORAGE);
  // A launch with a refused client id never comes back, so the next one must offer to change it.
  askAtNextLaunch(pending.request.base);
  location.replace(pending.url);
}

/** The launch of this tab that an answer is to. */
export function launchAwaiting(answer: URLSearchParams): PendingSignIn | undefined {
  return pendingLaunches.load()?.find(({ state }) => isAnswerTo(answer, state.key));
}

/** The page leaves once more to ask for other scopes. */
export async function completeLaunch(
  pending: PendingSignIn,
  answer: URLSearchParams,
): Promise<'done' | 'leaving'> {
  pendingLaunches.save(pendingLaunches.load()?.filter(({ state }) => state.key !== pending.state.key));
  const next = await complete(pending, answer);
  const { role, base } = pending.request;
  if (next) leaveFor(next);
  else lastLaunch.save({ role, base });
  return next ? 'leaving' : 'done';
}

/** The other role needs other scopes, and so a sign-in of its own. */
export function switchLaunchRole({ role: former, base }: Launch): Launch {
  const role = former === 'source' ? 'target' : 'source';
  const had = keyring.get(former, base);
  if (had?.method === 'smart' && keyring.get(role, base)?.method !== 'smart')
    keyring.set(role, base, { ...signedOut(had), scope: '' });
  askAtNextLaunch(base);
  lastLaunch.save({ role, base });
  return { role, base };
}

function askAtNextLaunch(base: string): void {
  const known = knownIssuer(base);
  if (known) rememberIssuer({ ...known, lastLaunch: undefined });
}

function isLaunch(value: Json | undefined): boolean {
  const { role, base } = objectIn(value);
  return (role === 'source' || role === 'target') && typeof base === 'string';
}

function arePending(value: Json | undefined): boolean {
  const isPending = ({ request, state, issuers }: JsonObject): boolean =>
    isLaunch(request) && isObject(state) && Array.isArray(issuers);
  return Array.isArray(value) && value.map(objectIn).every(isPending);
}
