import { orFailure, RequestError } from './errors';
import type { Supervisor } from './network';
import { isReachable } from './reachable';
import { REDIRECTED } from './replies';
import { readMetadata } from './request';
import { withoutSignature } from './secrets';
import type { FhirServer } from './server';

const PATIENCE_MINUTES = 4;
const [SHORTEST_WAIT_MS, LONGEST_WAIT_MS] = [500, 10_000];
const CHECK_TIMEOUT_MS = 60_000;

export interface OutageOptions {
  /** Whether a failure counts as an outage even while the host answers other requests. */
  showsOutage?(failure: RequestError): boolean;
  /** The request's URL, where that may be on a file server. */
  url?: string;
}

/** Waits out a server that is away, for all requests to it together, and then has the job paused. */
export class Outage {
  private since?: number;

  constructor(
    private readonly server: FhirServer,
    private readonly supervisor: Supervisor,
  ) {}

  /** Repeats a request for as long as it fails because the server is away. Any other failure is thrown. */
  async outlast<T>(
    request: () => Promise<T>,
    { showsOutage = isOverloaded, url = this.server.base }: OutageOptions = {},
  ): Promise<T> {
    const { clock } = this.server.network;
    for (;;) {
      let askedAt = clock.now();
      const reply = await orFailure(request());
      if (!(reply instanceof RequestError)) return (this.end(), reply);
      if (!showsOutage(reply) && !(mayBeOutage(reply) && (await this.isDown(url, reply)))) {
        this.end();
        throw reply;
      }
      // After a time-out the request is given minutes, so a check notices sooner that the server is back.
      while ((await this.wait(reply, url, askedAt)) && reply.reply.timedOut) {
        askedAt = clock.now();
        if (!(await this.isDown(url, reply))) break;
      }
    }
  }

  /** False if the wait was a pause, which the user has ended. */
  private async wait(failure: RequestError, url: string, askedAt: number): Promise<boolean> {
    const { network, pacer, role } = this.server;
    // A computer that is offline is waited for without end.
    if (this.since === undefined || pacer.isOffline) this.since = askedAt;
    // The server may have come back while a request was timing out, so only its start counts.
    const elapsed = Math.max(askedAt - this.since, 0);
    if (elapsed >= PATIENCE_MINUTES * 60_000) {
      await this.supervisor.pause(
        `${withoutSignature(failure.message, url)} Ferry has waited for ${PATIENCE_MINUTES} minutes, and keeps what it has read. Press Resume when the ${role} is back.`,
      );
      this.end();
      return false;
    }
    this.supervisor.showDelay(
      this,
      `The ${role} is busy or away. Ferry waits for ${PATIENCE_MINUTES} minutes before it pauses`,
    );
    // The pacer holds back the next request to a server that says it is busy.
    if (!failure.isBusy) await network.sleep(Math.min(SHORTEST_WAIT_MS + elapsed / 2, LONGEST_WAIT_MS));
    return true;
  }

  private end(): void {
    if (this.since !== undefined) this.supervisor.showDelay(this, undefined);
    this.since = undefined;
  }

  private async isDown(url: string, { reply }: RequestError): Promise<boolean> {
    const { network, role, base, capabilities } = this.server;
    const { origin } = new URL(url);
    if (origin !== new URL(base).origin)
      return reply.status === undefined && !(await isReachable(network, role, `${origin}/`));
    const headers = { Accept: capabilities.mediaType };
    const check = await orFailure(
      readMetadata(network, { role, base, headers, timeoutMs: CHECK_TIMEOUT_MS }),
    );
    return check instanceof RequestError && check.reply.status !== REDIRECTED;
  }
}

/** A 500, or an error reply that CORS hides, may be about the one request. */
function isOverloaded({ isTransient, reply: { status, timedOut } }: RequestError): boolean {
  return timedOut === true || (isTransient && status !== undefined && status !== 500);
}

function mayBeOutage({ isTransient, isGarbled, reply: { status = 0 } }: RequestError): boolean {
  return isTransient || isGarbled || status >= 500;
}
