import type { DateSpan } from '../../fhir/dates';
import type { ProblemSummary } from '../../fhir/model/validate';
import type { Identifier, Stamp } from '../../fhir/resource';
import type { Condition, Origin } from '../sources/source';
import type { BodyPlace, Purpose, ResourceSummary, SummaryLink } from './head';
import type { SummaryTable } from './head-table';
import type { Topic } from './topic';

/** What few heads have. Asking one that has none of it unpacks nothing. */
export type Rare = Pick<
  ResourceSummary,
  | 'otherId'
  | 'altered'
  | 'problems'
  | 'condition'
  | 'unwritable'
  | 'about'
  | 'subjects'
  | 'canonical'
  | 'hosts'
> &
  Partial<Pick<ResourceSummary, 'matchKeys'>>;

/** JSON has null for undefined. A fullUrl that ends in the id is stored as the number of what comes before. */
type Details = [
  id: string | null,
  fullUrl: string | number | null,
  digest: string,
  version: string | null,
  updated: string | null,
  identifiers: Identifier[],
  dates: DateSpan | null,
  topic: Topic | null,
];

export const NONE = -1;
export const PURPOSES: Purpose[] = ['chosen', 'fetched', 'witness'];

/** One head of a table. It unpacks what it is asked for. */
export class SummaryRow implements ResourceSummary {
  private unpacked?: Details;
  private unpackedLinks?: SummaryLink[];

  constructor(
    private readonly table: SummaryTable,
    private readonly row: number,
    private unpackedRare?: Rare,
  ) {}

  with(changes: Rare): SummaryRow {
    return new SummaryRow(this.table, this.row, { ...this.rare, ...changes });
  }

  isSameRowAs(other: SummaryRow): boolean {
    return this.row === other.row;
  }

  get type(): string {
    return this.table.types.at(this.table.columns.type.at(this.row));
  }

  get origin(): Origin | undefined {
    const origin = this.table.columns.origin.at(this.row);
    return origin === NONE ? undefined : this.table.origins.at(origin);
  }

  get purpose(): Purpose {
    return PURPOSES[this.table.columns.purpose.at(this.row)] as Purpose;
  }

  get position(): number | undefined {
    const position = this.table.columns.position.at(this.row);
    return position === NONE ? undefined : position;
  }

  get bytes(): number {
    return this.table.columns.bytes.at(this.row);
  }

  get topic(): Topic | undefined {
    return this.details[7] ?? undefined;
  }

  get body(): BodyPlace {
    const { chunk, slot } = this.table.columns;
    return { chunk: chunk.at(this.row), slot: slot.at(this.row) };
  }

  /** The place of its first link in the table's `links`. */
  get linksStart(): number {
    return this.row === 0 ? 0 : this.table.columns.linksEnd.at(this.row - 1);
  }

  get linksEnd(): number {
    return this.table.columns.linksEnd.at(this.row);
  }

  get links(): SummaryLink[] {
    return (this.unpackedLinks ??= this.mapLinks((place) => this.table.linkAt(place)));
  }

  /** Whether any of its links names a version or needs a final id. Most heads need not unpack them to say no. */
  get hasOddLinks(): boolean {
    return this.table.columns.hasOddLinks.at(this.row) === 1;
  }

  /** By their places in the table's `links`. */
  mapLinks<T>(valueAt: (place: number) => T): T[] {
    const values: T[] = [];
    for (let place = this.linksStart, end = this.linksEnd; place < end; place++) values.push(valueAt(place));
    return values;
  }

  get id(): string | undefined {
    return this.details[0] ?? undefined;
  }

  get fullUrl(): string | undefined {
    const url = this.details[1];
    return typeof url === 'number' ? this.table.prefixes.at(url) + this.id : (url ?? undefined);
  }

  get digest(): string {
    return this.details[2];
  }

  get stamp(): Stamp {
    return { version: this.details[3] ?? undefined, updated: this.details[4] ?? undefined };
  }

  get identifiers(): Identifier[] {
    return this.details[5];
  }

  get dates(): DateSpan | undefined {
    return this.details[6] ?? undefined;
  }

  get otherId(): string | undefined {
    return this.rare?.otherId;
  }

  get altered(): string | undefined {
    return this.rare?.altered;
  }

  get matchKeys(): string[] {
    return this.rare?.matchKeys ?? [];
  }

  get problems(): ProblemSummary | undefined {
    return this.rare?.problems;
  }

  get condition(): Condition | undefined {
    return this.rare?.condition;
  }

  get unwritable(): string | undefined {
    return this.rare?.unwritable;
  }

  get about(): string[] | undefined {
    return this.rare?.about;
  }

  get subjects(): ResourceSummary['subjects'] {
    return this.rare?.subjects;
  }

  get canonical(): string | undefined {
    return this.rare?.canonical;
  }

  get hosts(): string[] | undefined {
    return this.rare?.hosts;
  }

  private get details(): Details {
    return (this.unpacked ??= JSON.parse(this.table.details.at(this.row)) as Details);
  }

  private get rare(): Rare | undefined {
    const rare = this.table.columns.rare.at(this.row);
    if (rare !== NONE) this.unpackedRare ??= JSON.parse(this.table.rarities.at(rare)) as Rare;
    return this.unpackedRare;
  }
}
