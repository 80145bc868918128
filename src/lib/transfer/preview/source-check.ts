import type { FhirServer } from '../../client/server';
import type { Finding } from '../../fhir/finding';
import { compareStamps, isSameTime } from '../../fhir/resource';
import type { Verdict } from '../../linkage/check';
import { derivedIdIn, deriveId } from '../../linkage/derived-id';
import type { KeyedHash } from '../../linkage/keyed-hash';
import { fingerprintOf, isOfOtherPatient, signOfStranger, type LinkageRow } from '../../linkage/row';
import type { Doubt, EarlierCopy } from '../../plan/decide';
import { nameOf, type Head } from '../../plan/head';
import type { PlanNode } from '../../plan/nodes';

/** Whether the source still means the resource of a linkage row by its identity, and what follows if not. */
export class SourceCheck {
  constructor(
    /** Absent for files. */
    private readonly source: FhirServer | undefined,
    private readonly hash: KeyedHash,
  ) {}

  /** Something on the target may still refer to a derived id that is gone, so a stranger must not get it. */
  async idAfterLoss({ head, identity }: PlanNode, row: LinkageRow): Promise<string | undefined> {
    const id = derivedIdIn(row.reference);
    return id && (await this.doubtAbout(identity, head, row)) ? deriveId(this.hash, `${identity} ${id}`) : id;
  }

  /** A kept id cannot step aside as a derived one does. */
  async warnOfReuse({ head, identity }: PlanNode, row: LinkageRow): Promise<Finding[]> {
    const isStranger =
      row.reference === `${head.type}/${head.id}` && (await this.doubtAbout(identity, head, row));
    const detail = `What Ferry wrote as ${row.reference} is gone, and this may be another resource. All that still refers to that id on the target will refer to this one.`;
    return isStranger ? [{ kind: 'warning', subject: nameOf(head), detail }] : [];
  }

  /** For a row whose copy the target still holds. */
  async judge(
    { head, identity }: PlanNode,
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
    const sign = await this.doubtAbout(identity, head, row);
    if (sign) {
      return {
        doubt: `It differs from what was copied to ${reference}, and ${sign}. Its id may have passed to another resource, as when a source is wiped.`,
      };
    }
    const { digest, altered, stamp, traits } = head;
    if (
      patients &&
      isOfOtherPatient(row, fingerprintOf(this.hash, identity, { digest, altered, stamp, traits, patients }))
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
      isNewer: isOutdated(head, row) && this.hash(head.digest) !== row.digest,
      isEditedOnTarget: verdict.state === 'edited',
      isChangedAtSource:
        this.hash(head.digest) !== row.digest || (head.altered && this.hash(head.altered)) !== row.altered,
    };
  }

  /** Why the source may no longer mean the row's resource by this identity. */
  async doubtAbout(identity: string, head: Head, row: LinkageRow): Promise<string | undefined> {
    if (this.hash(head.digest) === row.digest) return undefined;
    const sign = signOfStranger(row, fingerprintOf(this.hash, identity, head));
    const { version, updated } = row.source;
    if (sign || !this.source || !version || !updated) return sign;

    const stamp = await this.source.stampOfVersion(`${head.type}/${head.id}`, version);
    const isOtherHistory = stamp?.version === version && stamp.updated && !isSameTime(stamp, row.source);
    return isOtherHistory ? "the source's history does not hold the version that was copied" : undefined;
  }
}

/** Whether only the bundles' times order the two, and what was copied came in the later bundle. */
function isOutdated({ stamp, origin }: Head, { source }: LinkageRow): boolean {
  const byBundle = compareStamps({ updated: origin?.timestamp }, { updated: source.bundled });
  return compareStamps(stamp, source) === 0 && byBundle < 0;
}
