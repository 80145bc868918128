import { FerryError } from '../../../client/errors';
import { isUnder } from '../../../fhir/reference';
import type { Intake } from '../intake';

/** Decides which of the URLs that an export names may be asked, and with the source's credentials. */
export class Locations {
  constructor(
    private readonly intake: Intake,
    private readonly targetBase: string | undefined,
  ) {}

  /** `link` as a URL to ask. Errors do not quote it, since it may be signed. */
  resolve(link: string, from: string, needsCredentials: boolean): string {
    const url = link !== '' && URL.canParse(link, from) ? this.onBase(new URL(link, from)) : undefined;
    if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password)
      throw new FerryError('Its address is not a plain http or https URL, so a browser cannot fetch it.');
    const objection = needsCredentials && this.objectionTo(url);
    if (objection) throw new FerryError(objection);
    return url.href;
  }

  takesCredentials(url: string): boolean {
    return this.objectionTo(new URL(url)) === undefined;
  }

  /** Why the source's credentials may not go there. Beside the base they may, where Epic keeps its exports. */
  private objectionTo(url: URL): string | undefined {
    if (url.origin !== new URL(this.intake.server.base).origin)
      return `It is at ${url.origin} and needs the source's credentials, which go to no other host.`;
    if (this.isOnTarget(url))
      return "It is under the target's base and needs the source's credentials, which never go there.";
    return undefined;
  }

  /** Behind a proxy, the source calls itself by a name that the user did not give. */
  onBase(url: URL): URL {
    const { server, bases } = this.intake;
    const own = isUnder(url, server.base) ? undefined : [...bases].find((alias) => isUnder(url, alias));
    return own === undefined ? url : new URL(server.base + url.href.slice(own.length));
  }

  /** Where one base lies under the other, the longer one has the URL. */
  isOnTarget(url: URL): boolean {
    const { targetBase } = this;
    const { base } = this.intake.server;
    if (targetBase === undefined || !isUnder(url, targetBase)) return false;
    return !isUnder(url, base) || targetBase.length > base.length;
  }
}
