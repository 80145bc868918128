import { resolve } from '$app/paths';
import type { SmartCredential } from '../client/credentials';
import { FerryError } from '../client/errors';
import type { Role } from '../client/request';
import { configFor } from './config';
import { knownIssuer, rememberIssuer } from './connections';
import { signedOut } from './keyring';
import { keyring } from './keyring.svelte';
import type { PendingSignIn } from './smart/authorize';
import { awaitAnswer } from './smart/callback';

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

export async function begin(
  role: Role,
  base: string,
  credential: SmartCredential,
  isLaunching: boolean,
): Promise<PendingSignIn> {
  const hostScope = (await configFor(base))?.scopes[role];
  const request = {
    role,
    base,
    credential: signedOut(credential),
    hostScope,
    isLaunching,
    redirectUri: launchUrl(),
  };
  return (await smart()).beginSignIn(request);
}

export async function complete(pending: PendingSignIn, answer: URLSearchParams): Promise<void> {
  const { role, base, credential, isLaunching } = pending.request;
  const { clientId, scope } = credential;
  keyring.set(role, base, await (await smart()).completeSignIn(pending, answer));
  rememberIssuer({
    base,
    clientId,
    lastLaunch: isLaunching ? { role, scope } : knownIssuer(base)?.lastLaunch,
  });
}
