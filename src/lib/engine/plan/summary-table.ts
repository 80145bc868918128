import { IntList, LazyList, Numbering, TextList, TextSet } from '../../compact/compact';
import { needsFinalId } from '../../fhir/links';
import type { Stamp } from '../../fhir/resource';
import type { Origin } from '../sources/source';
import type { Unresolved } from './resolve';
import type { BodyPlace, Purpose, ResourceSummary, SummaryLink } from './summary';

export type Summaries = LazyList<SummaryRow>;
type Rare = Partial<ResourceSummary>;

const NONE = -1;
const PURPOSES: Purpose[] = ['chosen', 'fetched', 'witness'];
/** The fields that each row has in one JSON array, after its fullUrl and stamp. JSON has null for undefined. */
const DETAILS = [
  'id',
  'digest',
  'identifiers',
  'dates',
  'topic',
  'altered',
  'sentIdentifiers',
  'clinical',
] as const;
/** The fields that few summaries have. A row with none of them, and no match keys, unpacks nothing to say so. */
const RARE = [
  ...(['leftOut', 'leftOutParts'] as const),
  ...(['otherId', 'anyFormatDigest', 'isCompleted', 'problems', 'condition', 'unwritable'] as const),
  ...(['about', 'subjects', 'canonical', 'definition', 'hosts', 'leaks'] as const),
];

/** A job's resource summaries in about 250 bytes each. As objects they would take four times that. */
export class SummaryTable {
  readonly types = new Numbering<string>();
  readonly origins = new Numbering<Origin>((origin) => JSON.stringify(origin));
  readonly prefixes = new Numbering<string>();
  readonly details = new TextList();
  readonly rarities = new TextList();
  readonly linkTexts = new TextSet();
  /** The links of all rows, one row after another, each as its number in `linkTexts`. */
  readonly links = new IntList();
  readonly columns = {
    ...columnsNamed('type', 'origin', 'purpose', 'position', 'bytes', 'chunk', 'slot'),
    ...columnsNamed('linksEnd', 'hasSpecialLinks', 'rare'),
  };

  add(summary: ResourceSummary): void {
    const { columns } = this;
    const { id, fullUrl, stamp, origin, matchKeys } = summary;
    for (const link of summary.links) this.links.push(this.linkTexts.add(packLink(link)));
    columns.linksEnd.push(this.links.length);
    const isSpecial = (link: SummaryLink): boolean => needsFinalId(link) || link.text.includes('/_history/');
    columns.hasSpecialLinks.push(Number(summary.links.some(isSpecial)));
    columns.type.push(this.types.add(summary.type));
    columns.origin.push(origin ? this.origins.add(origin) : NONE);
    columns.purpose.push(PURPOSES.indexOf(summary.purpose));
    columns.position.push(summary.position ?? NONE);
    columns.bytes.push(summary.bytes);
    columns.chunk.push(summary.body.chunk);
    columns.slot.push(summary.body.slot);
    const rare = RARE.filter((name) => summary[name] !== undefined).map((name) => [name, summary[name]]);
    if (matchKeys.length > 0) rare.push(['matchKeys', matchKeys]);
    columns.rare.push(rare.length > 0 ? this.rarities.push(JSON.stringify(Object.fromEntries(rare))) : NONE);
    const url = id && fullUrl?.endsWith(id) ? this.prefixes.add(fullUrl.slice(0, -id.length)) : fullUrl;
    const details = DETAILS.map((name) => summary[name]);
    // Most jobs have no transform, and so nothing in the last places.
    details.length = details.findLastIndex((value) => value !== undefined) + 1;
    this.details.push(JSON.stringify([url, stamp.version, stamp.updated, ...details]));
  }

  get summaries(): Summaries {
    return new LazyList(this.details.length, (row) => new SummaryRow(this, row));
  }

  /** By its place in `links`. */
  linkAt(place: number): SummaryLink {
    const packed = this.linkTexts.at(this.links.at(place));
    return packed.startsWith('{') ? (JSON.parse(packed) as SummaryLink) : { kind: 'reference', text: packed };
  }
}

function columnsNamed<Name extends string>(...names: Name[]): Record<Name, IntList> {
  return Object.fromEntries(names.map((name) => [name, new IntList()])) as Record<Name, IntList>;
}

function packLink(link: SummaryLink): string {
  const { kind, text, isOnPrimitive, resolveAs } = link;
  const isPlain = kind === 'reference' && !isOnPrimitive && resolveAs === undefined && !text.startsWith('{');
  return isPlain ? text : JSON.stringify(link);
}

/** A fullUrl that ends in the id is stored as the number of what comes before. */
type Details = [url: string | number | null, version: string | null, updated: string | null, ...unknown[]];

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type */
/** The getters that the class defines from the two lists. */
export interface SummaryRow extends Readonly<Pick<ResourceSummary, (typeof DETAILS | typeof RARE)[number]>> {}

/** One summary of a table, which unpacks only the fields that are read. */
export class SummaryRow implements ResourceSummary {
  private unpacked?: Details;
  private unpackedLinks?: SummaryLink[];

  static {
    const define = (name: string, get: (this: SummaryRow) => unknown): unknown =>
      Object.defineProperty(this.prototype, name, { get });
    for (const [place, name] of DETAILS.entries())
      define(name, function () {
        return this.details[3 + place] ?? undefined;
      });
    for (const name of RARE)
      define(name, function () {
        return this.rare?.[name];
      });
  }

  constructor(
    private readonly table: SummaryTable,
    readonly row: number,
    private unpackedRare?: Rare,
  ) {}

  with(changes: Pick<Rare, 'problems' | 'condition' | 'leftOut'>): SummaryRow {
    return new SummaryRow(this.table, this.row, { ...this.rare, ...changes });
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

  /** Whether any of its links names a version or needs a final id. Stored apart, so that most rows need not unpack them. */
  get hasSpecialLinks(): boolean {
    return this.table.columns.hasSpecialLinks.at(this.row) === 1;
  }

  /** By their places in the table's `links`. */
  mapLinks<T>(valueAt: (place: number) => T): T[] {
    const values: T[] = [];
    for (let place = this.linksStart, end = this.linksEnd; place < end; place++) values.push(valueAt(place));
    return values;
  }

  get fullUrl(): string | undefined {
    const url = this.details[0];
    return typeof url === 'number' ? this.table.prefixes.at(url) + this.id : (url ?? undefined);
  }

  get stamp(): Stamp {
    return { version: this.details[1] ?? undefined, updated: this.details[2] ?? undefined };
  }

  get matchKeys(): string[] {
    return this.rare?.matchKeys ?? [];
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

/** A value for each link of a table: a number from 0 up, as most have, or an object, which is kept once, or nothing. */
export class LinkValues<T extends number[] | Unresolved> {
  private readonly codes: Int32Array;
  private readonly objects = new Numbering<T>((to: number[] | Unresolved) =>
    Array.isArray(to) ? to : `${to.cause} ${to.mayBeName} ${to.bundle} ${to.key}`,
  );

  constructor(table: SummaryTable) {
    this.codes = new Int32Array(table.links.length).fill(NONE);
  }

  set(place: number, value: number | T | undefined): void {
    this.codes[place] = typeof value === 'object' ? NONE - 1 - this.objects.add(value) : (value ?? NONE);
  }

  copy(from: number, to: number): void {
    this.codes[to] = this.codes[from] as number;
  }

  at(place: number): number | T | undefined {
    const code = this.codes[place] as number;
    if (code === NONE) return undefined;
    return code >= 0 ? code : this.objects.at(NONE - 1 - code);
  }

  of(summary: SummaryRow): Array<number | T | undefined> {
    return summary.mapLinks((place) => this.at(place));
  }
}
