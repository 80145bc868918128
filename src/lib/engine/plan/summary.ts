import { hashOf } from '../../compact/compact';
import type { DateSpan } from '../../fhir/dates';
import type { Subject } from '../../fhir/identify';
import { objectIn, objectsIn, textIn, textsIn } from '../../fhir/json';
import type { Link } from '../../fhir/links';
import type { ProblemSummary } from '../../fhir/model/validate';
import type { Identifier, Resource, Stamp } from '../../fhir/resource';
import { listFew } from '../../fhir/wording';
import type { Condition, Origin } from '../sources/source';

export interface SummaryLink extends Link {
  /** What to resolve in place of `text`, when that names the source server by an alias or by its path alone. */
  resolveAs?: string;
}

/**
 * Why a resource was collected. A witness is never written: it was read only to show that the source
 * still means by its id what it meant when the linkage was recorded.
 */
export type Purpose = 'chosen' | 'fetched' | 'witness';

/** All that planning needs of one copy of a resource. Its content stays in the store. */
export interface ResourceSummary {
  type: string;
  id?: string;
  /** The id in its PUT's URL, where that is another. */
  otherId?: string;
  fullUrl?: string;
  origin?: Origin;
  position?: number;
  purpose: Purpose;
  stamp: Stamp;
  /** Of the content as the source gave it. */
  digest: string;
  /** The digest of what is written, where a tag or a shift makes that differ. */
  altered?: string;
  bytes: number;
  identifiers: Identifier[];
  matchKeys: string[];
  /** Present for a resource from a file. */
  topic?: Topic;
  /** The texts of its links to its subject, or a Provenance's targets, where a server's resource may name other patients too. */
  about?: string[];
  /** For a server's resource, the patients whom it is about or holds, other than by a link on that server. */
  subjects?: Subject[];
  /** Its own `url`, where that is a URN or another's relative id, which a canonical then means as a name. */
  canonical?: string;
  /** The host of each outside URL that is not among its links. */
  hosts?: string[];
  links: SummaryLink[];
  dates?: DateSpan;
  problems?: ProblemSummary;
  condition?: Condition;
  /** Why the download's format cannot hold it. */
  unwritable?: string;
  body: BodyPlace;
}

export interface BodyPlace {
  chunk: number;
  slot: number;
}

/** How a resource is named to the user. */
export function nameOf(summary: ResourceSummary): string {
  return summary.origin ? `${shortNameOf(summary)} (${placeNameOf(summary)})` : shortNameOf(summary);
}

export function placeNameOf({ origin, position }: ResourceSummary): string {
  return `${origin?.name}${position === undefined ? '' : `, ${origin?.unit ?? 'entry'} ${position}`}`;
}

export function shortNameOf({ type, id }: ResourceSummary): string {
  return id === undefined ? type : `${type}/${id}`;
}

export function listNames(summaries: ResourceSummary[]): string {
  return listFew(summaries, nameOf);
}

// What an edit seldom changes in a resource. Where identifiers are lacking, it tells two things with one id apart.

const FACTS = ['code', 'wording', 'day', 'name', 'birthDate', 'gender'] as const;

export type Fact = (typeof FACTS)[number];

/** A hash for each of the facts, or 0 where the resource lacks it. */
export type Topic = number[];

export function topicOf(resource: Resource): Topic | undefined {
  const { coding, text } = objectIn(
    resource.code ?? resource.medicationCodeableConcept ?? resource.vaccineCode,
  );
  const codes = textsIn([...objectsIn(coding).map(({ code = '' }) => code), resource.version ?? ''])
    .sort()
    .join();
  // A family name changes more often than a first one.
  const person = objectsIn(resource.name)[0];
  const name = person
    ? textIn([person.given ?? person.text ?? person.family].flat()[0])?.split(' ')[0]
    : resource.name;
  const day = textIn(resource.effectiveDateTime)?.slice(0, 10);
  const facts = [codes, codes ? undefined : text, day, name, resource.birthDate, resource.gender].map(textIn);
  const topic = facts.slice(0, facts.findLastIndex(Boolean) + 1).map((fact) => (fact ? hashOf(fact) : 0));
  return topic.length > 0 ? topic : undefined;
}

/** The facts that some of the topics have with different values. */
export function differingFacts(topics: Array<Topic | undefined>): Fact[] {
  return FACTS.filter((_, fact) => new Set(topics.flatMap((topic) => topic?.[fact] || [])).size > 1);
}

export function hasFact(topic: Topic | undefined, fact: Fact): boolean {
  return Boolean(topic?.[FACTS.indexOf(fact)]);
}
