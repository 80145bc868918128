import { resolve } from '$app/paths';
import { FerryError } from '../client/errors';
import type { Role } from '../client/request';
import { configFor } from './config';
import { knownIssuer, rememberIssuer } from './connections';
import type { SmartCredential } from './credentials';
import { keyring } from './keyring.svelte';
import type { PendingSignIn } from './smart/authorize';
import { awaitAnswer, isAnswerTo } from './smart/callback';
import { stash } from './stash';

/** The server that launched this tab. */
export interface Launch {
  role: Role;
  base: string;
}

const pendingLaunch = stash<PendingSignIn>(() => sessionStorage, 'pending launch');
export const lastLaunch = stash<Launch>(() => sessionStorage, 'launch');

export const NO_STORAGE =
  'The browser denies Ferry the storage that it needs here, as it may inside another site.';

export function hasStorage(): boolean {
  return pendingLaunch.save(pendingLaunch.load());
}

/** fhirclient is loaded only when it is needed. */
const smart = (): Promise<typeof import('./smart/authorize')> => import('./smart/authorize');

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
  if (!popup)
    throw new FerryError(
      'The browser blocked the sign-in window. Allow pop-ups for this page, and try again.',
    );
  try {
    const pending = await begin(role, base, credential, false);
    signal.throwIfAborted();
    if (popup.closed) throw new FerryError('The sign-in window was closed.');
    popup.location.replace(pending.url);
    await complete(pending, await awaitAnswer(popup, pending.state.key ?? '', signal));
  } finally {
    popup.close();
  }
}

/** Leaves the page, which has nothing to lose yet, and comes back to `completeLaunch`. */
export async function beginLaunch({ role, base }: Launch, credential: SmartCredential): Promise<void> {
  // Should this launch fail, the patient of the one before must not pass for its own.
  lastLaunch.save(undefined);
  const pending = await begin(role, base, credential, true);
  if (!pendingLaunch.save(pending)) throw new FerryError(NO_STORAGE);
  // A launch with a refused client id never comes back, so the next one must offer to change it.
  askAtNextLaunch(base);
  location.replace(pending.url);
}

/** Gives false for an answer that is not to this tab's launch. */
export async function completeLaunch(answer: URLSearchParams): Promise<boolean> {
  const pending = pendingLaunch.load();
  if (!pending || !isAnswerTo(answer, pending.state.key)) return false;
  pendingLaunch.save(undefined);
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
    keyring.set(role, base, { method: 'smart', clientId: had.clientId, reach: 'user', launch: had.launch });
  askAtNextLaunch(base);
  lastLaunch.save({ role, base });
  return { role, base };
}

function askAtNextLaunch(base: string): void {
  const known = knownIssuer(base);
  if (known) rememberIssuer({ ...known, role: undefined });
}

async function begin(
  role: Role,
  base: string,
  { clientId, reach, launch }: SmartCredential,
  isLaunching: boolean,
): Promise<PendingSignIn> {
  const scope = (await configFor(base))?.scopes[role];
  return (await smart()).beginSignIn({
    role,
    base,
    clientId,
    reach,
    launch,
    scope,
    isLaunching,
    redirectUri: launchUrl(),
  });
}

async function complete(pending: PendingSignIn, answer: URLSearchParams): Promise<void> {
  const { role, base, clientId, isLaunching } = pending.request;
  keyring.set(role, base, await (await smart()).completeSignIn(pending, answer));
  rememberIssuer({ base, clientId, role: isLaunching ? role : knownIssuer(base)?.role });
}
