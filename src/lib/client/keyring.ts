import type { Grant, Keyring } from './access';
import {
  headersOf,
  tokenOf,
  TokenRefusal,
  withClientToken,
  type Credential,
  type SmartCredential,
} from './credentials';
import { messageOf } from './errors';
import type { Transport } from './network';
import type { Role } from './request';

interface Entry {
  /** Changes with the credential. */
  id: string;
  credential: Credential;
}

export type Entries = Record<string, Entry>;

interface KeyringOptions extends Transport {
  /** The credentials to begin with, as `onChange` has given them. */
  entries?: Entries;
  onChange?(entries: Entries): void;
  /** Renews a SMART sign-in. */
  refresh?(credential: SmartCredential): Promise<SmartCredential>;
}

/** Holds credentials and renews their tokens. Each is for one role at one base, so none can follow a change of URL or reach the other server. */
export class MemoryKeyring implements Keyring {
  private entries: Entries;
  /** By the id of the entry that is being renewed. Each ends with words on why it failed, if it did. */
  private readonly renewals = new Map<string, Promise<string | undefined>>();

  constructor(private readonly options: KeyringOptions) {
    this.entries = options.entries ?? {};
  }

  get(role: Role, base: string): Credential | undefined {
    return this.entries[keyOf(role, base)]?.credential;
  }

  set(role: Role, base: string, credential: Credential): void {
    this.store(role, base, { id: crypto.randomUUID(), credential });
  }

  /** Ends each sign-in that came with a launch or a patient. */
  dropContexts(): void {
    const isFree = ([, { credential }]: [string, Entry]): boolean =>
      credential.method !== 'smart' || (credential.launch ?? credential.patient) === undefined;
    this.save(Object.fromEntries(Object.entries(this.entries).filter(isFree)));
  }

  clear(): void {
    this.save({});
  }

  async grant(role: Role, base: string): Promise<Grant | string | undefined> {
    const entry = this.entries[keyOf(role, base)];
    const problem = entry && isDue(entry.credential) ? await this.replace(role, base, entry) : undefined;
    if (problem === undefined) return this.current(role, base);
    const token = tokenOf(entry?.credential);
    if (!token) return `Ferry could not sign in to the ${role}. ${problem}`;
    if (Date.now() < (token.expiresAt ?? Infinity)) return this.current(role, base);
    this.noteLapse(role, base, entry?.id);
    return `The sign-in to the ${role} has expired. ${problem}`;
  }

  async renew(role: Role, base: string, id: string): Promise<Grant | string> {
    const entry = this.entries[keyOf(role, base)];
    const problem = entry?.id === id ? await this.replace(role, base, entry) : undefined;
    if (problem !== undefined) this.noteLapse(role, base, id);
    return problem ?? (await this.grant(role, base)) ?? 'Sign in again.';
  }

  private store(role: Role, base: string, entry: Entry): void {
    this.save({ ...this.entries, [keyOf(role, base)]: entry });
  }

  private save(entries: Entries): void {
    this.entries = entries;
    this.options.onChange?.(entries);
  }

  private noteLapse(role: Role, base: string, id: string | undefined): void {
    const entry = this.entries[keyOf(role, base)];
    if (!entry || entry.id !== id || entry.credential.method !== 'smart' || !entry.credential.token) return;
    const token = { ...entry.credential.token, hasLapsed: true };
    this.store(role, base, { id, credential: { ...entry.credential, token } });
  }

  private current(role: Role, base: string): Grant | string | undefined {
    const entry = this.entries[keyOf(role, base)];
    if (!entry) return undefined;
    const { id, credential } = entry;
    const patient = credential.method === 'smart' ? credential.patient : undefined;
    try {
      const sent = headersOf(credential);
      return sent && { id, ...sent, scopes: tokenOf(credential)?.scopes, patient };
    } catch (error) {
      return `Ferry could not sign in to the ${role}. ${messageOf(error)}`;
    }
  }

  /** All who meet the same token share one renewal: a refresh token may be good only once. */
  private replace(role: Role, base: string, { id, credential }: Entry): Promise<string | undefined> {
    const renewal =
      this.renewals.get(id) ??
      renewed(credential, this.options).then(
        (next) => {
          // The user may have signed out, or in anew, in the meantime.
          if (this.entries[keyOf(role, base)]?.id === id)
            this.store(role, base, { id: crypto.randomUUID(), credential: next });
          this.renewals.delete(id);
          return undefined;
        },
        (error: unknown) => {
          // A refresh token that was refused is not sent again.
          if (!(error instanceof TokenRefusal && credential.method === 'smart')) this.renewals.delete(id);
          return messageOf(error);
        },
      );
    this.renewals.set(id, renewal);
    return renewal;
  }
}

function keyOf(role: Role, base: string): string {
  return `${role} ${base}`;
}

function isDue(credential: Credential): boolean {
  const token = tokenOf(credential);
  return token ? Date.now() >= (token.renewsAt ?? Infinity) : credential.method === 'client';
}

async function renewed(credential: Credential, options: KeyringOptions): Promise<Credential> {
  if (credential.method === 'client') return withClientToken(options, credential);
  if (credential.method === 'smart' && options.refresh) return options.refresh(credential);
  throw new TokenRefusal('Correct or renew the credentials.');
}
