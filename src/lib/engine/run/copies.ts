// All that a job has on its target. Only the addresses stay in memory, and the rest is read when it is needed.
import { IntMap } from '../../compact/by-number';
import { IntList } from '../../compact/lists';
import { TextSet } from '../../compact/texts';
import type { Outcome } from '../job/journal';
import { RecentlyUsed } from '../plan/collections';
import { readRows, requireRow, type Store } from '../store/store';
import { isCopy, isCreated, type Copy } from './outcomes';

/** How many copies `inParts` holds in memory at a time. */
const COPIES_AT_ONCE = 3000;
const CACHED_ROWS = 32;

/** A place is `VACANT` once a later outcome has put its node elsewhere, or nowhere. */
const [VACANT, UPDATED, CREATED] = [0, 1, 2];

/** A stored row's outcomes, by node. */
type Row = Map<number, Outcome>;

/** Each copy has a place, in the order of writing. */
export class Copies {
  /** An address's number is its place. Callers may add others, whose numbers then begin at `size`. */
  readonly addresses = new TextSet();
  private readonly nodes = new IntList();
  /** By place: the id of the stored row that has the outcome, times 4, plus its kind. */
  private readonly entries = new IntList();
  private readonly rows = new RecentlyUsed<number, Promise<Row>>(CACHED_ROWS);

  private constructor(private readonly readRow: (id: number) => Promise<Outcome[]>) {}

  static async load(outer: Store, jobId: string, counts?: (outcome: Outcome) => boolean): Promise<Copies> {
    const copies = new Copies(async (id) => (await requireRow(outer.outcomes, id)).items);
    const places = new IntMap();
    await outer.read(async ({ outcomes }) => {
      for await (const { id = 0, items } of readRows(outcomes, { jobId }))
        copies.add(id, items, places, counts);
    });
    return copies;
  }

  static of(list: Copy[]): Copies {
    const copies = new Copies(async () => list);
    copies.add(0, list, new IntMap());
    return copies;
  }

  /** The number of places. */
  get size(): number {
    return this.nodes.length;
  }

  placeOf(address: string): number | undefined {
    const place = this.addresses.find(address);
    return place !== undefined && place < this.size && this.kindAt(place) !== VACANT ? place : undefined;
  }

  addressAt(place: number): string {
    return this.addresses.at(place).replace(/ .*/, '');
  }

  nodeAt(place: number): number {
    return this.nodes.at(place);
  }

  isCreated(place: number): boolean {
    return this.kindAt(place) === CREATED;
  }

  /** The places of the copies that pass. */
  where(passes: (place: number) => unknown = () => true): Int32Array {
    const places = new IntList();
    for (let place = 0; place < this.size; place++)
      if (this.kindAt(place) !== VACANT && passes(place)) places.push(place);
    return places.toInt32Array();
  }

  async read(places: Iterable<number>): Promise<Copy[]> {
    const copies: Copy[] = [];
    let last: [id: number, row: Row] | undefined;
    for (const place of places) {
      const id = this.entries.at(place) >> 2;
      if (last?.[0] !== id) last = [id, await this.rows.get(id, () => this.loadRow(id))];
      copies.push(last[1].get(this.nodeAt(place)) as Copy);
    }
    return copies;
  }

  async *inParts(places: Int32Array): AsyncGenerator<Copy[]> {
    for (let start = 0; start < places.length; start += COPIES_AT_ONCE)
      yield await this.read(places.subarray(start, start + COPIES_AT_ONCE));
  }

  private async loadRow(id: number): Promise<Row> {
    return new Map((await this.readRow(id)).map((outcome) => [outcome.node, outcome]));
  }

  private kindAt(place: number): number {
    return this.entries.at(place) & 3;
  }

  /** Takes in one stored row. `places` has the place of each node so far. */
  private add(
    row: number,
    outcomes: Outcome[],
    places: IntMap,
    counts?: (outcome: Outcome) => boolean,
  ): void {
    const put = (place: number, node: number, entry: number): void => {
      if (place === this.size) for (const list of [this.nodes, this.entries]) list.push(0);
      this.nodes.set(place, node);
      this.entries.set(place, entry);
      places.set(node, place);
    };
    for (const outcome of outcomes) {
      const { node } = outcome;
      const earlier = places.get(node);
      if (earlier !== undefined && this.nodeAt(earlier) === node) this.entries.set(earlier, VACANT);
      if (!isCopy(outcome) || counts?.(outcome) === false) continue;
      const { reference } = outcome;
      const [place, entry] = [
        this.addresses.add(reference),
        row * 4 + (isCreated(outcome) ? CREATED : UPDATED),
      ];
      // A target may give two writes one address. The last that created it keeps that, and the other is listed as "address node".
      if (place < this.size && this.kindAt(place) !== VACANT) {
        const other = isCreated(outcome) ? this.nodeAt(place) : node;
        put(
          this.addresses.add(`${reference} ${other}`),
          other,
          other === node ? entry : this.entries.at(place),
        );
        if (other === node) continue;
      }
      put(place, node, entry);
    }
  }
}
