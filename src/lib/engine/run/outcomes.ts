import { IntList, TextList } from '../../compact/compact';
import { hasArrived, type Outcome } from '../job/journal';
import { readOutcomes } from '../store/checkpoints';
import type { Store } from '../store/store';

const NONE = -1;

/** The latest outcome of each node, as far as writing needs it. Of what has arrived, that is only where it is. */
export class Outcomes {
  /** By node. */
  private readonly places = new IntList();
  private readonly references = new TextList();
  /** What has not arrived, or has a negative number. */
  private readonly whole = new Map<number, Outcome>();

  static async load(store: Store, jobId: string): Promise<Outcomes> {
    const outcomes = new Outcomes();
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

  /** Where it is on the target, whole or not. */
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

  *nodes(): Generator<number> {
    for (let node = 0; node < this.places.length; node++)
      if (this.places.at(node) !== NONE && !this.whole.has(node)) yield node;
    yield* this.whole.keys();
  }

  private placeOf(node: number): number {
    return node >= 0 && node < this.places.length ? this.places.at(node) : NONE;
  }
}
