import { orFailure, RequestError, SignInError } from './errors';
import type { Remedies } from './remedies';
import type { Role } from './request';

/** What one request carries to be let in. */
export interface Grant {
  /** Tells it from the grants before and after it, and is no secret. */
  id: string;
  headers: Record<string, string>;
  /** What must not be repeated if the server quotes it. */
  secrets: string[];
  scopes?: string[];
  /** The id of the patient in context. */
  patient?: string;
}

/** The host keeps the credentials, each for one role at one base. */
export interface Keyring {
  /** Undefined without credentials. Words say why those that there are cannot be used. */
  grant(role: Role, base: string): Promise<Grant | string | undefined>;
  /** The grant that follows the one with this id, or else words that say why there is none. All who ask get the same. */
  renew(role: Role, base: string, id: string): Promise<Grant | string>;
}

/** A request, with or without credentials. */
type Attempt<T> = (grant?: Grant) => Promise<T>;

export interface Door {
  role: Role;
  base: string;
  remedies: Remedies;
  /** A harmless read that needs a sign-in and little more. */
  trial?: Attempt<unknown>;
}

/** Tokens may live shorter than a slow request takes, but a request that is never let in must end. */
const MAX_RENEWALS = 3;

/** Gets requests past the servers' sign-in. */
export class Access {
  private readonly renewed = new Set<string>();
  private readonly accepted = new Set<string>();

  constructor(
    private readonly keyring: Keyring,
    /** Returns once the user has signed in anew, or throws. */
    private readonly awaitSignIn: (error: SignInError) => Promise<void> = (error) => Promise.reject(error),
  ) {}

  /** A 401 means that the request did not run, so any request may be sent again after one. */
  async use<T>(door: Door, request: Attempt<T>): Promise<T> {
    for (;;) {
      try {
        return await this.withRenewals(door, request);
      } catch (error) {
        if (!(error instanceof SignInError)) throw error;
        await this.awaitSignIn(error);
        this.renewed.clear();
      }
    }
  }

  private async withRenewals<T>(door: Door, request: Attempt<T>): Promise<T> {
    const { role, base } = door;
    let grant = await this.keyring.grant(role, base);
    if (typeof grant === 'string') throw new SignInError(grant, role, true);
    for (let renewals = 0; ; renewals++) {
      const reply = await orFailure(request(grant));
      if (!(reply instanceof RequestError)) {
        if (grant) this.accepted.add(grant.id);
        return reply;
      }
      if (reply.reply.status !== 401) throw reply;
      if (!grant)
        throw new SignInError(
          `${reply.message} It wants a sign-in; ${door.remedies[`${role}-sign-in`]}`,
          role,
          false,
        );
      const isFresh: boolean =
        renewals === MAX_RENEWALS || (this.renewed.has(grant.id) && !this.accepted.has(grant.id));
      const next: Grant | string = isFresh
        ? 'It refuses a fresh token too. Sign in again.'
        : await this.keyring.renew(role, base, grant.id);
      if (typeof next === 'string') {
        if (await isLetIn(door, grant)) return asForbidden(request(grant));
        throw new SignInError(`${reply.message} ${next}`, role, true);
      }
      this.renewed.add(next.id);
      grant = next;
    }
  }
}

/** Some servers answer 401 to what the scopes do not cover, and no sign-in would ever mend that. */
async function isLetIn({ trial }: Door, grant: Grant): Promise<boolean> {
  if (!trial) return false;
  const statusOf = async (sent?: Grant): Promise<number | undefined> => {
    const reply = await orFailure(trial(sent));
    return reply instanceof RequestError ? reply.reply.status : 200;
  };
  return (await statusOf(grant)) === 200 && (await statusOf()) === 401;
}

async function asForbidden<T>(request: Promise<T>): Promise<T> {
  const result = await orFailure(request);
  if (!(result instanceof RequestError)) return result;
  if (result.reply.status !== 401) throw result;
  throw new RequestError(
    `${result.message} It accepts the sign-in for other requests, so this one is forbidden.`,
    { ...result.reply, status: 403 },
  );
}
