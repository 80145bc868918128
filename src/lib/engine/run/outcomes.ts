// What a job has written, in a form that a million resources fit into.
import { IntList } from '../../compact/lists';
import { TextList } from '../../compact/texts';
import type { Scratch } from '../../compact/scratch';
import { hasArrived, type Outcome } from '../job/journal';
import type { TargetVersion } from '../linkage/check';
import { loadOutcomes, readOutcomes } from '../store/journal';
import type { Store } from '../store/store';

const NONE = -1;

/** The latest outcome of each node, as far as writing needs it. Of what has arrived, that is only where it is. */
export class Outcomes {
  /** By node, the place in `references` of what has arrived. */
  private readonly places = new IntList();
  private readonly references: TextList;
  /** What has not arrived, or has a negative number. */
  private readonly whole = new Map<number, Outcome>();

  constructor(scratch?: Scratch) {
    this.references = new TextList(scratch);
  }

  static async load(store: Store, jobId: string, scratch?: Scratch): Promise<Outcomes> {
    const outcomes = new Outcomes(scratch);
    await readOutcomes(store, jobId, (outcome) => outcomes.add(outcome));
    return outcomes;
  }

  add(outcome: Outcome): void {
    const { node, reference } = outcome;
    if (node < 0 || reference === undefined || !hasArrived(outcome))
      return void this.whole.set(node, outcome);
    this.whole.delete(node);
    while (this.places.length <= node) this.places.push(NONE);
    this.places.set(node, this.references.push(reference));
  }

  has(node: number): boolean {
    return this.whole.has(node) || this.placeOf(node) !== NONE;
  }

  /** The node's address on the target, whether it has arrived whole or not. */
  referenceOf(node: number): string | undefined {
    const [outcome, place] = [this.whole.get(node), this.placeOf(node)];
    return outcome || place === NONE ? outcome?.reference : this.references.at(place);
  }

  /** Undefined both for what has arrived whole and for what has no outcome yet. */
  problemOf(node: number): Outcome | undefined {
    const outcome = this.whole.get(node);
    return hasArrived(outcome) ? undefined : outcome;
  }

  hasArrived(node: number): boolean {
    return this.has(node) && !this.problemOf(node);
  }

  get problems(): Outcome[] {
    return [...this.whole.values()].filter((outcome) => !hasArrived(outcome));
  }

  /** The nodes that are on the target, whole or not. */
  *copied(): Generator<number> {
    for (let node = 0; node < this.places.length; node++)
      if (this.places.at(node) !== NONE && !this.whole.has(node)) yield node;
    for (const [node, { reference }] of this.whole) if (reference) yield node;
  }

  private placeOf(node: number): number {
    return node >= 0 && node < this.places.length ? this.places.at(node) : NONE;
  }
}

/** The outcome of a resource that is on the target for certain. */
export type Copy = Outcome & { reference: string };

export async function loadCopies(store: Store, jobId: string, nodes?: Set<number>): Promise<Copy[]> {
  const outcomes = await loadOutcomes(store, jobId, ({ node }) => nodes?.has(node) ?? true);
  return [...outcomes.values()].filter(isCopy);
}

export function isCopy(outcome: Outcome): outcome is Copy {
  return outcome.reference !== undefined;
}

export function isCreated({ status, wasThere }: Copy): boolean {
  return status !== 'updated' && !wasThere;
}

export function targetVersionOf({ reference, version, updated }: Copy): TargetVersion {
  return { reference, written: { version, updated } };
}
