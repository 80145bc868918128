import { Numbering } from '../../compact/compact';
import type { SummaryRow } from './head-row';
import type { SummaryTable } from './head-table';

const NOTHING = -1;

/** A value for each link of a table: a number from 0 up, as most have, or an object, or nothing. */
export class LinkValues<T extends object> {
  private readonly codes: Int32Array;
  private readonly objects: Numbering<T>;

  /** Objects of equal key are kept once. */
  constructor(table: SummaryTable, keyOf: (value: T) => unknown) {
    this.codes = new Int32Array(table.links.length).fill(NOTHING);
    this.objects = new Numbering(keyOf);
  }

  set(place: number, value: number | T | undefined): void {
    this.codes[place] =
      typeof value === 'object' ? NOTHING - 1 - this.objects.add(value) : (value ?? NOTHING);
  }

  copy(from: number, to: number): void {
    this.codes[to] = this.codes[from] as number;
  }

  at(place: number): number | T | undefined {
    const code = this.codes[place] as number;
    if (code === NOTHING) return undefined;
    return code >= 0 ? code : this.objects.at(NOTHING - 1 - code);
  }

  of(summary: SummaryRow): Array<number | T | undefined> {
    return summary.mapLinks((place) => this.at(place));
  }
}
