// Counts by element for a job that de-identifies. Each chunk is stored with its own counts, so a chunk that is
// dropped after an interruption takes them along.
import { printJson } from '../../fhir/json';
import type { Link } from '../../fhir/links';
import type { Definitions } from '../../fhir/model/definitions';
import type { Resource } from '../../fhir/resource';
import { CHANGED, Comparer, DROPPED, ElementTally, KEPT } from '../deidentify/comparison';
import type { ElementCount } from '../plan/element-counts';
import type { ResourceSummary } from '../plan/summary';
import type { Run } from '../run/run';

/** So many resources stay in memory as the source gave them, for the preview to show. */
export const ORIGINALS_PER_TYPE = 10;
const LONGEST_ORIGINAL = 1_000_000;

export class ElementCounter {
  private readonly comparer: Comparer;
  private readonly tally = new ElementTally();
  private readonly seen = new Map<string, number>();

  constructor(
    private readonly run: Run,
    definitions: Definitions,
  ) {
    this.comparer = new Comparer(definitions);
  }

  /** Without `after`, nothing of the resource leaves. */
  count(summary: ResourceSummary, before: Resource, after?: Resource, links?: Link[]): void {
    if (summary.purpose === 'witness') return;
    const [{ comparer, tally }, linked] = [this, new Set(links?.map(({ text }) => text))];
    const type = comparer.rootOf(summary.type).path;
    if (summary.id !== undefined) tally.of(`${type}.id`)[after ? CHANGED : DROPPED]++;
    comparer.compare(before, after, ({ path, mayLink }, was, is) => {
      if (was === undefined) return;
      const isKept = was === is && !(mayLink && linked.has(String(is).trim()));
      tally.of(path)[isKept ? KEPT : is === undefined ? DROPPED : CHANGED]++;
    });
    const seen = this.seen.get(type) ?? 0;
    if (!after || seen >= ORIGINALS_PER_TYPE) return;
    this.seen.set(type, seen + 1);
    const json = printJson(before);
    if (json.length <= LONGEST_ORIGINAL) this.run.originals.set(summary.digest, json);
  }

  get hasCounts(): boolean {
    return !this.tally.isEmpty;
  }

  /** The counts since the last chunk. */
  take(): ElementCount[] {
    return this.tally.take();
  }

  /** Mends the counts of a chunk in which a resource has been revised. */
  revise(counts: ElementTally, before: Resource, after: Resource): void {
    this.comparer.compare(before, after, ({ path, isDate, mayLink }, was, is) => {
      if (was === undefined || was === is) return;
      // Of the values that have come so far, dates and links have mostly been changed, and the others kept.
      const count = counts.of(path);
      const from = (isDate || mayLink ? [CHANGED, KEPT] : [KEPT, CHANGED]).find((fate) => count[fate] > 0);
      if (from === undefined) return;
      count[from]--;
      count[is === undefined ? DROPPED : CHANGED]++;
    });
  }
}
