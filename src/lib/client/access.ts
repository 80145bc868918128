import { orFailure, RequestError, SignInError } from './errors';
import type { Role } from './request';

/** What one request carries to be let in. */
export interface Grant {
  /** Tells it from the grants before and after it, and is no secret. */
  id: string;
  headers: Record<string, string>;
  /** What must not be repeated if the server quotes it. */
  secrets: string[];
}

/** The page keeps the credentials, each for one role at one base. */
export interface Keyring {
  /** Undefined without credentials. Words say why those that there are cannot be used. */
  grant(role: Role, base: string): Promise<Grant | string | undefined>;
  /** The grant that follows the one with this id, or else words that say why there is none. All who ask get the same. */
  renew(role: Role, base: string, id: string): Promise<Grant | string>;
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
  async use<T>(role: Role, base: string, request: (grant?: Grant) => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return await this.withRenewals(role, base, request);
      } catch (error) {
        if (!(error instanceof SignInError)) throw error;
        await this.awaitSignIn(error);
        this.renewed.clear();
      }
    }
  }

  private async withRenewals<T>(
    role: Role,
    base: string,
    request: (grant?: Grant) => Promise<T>,
  ): Promise<T> {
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
          `${reply.message} It wants a sign-in; give one under its URL in the form.`,
          role,
          false,
        );
      if (renewals === MAX_RENEWALS || (this.renewed.has(grant.id) && !this.accepted.has(grant.id)))
        throw new SignInError(`${reply.message} It refuses a fresh token too. Sign in again.`, role, true);
      grant = await this.renew(role, base, grant, reply.message);
    }
  }

  private async renew(role: Role, base: string, { id }: Grant, cause: string): Promise<Grant> {
    const next = await this.keyring.renew(role, base, id);
    if (typeof next === 'string') throw new SignInError(`${cause} ${next}`, role, true);
    this.renewed.add(next.id);
    return next;
  }
}
