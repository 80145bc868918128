import { FerryError, messageOf } from '../../client/errors';
import { loadDefinitions, type Definitions } from '../../fhir/model/definitions';
import type { Release } from '../../fhir/resource';

/** The model comes from the site that serves Ferry, which may be out of reach or have been updated since. */
export function requireDefinitions(release: Release): Promise<Definitions> {
  return loadDefinitions(release).catch((error: unknown) => {
    throw new FerryError(
      `Ferry could not load its model of FHIR ${release} (${messageOf(error)}). Check the network, and reload the page.`,
    );
  });
}
