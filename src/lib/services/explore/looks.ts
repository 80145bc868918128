import { FhirServer, type Capabilities } from '../../client/server';
import { networkOf, requireDefinitions, type Environment } from '../../engine/run/environment';
import type { Summary } from '../../fhir/identify';
import type { Release } from '../../fhir/resource';
import { countEach, type Count } from './count';
import { sampleSearch, summariseEach, type Sample } from './sample';

/** One question to a source. It brings the capabilities along, since reading them can take megabytes. */
export interface Look {
  id: string;
  capabilities: Capabilities;
}

/** What the page asks while the user chooses what to copy. */
export interface Looks {
  resourceTypes(release: Release): Promise<string[]>;
  sampleSearch(look: Look, line: string, size: number): Promise<Sample>;
  countEach(look: Look, searches: string[], tell: (search: string, count: Count) => unknown): Promise<void>;
  summariseEach(look: Look, addresses: string[]): Promise<Map<string, Summary | string>>;
  /** Ends its requests, once nobody waits for the answer. */
  endLook(id: string): Promise<void>;
}

export function looks(environment: Environment): Looks {
  const underWay = new Map<string, AbortController>();

  async function endLook(id: string): Promise<void> {
    underWay.get(id)?.abort();
    underWay.delete(id);
  }

  function take<T>({ id, capabilities }: Look, ask: (server: FhirServer) => Promise<T>): Promise<T> {
    const controller = new AbortController();
    underWay.set(id, controller);
    const server = new FhirServer('source', capabilities, networkOf(environment, controller.signal));
    return ask(server).finally(() => endLook(id));
  }

  return {
    resourceTypes: async (release) => (await requireDefinitions(release)).resourceTypes(),
    sampleSearch: (look, line, size) => take(look, (server) => sampleSearch(server, line, size)),
    countEach: (look, searches, tell) => take(look, (server) => countEach(server, searches, tell)),
    summariseEach: (look, addresses) => take(look, (server) => summariseEach(server, addresses)),
    endLook,
  };
}
