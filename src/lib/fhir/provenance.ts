// The Provenance that a job writes of its copies.
import { digestOfContent } from './digest';
import { objectIn, objectsIn, textIn } from './json';
import type { Release, Resource } from './resource';

/** Whether a resource is a Provenance just as `provenanceOf` makes them, whatever its targets. */
export function isFerrysProvenance(release: Release, resource: Resource): boolean {
  if (resource.resourceType !== 'Provenance') return false;
  const { what, whatReference } = objectsIn(resource.entity)[0] ?? {};
  const copiedFrom = textIn(objectIn(resource.activity).text)?.replace('Copied from ', '');
  const source = textIn(objectIn(what ?? whatReference).display) ?? copiedFrom ?? '';
  const references = objectsIn(resource.target).map(({ reference }) => textIn(reference) ?? '');
  const own = provenanceOf(release, { references, recorded: textIn(resource.recorded) ?? '', source });
  const keys = Object.keys({ ...own, ...resource }).filter((key) => !['id', 'meta', 'text'].includes(key));
  return keys.every((key) => digestOfContent(own[key] ?? null) === digestOfContent(resource[key] ?? null));
}

/** The references of what was written, when that was, and words for where it came from. */
type Transfer = { references: string[]; recorded: string; source: string };

/** Says that Ferry copied these resources. Each release spells the agent and the source otherwise. */
export function provenanceOf(release: Release, { references, recorded, source }: Transfer): Resource {
  const common = {
    resourceType: 'Provenance',
    target: references.map((reference) => ({ reference })),
    recorded,
  };
  const [who, what] = [{ display: 'Ferry' }, { display: source }];
  if (release === 'DSTU2') {
    const role = { system: 'http://hl7.org/fhir/provenance-participant-role', code: 'assembler' };
    return { ...common, activity: { text: `Copied from ${source}` }, agent: [{ role, actor: who }] };
  }
  if (release === 'STU3')
    return { ...common, agent: [{ whoReference: who }], entity: [{ role: 'source', whatReference: what }] };
  return { ...common, agent: [{ who }], entity: [{ role: 'source', what }] };
}
