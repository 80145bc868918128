import { BulkReader } from '../../client/read';
import type { FhirServer } from '../../client/server';
import { typeIn } from '../../fhir/reference';
import { compareStamps, isSameTime, stampOf } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';
import { hasWritten } from '../job/job';
import type { Outcome } from '../job/journal';
import { checkLinkage, type TargetVersion, type Verdict } from '../linkage/check';
import { derivedIdIn, deriveId, verifyDigestOf, type KeyedHash } from '../linkage/digests';
import { fingerprintOf, isOfOtherPatient, Ledger, signOfReusedId, type LinkageRow } from '../linkage/row';
import type { Doubt, EarlierCopy, Matched } from '../plan/decide';
import { keyNamedBy, uuidKey } from '../plan/identity';
import { patientsOf, type Nodes, type PlanNode } from '../plan/nodes';
import type { Unresolved } from '../plan/resolve';
import { nameOf, type ResourceSummary } from '../plan/summary';
import type { Run } from '../run/run';
import { listJobs } from '../store/jobs';
import { readOutcomes } from '../store/journal';

const UNKNOWN_DOUBT =
  'An earlier job sent it and got no clear answer, so the target may have it. Settle that in the earlier job, under Jobs, or under Linkage if that job is not in this browser.';

/** Finds what earlier jobs copied, and checks it against the servers. */
export class LinkageMatcher {
  /** Filled when it is first needed. */
  private readonly ledger = new Ledger();
  private readonly sourceCheck: SourceCheck;

  constructor(
    private readonly target: FhirServer,
    private readonly source: FhirServer | undefined,
    private readonly linkage: Map<string, LinkageRow>,
    /** The hashes of what an earlier job sent and may or may not have written. */
    private readonly unknown: Set<string>,
    private readonly hash: KeyedHash,
  ) {
    this.sourceCheck = new SourceCheck(source, hash);
  }

  /** By node. A copy that the target no longer holds is left out, so it is created again. */
  async earlierCopies(
    nodes: Nodes,
    settled: Matched['settled'],
    keepsIds: boolean,
  ): Promise<Pick<Matched, 'earlier' | 'derivedIds'> & { sentinel?: TargetVersion; findings: Finding[] }> {
    const earlier: Matched['earlier'] = new Map();
    const derivedIds: Matched['derivedIds'] = new Map();
    const findings: Finding[] = [];
    const rows = new Map<number, LinkageRow>();
    for (const node of this.linkage.size + this.unknown.size > 0 ? nodes.keys() : []) {
      if (settled.has(node)) continue;
      const hash = this.hash(nodes.at(node).identity);
      const row = this.linkage.get(hash);
      if (this.unknown.has(hash)) earlier.set(node, { doubt: UNKNOWN_DOUBT });
      else if (row) rows.set(node, row);
    }
    const verdicts = await checkLinkage(this.target, [...rows.values()]);
    for (const [node, row] of rows) {
      const verdict = verdicts.get(row);
      const derivedId = verdict ? undefined : await this.sourceCheck.idAfterLoss(nodes.at(node), row);
      if (derivedId) derivedIds.set(node, derivedId);
      if (!verdict && keepsIds) findings.push(...(await this.sourceCheck.warnOfReuse(nodes.at(node), row)));
      if (!verdict) continue;
      if (!this.isOverwritten(row, verdict))
        earlier.set(
          node,
          await this.sourceCheck.judge(nodes.at(node), patientsOf(nodes, nodes.at(node)), row, verdict),
        );
      // Its id or its condition will say where it belongs now.
      else if (!keepsIds && !nodes.at(node).summary.condition)
        earlier.set(node, {
          doubt: `Ferry has since written another resource over its copy, ${row.reference}.`,
        });
    }
    const [row] = [...verdicts].find(([, { state }]) => state === 'same') ?? [];
    return {
      earlier,
      derivedIds,
      findings,
      sentinel: row && { reference: row.reference, written: row.written },
    };
  }

  /**
   * The target's resources for gaps that an earlier job copied, by the gap's key.
   * A server's gap needs a witness, since that server may have been wiped and given the id to a stranger.
   */
  async existingTargets(
    gaps: Unresolved[],
    dataSet: string,
    witnesses: Iterable<ResourceSummary>,
  ): Promise<Map<string, string>> {
    const types = [...new Set([...this.linkage.values()].map(({ reference }) => typeIn(reference)))];
    const witnessByUrl = new Map(Array.from(witnesses, (summary) => [summary.fullUrl, summary]));
    const rows = new Map<string, LinkageRow>();
    for (const { key, rest, uuid } of this.linkage.size > 0 ? gaps : []) {
      const identities = rest
        ? [keyNamedBy(rest, dataSet)]
        : uuid
          ? types.map((type) => uuidKey(type, uuid))
          : [];
      const [row, rival] = identities.flatMap((identity) => this.linkage.get(this.hash(identity)) ?? []);
      if (!row || rival) continue;
      const witness = witnessByUrl.get(key);
      if (!this.source || (witness && !(await this.sourceCheck.doubtAbout(key, witness, row))))
        rows.set(key, row);
    }
    const held = new Set(await this.confirm([...rows.values()]));
    return new Map([...rows].filter(([, row]) => held.has(row)).map(([key, row]) => [key, row.reference]));
  }

  /** The rows whose copies the target still holds. */
  async confirm(rows: LinkageRow[]): Promise<LinkageRow[]> {
    const verdicts = await checkLinkage(this.target, rows);
    return rows.filter((row) => {
      const verdict = verdicts.get(row);
      return verdict && verdict.state !== 'unconfirmed' && !this.isOverwritten(row, verdict);
    });
  }

  /** Another server's id cannot be trusted where the target gave that id to one of Ferry's copies. */
  async withoutOwnCopies(gaps: Unresolved[]): Promise<Unresolved[]> {
    const foreignAddress = ({ rest }: Unresolved): string | undefined =>
      rest?.base === undefined ? undefined : rest.address;
    const addresses = new Set(gaps.map(foreignAddress));
    const rows = [...this.linkage.values()].filter(({ reference }) => addresses.has(reference));
    const taken = new Set(
      [...(await checkLinkage(this.target, rows)).keys()].map(({ reference }) => reference),
    );
    return gaps.filter((gap) => !taken.has(foreignAddress(gap) ?? ''));
  }

  /** A later job may have put another resource there, under a kept id or by a conditional PUT. That is no mere edit. */
  private isOverwritten({ hash }: LinkageRow, { state }: Verdict): boolean {
    if (state !== 'edited') return false;
    if (this.ledger.latest.size === 0) this.ledger.add({ items: [...this.linkage.values()] });
    const row = this.ledger.latest.get(hash);
    return row !== undefined && this.ledger.isDisplaced(row);
  }
}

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

/** Puts in conflict each patient whose linkage leads to another patient, so that nothing is attached there. */
export async function doubtMisplacedPatients(run: Run, earlier: Matched['earlier']): Promise<void> {
  const patients = new Map<string, number>();
  for (const [node, copy] of earlier)
    if ('reference' in copy && copy.reference.startsWith('Patient/')) patients.set(copy.reference, node);
  const misplaced = await findMisplaced(run, new Set(patients.keys()));
  for (const [address, node] of patients)
    if (misplaced.has(address)) earlier.set(node, { doubt: `${address} ${MISPLACED}` });
}

// Versions of Ferry that took a reply's entries by their place may have recorded one resource's id for another.

export const MISPLACED =
  'holds another resource than an earlier job recorded for it, since the target answered that job out of order. Undo the jobs that rely on it, then that job, and run them again.';

/** Those of the target's addresses that hold what such a job wrote, and recorded under another. */
export async function findMisplaced(run: Run, addresses: Set<string>): Promise<Set<string>> {
  const { store, job, target } = run;
  const misplaced = new Set<string>();
  for (const other of addresses.size > 0 ? await listJobs(store) : []) {
    // Later versions give each job that writes a generation.
    if (other.id === job.id || other.target !== job.target || other.generation || !hasWritten(other))
      continue;
    const recorded = new Map<string, Outcome>();
    const contents = new Set<string | undefined>();
    await readOutcomes(store, other.id, (outcome) => {
      const { reference = '', verifyDigest } = outcome;
      if (verifyDigest && addresses.has(reference)) recorded.set(reference, outcome);
      contents.add(verifyDigest?.content);
    });
    const hash = await run.hash();
    for await (const { found } of new BulkReader(target).read(recorded.keys())) {
      for (const [address, resource] of found) {
        const { verifyDigest, updated } = recorded.get(address) ?? {};
        const { content } = verifyDigestOf(hash, target.capabilities, resource);
        if (
          isSameTime(stampOf(resource), { updated }) &&
          content !== verifyDigest?.content &&
          contents.has(content)
        )
          misplaced.add(address);
      }
    }
  }
  return misplaced;
}
