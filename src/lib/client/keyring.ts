// Gets requests past a server's sign-in. A `Keyring` holds the credentials, and `Access` sends requests with them and
// has them renewed after a 401.
import { headersOf, isClient, tokenOf, TokenRefusal, type Credential } from './credentials';
import { messageOf, orAnyFailure, orFailure, RequestError, SignInError } from './errors';
import type { Transport } from './network';
import type { Peer, Role } from './request';

interface Entry {
  /** Changes with the credential. */
  id: string;
  credential: Credential;
}

interface FailedRenewal {
  words: string;
  isRefusal: boolean;
}

export type Entries = Record<string, Entry>;

interface KeyringOptions extends Transport {
  /** The credentials to begin with, as `onChange` has given them. */
  entries?: Entries;
  onChange?(entries: Entries): void;
  /** Words a failed renewal with the host's remedy, since only words reach the engine. */
  explain?(error: unknown): string;
  /** Renews a SMART sign-in. */
  refresh?(credential: Credential & { method: 'smart' }): Promise<Credential>;
}

/** Holds credentials and renews their tokens. Each is for one role at one base, so none can follow a change of URL or reach the other server. */
export class MemoryKeyring implements Keyring {
  private entries: Entries;
  /** By the id of the entry that is being renewed. */
  private readonly renewals = new Map<string, Promise<FailedRenewal | void>>();

  constructor(private readonly options: KeyringOptions) {
    this.entries = options.entries ?? {};
  }

  get(role: Role, base: string): Credential | undefined {
    return this.entries[`${role} ${base}`]?.credential;
  }

  set(role: Role, base: string, credential: Credential, id: string = crypto.randomUUID()): void {
    this.entries = { ...this.entries, [`${role} ${base}`]: { id, credential } };
    this.options.onChange?.(this.entries);
  }

  /** Drops all credentials, but for those to `keep`. */
  clear(keep?: (credential: Credential) => boolean): void {
    const kept = Object.entries(this.entries).filter(([, { credential }]) => keep?.(credential));
    this.entries = Object.fromEntries(kept);
    this.options.onChange?.(this.entries);
  }

  async grant(role: Role, base: string): Promise<Grant | string | undefined> {
    const entry = this.entries[`${role} ${base}`];
    const failure = entry && isDue(entry.credential) && (await this.replace(role, base, entry));
    if (!failure) return this.current(role, base);
    const token = tokenOf(entry.credential);
    if (!token) return `Ferry could not sign in to the ${role}. ${failure.words}`;
    if (Date.now() < (token.expiresAt ?? Infinity)) return this.current(role, base);
    this.noteLapse(role, base, entry.id);
    return `The sign-in to the ${role} has expired. ${failure.words}`;
  }

  async renew(role: Role, base: string, id: string, isInDoubt = false): Promise<Grant | string> {
    const entry = this.entries[`${role} ${base}`];
    const failure = entry?.id === id && (await this.replace(role, base, entry));
    const problem = failure && (!isInDoubt || failure.isRefusal) && failure.words;
    if (problem) this.noteLapse(role, base, id);
    return problem || ((await this.grant(role, base)) ?? 'Sign in again.');
  }

  private noteLapse(role: Role, base: string, lapsedId: string): void {
    const { id, credential } = this.entries[`${role} ${base}`] ?? {};
    if (id === lapsedId && credential?.method === 'smart' && credential.token)
      this.set(role, base, { ...credential, token: { ...credential.token, hasLapsed: true } }, id);
  }

  private current(role: Role, base: string): Grant | string | undefined {
    const entry = this.entries[`${role} ${base}`];
    if (!entry) return undefined;
    const { id, credential } = entry;
    const patient = credential.method === 'smart' ? credential.patient : undefined;
    const isRenewable =
      credential.method === 'smart' ? credential.refresh !== undefined : isClient(credential);
    try {
      const sent = headersOf(credential);
      return sent && { id, ...sent, scopes: tokenOf(credential)?.scopes, patient, isRenewable };
    } catch (error) {
      return `Ferry could not sign in to the ${role}. ${messageOf(error)}`;
    }
  }

  /** All who meet the same token share one renewal: a refresh token may be good only once. */
  private replace(role: Role, base: string, { id, credential }: Entry): Promise<FailedRenewal | void> {
    const adopt = (next: Credential): void => {
      // The user may have signed out, or in anew, in the meantime.
      if (this.entries[`${role} ${base}`]?.id === id) this.set(role, base, next);
      this.renewals.delete(id);
    };
    const fail = (error: unknown): FailedRenewal => {
      // A refresh token that was refused is not sent again.
      if (!(error instanceof TokenRefusal && credential.method === 'smart')) this.renewals.delete(id);
      return { words: (this.options.explain ?? messageOf)(error), isRefusal: error instanceof TokenRefusal };
    };
    const renewal = this.renewals.get(id) ?? renewed(role, base, credential, this.options).then(adopt, fail);
    this.renewals.set(id, renewal);
    return renewal;
  }
}

function isDue(credential: Credential): boolean {
  const token = tokenOf(credential);
  return token ? Date.now() >= (token.renewsAt ?? Infinity) : isClient(credential);
}

async function renewed(
  role: Role,
  base: string,
  credential: Credential,
  options: KeyringOptions,
): Promise<Credential> {
  if (isClient(credential))
    return (await import('./client-token')).withClientToken(options, role, base, credential);
  if (credential.method === 'smart' && options.refresh) return options.refresh(credential);
  throw new TokenRefusal('Correct or renew the credentials.');
}

/** What one request carries to be let in. */
export interface Grant {
  /** Differs from that of the grants before and after, and is no secret. */
  id: string;
  headers: Record<string, string>;
  /** What must not be repeated if the server quotes it. */
  secrets: string[];
  scopes?: string[];
  /** The id of the patient in context. */
  patient?: string;
  /** Whether an authorization server can be asked for the next, without the user. */
  isRenewable?: boolean;
}

/** The host keeps the credentials, each for one role at one base. */
export interface Keyring {
  /** Undefined without credentials. A string says why those that there are cannot be used. */
  grant(role: Role, base: string): Promise<Grant | string | undefined>;
  /**
   * The grant that follows the one with this id, or else words that say why there is none. All who ask get the same.
   * One that `isInDoubt`, and was not seen to be refused, is kept unless its authorization server renews or ends it.
   */
  renew(role: Role, base: string, id: string, isInDoubt?: boolean): Promise<Grant | string>;
}

/** A request, with or without credentials. */
type Attempt<T> = (grant?: Grant) => Promise<T>;

/** Tokens may live shorter than a slow request takes, but a request that is never let in must end. */
const MAX_RENEWALS = 3;

export class Access {
  private readonly renewed = new Set<string>();
  private readonly accepted = new Set<string>();
  /** To a page, a 401 without CORS headers looks like no answer. Such a request may have run, so only the next one gets a new token. */
  private readonly unanswered = new Set<string>();

  constructor(
    private readonly keyring: Keyring,
    /** Returns once the user has signed in anew, or throws. */
    private readonly awaitSignIn: (error: SignInError) => Promise<void> = (error) => Promise.reject(error),
  ) {}

  /**
   * A 401 means that the request did not run, so any request may be sent again after one.
   * `trial` is a harmless read that needs a sign-in and little more.
   */
  async use<T>(peer: Peer, request: Attempt<T>, trial: Attempt<unknown> | false): Promise<T> {
    for (;;) {
      const reply = await orAnyFailure(this.withRenewals(peer, request, trial));
      if (!(reply instanceof RequestError)) return reply;
      if (!(reply instanceof SignInError)) throw reply;
      await this.awaitSignIn(reply);
      this.renewed.clear();
    }
  }

  async hasCredentials({ role, base }: Peer): Promise<boolean> {
    return (await this.keyring.grant(role, base)) !== undefined;
  }

  private async grantFor({ role, base }: Peer): Promise<Grant | string | undefined> {
    const grant = await this.keyring.grant(role, base);
    if (typeof grant !== 'object' || !this.unanswered.has(grant.id)) return grant;
    const next = await this.keyring.renew(role, base, grant.id, true);
    if (typeof next === 'string') return `The sign-in to the ${role} has ended. ${next}`;
    this.unanswered.delete(grant.id);
    if (next.id !== grant.id) this.renewed.add(next.id);
    return next;
  }

  private async withRenewals<T>(
    peer: Peer,
    request: Attempt<T>,
    trial: Attempt<unknown> | false,
  ): Promise<T> {
    const { role, base, network } = peer;
    let grant = await this.grantFor(peer);
    if (typeof grant === 'string') throw new SignInError(grant, role, true);
    for (let renewals = 0; ; renewals++) {
      const reply = await orFailure(request(grant));
      if (!(reply instanceof RequestError)) {
        if (grant) this.accepted.add(grant.id);
        return reply;
      }
      const isUntried: boolean =
        grant !== undefined && this.renewed.has(grant.id) && !this.accepted.has(grant.id);
      const { status, timedOut } = reply.reply;
      if (grant?.isRenewable && !isUntried && network.page && !status && !timedOut)
        this.unanswered.add(grant.id);
      if (status !== 401) throw reply;
      const remedy = network.remedies[`${role}-sign-in`];
      if (!grant) throw new SignInError(`${reply.message} It wants a sign-in; ${remedy}`, role, false);
      const isFresh: boolean = renewals === MAX_RENEWALS || isUntried;
      const next: Grant | string = isFresh
        ? 'It refuses a fresh token too. Sign in again.'
        : await this.keyring.renew(role, base, grant.id);
      if (typeof next === 'string') {
        // Some servers answer 401 to what the scopes do not cover, and no sign-in would ever mend that.
        const isLetIn = trial && (await statusOf(trial(grant))) === 200 && (await statusOf(trial())) === 401;
        if (isLetIn) return request(grant).catch(asForbidden);
        throw new SignInError(`${reply.message} ${next}`, role, true);
      }
      this.renewed.add(next.id);
      grant = next;
    }
  }
}

async function statusOf(request: Promise<unknown>): Promise<number | undefined> {
  const reply = await orFailure(request);
  return reply instanceof RequestError ? reply.reply.status : 200;
}

function asForbidden(error: unknown): never {
  if (!(error instanceof RequestError) || error.reply.status !== 401) throw error;
  const message = `${error.message} It accepts the sign-in for other requests, so this one is forbidden.`;
  throw new RequestError(message, { ...error.reply, status: 403 });
}
