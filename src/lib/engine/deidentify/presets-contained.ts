// Contained resources under a preset: https://hl7.org/fhir/R4/references.html#contained
import { objectsIn, textIn } from '../../fhir/json';
import { isResource, type Resource } from '../../fhir/resource';
import { subjectLinksOf } from './patients';
import type { Pass } from './presets-pass';

/** The new reference to each contained resource, by its old one. An id may be a name or a record number. */
export function nameContained(
  container: Resource,
  mayBeSent: (resource: Resource) => boolean,
): Map<string, string> | undefined {
  if (!Array.isArray(container.contained)) return undefined;
  const names = new Map([['#', '#']]);
  for (const one of objectsIn(container.contained)) {
    const id = textIn(one.id);
    if (id !== undefined && isResource(one) && mayBeSent(one))
      names.set(`#${id}`, names.get(`#${id}`) ?? `#c${names.size}`);
  }
  return names;
}

/** Leaves out the contained resources that nothing refers to any more (dom-3). */
export function keepReachable(
  built: Array<{ resource: Resource; used: string[] }>,
  used: string[],
): Resource[] {
  const names = new Set(used);
  const reached = new Set<Resource>();
  for (let size = -1; size < reached.size;) {
    size = reached.size;
    for (const { resource, used } of built) {
      if (!(resource.id !== undefined && names.has(`#${textIn(resource.id)}`)) && !used.includes('#'))
        continue;
      reached.add(resource);
      for (const name of used) names.add(name);
    }
  }
  return built.flatMap(({ resource }) => (reached.has(resource) ? resource : []));
}

/** Another patient's dates must not move by the container's days: one known date would give away both shifts. */
export function isAboutAnother(contained: Resource, container: Resource, { context }: Pass): boolean {
  const isPatient = container.resourceType === 'Patient';
  const own = isPatient ? [`Patient/${textIn(container.id) ?? context.id}`] : subjectLinksOf(container);
  if (own.length === 0) return false;
  const theirs =
    contained.resourceType === 'Patient' ? [`#${textIn(contained.id)}`] : subjectLinksOf(contained);
  return theirs.some((link) => link !== '#' && !own.includes(link));
}
