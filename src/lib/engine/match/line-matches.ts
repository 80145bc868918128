// Which of a recipe's lines have chosen which staged resources, in four bytes for each.
import { Numbering } from '../../compact/lists';
import { TextSet } from '../../compact/texts';
import { typeIn } from '../../fhir/reference';
import { append, getOrAdd } from '../plan/collections';
import type { Nodes } from '../plan/nodes';
import { shortNameOf, type ResourceSummary } from '../plan/summary';
import type { Summaries } from '../plan/summary-table';
import { RECORD, type LineMatch } from '../sources/source';

/** The lines matched by resources that have not been seen in staging yet, by address. */
type Waiting = Map<string, number[]>;

/** A match mostly comes with its resource, and is noted at that one's place in staging. Only the others keep their address. */
export class LineMatches {
  private readonly sets = new Numbering<number[]>(String);
  /** For each staged resource, by chunk and slot, the number in `sets` of the lines that it matched. */
  private readonly placed: Int32Array[] = [];
  private readonly addresses = new Map<number, TextSet>();
  private readonly addressedTypes = new Set<string>();
  /** A page's matches are stored with its first resources, and its last may come some chunks later. */
  private waiting: Waiting = new Map();

  constructor() {
    this.sets.add([]);
  }

  /** Takes each chunk of staging in turn. */
  add({ items, matches = [] }: { items: ResourceSummary[]; matches?: LineMatch[] }): void {
    const fresh: Waiting = new Map();
    for (const [line, address] of matches)
      if (line === RECORD) this.keep(address, [line]);
      else if (!fresh.get(address)?.includes(line)) append(fresh, address, line);
    let latest: number[] = [];
    for (const summary of fresh.size + this.waiting.size > 0 ? items : []) {
      const address = shortNameOf(summary);
      const among = this.waiting.has(address) ? this.waiting : fresh;
      const [lines, { chunk, slot }] = [among.get(address), summary.body];
      if (!lines) continue;
      among.delete(address);
      // `Numbering` is quickest for the very array that it was given last.
      if (lines.length > 1 || latest.length !== 1 || lines[0] !== latest[0]) latest = lines;
      (this.placed[chunk] ??= new Int32Array(items.length))[slot] = this.sets.add(latest);
    }
    if (matches.length > 0) this.stopWaiting(fresh);
  }

  /** Called last. A copy that has not become a node hands its lines to any other copy of its resource. */
  close(staged: Summaries, nodes: Nodes): void {
    this.stopWaiting(new Map());
    if (nodes.length === staged.length || this.placed.length === 0) return;
    const isNode = new Uint8Array(staged.length);
    nodes.forEach(({ summary }) => (isNode[summary.row] = 1));
    staged.forEach(
      (summary) => void (isNode[summary.row] || this.keep(shortNameOf(summary), this.at(summary))),
    );
  }

  /** The addresses of the patients whose records the lines ask for. */
  get patients(): Iterable<string> {
    return this.addresses.get(RECORD) ?? [];
  }

  linesOf(summary: ResourceSummary): number[] {
    const placed = this.at(summary);
    return this.addressedTypes.has(summary.type)
      ? [...new Set([...placed, ...this.keptFor(summary)])]
      : placed;
  }

  /** For each of the first lines, how many resources have matched it, nodes or not. */
  count(lines: number, nodes: Nodes): number[] {
    const totals = Array.from({ length: lines }, (_, line) => this.addresses.get(line)?.size ?? 0);
    nodes.forEach(({ summary }) => {
      const counted = this.addressedTypes.has(summary.type) ? this.keptFor(summary) : undefined;
      for (const line of this.at(summary))
        if (line >= 0 && line < lines && !counted?.includes(line)) totals[line] = (totals[line] ?? 0) + 1;
    });
    return totals;
  }

  private at({ body }: ResourceSummary): number[] {
    return this.sets.at(this.placed[body.chunk]?.[body.slot] ?? 0);
  }

  private keptFor(summary: ResourceSummary): number[] {
    const address = shortNameOf(summary);
    return [...this.addresses].flatMap(([line, addresses]) => (addresses.has(address) ? line : []));
  }

  private stopWaiting(next: Waiting): void {
    for (const [address, lines] of this.waiting) this.keep(address, lines);
    this.waiting = next;
  }

  private keep(address: string, lines: number[]): void {
    for (const line of lines) getOrAdd(this.addresses, line, () => new TextSet()).add(address);
    if (lines.length > 0) this.addressedTypes.add(typeIn(address));
  }
}
