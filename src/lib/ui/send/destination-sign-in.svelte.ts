// Signing in to a destination with what the host has set, so that the user gives nothing but their own login.
import { onDestroy } from 'svelte';
import { configFor } from '$lib/auth/connections';
import type { Destination } from '$lib/auth/destinations';
import { DEFAULT_CLIENT_ID } from '$lib/auth/keyring';
import { keyring } from '$lib/auth/keyring.svelte';
import { POPUP_BLOCKED, signInByPopup } from '$lib/auth/sign-in';
import { messageOf } from '$lib/client/errors';
import { textIn } from '$lib/fhir/json';

/** `clientId` is present if the host lists the destination among its issuers, which says that it needs a sign-in. */
export type NamedServer = Destination & { clientId?: string };

export async function withClientId(destination: Destination): Promise<NamedServer> {
  const issuer = await configFor(destination.base);
  return { ...destination, clientId: issuer && (textIn(issuer.clientId) ?? DEFAULT_CLIENT_ID) };
}

/** A token that has expired is refreshed, or else the job stops and asks. */
export function lacksSignIn({ base, clientId }: NamedServer): boolean {
  if (clientId === undefined) return false;
  const held = keyring.get('target', base) ?? { method: 'none' };
  return held.method === 'smart' ? (held.token?.hasLapsed ?? !held.token) : held.method === 'none';
}

/** Make it while a component starts. */
export class DestinationSignIn {
  failure = $state.raw<{ text: string; cause?: string }>();
  #attempt = $state.raw<AbortController>();

  constructor() {
    onDestroy(() => this.abandon());
  }

  /** A page is not told when its pop-up is closed, so a press during the wait begins anew. */
  get status(): string {
    return this.#attempt ? 'Go on in the sign-in window. If it is gone, press again.' : '';
  }

  abandon(): void {
    this.#attempt?.abort();
    this.#attempt = this.failure = undefined;
  }

  /** Call it from a click, or the browser blocks the pop-up. Gives whether the user has signed in. */
  async run({ name, base, clientId = DEFAULT_CLIENT_ID }: NamedServer): Promise<boolean> {
    this.abandon();
    const own = (this.#attempt = new AbortController());
    try {
      await signInByPopup(
        'target',
        base,
        { method: 'smart', clientId, scope: '', reach: 'user' },
        own.signal,
      );
      return !own.signal.aborted;
    } catch (error) {
      const cause = messageOf(error);
      const text = `You are not signed in to ${name}. Try again, and ask your IT support if this goes on.`;
      if (!own.signal.aborted) this.failure = cause === POPUP_BLOCKED ? { text: cause } : { text, cause };
      return false;
    } finally {
      own.abort();
      if (this.#attempt === own) this.#attempt = undefined;
    }
  }
}
