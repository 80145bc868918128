import { IMPORT_FORMS, type ImportForm } from '../../../client/bulk-import';
import { printJson } from '../../../fhir/json';
import type { Definitions } from '../../../fhir/model/definitions';
import { withId, type Resource } from '../../../fhir/resource';
import type { ImportFile } from '../../job/facts';
import type { AwaitedCopy, LineDigest } from '../../job/journal';
import { CsvFile } from '../../linkage/csv';
import { closeVerifyDigest, deriveId, type KeyedHash } from '../../linkage/digests';
import { fingerprintOf } from '../../linkage/row';
import { at } from '../../plan/collections';
import { digestOfLinks } from '../../plan/decide';
import type { PlanEntry } from '../../plan/plan';
import type { Run } from '../../run/run';
import { applyLinks, Bodies, type Rewritten } from '../../stage/bodies';
import { loadPlan, loadTransaction } from '../../store/staging';
import type { ZipFile } from '../archive/zip';

/** The last round, by which all that is to be created is there. A round takes HAPI minutes, so a deeper chain is cut. */
const CLOSING_ROUND = 12;
const UUID_LENGTH = 36;

/** What the look at the target before the files has found for a node. */
export const Mark = { none: 0, wasThere: 1, leftOut: 2 } as const;

/** Each planned resource's address and round, in typed arrays by node. It follows from the plan, so it is not stored. */
export class Layout {
  readonly marks: Uint8Array;
  /** The length of all content, as it was staged. */
  bytes = 0;
  private readonly ids: Uint8Array;
  /** Each counts from 1, and is 0 for a node that has not been placed. */
  private readonly types: Uint16Array;
  private readonly rounds: Uint8Array;
  private readonly components: Uint32Array;
  private readonly transactions: Uint32Array;
  private readonly typeNames: string[] = [];
  private readonly decoder = new TextDecoder();
  private readonly encoder = new TextEncoder();

  private constructor(
    readonly size: number,
    readonly hasRounds: boolean,
    marks?: Uint8Array,
  ) {
    this.marks = marks ?? new Uint8Array(size);
    this.ids = new Uint8Array(size * UUID_LENGTH);
    this.types = new Uint16Array(size);
    this.rounds = new Uint8Array(size);
    this.components = new Uint32Array(size);
    this.transactions = new Uint32Array(size);
  }

  static async load(run: Run, form: ImportForm, marks?: Uint8Array): Promise<Layout> {
    const { store, job } = run;
    const [{ needs }, hash] = [await loadPlan(store, job.id), await run.hash()];
    // Each node is one of the resources that were collected.
    const layout = new Layout(job.collected, IMPORT_FORMS[form].needsRounds, marks);
    for (const index of needs.keys()) {
      run.signal.throwIfAborted();
      for (const entry of await loadTransaction(store, job.id, index))
        layout.place(entry, index, entry.existing ? '' : (entry.derivedId ?? deriveId(hash, entry.identity)));
    }
    return layout;
  }

  /** For a node to be created. */
  addressOf(node: number): string {
    const id = this.decoder.decode(this.ids.subarray(node * UUID_LENGTH, (node + 1) * UUID_LENGTH));
    return `${at(this.typeNames, at(this.types, node) - 1)}/${id}`;
  }

  referenceOf({ node, existing }: PlanEntry): string {
    return existing?.reference ?? this.addressOf(node);
  }

  transactionOf(node: number): number {
    return at(this.transactions, node);
  }

  isInFiles({ node }: PlanEntry): boolean {
    return this.marks[node] !== Mark.leftOut;
  }

  firstRoundOf(node: number): number {
    return at(this.rounds, node) - 1;
  }

  /** The round that brings it whole. */
  lastRoundOf(entry: PlanEntry): number {
    return this.isOpened(entry) ? CLOSING_ROUND : this.firstRoundOf(entry.node);
  }

  isInRound(entry: PlanEntry, round: number): boolean {
    return this.isInFiles(entry) && [this.firstRoundOf(entry.node), this.lastRoundOf(entry)].includes(round);
  }

  /** Whether it goes first without some of its links. */
  isOpened(entry: PlanEntry): boolean {
    return entry.links.some(({ to }) => typeof to === 'number' && this.isTooEarly(entry.node, to));
  }

  /** Whether a node's first line comes before the target is sure to hold `other`. */
  isTooEarly(node: number, other: number): boolean {
    return this.hasRounds && this.firstRoundOf(other) >= this.firstRoundOf(node);
  }

  private place(entry: PlanEntry, transaction: number, id: string): void {
    const { node, type, component, bytes } = entry;
    if (node >= this.size || ![0, UUID_LENGTH].includes(id.length))
      throw new Error(`${entry.name} was not planned for an import.`);
    if (!this.typeNames.includes(type)) this.typeNames.push(type);
    this.encoder.encodeInto(id, this.ids.subarray(node * UUID_LENGTH));
    this.types[node] = this.typeNames.indexOf(type) + 1;
    this.components[node] = component;
    this.transactions[node] = transaction;
    this.rounds[node] = (this.hasRounds ? this.earliestRound(entry) : 0) + 1;
    this.bytes += bytes;
  }

  /** A cycle's members share a round, but follow its patients, so that none is ever without its subject. */
  private earliestRound(entry: PlanEntry): number {
    const isPatient = (node: number): boolean => this.typeNames[at(this.types, node) - 1] === 'Patient';
    let round = 0;
    for (const { node } of referentsOf(entry)) {
      const isFellow = this.components[node] === entry.component;
      if (!isFellow || (isPatient(node) && !isPatient(entry.node)))
        round = Math.max(round, this.firstRoundOf(node) + 1);
    }
    // An update can wait for the end, since nothing waits for it.
    return Math.min(round, entry.existing ? CLOSING_ROUND : CLOSING_ROUND - 1);
  }
}

/** Enough for a few reads at once, and little enough to hold with its content. */
const GROUP = { entries: 300, bytes: 8_000_000 };

export interface Group {
  entries: PlanEntry[];
  /** How many of the plan's transactions this group and those before it cover. */
  covered: number;
}

/** Walks the plan in its order, in groups of whole transactions, so that it is never in memory at once. */
export async function* groupsOf(
  run: Run,
  keeps: (entry: PlanEntry, transaction: number) => boolean,
  first = 0,
): AsyncGenerator<Group> {
  const { store, job } = run;
  const { length } = (await loadPlan(store, job.id)).needs;
  let [entries, bytes]: [PlanEntry[], number] = [[], 0];
  for (let index = first; index < length; index++) {
    run.signal.throwIfAborted();
    for (const entry of await loadTransaction(store, job.id, index)) {
      if (!keeps(entry, index)) continue;
      entries.push(entry);
      bytes += entry.bytes;
    }
    if (entries.length < GROUP.entries && bytes < GROUP.bytes) continue;
    yield { entries, covered: index + 1 };
    [entries, bytes] = [[], 0];
  }
  if (entries.length > 0) yield { entries, covered: length };
}

/** A node to be created that an entry refers to, with the source's text for it. */
export interface Referent {
  node: number;
  text: string;
}

export function referentsOf({ links }: PlanEntry): Referent[] {
  return links.flatMap(({ to, text }) => (typeof to === 'number' ? { node: to, text } : []));
}

/** As in any job's outcomes: a hundred of this length still make a reply that is quick to read back. */
const LARGE_BYTES = 50_000;

export type Shape = 'whole' | 'opened';

/** Makes what the files hold for an entry. The same plan always gives the same lines, so the files need not be kept. */
export class Lines {
  private readonly bodies: Bodies;

  private constructor(
    readonly run: Run,
    readonly layout: Layout,
    readonly hash: KeyedHash,
    private readonly definitions: Definitions,
  ) {
    this.bodies = new Bodies(run);
  }

  static async open(run: Run, layout: Layout): Promise<Lines> {
    return new Lines(run, layout, await run.hash(), await run.definitions());
  }

  async resourceOf(entry: PlanEntry, shape: Shape): Promise<Resource> {
    return withId((await this.rewrite(entry, shape)).resource(), this.idOf(entry));
  }

  async textOf(entry: PlanEntry, shape: Shape): Promise<string> {
    return printJson((await this.rewrite(entry, shape)).printable(this.idOf(entry)));
  }

  async awaitedOf(entry: PlanEntry): Promise<AwaitedCopy> {
    const { node, existing, identity, bytes } = entry;
    const { run, layout, hash } = this;
    // Without a row, an earlier job's row for this address would take the update for someone's edit.
    const hasRow = run.job.recipe.options.linkage || existing !== undefined;
    return {
      reference: layout.referenceOf(entry),
      whole: await this.verifyDigestOf(entry, 'whole'),
      ...(layout.isOpened(entry) && { opened: await this.verifyDigestOf(entry, 'opened') }),
      ...(existing && { replaces: existing.version }),
      ...((existing || layout.marks[node] === Mark.wasThere) && { wasThere: true }),
      ...(bytes > LARGE_BYTES && { bytes }),
      ...(hasRow && { fingerprint: fingerprintOf(hash, identity, entry) }),
    };
  }

  private async verifyDigestOf(entry: PlanEntry, shape: Shape): Promise<LineDigest> {
    const open = (await this.rewrite(entry, shape)).verifyDigest(this.hash, this.run.target.capabilities);
    return {
      verifyDigest: closeVerifyDigest(this.hash, open),
      links: digestOfLinks(this.destinationsOf(entry, shape)),
    };
  }

  private async rewrite(entry: PlanEntry, shape: Shape): Promise<Rewritten> {
    const body = await this.bodies.load(entry.body);
    return applyLinks(this.definitions, body, entry, this.destinationsOf(entry, shape));
  }

  private idOf(entry: PlanEntry): string {
    return this.layout.referenceOf(entry).slice(entry.type.length + 1);
  }

  private destinationsOf({ node, links }: PlanEntry, shape: Shape): Array<string | null> {
    return links.map(({ to }) => {
      if (typeof to !== 'number') return to;
      return shape === 'opened' && this.layout.isTooEarly(node, to) ? null : this.layout.addressOf(to);
    });
  }
}

/** A file ends before the line that would take it past this. Azure is slow with many small ones. */
const FILE_BYTES = 100_000_000;
/** Text is handed to the browser in pieces of about this length. */
const PIECE_LENGTH = 256_000;
/** A plain zip holds 4 GB. Links, UTF-8 and second versions can make the text several times as large as it was staged. */
const PLAIN_ZIP_STAGED_BYTES = 500_000_000;

/** Makes the zip in one pass over the plan. Its content lies with the browser, outside the JavaScript heap. */
export async function writeFiles(
  lines: Lines,
  fileBytes = FILE_BYTES,
): Promise<{ archive: Blob; files: ImportFile[] }> {
  const { zip } = await import('../archive/zip');
  const folder = new Folder(lines, fileBytes);
  const archive = await zip(folder.fill(), lines.layout.bytes > PLAIN_ZIP_STAGED_BYTES);
  return { archive, files: folder.files.sort((a, b) => a.round - b.round || a.name.localeCompare(b.name)) };
}

class Folder {
  readonly files: ImportFile[] = [];
  /** The file that is being filled for each round and type. */
  private readonly open = new Map<string, OpenFile>();
  /** It keeps another job's files at the same URL from passing for this one's. */
  private readonly prefix: string;

  constructor(
    private readonly lines: Lines,
    private readonly fileBytes: number,
  ) {
    this.prefix = `ferry-${lines.run.job.id.slice(0, 8)}`;
  }

  /** Gives each file as soon as it is full. */
  async *fill(): AsyncGenerator<ZipFile> {
    const { lines } = this;
    const { run, layout, hash } = lines;
    const linkage = new CsvFile(['hash', 'reference']);
    let count = 0;
    for await (const { entries } of groupsOf(run, (entry) => layout.isInFiles(entry))) {
      for (const entry of entries) {
        const [first, last] = [layout.firstRoundOf(entry.node), layout.lastRoundOf(entry)];
        for (const round of new Set([first, last])) {
          const text = await lines.textOf(entry, round === last ? 'whole' : 'opened');
          const full = this.add(round, entry.type, `${text}\n`);
          if (full) yield full.close();
        }
        linkage.add([hash(entry.identity), layout.referenceOf(entry)]);
      }
      count += entries.length;
      await run.announce(`Writing the files: ${count.toLocaleString('en')} resources`);
    }
    for (const file of this.open.values()) yield file.close();
    if (run.job.recipe.options.linkage) yield { name: `${this.prefix}-linkage.csv`, text: linkage.finish() };
  }

  /** Gives the file that had no room for the line, if any. */
  private add(round: number, type: string, line: string): OpenFile | undefined {
    const series = `${this.prefix}-${String(round + 1).padStart(2, '0')}-${type}`;
    const [current, bytes] = [this.open.get(series), lengthInUtf8(line)];
    if (current && current.bytes + bytes <= this.fileBytes) return void current.add(line, bytes);
    const part = (current?.part ?? 0) + 1;
    const next = new OpenFile(
      { name: `${series}-${String(part).padStart(3, '0')}.ndjson`, type, round, count: 0 },
      part,
    );
    next.add(line, bytes);
    this.files.push(next.file);
    this.open.set(series, next);
    return current;
  }
}

class OpenFile {
  bytes = 0;
  private readonly pieces: Blob[] = [];
  private text = '';

  constructor(
    readonly file: ImportFile,
    readonly part: number,
  ) {}

  add(line: string, bytes: number): void {
    this.file.count++;
    this.bytes += bytes;
    this.text += line;
    if (this.text.length < PIECE_LENGTH) return;
    this.pieces.push(new Blob([this.text]));
    this.text = '';
  }

  close(): ZipFile {
    return { name: this.file.name, text: new Blob([...this.pieces.splice(0), this.text]) };
  }
}

function lengthInUtf8(text: string): number {
  return /[\u0080-\uffff]/.test(text) ? new TextEncoder().encode(text).length : text.length;
}
