import { objectIn, textIn } from '../../../fhir/json';
import { walk, type ElementInfo, type Place } from '../../../fhir/model/definitions';
import { typeIn } from '../../../fhir/reference';
import { addressOf, type Resource } from '../../../fhir/resource';
import type { Intake } from '../intake';

export interface OutlineLink {
  /** `Type/id` on the source, or a canonical URL. */
  name: string;
  isCanonical: boolean;
  /** The types that it may lead to. */
  types: readonly string[];
  /** Where it stands, such as `member.entity`. Links at one path fall under the same search parameters. */
  path: string;
  /** The resource's own element that it stands in. */
  element?: ElementInfo;
}

/** All that includes need of a resource. Staging changes the resource itself. */
export interface Outline {
  address: string;
  type: string;
  /** What links may call it by: its address, and any canonical URL with and without its version. */
  names: string[];
  links: OutlineLink[];
}

export function outlineOf(intake: Intake, resource: Resource): Outline {
  const address = addressOf(resource) ?? '';
  const [url, version] = [textIn(resource.url), textIn(resource.version)];
  return {
    address,
    type: resource.resourceType,
    names: [address, url, url && version && `${url}|${version}`].flatMap((name) => name || []),
    links: walk(intake.definitions, resource).flatMap((place) => linkAt(intake, place) ?? []),
  };
}

function linkAt(intake: Intake, place: Place): OutlineLink | undefined {
  const { value, key, type, parent, element } = place;
  if (typeof value !== 'string' || !parent) return undefined;
  if (type === 'canonical' && !value.startsWith('#'))
    return { name: value, isCanonical: true, types: element?.targets ?? [], ...positionOf(place) };
  const name = key === 'reference' ? intake.ownAddress(value.trim()) : undefined;
  return name ? { name, isCanonical: false, types: [typeIn(name)], ...positionOf(parent) } : undefined;
}

/** Search parameters choose among extensions by their URL, and among related artifacts by their type. */
function positionOf(place: Place): Pick<OutlineLink, 'path' | 'element'> {
  let [path, top] = [place.key ?? '', place];
  while (top.parent?.parent) {
    top = top.parent;
    const { url, type } = objectIn(top.value);
    path = `${top.key}${textIn(url) ?? textIn(type) ?? ''}.${path}`;
  }
  return { path, element: top.element };
}
