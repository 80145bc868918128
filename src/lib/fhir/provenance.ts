import type { JsonObject } from './json';
import type { Release } from './release';
import type { Resource } from './resource';

export interface Transfer {
  /** What was written. */
  references: string[];
  recorded: string;
  /** Words for where it came from. */
  source: string;
}

const AGENT = { display: 'Ferry' };

/** Says that Ferry copied these resources. Each release spells the agent and the source otherwise. */
export function provenanceOf(release: Release, { references, recorded, source }: Transfer): Resource {
  const target = references.map((reference) => ({ reference }));
  return { resourceType: 'Provenance', target, recorded, ...rolesIn(release, source) };
}

function rolesIn(release: Release, source: string): JsonObject {
  const what = { display: source };
  if (release === 'DSTU2') {
    const role = { system: 'http://hl7.org/fhir/provenance-participant-role', code: 'assembler' };
    return { activity: { text: `Copied from ${source}` }, agent: [{ role, actor: AGENT }] };
  }
  if (release === 'STU3')
    return { agent: [{ whoReference: AGENT }], entity: [{ role: 'source', whatReference: what }] };
  return { agent: [{ who: AGENT }], entity: [{ role: 'source', what }] };
}
