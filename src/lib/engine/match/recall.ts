import type { FhirServer } from '../../client/server';
import { typeIn } from '../../fhir/reference';
import type { Finding } from '../../fhir/wording';
import { checkLinkage, type TargetVersion, type Verdict } from '../linkage/check';
import type { KeyedHash } from '../linkage/digests';
import { Ledger, type LinkageRow } from '../linkage/row';
import type { Matched } from '../plan/decide';
import type { ResourceSummary } from '../plan/head';
import { keyNamedBy, uuidKey } from '../plan/identity';
import { patientsOf, type Nodes } from '../plan/nodes';
import type { Unresolved } from '../plan/resolve';
import { SourceCheck } from './source-check';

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
