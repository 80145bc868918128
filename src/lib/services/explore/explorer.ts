import { connect, parseBase, type Offers } from '../../client/connect';
import type { Role } from '../../client/request';
import type { Capabilities, FhirServer } from '../../client/server';
import { networkOf, type Environment } from '../../engine/run/environment';
import { summarise, type Summary } from '../../fhir/identify';
import { tryReading } from './check';
import { looks, type Looks } from './looks';

export interface ServerDescription {
  capabilities: Capabilities;
  offers: Offers;
}

export interface ServerCheck extends ServerDescription {
  /** The server's words, if it turned a trial search down. */
  refusal?: string;
}

/** Looks at servers outside any job. It only reads, and stores nothing. Each `url` is as the user typed it. */
export interface Explorer extends Looks {
  describeServer(role: Role, url: string): Promise<ServerDescription>;
  checkServer(role: Role, url: string, patient?: string): Promise<ServerCheck>;
  /** Undefined when the source does not have it. */
  summariseResource(url: string, address: string): Promise<Summary | undefined>;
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
    async checkServer(role, url, patient) {
      const server = await open(role, url);
      return {
        capabilities: server.capabilities,
        offers: server.offers,
        refusal: await tryReading(server, patient),
      };
    },
    async summariseResource(url, address) {
      const resource = await (await open('source', url)).read(address);
      return resource && summarise(resource);
    },
  };
}
