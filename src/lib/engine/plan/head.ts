import type { DateSpan } from '../../fhir/dates';
import type { Subject } from '../../fhir/identify';
import type { Link } from '../../fhir/links';
import type { ProblemSummary } from '../../fhir/model/validate';
import type { Identifier, Stamp } from '../../fhir/resource';
import { listFew } from '../../fhir/wording';
import type { Condition, Origin } from '../sources/source';
import type { Topic } from './topic';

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
