import type { FhirServer } from '../../client/server';
import { compareStamps, isSameTime } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';
import type { Verdict } from '../linkage/check';
import { derivedIdIn, deriveId, type KeyedHash } from '../linkage/digests';
import { fingerprintOf, isOfOtherPatient, signOfReusedId, type LinkageRow } from '../linkage/row';
import type { Doubt, EarlierCopy } from '../plan/decide';
import { nameOf, type ResourceSummary } from '../plan/head';
import type { PlanNode } from '../plan/nodes';

/** Whether the source still means the resource of a linkage row by its identity, and what follows if not. */
export class SourceCheck {
  constructor(
    /** Absent for files. */
    private readonly source: FhirServer | undefined,
    private readonly hash: KeyedHash,
  ) {}

  /** Something on the target may still refer to a derived id that is gone, so a stranger must not get it. */
  async idAfterLoss({ summary, identity }: PlanNode, row: LinkageRow): Promise<string | undefined> {
    const id = derivedIdIn(row.reference);
    return id && (await this.doubtAbout(identity, summary, row))
      ? deriveId(this.hash, `${identity} ${id}`)
      : id;
  }

  /** A kept id cannot step aside as a derived one does. */
  async warnOfReuse({ summary, identity }: PlanNode, row: LinkageRow): Promise<Finding[]> {
    const isStranger =
      row.reference === `${summary.type}/${summary.id}` && (await this.doubtAbout(identity, summary, row));
    const detail = `What Ferry wrote as ${row.reference} is gone, and this may be another resource. All that still refers to that id on the target will refer to this one.`;
    return isStranger ? [{ kind: 'warning', subject: nameOf(summary), detail }] : [];
  }

  /** For a row whose copy the target still holds. */
  async judge(
    { summary, identity }: PlanNode,
    patients: string[] | undefined,
    row: LinkageRow,
    verdict: Verdict,
  ): Promise<EarlierCopy | Doubt> {
    const { reference, written, links, isCorrected } = row;
    if (verdict.state === 'unconfirmed') {
      return {
        doubt: `It was copied to ${reference} before, and Ferry cannot confirm that this is still that copy. ${verdict.reason}`,
      };
    }
    const sign = await this.doubtAbout(identity, summary, row);
    if (sign) {
      return {
        doubt: `It differs from what was copied to ${reference}, and ${sign}. Its id may have passed to another resource, as when a source is wiped.`,
      };
    }
    const { digest, altered, stamp, matchKeys } = summary;
    if (
      patients &&
      isOfOtherPatient(
        row,
        fingerprintOf(this.hash, identity, { digest, altered, stamp, matchKeys, patients }),
      )
    ) {
      return {
        doubt: `It was copied to ${reference} for another patient. Files made from one template may share its UUID.`,
      };
    }
    return {
      reference,
      version: written.version ?? '',
      links,
      isCorrected,
      isNewer: isOutdated(summary, row) && this.hash(summary.digest) !== row.digest,
      isEditedOnTarget: verdict.state === 'edited',
      isChangedAtSource:
        this.hash(summary.digest) !== row.digest ||
        (summary.altered && this.hash(summary.altered)) !== row.altered,
    };
  }

  /** Why the source may no longer mean the row's resource by this identity. */
  async doubtAbout(identity: string, summary: ResourceSummary, row: LinkageRow): Promise<string | undefined> {
    if (this.hash(summary.digest) === row.digest) return undefined;
    const sign = signOfReusedId(row, fingerprintOf(this.hash, identity, summary));
    const { version, updated } = row.source;
    if (sign || !this.source || !version || !updated) return sign;

    const stamp = await this.source.stampOfVersion(`${summary.type}/${summary.id}`, version);
    const isOtherHistory = stamp?.version === version && stamp.updated && !isSameTime(stamp, row.source);
    return isOtherHistory ? "the source's history does not hold the version that was copied" : undefined;
  }
}

/** Whether only the bundles' times order the two, and what was copied came in the later bundle. */
function isOutdated({ stamp, origin }: ResourceSummary, { source }: LinkageRow): boolean {
  const byBundle = compareStamps({ updated: origin?.timestamp }, { updated: source.bundled });
  return compareStamps(stamp, source) === 0 && byBundle < 0;
}
