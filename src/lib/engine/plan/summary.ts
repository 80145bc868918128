import { hashOf } from '../../compact/texts';
import type { DateSpan } from '../../fhir/dates';
import type { Subject } from '../../fhir/identify';
import { objectIn, objectsIn, textIn, textsIn } from '../../fhir/json';
import type { Link } from '../../fhir/links';
import type { ProblemSummary } from '../../fhir/model/validate';
import type { Identifier, Resource, Stamp } from '../../fhir/resource';
import { listFew, type Finding, type FindingKind } from '../../fhir/wording';
import type { LeakKind } from '../recipe/recipe';
import { normalName, type Exclusion } from '../sources/exclusions';
import type { Condition, Origin } from '../sources/source';

export interface SummaryLink extends Link {
  /** What to resolve in place of `text`, when that names the source server by an alias or by its path alone. */
  resolveAs?: string;
  /** De-identification has taken it out of the body. Planning still tells by it whose the resource is. */
  isDropped?: boolean;
}

/**
 * Why a resource was collected. The last kind, whose name is stored, is never written. Such a resource is read only to
 * check that the source has not reused its id since the linkage was recorded.
 */
export type Purpose = 'chosen' | 'fetched' | 'witness';

/** All that planning needs of one copy of a resource. The content stays in the store. */
export interface ResourceSummary {
  type: string;
  /** From `categoryOf`, of what is written. */
  category?: string;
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
  /** From `digestOfAnyFormat`, for a file's resource that has no fullUrl and is no line of NDJSON. */
  anyFormatDigest?: string;
  /** The digest of what is written, where a transform makes that differ. */
  altered?: string;
  /** As its `SourceEntry` says. */
  isCompleted?: boolean;
  bytes: number;
  /** As the source gave them, so they must never reach the target of a job that de-identifies. */
  identifiers: Identifier[];
  /** Those that are written, in such a job. */
  sentIdentifiers?: Identifier[];
  shift?: PatientShift;
  /** A shift to today has moved its dates, and must not do so again after an interruption. */
  isShifted?: boolean;
  leaks?: Leak[];
  matchKeys: string[];
  /** From `hashFacts`, for a resource from a file. */
  topic?: FactHashes;
  /** The texts of its links to its subject, or a Provenance's targets, where a server's resource may name other patients too. */
  about?: string[];
  /** The patients whom it is about or holds, other than by a link on its own server. */
  subjects?: Subject[];
  /** The resource's `url`, if a URN or another's relative id. A canonical with that value is a name, not a link. */
  canonical?: string;
  /** The `url|version` of a package's definition. */
  definition?: string;
  /** The host of each outside URL that is not among its links. */
  hosts?: string[];
  links: SummaryLink[];
  dates?: DateSpan;
  /** For a fixture: its clinical date and its links to its subjects, as the source has them. */
  clinical?: { time?: number; subjects: string[] };
  problems?: ProblemSummary;
  condition?: Condition;
  /** Why it is held back: a rule has failed on it, or the download's format cannot hold it. */
  unwritable?: string;
  /** Why it is left out. Its body then holds only its type, and its links are not followed. */
  leftOut?: Exclusion[];
  leftOutParts?: LeftOutPart[];
  body: BodyPlace;
}

/** A contained resource, or an entry of a stored Bundle, that has been taken out. */
export type LeftOutPart = [type: string, why: Exclusion[]];

/** How the dates of a pseudonymized resource have been moved. */
export interface PatientShift {
  /** The keys of its patients, as far as the resource alone shows them. */
  patients: string[];
  /** The links that say whom it is about. */
  subjects: string[];
  /** The paths of the dates that rules have decided, which do not move. */
  ruled?: string[];
  /** Absent once its dates have been cut to their year. */
  days?: number;
}

/** Where the leak check has found something of a patient's. */
export interface Leak {
  path: string;
  kind: LeakKind;
  isTakenOut?: true;
  /** The link that it stands in. That goes out only if the plan leaves the link as it is. */
  link?: string;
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

/** Where a copy stands in the input, whatever its file is called. */
export function placeOf({ origin, position }: ResourceSummary): string {
  return `${origin?.digest} ${position}`;
}

export function fileOf({ origin }: ResourceSummary): string | undefined {
  return origin?.file ?? origin?.digest;
}

export function shortNameOf({ type, id }: ResourceSummary): string {
  return id === undefined ? type : `${type}/${id}`;
}

/** A resource's name in a recipe's `exclude`, if it has one. Several files may use one id, so their fullUrls come first. */
export function excludedNameOf(summary: ResourceSummary): string | undefined {
  const names = [summary.origin && summary.fullUrl, shortNameOf(summary)];
  // The form and the flag divide their lists at these signs.
  return names.find((name) => name && normalName(name) && !/[\s,;]/.test(name));
}

export function findingOn(summary: ResourceSummary, kind: FindingKind, detail: string): Finding {
  return { kind, subject: nameOf(summary), detail };
}

export function listNames(summaries: ResourceSummary[]): string {
  return listFew(summaries, nameOf);
}

/** What an edit seldom changes. Where identifiers are lacking, these tell apart two resources with one id. */
const FACTS = ['code', 'wording', 'day', 'name', 'birthDate', 'gender'] as const;

export type Fact = (typeof FACTS)[number];

/** A hash for each of the facts, or 0 where the resource lacks it. */
type FactHashes = number[];

export function hashFacts(resource: Resource): FactHashes | undefined {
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
  const hashes = facts.slice(0, facts.findLastIndex(Boolean) + 1).map((fact) => (fact ? hashOf(fact) : 0));
  return hashes.length > 0 ? hashes : undefined;
}

/** The facts that some of the resources have with different values. */
export function differingFacts(resources: Array<FactHashes | undefined>): Fact[] {
  return FACTS.filter((_, fact) => new Set(resources.flatMap((hashes) => hashes?.[fact] || [])).size > 1);
}

export function hasFact(hashes: FactHashes | undefined, fact: Fact): boolean {
  return Boolean(hashes?.[FACTS.indexOf(fact)]);
}
