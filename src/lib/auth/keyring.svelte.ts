import type { Credential } from '../client/credentials';
import type { Keyring } from '../client/keyring';
import type { Role } from '../client/request';
import { dropStashes, isEntries, tabKeyring, windowStash } from './keyring';
import { clearTabMemory } from './tab-memory.svelte';

let changes = $state(0);
let revision = $state(0);

const credentials = tabKeyring(windowStash('credentials', isEntries), () => changes++);

/** The page's reactive view of the tab's credentials. */
export const keyring = {
  /** Rises when the user changes a sign-in. */
  get revision(): number {
    return revision;
  },
  get(role: Role, base: string): Credential | undefined {
    void changes;
    return credentials.get(role, base);
  },
  set(role: Role, base: string, credential: Credential): void {
    credentials.set(role, base, credential);
    revision++;
  },
  /** Ends each sign-in that came with a launch or a patient. */
  dropContexts: (): void =>
    credentials.clear((one) => one.method !== 'smart' || (one.launch ?? one.patient) === undefined),
};

const otherTabs = new BroadcastChannel('ferry sign out');
otherTabs.onmessage = forgetInThisTab;

/** Drops the saved connections and issuers, and the credentials, launches and `TabMemory` of every open tab. */
export function forgetInEveryTab(): void {
  dropStashes(() => localStorage);
  forgetInThisTab();
  otherTabs.postMessage(null);
}

function forgetInThisTab(): void {
  credentials.clear();
  revision++;
  dropStashes(() => sessionStorage);
  clearTabMemory();
}

/** The id of the patient whom the sign-in to this source has in context. */
export function patientInContext(base: string | undefined): string | undefined {
  const credential = base === undefined ? undefined : keyring.get('source', base);
  return credential?.method === 'smart' ? credential.patient : undefined;
}

/** All that the worker may ask for: never a refresh token or a client secret. */
export const workerKeyring: Keyring = {
  grant: (role, base) => credentials.grant(role, base),
  renew: (role, base, id, isInDoubt) => credentials.renew(role, base, id, isInDoubt),
};
