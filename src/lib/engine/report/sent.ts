// What a job has sent, in all and of each patient.
import { typeIn } from '../../fhir/reference';
import type { Job } from '../job/job';
import { itemsInFlight, typeOfOutcome, type OutcomeStatus } from '../job/journal';
import type { RosterEntry } from '../linkage/roster';
import { compareText, getOrAdd, inOrderOfKeys } from '../plan/collections';
import { lanesOfJob } from '../store/journal';
import { loadRoster } from '../store/roster';
import { readRows, type Store } from '../store/store';

/** `refused` went to the target, which did not take it. Each resource is in one at most. */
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

type Fate = { type: string; amount?: keyof Amounts; reference?: string; updated?: string };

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

export async function countSent(outer: Store, job: Job): Promise<Sent> {
  const [fates, roster] = await outer.read(async (store) => {
    return [await loadFates(store, job.id), await loadRoster(store, job.id)] as const;
  });
  const rest = amountWithoutOutcome(job);
  const [all, others] = [new Counter(), new Counter()];
  const count = (type: string, amount: Fate['amount'], times = 1): void => {
    for (const counter of [all, others]) counter.add(type, amount, times);
  };
  for (const { type, create, update } of job.preview?.types ?? []) count(type, rest, create + update);
  for (const [node, { type, amount }] of fates) {
    // The plan does not count the Provenances that Ferry adds, whose numbers are negative.
    if (node >= 0) count(type, rest, -1);
    count(type, amount);
  }

  const patients: DisclosedPatient[] = [];
  const counted = new Set<number>();
  for (const [place, entry] of (roster ?? patientsAmong(fates)).entries()) {
    const [own, times] = [new Counter(), [] as Array<Fate | undefined>];
    for (const [type, nodes] of Object.entries(entry.nodes)) {
      for (const node of nodes) {
        const fate = fates.get(node);
        const amount = fate ? fate.amount : rest;
        own.add(type, amount);
        if (!counted.has(node)) others.add(type, amount, -1);
        counted.add(node);
        times.push(fate);
      }
    }
    const reference = fates.get(entry.node ?? NaN)?.reference ?? entry.reference ?? null;
    const [key, kinds] = [patientKeyOf(entry, place), own.kinds()];
    if (kinds.byType.length > 0) patients.push({ key, reference, lastSentAt: latestOf(times), ...kinds });
  }
  patients.sort(byReference);
  const isKnown = roster !== undefined || all.kinds().byType.length === 0;
  return {
    ...all.kinds(),
    patients,
    aboutNoPatient: isKnown ? others.kinds() : null,
    lastSentAt: latestOf(fates.values()),
  };
}

async function loadFates(store: Store, jobId: string): Promise<Map<number, Fate>> {
  const fates = new Map<number, Fate>();
  const doubtful: Array<{ node: number; type: string }> = itemsInFlight(await lanesOfJob(store, jobId));
  for await (const { items, dismissed = [] } of readRows(store.outcomes, { jobId })) {
    for (const outcome of items) {
      const { node, status, awaited, reference = awaited?.reference, updated } = outcome;
      fates.set(node, { type: typeOfOutcome(outcome), amount: AMOUNTS[status], reference, updated });
    }
    for (const outcome of dismissed) doubtful.push({ node: outcome.node, type: typeOfOutcome(outcome) });
  }
  for (const { node, type } of doubtful)
    if (fates.get(node)?.amount !== 'sent') fates.set(node, { type, amount: 'possiblySent' });
  return fates;
}

/** A zip is whole, or there is none. The files for an `$import` are out of Ferry's hands once they are written. */
function amountWithoutOutcome({ target, state, handOver }: Job): Fate['amount'] {
  if (target === '') return state.startsWith('done') ? 'sent' : undefined;
  return handOver?.files ? 'possiblySent' : undefined;
}

/** Without a roster, only the Patients themselves show whose data went. */
function patientsAmong(fates: Map<number, Fate>): RosterEntry[] {
  return [...fates].flatMap(([node, { type, reference }]) => {
    if ((reference ? typeIn(reference) : type) !== 'Patient') return [];
    return { node: reference ? undefined : node, reference, nodes: { Patient: [node] } };
  });
}

function latestOf(fates: Iterable<Fate | undefined>): string | null {
  let latest = -Infinity;
  for (const fate of fates) latest = Math.max(latest, Date.parse(fate?.updated ?? '') || -Infinity);
  return latest > -Infinity ? new Date(latest).toISOString() : null;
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
