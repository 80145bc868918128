import { connect, parseBase } from '../../client/connect';
import type { Offers } from '../../client/offers';
import type { Role } from '../../client/request';
import type { Capabilities, FhirServer } from '../../client/server';
import type { Resource } from '../../fhir/resource';
import { networkOf, type Environment } from '../environment';
import { looks, type Looks } from './looks';

export interface ServerDescription {
  capabilities: Capabilities;
  offers: Offers;
}

/** Looks at servers outside any job. It only reads, and stores nothing. Each `url` is as the user typed it. */
export interface Explorer extends Looks {
  describeServer(role: Role, url: string): Promise<ServerDescription>;
  readResource(role: Role, url: string, address: string): Promise<Resource | undefined>;
}

export function explorer(environment: Environment): Explorer {
  const open = (role: Role, url: string): Promise<FhirServer> =>
    connect(role, parseBase(role, url), networkOf(environment, new AbortController().signal));
  return {
    ...looks(environment),
    async describeServer(role, url) {
      const { capabilities, offers } = await open(role, url);
      return { capabilities, offers };
    },
    readResource: async (role, url, address) => (await open(role, url)).read(address),
  };
}
