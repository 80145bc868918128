import { IntList, LazyList, Numbering } from '../../compact/lists';
import { TextList, TextSet } from '../../compact/texts';
import type { Scratch } from '../../compact/scratch';
import type { DateSpan } from '../../fhir/dates';
import { needsFinalId } from '../../fhir/links';
import { parseRestReference, type RestReference } from '../../fhir/reference';
import type { Stamp } from '../../fhir/resource';
import type { Origin } from '../sources/source';
import type { Unresolved } from './resolve';
import type { BodyPlace, Purpose, ResourceSummary, SummaryLink } from './summary';

export type Summaries = LazyList<SummaryRow>;
type Rare = Partial<ResourceSummary>;

const NONE = -1;
const PURPOSES: Purpose[] = ['chosen', 'fetched', 'witness'];
/** The fields that each row has in one JSON array, after its stamp. JSON has null for undefined. */
const DETAILS = ['altered', 'identifiers', 'topic', 'sentIdentifiers', 'clinical'] as const;
/** The fields that few summaries have. A row with none of them, and no match keys, unpacks nothing to say so. */
const RARE = [
  ...(['leftOut', 'leftOutParts'] as const),
  ...(['otherId', 'anyFormatDigest', 'isCompleted', 'problems', 'condition', 'unwritable'] as const),
  ...(['about', 'subjects', 'canonical', 'definition', 'hosts', 'leaks'] as const),
];
const IS_RARE = new Set<string>(RARE);

/** What a fullUrl has before the id, and the server that it names if it is exactly `base/Type/id`. */
type Prefix = { text: string; base?: string };

/** Files may give each entry a base of its own. Those beyond so many are stored with their rows. */
const MOST_PREFIXES = 10_000;
/** In the column `url`, where the number of a prefix would be. */
const WHOLE_URL = -2;
const RECENT_LINKS = 1000;
/** After the same prefix, URLs with such ids parse alike. */
const PLAIN_ID = /^[\w-][\w.-]*$/;

/**
 * A job's resource summaries, in columns of about 30 bytes a row and texts that can leave memory.
 * What planning reads for each row in a pass of its own has a list of its own, so that no pass unpacks more.
 */
export class SummaryTable {
  /** A category shares its type's column, so that it costs a row nothing. */
  readonly types = new Numbering<Pick<ResourceSummary, 'type' | 'category'>>(({ type, category }) =>
    category === undefined ? type : `${type} ${category}`,
  );
  readonly origins = new Numbering<Origin>((origin) => JSON.stringify(origin));
  readonly prefixes = new Numbering<Prefix>(({ text, base }) => `${base !== undefined} ${text}`);
  readonly texts: Record<'id' | 'url' | 'digest' | 'dates' | 'details' | 'rare', TextList>;
  readonly linkTexts: TextSet;
  /** The links of all rows, one row after another, each as its number in `linkTexts`. */
  readonly links = new IntList();
  readonly columns = {
    ...columnsNamed('type', 'origin', 'purpose', 'position', 'bytes', 'chunk', 'slot'),
    ...columnsNamed('hasId', 'url', 'linksEnd', 'hasSpecialLinks', 'hasRare'),
  };

  /** Whether any resource of a file has a fullUrl, as no line of NDJSON does. */
  hasUrlsInFiles = false;

  private readonly recentLinks = new Map<string, number>();
  private latest?: { type: string; prefix: Prefix; code: number };

  constructor(scratch?: Scratch) {
    const list = (): TextList => new TextList(scratch);
    this.texts = { id: list(), url: list(), digest: list(), dates: list(), details: list(), rare: list() };
    this.linkTexts = new TextSet(scratch);
  }

  add(summary: ResourceSummary): void {
    const { columns, texts } = this;
    const { id, fullUrl = '', stamp, origin, dates } = summary;
    for (const link of summary.links) this.links.push(this.numberOf(packLink(link)));
    columns.linksEnd.push(this.links.length);
    columns.hasSpecialLinks.push(Number(summary.links.some(isSpecial)));
    columns.type.push(this.types.add({ type: summary.type, category: summary.category }));
    columns.origin.push(origin ? this.numberOfOrigin(origin) : NONE);
    columns.purpose.push(PURPOSES.indexOf(summary.purpose));
    columns.position.push(summary.position ?? NONE);
    columns.bytes.push(summary.bytes);
    columns.chunk.push(summary.body.chunk);
    columns.slot.push(summary.body.slot);
    columns.hasId.push(Number(id !== undefined));
    const [url, rare] = [this.urlCodeOf(summary), packRare(summary)];
    columns.url.push(url);
    if (origin && url !== NONE) this.hasUrlsInFiles = true;
    columns.hasRare.push(Number(rare !== ''));
    texts.id.push(id ?? '');
    texts.url.push(url === WHOLE_URL ? fullUrl : '');
    texts.digest.push(summary.digest);
    texts.dates.push(dates ? `${dates[0]} ${dates[1]}` : '');
    texts.rare.push(rare);
    const details: unknown[] = [stamp.version, stamp.updated];
    for (const name of DETAILS) details.push(summary[name]);
    // Most jobs have no transform, and so nothing in the last places.
    while (details.length > 0 && details.at(-1) === undefined) details.pop();
    texts.details.push(JSON.stringify(details));
  }

  /** Each stored summary has a copy of its origin, which is mostly that of the one before. */
  private numberOfOrigin(origin: Origin): number {
    const { length } = this.columns.origin;
    const latest = this.origins.values[length > 0 ? this.columns.origin.at(length - 1) : NONE];
    return this.origins.add(
      latest && hasFieldsOf(origin, latest) && hasFieldsOf(latest, origin) ? latest : origin,
    );
  }

  /** A link's number in `linkTexts`. Recent ones are cached: neighbours share links, and the set decodes to compare. */
  private numberOf(link: string): number {
    if (this.recentLinks.size === RECENT_LINKS) this.recentLinks.clear();
    let number = this.recentLinks.get(link);
    if (number === undefined) this.recentLinks.set(link, (number = this.linkTexts.add(link)));
    return number;
  }

  private urlCodeOf({ type, id, fullUrl }: ResourceSummary): number {
    if (fullUrl === undefined) return NONE;
    if (!id || !fullUrl.endsWith(id) || this.prefixes.values.length >= MOST_PREFIXES) return WHOLE_URL;
    const [text, { latest }] = [fullUrl.slice(0, -id.length), this];
    // Most rows are like the one before, and parsing a URL takes as long as all the rest of a row.
    if (latest?.prefix.text === text && latest.type === type && PLAIN_ID.test(id)) return latest.code;
    const rest = parseRestReference(fullUrl);
    const isExact = rest?.id === id && rest.type === type && text === `${rest.base}/${type}/`;
    const prefix = { text, base: isExact ? rest.base : undefined };
    const code = this.prefixes.add(prefix);
    if (PLAIN_ID.test(id)) this.latest = { type, prefix, code };
    return code;
  }

  get summaries(): Summaries {
    return new LazyList(this.columns.type.length, (row) => new SummaryRow(this, row));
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

function hasFieldsOf<T extends object>(one: T, other: T): boolean {
  for (const name in other) if (one[name] !== other[name]) return false;
  return true;
}

function isSpecial(link: SummaryLink): boolean {
  return needsFinalId(link) || link.text.includes('/_history/');
}

/** Empty for a summary that has none of those fields. */
function packRare(summary: ResourceSummary): string {
  let rare: Record<string, unknown> | undefined;
  // A summary has far fewer fields than it could have.
  for (const name in summary) {
    const value = IS_RARE.has(name) ? summary[name as keyof ResourceSummary] : undefined;
    if (value !== undefined) (rare ??= {})[name] = value;
  }
  if (summary.matchKeys.length > 0) (rare ??= {}).matchKeys = summary.matchKeys;
  return rare ? JSON.stringify(rare) : '';
}

function packLink(link: SummaryLink): string {
  const { kind, text, isOnPrimitive, resolveAs } = link;
  const isPlain = kind === 'reference' && !isOnPrimitive && resolveAs === undefined && !text.startsWith('{');
  return isPlain ? text : JSON.stringify(link);
}

type Details = [version?: string | null, updated?: string | null, ...unknown[]];

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type */
/** The getters that the class defines from the two lists. */
export interface SummaryRow extends Readonly<Pick<ResourceSummary, (typeof DETAILS | typeof RARE)[number]>> {}

/** One summary of a table, which unpacks only the fields that are read. */
export class SummaryRow implements ResourceSummary {
  private unpacked?: Details;
  private unpackedId?: string;
  private unpackedLinks?: SummaryLink[];

  static {
    const define = (name: string, get: (this: SummaryRow) => unknown): unknown =>
      Object.defineProperty(this.prototype, name, { get });
    for (const [place, name] of DETAILS.entries())
      define(name, function () {
        return this.details[2 + place] ?? undefined;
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
    return this.table.types.at(this.table.columns.type.at(this.row)).type;
  }

  get category(): string | undefined {
    return this.table.types.at(this.table.columns.type.at(this.row)).category;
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
    if (this.unpackedLinks) return this.unpackedLinks;
    const [links, end] = [[] as SummaryLink[], this.linksEnd];
    for (let place = this.linksStart; place < end; place++) links.push(this.table.linkAt(place));
    return (this.unpackedLinks = links);
  }

  /** Whether any of its links names a version or needs a final id. Stored apart, so that most rows need not unpack them. */
  get hasSpecialLinks(): boolean {
    return this.table.columns.hasSpecialLinks.at(this.row) === 1;
  }

  get id(): string | undefined {
    const { columns, texts } = this.table;
    return (this.unpackedId ??= columns.hasId.at(this.row) ? texts.id.at(this.row) : undefined);
  }

  get fullUrl(): string | undefined {
    const url = this.table.columns.url.at(this.row);
    if (url === NONE) return undefined;
    return url === WHOLE_URL ? this.table.texts.url.at(this.row) : this.table.prefixes.at(url).text + this.id;
  }

  /** The server's base, if the fullUrl is exactly that, the row's type and its id. */
  get exactBase(): string | undefined {
    const url = this.table.columns.url.at(this.row);
    return url < 0 ? undefined : this.table.prefixes.at(url).base;
  }

  /** What the fullUrl names, if that is RESTful. */
  get rest(): RestReference | undefined {
    const { fullUrl } = this;
    return fullUrl === undefined ? undefined : parseRestReference(fullUrl);
  }

  get digest(): string {
    return this.table.texts.digest.at(this.row);
  }

  get dates(): DateSpan | undefined {
    const text = this.table.texts.dates.at(this.row);
    const space = text.indexOf(' ');
    return space < 0 ? undefined : [text.slice(0, space), text.slice(space + 1)];
  }

  get stamp(): Stamp {
    return { version: this.details[0] ?? undefined, updated: this.details[1] ?? undefined };
  }

  get matchKeys(): string[] {
    return this.rare?.matchKeys ?? [];
  }

  private get details(): Details {
    return (this.unpacked ??= JSON.parse(this.table.texts.details.at(this.row)) as Details);
  }

  private get rare(): Rare | undefined {
    const { columns, texts } = this.table;
    if (columns.hasRare.at(this.row)) this.unpackedRare ??= JSON.parse(texts.rare.at(this.row)) as Rare;
    return this.unpackedRare;
  }
}

/** A value for each link of a table: a number from 0 up, as most have, or an object, which is kept once, or nothing. */
export class LinkValues<T extends number[] | Unresolved> {
  private readonly codes: Int32Array;
  private readonly objects = new Numbering<T>((to: number[] | Unresolved) =>
    Array.isArray(to) ? to : `${to.cause} ${to.mayBeName} ${to.bundle} ${to.key}`,
  );

  /** Given earlier values, this takes over their memory. Each of those can then be read only until its place is set here. */
  constructor(from: SummaryTable | LinkValues<number[] | Unresolved>) {
    this.codes = from instanceof LinkValues ? from.codes : new Int32Array(from.links.length).fill(NONE);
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
    const [values, end] = [[] as Array<number | T | undefined>, summary.linksEnd];
    for (let place = summary.linksStart; place < end; place++) values.push(this.at(place));
    return values;
  }
}
