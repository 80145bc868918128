// Signing in through SMART: in a pop-up, or by an EHR launch that leaves the page.
import { resolve } from '$app/paths';
import type { SmartCredential } from '../client/credentials';
import { FerryError } from '../client/errors';
import type { Role } from '../client/request';
import { isObject, objectIn, textIn, type Json, type JsonObject } from '../fhir/json';
import { awaitAnswer, isAnswerTo } from './callback';
import { configFor, knownIssuer, rememberIssuer } from './connections';
import { signedOut, stash, windowStash } from './keyring';
import { keyring } from './keyring.svelte';
import type { PendingSignIn, SignInRequest } from './smart';

const POPUP_BLOCKED = 'The browser blocked the sign-in window. Allow pop-ups for this page, and try again.';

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
  try {
    const pending = await begin({ role, base, credential, isLaunching: false });
    signal.throwIfAborted();
    if (popup.closed) throw new FerryError('The sign-in window was closed.');
    popup.location.replace(pending.url);
    await complete(pending, await awaitAnswer(popup, pending.state.key ?? '', signal));
  } finally {
    popup.close();
  }
}

async function begin(request: Omit<SignInRequest, 'redirectUri'>): Promise<PendingSignIn> {
  const hostScope = textIn((await configFor(request.base))?.[`${request.role}Scope`]);
  const credential = signedOut(request.credential);
  // fhirclient is loaded only when it is needed.
  return (await import('./smart')).beginSignIn({
    ...request,
    credential,
    hostScope,
    redirectUri: launchUrl(),
  });
}

async function complete(pending: PendingSignIn, answer: URLSearchParams): Promise<void> {
  const { role, base, credential, isLaunching } = pending.request;
  const { clientId, scope } = credential;
  keyring.set(role, base, await (await import('./smart')).completeSignIn(pending, answer));
  const lastLaunch = isLaunching ? { role, scope } : knownIssuer(base)?.lastLaunch;
  rememberIssuer({ base, clientId, lastLaunch });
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
  const pending = await begin({ role, base, credential, isLaunching: true });
  if (!pendingLaunches.save([pending, ...(pendingLaunches.load() ?? [])].slice(0, MOST_PENDING)))
    throw new FerryError(NO_STORAGE);
  // A launch with a refused client id never comes back, so the next one must offer to change it.
  askAtNextLaunch(base);
  location.replace(pending.url);
}

/** Gives false for an answer that is not to a launch of this tab. */
export async function completeLaunch(answer: URLSearchParams): Promise<boolean> {
  const all = pendingLaunches.load() ?? [];
  const pending = all.find(({ state }) => isAnswerTo(answer, state.key));
  if (!pending) return false;
  pendingLaunches.save(all.filter((other) => other !== pending));
  await complete(pending, answer);
  const { role, base } = pending.request;
  lastLaunch.save({ role, base });
  return true;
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
