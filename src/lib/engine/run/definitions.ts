import { FerryError, messageOf } from '../../client/errors';
import type { Definitions } from '../../fhir/model/definitions';
import { loadDefinitions } from '../../fhir/model/load';
import type { Release } from '../../fhir/release';

/** The model comes from the site that serves Ferry, which may be out of reach or have been updated since. */
export function requireDefinitions(release: Release): Promise<Definitions> {
  return loadDefinitions(release).catch((error: unknown) => {
    throw new FerryError(
      `Ferry could not load its model of FHIR ${release} (${messageOf(error)}). Check the network, and reload the page.`,
    );
  });
}
