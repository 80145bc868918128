// Finds a plan's nodes by the keyed hashes of their identities, at 20 bytes each.
import { DigestSet } from '../../compact/digest-set';
import { append } from '../plan/collections';
import type { Nodes } from '../plan/nodes';
import type { KeyedHash } from '../linkage/digests';

const made = new WeakMap<Nodes, NodeHashes>();

export class NodeHashes {
  /** Numbered as the nodes are. */
  private readonly hashes = new DigestSet();
  /** By node, the later ones that have its identity. */
  private readonly sameIdentity = new Map<number, number[]>();

  /** Hashes them once for each plan. */
  static of(nodes: Nodes, hash: KeyedHash): NodeHashes {
    const known = made.get(nodes) ?? new NodeHashes(nodes, hash);
    made.set(nodes, known);
    return known;
  }

  private constructor(nodes: Nodes, hash: KeyedHash) {
    nodes.forEach(({ identity }, node) => {
      const first = this.hashes.add(hash(identity));
      if (first === node) return;
      append(this.sameIdentity, first, node);
      this.hashes.add(hash(`twin ${node}`));
    });
  }

  /** The first node that has it. */
  find(hash: string): number | undefined {
    return this.hashes.find(hash);
  }

  findAll(hash: string): number[] {
    const node = this.find(hash);
    return node === undefined ? [] : [node, ...(this.sameIdentity.get(node) ?? [])];
  }
}
