// What the files of a hand-over hold: each resource's address, round and line.
import { IMPORT_FORMS, type ImportForm } from '../../../client/bulk-import';
import { UuidList } from '../../../compact/uuids';
import { printJson } from '../../../fhir/json';
import type { ImportFile } from '../../job/facts';
import type { AwaitedCopy, LineDigest } from '../../job/journal';
import { csvLine } from '../../linkage/csv';
import { closeVerifyDigest, type KeyedHash } from '../../linkage/digests';
import { derivedIdOf } from '../../linkage/ids';
import { fingerprintOf } from '../../linkage/row';
import { at } from '../../plan/collections';
import { digestOfLinks } from '../../plan/decide';
import type { PlanEntry, PlanLink } from '../../plan/plan';
import { deidentificationOf } from '../../recipe/recipe';
import { PIECE_LENGTH, type Piece } from '../../run/output';
import type { Run } from '../../run/run';
import { applyLinks, Bodies, type Rewritten } from '../../stage/bodies';
import { loadPlan, loadTransaction } from '../../store/staging';
import { NdjsonFiles } from '../archive/ndjson';
import { factsOfWrite } from '../rest/intent';

/** The last round, by which all that is to be created is there. A round takes HAPI minutes, so a deeper chain is cut. */
const CLOSING_ROUND = 12;
/** Enough for a few reads at once, and little enough to hold with its content. */
const GROUP = { entries: 300, bytes: 8_000_000 };

/** What the check of the target before the files has found for a node. */
export const ImportMark = { none: 0, wasThere: 1, leftOut: 2 } as const;

/** An `opened` line goes first, without the links that cannot be made yet. */
export type LineShape = 'whole' | 'opened';

/** `covered` counts the plan's transactions up to the group's end. */
type Group = { entries: PlanEntry[]; covered: number };

/** The lines of the files, in typed arrays by node. The same plan always gives the same lines, so none is stored. */
export class ImportLines {
  /** The length of all content, as it was staged. */
  bytes = 0;
  /** What this run has read of each node on the target, for `confirmRound`. */
  readonly presence: Uint8Array;
  private readonly ids: UuidList;
  /** `types` and `rounds` count from 1, and are 0 for a node that has not been placed. */
  private readonly types: Uint16Array;
  private readonly rounds: Uint8Array;
  private readonly transactions: Uint32Array;
  private readonly typeNames: string[] = [];
  private readonly bodies: Bodies;

  private constructor(
    readonly run: Run,
    readonly hash: KeyedHash,
    readonly hasRounds: boolean,
    readonly marks: Uint8Array,
  ) {
    this.presence = new Uint8Array(marks.length);
    this.ids = new UuidList(marks.length);
    this.types = new Uint16Array(marks.length);
    this.rounds = new Uint8Array(marks.length);
    this.transactions = new Uint32Array(marks.length);
    this.bodies = new Bodies(run);
  }

  /** Places the plan's entries. Unless `isFresh`, the marks are those of the run that began the hand-over. */
  static async load(run: Run, form: ImportForm, isFresh = false): Promise<ImportLines> {
    const { store, job } = run;
    const { needs, importMarks } = await loadPlan(store, job.id);
    // Each node is one of the resources that were collected.
    const marks = (!isFresh && importMarks) || new Uint8Array(job.collected);
    const lines = new ImportLines(run, await run.hash(), IMPORT_FORMS[form].needsRounds, marks);
    const components = new Uint32Array(marks.length);
    for (const index of needs.keys()) {
      run.signal.throwIfAborted();
      for (const entry of await loadTransaction(store, job.id, index)) lines.place(entry, index, components);
    }
    return lines;
  }

  /** Walks the files' entries that are `wanted` in groups of whole transactions, so that the plan is never in memory at once. */
  async *groups(wanted: (entry: PlanEntry) => boolean = () => true, first = 0): AsyncGenerator<Group> {
    const { store, job, signal } = this.run;
    const { length } = (await loadPlan(store, job.id)).needs;
    let [entries, bytes]: [PlanEntry[], number] = [[], 0];
    for (let index = first; index < length; index++) {
      signal.throwIfAborted();
      for (const entry of await loadTransaction(store, job.id, index)) {
        if (this.marks[entry.node] === ImportMark.leftOut || !wanted(entry)) continue;
        entries.push(entry);
        bytes += entry.bytes;
      }
      if (entries.length < GROUP.entries && bytes < GROUP.bytes) continue;
      yield { entries, covered: index + 1 };
      [entries, bytes] = [[], 0];
    }
    if (entries.length > 0) yield { entries, covered: length };
  }

  groupsInRound(round: number, first?: number): AsyncGenerator<Group> {
    const isInRound = (entry: PlanEntry): boolean =>
      this.firstRoundOf(entry.node) === round || this.lastRoundOf(entry) === round;
    return this.groups(isInRound, first);
  }

  /** The derived address of a node that is to be created. */
  addressOf(node: number): string {
    return `${at(this.typeNames, at(this.types, node) - 1)}/${this.ids.at(node)}`;
  }

  referenceOf({ node, existing }: PlanEntry): string {
    return existing?.reference ?? this.addressOf(node);
  }

  transactionOf(node: number): number {
    return at(this.transactions, node);
  }

  firstRoundOf(node: number): number {
    return at(this.rounds, node) - 1;
  }

  /** The round that brings the resource whole. */
  lastRoundOf(entry: PlanEntry): number {
    return this.isOpened(entry) ? CLOSING_ROUND : this.firstRoundOf(entry.node);
  }

  isOpened(entry: PlanEntry): boolean {
    return entry.links.some(({ to }) => typeof to === 'number' && this.isTooEarly(entry.node, to));
  }

  /** Whether a node's first line comes before the target is sure to hold `other`. */
  isTooEarly(node: number, other: number): boolean {
    return this.hasRounds && this.firstRoundOf(other) >= this.firstRoundOf(node);
  }

  /** The line's content, its id, and where its links lead. */
  async lineOf(entry: PlanEntry, shape: LineShape): Promise<[Rewritten, string, Array<string | null>]> {
    const destinations = entry.links.map(({ to }) => {
      if (typeof to !== 'number') return to;
      return shape === 'opened' && this.isTooEarly(entry.node, to) ? null : this.addressOf(to);
    });
    const [definitions, body] = [await this.run.definitions(), await this.bodies.load(entry.body)];
    const id = this.referenceOf(entry).slice(entry.type.length + 1);
    return [applyLinks(definitions, body, entry, destinations), id, destinations];
  }

  async awaitedOf(entry: PlanEntry): Promise<AwaitedCopy> {
    const { node, existing, identity, bytes } = entry;
    const { run, hash } = this;
    const digestsOf = async (shape: LineShape): Promise<LineDigest> => {
      const [content, , destinations] = await this.lineOf(entry, shape);
      const verifyDigest = closeVerifyDigest(hash, content.verifyDigest(hash, run.target.capabilities));
      return { verifyDigest, links: digestOfLinks(destinations) };
    };
    // Without a row, an earlier job's row for this address would take the update for someone's edit.
    const hasRow = run.job.recipe.options.linkage || existing !== undefined;
    const madeBy = this.marks[node] === ImportMark.wasThere && !existing ? undefined : entry.madeBy;
    return {
      reference: this.referenceOf(entry),
      whole: await digestsOf('whole'),
      ...(this.isOpened(entry) && { opened: await digestsOf('opened') }),
      ...(existing && { replaces: existing.version }),
      ...factsOfWrite(existing !== undefined || this.marks[node] === ImportMark.wasThere, bytes),
      ...(hasRow && { fingerprint: fingerprintOf(hash, identity, { ...entry, madeBy }) }),
    };
  }

  private place(entry: PlanEntry, transaction: number, components: Uint32Array): void {
    const { node, type, component, existing } = entry;
    if (node >= this.marks.length) throw new Error(`${entry.name} was not planned for an import.`);
    if (!existing)
      this.ids.set(node, entry.derivedId ?? derivedIdOf(this.run.job, this.hash, entry.identity));
    if (!this.typeNames.includes(type)) this.typeNames.push(type);
    this.types[node] = this.typeNames.indexOf(type) + 1;
    this.transactions[node] = transaction;
    this.bytes += entry.bytes;
    components[node] = component;

    let round = 0;
    for (const { to } of this.hasRounds ? referentsOf(entry) : []) {
      // A cycle's members share a round, but follow its patients, so that none is ever without its subject.
      const isSubject = type !== 'Patient' && this.typeNames[at(this.types, to) - 1] === 'Patient';
      if (components[to] !== component || isSubject) round = Math.max(round, this.firstRoundOf(to) + 1);
    }
    // An update can wait for the end, since nothing waits for it.
    this.rounds[node] = Math.min(round, existing ? CLOSING_ROUND : CLOSING_ROUND - 1) + 1;
  }
}

/** An entry's links to what is to be created. */
export function referentsOf({ links }: PlanEntry): Array<PlanLink & { to: number }> {
  return links.filter((link): link is PlanLink & { to: number } => typeof link.to === 'number');
}

/**
 * Prints the files in one pass over the plan, and gives their list. The linkage CSV is for the user, and is not
 * imported.
 */
export async function* printFiles(
  lines: ImportLines,
  fileBytes?: number,
): AsyncGenerator<Piece, ImportFile[]> {
  const { run, hash } = lines;
  const { id, recipe } = run.job;
  // The prefix keeps another job's files at the same URL from passing for this one's.
  const prefix = `ferry-${id.slice(0, 8)}`;
  const files = new NdjsonFiles(
    (type, round, part) => `${prefix}-${round}-${type}-${part}.ndjson`,
    fileBytes,
  );
  // The folder is the target's to read, and the hashes are made from the source's ids.
  const hasLinkage = recipe.options.linkage && !deidentificationOf(recipe);
  const linkage = { name: `${prefix}-linkage.csv`, text: csvLine(['hash', 'reference']) };
  let count = 0;
  for await (const { entries } of lines.groups()) {
    for (const entry of entries) {
      const last = lines.lastRoundOf(entry);
      for (const round of new Set([lines.firstRoundOf(entry.node), last])) {
        const [content, id] = await lines.lineOf(entry, round === last ? 'whole' : 'opened');
        files.add(entry.type, round, printJson(content.printable(id)));
      }
      if (hasLinkage) linkage.text += csvLine([hash(entry.identity), lines.referenceOf(entry)]);
    }
    yield* files.take();
    if (linkage.text.length >= PIECE_LENGTH) {
      yield { ...linkage, isLast: false };
      linkage.text = '';
    }
    count += entries.length;
    await run.announce(`Writing the files: ${count.toLocaleString('en')} resources`);
  }
  yield* files.end();
  if (hasLinkage) yield { ...linkage, isLast: true };
  return files.list();
}
