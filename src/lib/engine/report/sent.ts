// What a job has sent, in all and of each patient.
import { IntMap } from '../../compact/by-number';
import { Numbering } from '../../compact/lists';
import { TextSet } from '../../compact/texts';
import type { Job } from '../job/job';
import { itemsInFlight, typeOfOutcome, type OutcomeStatus } from '../job/journal';
import type { RosterEntry } from '../linkage/roster';
import { compareText, getOrAdd, inOrderOfKeys } from '../plan/collections';
import { ungroup } from '../plan/roster';
import { lanesOfJob } from '../store/journal';
import { readRows, type Store } from '../store/store';

/**
 * `refused` went to the target, which did not take it. `possiblySent` got no clear answer, or lies in the files for an
 * `$import` and has not been seen on the target. Each resource is in one at most, and an undo changes none.
 */
export type Amounts = Record<'sent' | 'possiblySent' | 'refused', number>;

export interface Kinds {
  total: Amounts;
  byType: Array<{ type: string } & Amounts>;
}

export interface DisclosedPatient extends Kinds {
  /** Tells the patient from the job's others. */
  key: string;
  /** On the target or in the zip. Null if the Patient has no known id there. */
  reference: string | null;
  /** The target's time for the latest of their resources. */
  lastSentAt: string | null;
}

export interface Sent extends Kinds {
  patients: DisclosedPatient[];
  /** What is about no patient. Null if the job did not record whose its resources were. */
  aboutNoPatient: Kinds | null;
  lastSentAt: string | null;
}

type Fate = { type: string; amount?: keyof Amounts; updated?: string };

/** What has become of each node, packed into a few bytes each. */
class Fates {
  /** By node, where each Patient is. */
  readonly patients = new Map<number, string | undefined>();
  private readonly byNode = new IntMap();
  private readonly times = { byNode: new IntMap(), texts: new TextSet() };
  private readonly kinds = new Numbering<Fate>(({ type, amount }) => `${type} ${amount}`);

  set(node: number, { type, amount, updated = '' }: Fate, reference?: string): void {
    this.byNode.set(node, this.kinds.add({ type, amount }));
    this.times.byNode.set(node, this.times.texts.add(updated));
    if (type === 'Patient' || reference?.startsWith('Patient/')) this.patients.set(node, reference);
  }

  get(node: number): Fate | undefined {
    const [kind, time = 0] = [this.byNode.get(node), this.times.byNode.get(node)];
    return kind === undefined ? undefined : { ...this.kinds.at(kind), updated: this.times.texts.at(time) };
  }

  *[Symbol.iterator](): Generator<[node: number, fate: Fate]> {
    for (const [node] of this.byNode) yield [node, this.get(node) as Fate];
  }
}

const AMOUNTS: Record<OutcomeStatus, Fate['amount']> = {
  created: 'sent',
  updated: 'sent',
  incomplete: 'sent',
  unknown: 'possiblySent',
  refused: 'refused',
  'held-back': undefined,
};

export function patientKeyOf({ node, reference }: RosterEntry, place: number): string {
  return node === undefined ? (reference ?? `unlinked-${place}`) : `node-${node}`;
}

export function countSent(outer: Store, job: Job): Promise<Sent> {
  return outer.read(async (store) => {
    const { fates, rosterRows } = await loadFates(store, job.id);
    const roster = rosterRows.length > 0 ? readRoster(store, rosterRows) : undefined;
    return countFates(job, fates, roster);
  });
}

async function countFates(job: Job, fates: Fates, roster?: AsyncIterable<RosterEntry>): Promise<Sent> {
  const rest = amountWithoutOutcome(job);
  const [all, others] = [new Counter(), new Counter()];
  const count = (type: string, amount: Fate['amount'], times = 1): void => {
    for (const counter of [all, others]) counter.add(type, amount, times);
  };
  for (const { type, create, update } of job.preview?.types ?? []) count(type, rest, create + update);
  let lastSentAt = -Infinity;
  for (const [node, fate] of fates) {
    const { type, amount } = fate;
    lastSentAt = Math.max(lastSentAt, timeOf(fate));
    // The plan does not count the Provenances that Ferry adds, whose numbers are negative.
    if (node >= 0) count(type, rest, -1);
    count(type, amount);
  }

  const patients: DisclosedPatient[] = [];
  const counted = new IntMap();
  let place = 0;
  for await (const entry of roster ?? patientsAmong(fates)) {
    const own = new Counter();
    let latest = -Infinity;
    for (const [group, nodes] of Object.entries(entry.nodes)) {
      const { type } = ungroup(group);
      for (const node of nodes) {
        const fate = fates.get(node);
        const amount = fate ? fate.amount : rest;
        own.add(type, amount);
        if (counted.get(node) === undefined) others.add(type, amount, -1);
        counted.set(node, 0);
        latest = Math.max(latest, timeOf(fate));
      }
    }
    const reference = fates.patients.get(entry.node ?? NaN) ?? entry.reference ?? null;
    const [key, kinds] = [patientKeyOf(entry, place++), own.kinds()];
    if (kinds.byType.length > 0) patients.push({ key, reference, lastSentAt: instantOf(latest), ...kinds });
  }
  patients.sort(byReference);
  const isKnown = roster !== undefined || all.kinds().byType.length === 0;
  return {
    ...all.kinds(),
    patients,
    aboutNoPatient: isKnown ? others.kinds() : null,
    lastSentAt: instantOf(lastSentAt),
  };
}

/** Also gives the ids of the rows that hold the job's roster. */
async function loadFates(store: Store, jobId: string): Promise<{ fates: Fates; rosterRows: number[] }> {
  const [fates, rosterRows] = [new Fates(), [] as number[]];
  const doubtful: Array<{ node: number; type: string }> = itemsInFlight(await lanesOfJob(store, jobId));
  for await (const { id = 0, items, dismissed = [], roster } of readRows(store.outcomes, { jobId })) {
    if (roster) rosterRows.push(id);
    for (const outcome of items) {
      const { node, status, awaited, reference = awaited?.reference, updated } = outcome;
      fates.set(node, { type: typeOfOutcome(outcome), amount: AMOUNTS[status], updated }, reference);
    }
    for (const outcome of dismissed) doubtful.push({ node: outcome.node, type: typeOfOutcome(outcome) });
  }
  for (const { node, type } of doubtful)
    if (fates.get(node)?.amount !== 'sent') fates.set(node, { type, amount: 'possiblySent' });
  return { fates, rosterRows };
}

async function* readRoster(store: Store, ids: number[]): AsyncGenerator<RosterEntry> {
  for (const id of ids) yield* (await store.outcomes.get(id))?.roster ?? [];
}

/** A zip is whole, or there is none. The files for an `$import` are out of Ferry's hands once they are written. */
export function amountWithoutOutcome({ target, state, handOver }: Job): Fate['amount'] {
  if (target === '') return state.startsWith('done') ? 'sent' : undefined;
  return handOver?.files ? 'possiblySent' : undefined;
}

/** Without a roster, only the Patients themselves show whose data went. */
function patientsAmong({ patients }: Fates): RosterEntry[] {
  return Array.from(patients, ([node, reference]) => {
    return { node: reference ? undefined : node, reference, nodes: { Patient: [node] } };
  });
}

function timeOf(fate: Fate | undefined): number {
  return Date.parse(fate?.updated ?? '') || -Infinity;
}

function instantOf(time: number): string | null {
  return time > -Infinity ? new Date(time).toISOString() : null;
}

/** Numbered ids come in the order of their numbers, and those without any last. */
function byReference({ reference: a }: DisclosedPatient, { reference: b }: DisclosedPatient): number {
  return a === null || b === null
    ? Number(a === null) - Number(b === null)
    : a.length - b.length || compareText(a, b);
}

class Counter {
  private readonly byType = new Map<string, Amounts>();

  add(type: string, amount: Fate['amount'], times = 1): void {
    if (amount)
      getOrAdd(this.byType, type, () => ({ sent: 0, possiblySent: 0, refused: 0 }))[amount] += times;
  }

  kinds(): Kinds {
    const byType = inOrderOfKeys(this.byType)
      .map(([type, amounts]) => ({ type, ...amounts }))
      .filter(({ sent, possiblySent, refused }) => sent + possiblySent + refused > 0);
    const sum = (amount: keyof Amounts): number => byType.reduce((total, one) => total + one[amount], 0);
    return {
      total: { sent: sum('sent'), possiblySent: sum('possiblySent'), refused: sum('refused') },
      byType,
    };
  }
}
