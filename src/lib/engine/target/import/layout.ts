import { IMPORT_FORMS, type ImportForm } from '../../../client/import-forms';
import { deriveId } from '../../linkage/digests';
import { at } from '../../plan/collections';
import type { PlanEntry } from '../../plan/plan';
import type { Run } from '../../run/run';
import { loadPlan, loadTransaction } from '../../store/staged';
import { referentsOf } from './entries';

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
