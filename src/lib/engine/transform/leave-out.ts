// Leaves out a resource, or what it holds. Only the whole input shows where links lead, so `preview/left-out.ts` takes those out.
import { objectIn, objectsIn, textIn, type JsonObject } from '../../fhir/json';
import { findLinks, rewriteLinks } from '../../fhir/links';
import { maskReferences } from '../../fhir/masking';
import { walk, type Definitions, type Place } from '../../fhir/model/definitions';
import { parseRestReference } from '../../fhir/reference';
import { isResource, type Resource } from '../../fhir/resource';
import { subjectLinksOf } from '../deidentify/patients';
import type { LeftOutPart } from '../plan/summary';
import { deidentificationOf, presetOf, type Recipe } from '../recipe/recipe';
import { Exclusions, type Exclusion } from '../sources/exclusions';
import { subjectsOf } from '../sources/server/compartment';
import type { Transform } from './transform';

/** A withdrawal has to find all of a record. Rules that begin from a preset may keep Binaries. */
export function exclusionsOf(recipe: Recipe): Exclusions {
  const how = deidentificationOf(recipe);
  const dropsBinaries = presetOf(how) && (typeof how === 'string' || !how?.fhirPathRules?.length);
  return new Exclusions(
    recipe.withdraw ? {} : { ...recipe.selection, dropped: dropsBinaries ? ['Binary'] : [] },
  );
}

/** A patient who is left out by name or by label takes their record along. The type alone says nothing of records. */
export function takesRecord(type: string, [first]: Exclusion[] = []): boolean {
  return type === 'Patient' && first !== undefined && first[0] !== 'type';
}

export function leaveOut(exclusions: Exclusions): Transform {
  const hasTypes = [...exclusions.types.values()].some(([cause]) => cause === 'type');
  return (given, definitions, entry) => {
    const leftOut = exclusions.of({ ...entry, resource: given });
    if (leftOut.length > 0) return { leftOut };
    const holdsOthers = given.contained !== undefined || given.resourceType === 'Bundle';
    if (!holdsOthers && !(hasTypes && findDescribed(walk(definitions, given), exclusions).length > 0))
      return { resource: given };
    // Staging still needs to know whom the given resource describes.
    const [resource, pruner] = [structuredClone(given), new Pruner(exclusions, definitions)];
    const whole = pruner.prune(resource);
    const { parts } = pruner;
    return whole ? { leftOut: whole } : { resource, leftOutParts: parts.length > 0 ? parts : undefined };
  };
}

/** The references that have only a display or an identifier, and can mean nothing but an excluded type. */
function findDescribed(places: Place[], { types }: Exclusions): JsonObject[] {
  return places.flatMap(({ type, value, element, bundle }) => {
    const holder = objectIn(value);
    if (type !== 'Reference' || bundle || holder.reference || !(holder.display ?? holder.identifier))
      return [];
    const meant = textIn(holder.type)?.split('/').slice(-1) ?? element?.targets;
    return meant?.every((one) => types.has(one)) ? [holder] : [];
  });
}

class Pruner {
  readonly parts: LeftOutPart[] = [];

  constructor(
    private readonly exclusions: Exclusions,
    private readonly definitions: Definitions,
  ) {}

  /** Changes the resource, or gives the reason why it has to go whole. */
  prune(resource: Resource): Exclusion[] | undefined {
    if (resource.resourceType === 'Bundle') return this.pruneBundle(resource);
    const [subjects, contained] = [subjectLinksOf(resource), new Set<JsonObject>()];
    for (const held of objectsIn(resource.contained)) {
      const found = isResource(held) ? this.exclusions.of({ resource: held }) : [];
      if (found.length === 0) continue;
      const type = String(held.resourceType);
      if (takesRecord(type, found) && subjects.includes(`#${textIn(held.id)}`)) return found;
      contained.add(held);
      this.parts.push([type, found]);
    }
    const places = walk(this.definitions, resource);
    const described = findDescribed(places, this.exclusions);
    if (contained.size + described.length > 0) maskReferences(places, { contained, described });
    return undefined;
  }

  /** The patient whom it is about, if the link alone shows that they are left out. */
  private patientOf(resource: Resource): Exclusion | undefined {
    const found = subjectsOf(resource).map((link) => this.exclusions.ofLink(link, true));
    return found.find((one) => one?.[0] === 'resource');
  }

  private pruneBundle(bundle: Resource): Exclusion[] | undefined {
    const { exclusions, parts } = this;
    const [entries, before] = [objectsIn(bundle.entry), JSON.stringify(bundle.entry)];
    const [kept, names]: [JsonObject[], Set<string | undefined>] = [[], new Set()];
    for (const entry of entries) {
      const { resource } = entry;
      if (!isResource(resource)) kept.push(entry);
      if (!isResource(resource)) continue;
      const [type, id, fullUrl] = [resource.resourceType, textIn(resource.id), textIn(entry.fullUrl)];
      const [own, patient] = [exclusions.of({ resource, id, fullUrl }), this.patientOf(resource)];
      if (patient) return [patient];
      const found = own.length > 0 ? own : this.prune(resource);
      if (!found) kept.push(entry);
      if (!found) continue;
      // A document or a message is nothing without its first entry.
      const isHead = entry === entries[0] && (bundle.type === 'document' || bundle.type === 'message');
      if (isHead || takesRecord(type, found)) return found;
      parts.push([type, found]);
      names.add(fullUrl).add(id && `${type}/${id}`);
    }
    const isLeftOut = (text: string): boolean =>
      names.has(text) ||
      names.has(parseRestReference(text)?.address ?? text) ||
      !!exclusions.ofLink(text, true);
    for (const { resource } of kept) {
      const places = isResource(resource) ? walk(this.definitions, resource) : [];
      const masked = findLinks(places).flatMap((link) =>
        isLeftOut(link.text) ? { ...link, isMasked: true } : [],
      );
      if (masked.length > 0) rewriteLinks(places, ({ text }) => (isLeftOut(text) ? null : undefined), masked);
    }
    if (entries.length === 0 || JSON.stringify(kept) === before) return undefined;
    // Neither holds for what is left.
    for (const key of ['signature', 'total']) delete bundle[key];
    if (kept.length > 0) bundle.entry = kept;
    else delete bundle.entry;
    return undefined;
  }
}
