import type { FhirServer } from '../client/server';
import { checkLinkage, type Verdict } from '../linkage/check';
import type { KeyedHash } from '../linkage/keyed-hash';
import { isSameSourceResource, type LinkageRow } from '../linkage/row';
import { at } from '../plan/collections';
import type { Doubt, EarlierCopy } from '../plan/decide';
import type { Head } from '../plan/head';
import { keyNamedBy, uuidKey } from '../plan/identity';
import type { PlanNode } from '../plan/nodes';
import type { Gap } from '../plan/resolve';

/** Finds what earlier jobs copied, and checks it against the target. */
export class Recall {
  constructor(
    private readonly target: FhirServer,
    private readonly linkage: Map<string, LinkageRow>,
    private readonly hash: KeyedHash,
  ) {}

  /** By node. A copy that the target no longer holds is left out, so it is created again. */
  async earlierCopies(nodes: PlanNode[], settled: Set<number>): Promise<Map<number, EarlierCopy | Doubt>> {
    const rows = new Map<number, LinkageRow>();
    for (const node of this.linkage.size > 0 ? nodes.keys() : []) {
      const row = settled.has(node) ? undefined : this.linkage.get(this.hash(at(nodes, node).identity));
      if (row) rows.set(node, row);
    }
    const verdicts = await checkLinkage(this.target, [...rows.values()]);
    const copies = new Map<number, EarlierCopy | Doubt>();
    for (const [node, row] of rows) {
      const verdict = verdicts.get(row);
      if (verdict) copies.set(node, this.judge(at(nodes, node).head, row, verdict));
    }
    return copies;
  }

  /**
   * The target's resources for gaps that an earlier job copied, by the gap's key.
   * A server's gap needs a witness, since that server may have been wiped and given the id to a stranger.
   */
  async anchors(gaps: Gap[], dataSet: string, witnesses?: Head[]): Promise<Map<string, string>> {
    const types = [
      ...new Set([...this.linkage.values()].map(({ reference }) => reference.replace(/\/.*/, ''))),
    ];
    const witnessByUrl = witnesses && new Map(witnesses.map((head) => [head.fullUrl, head]));
    const rows = new Map<string, LinkageRow>();
    for (const { key, rest, uuid } of this.linkage.size > 0 ? gaps : []) {
      const identities = rest
        ? [keyNamedBy(rest, dataSet)]
        : uuid
          ? types.map((type) => uuidKey(type, uuid))
          : [];
      const [row, rival] = identities.flatMap((identity) => this.linkage.get(this.hash(identity)) ?? []);
      if (!row || rival) continue;
      const witness = witnessByUrl?.get(key);
      if (!witnessByUrl || (witness && this.isSameResource(witness, row))) rows.set(key, row);
    }
    const verdicts = await checkLinkage(this.target, [...rows.values()]);
    const confirmed = [...rows].filter(
      ([, row]) => (verdicts.get(row)?.state ?? 'unconfirmed') !== 'unconfirmed',
    );
    return new Map(confirmed.map(([key, row]) => [key, row.reference]));
  }

  private judge(head: Head, row: LinkageRow, verdict: Verdict): EarlierCopy | Doubt {
    const { reference, written, links } = row;
    if (verdict.state === 'unconfirmed') {
      return {
        doubt: `It was copied to ${reference} before, and Ferry cannot confirm that this is still that copy. ${verdict.reason}`,
      };
    }
    if (!this.isSameResource(head, row)) {
      return {
        doubt: `It differs from what was copied to ${reference}, yet its version has not advanced. The source may have been wiped and this id given to another resource.`,
      };
    }
    return {
      reference,
      version: written.version ?? '',
      links,
      isEditedOnTarget: verdict.state === 'edited',
      isChangedAtSource: this.hash(head.digest) !== row.digest,
    };
  }

  private isSameResource({ digest, stamp }: Head, row: LinkageRow): boolean {
    return isSameSourceResource(row, this.hash(digest), stamp);
  }
}
