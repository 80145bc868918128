import { IntList, LazyList, Numbering, TextList, TextSet } from '../../compact/compact';
import type { DateSpan } from '../../fhir/dates';
import { needsFinalId } from '../../fhir/links';
import type { ProblemSummary } from '../../fhir/model/validate';
import type { Identifier, Stamp } from '../../fhir/resource';
import type { Condition, Origin } from '../sources/source';
import type { BodyPlace, Purpose, ResourceSummary, SummaryLink, FactHashes } from './summary';

export type Summaries = LazyList<SummaryRow>;
type Rare = Partial<ResourceSummary>;

const NONE = -1;
const PURPOSES: Purpose[] = ['chosen', 'fetched', 'witness'];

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
    type: new IntList(),
    origin: new IntList(),
    purpose: new IntList(),
    position: new IntList(),
    bytes: new IntList(),
    chunk: new IntList(),
    slot: new IntList(),
    linksEnd: new IntList(),
    hasSpecialLinks: new IntList(),
    rare: new IntList(),
  };

  add(summary: ResourceSummary): void {
    const { columns } = this;
    const { id, fullUrl, digest, stamp, identifiers, dates, origin } = summary;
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
    const rare = rareOf(summary);
    columns.rare.push(rare ? this.rarities.push(JSON.stringify(rare)) : NONE);
    const url = id && fullUrl?.endsWith(id) ? this.prefixes.add(fullUrl.slice(0, -id.length)) : fullUrl;
    this.details.push(
      JSON.stringify([id, url, digest, stamp.version, stamp.updated, identifiers, dates, summary.topic]),
    );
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

function packLink(link: SummaryLink): string {
  const { kind, text, isOnPrimitive, resolveAs } = link;
  const isPlain = kind === 'reference' && !isOnPrimitive && resolveAs === undefined && !text.startsWith('{');
  return isPlain ? text : JSON.stringify(link);
}

/** The fields that few summaries have. A row without any of them unpacks nothing to say so. */
function rareOf(summary: ResourceSummary): Rare | undefined {
  const { otherId, altered, problems, condition, unwritable, matchKeys, about, subjects, canonical, hosts } =
    summary;
  const rare = { otherId, altered, problems, condition, unwritable, about, subjects, canonical, hosts };
  const hasAny = matchKeys.length > 0 || Object.values(rare).some((value) => value !== undefined);
  return hasAny ? { ...rare, matchKeys } : undefined;
}

/** JSON has null for undefined. A fullUrl that ends in the id is stored as the number of what comes before. */
type Details = [
  id: string | null,
  fullUrl: string | number | null,
  digest: string,
  version: string | null,
  updated: string | null,
  identifiers: Identifier[],
  dates: DateSpan | null,
  topic: FactHashes | null,
];

/** One summary of a table, which unpacks only the fields that are read. */
export class SummaryRow implements ResourceSummary {
  private unpacked?: Details;
  private unpackedLinks?: SummaryLink[];

  constructor(
    private readonly table: SummaryTable,
    readonly row: number,
    private unpackedRare?: Rare,
  ) {}

  with(changes: Pick<Rare, 'problems' | 'condition'>): SummaryRow {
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

  get topic(): FactHashes | undefined {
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

/** A value for each link of a table: a number from 0 up, as most have, or an object, or nothing. */
export class LinkValues<T extends object> {
  private readonly codes: Int32Array;
  private readonly objects: Numbering<T>;

  /** Objects of equal key are kept once. */
  constructor(table: SummaryTable, keyOf: (value: T) => unknown) {
    this.codes = new Int32Array(table.links.length).fill(NONE);
    this.objects = new Numbering(keyOf);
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
