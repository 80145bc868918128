import { orFailure, RequestError } from '../../../client/errors';
import type { BundleType, Capabilities, FhirServer } from '../../../client/server';
import type { JsonObject } from '../../../fhir/json';
import { parseRestReference } from '../../../fhir/reference';
import { isSameTime, stampOf, type Resource, type Stamp } from '../../../fhir/resource';
import type { Guarantee, Method } from '../../job/facts';
import { hasWritten, type Job } from '../../job/job';
import type { LaneRecord } from '../../job/journal';
import type { IdMode } from '../../recipe/recipe';
import { FatalError, type Run } from '../../run/run';
import { updateTarget } from '../../store/jobs';
import { addLane, currentLanes, updateLane } from '../../store/journal';
import {
  fenceOf,
  findMarked,
  markedBasic,
  newPlaceholder,
  nextTransactionId,
  noteScratch,
  openReceipt,
  readReceipt,
  receiptEntry,
  scratchToken,
  sendUntilJudged,
  updateEntry,
  type Judgement,
} from './receipt';
import type { ReplyEntry } from './reply';
import { targetWiped } from './safeguards';

interface Choice {
  method: Method;
  cause?: string;
}

/** Until something is written, a way of writing that was chosen for lack of a permission can still be bettered. */
export function needsProbe(job: Job): boolean {
  if (!job.method) return true;
  const isSecondBest = job.recipe.options.ids === 'assigned' && job.method.kind !== 'receipts';
  return isSecondBest && !hasWritten(job) && !job.hasUnrecordedWrites;
}

/** Finds the best way of writing that the target allows, before any patient data is sent. */
export async function probeTarget(run: Run): Promise<void> {
  const { store, job } = run;
  const lane = (await currentLanes(store, job))[0] ?? (await addLane(store, job));
  const isFree = job.recipe.options.ids === 'assigned';
  const receipts = isFree ? await probeReceipts(run, lane) : {};
  const { method, cause } =
    isFree && !receipts.lack ? withReceipts(receipts) : await withoutReceipts(run, lane, receipts);
  const guarantee = { kind: method.kind, cause, basis: 'checked' } as const;
  if (isFree) await updateTarget(store, job.target, { guarantee });
  await run.update({ method, guarantee });
}

function withReceipts({ trustsReplyTimes = false, marksCreates }: ReceiptFindings): Choice {
  return {
    method: {
      kind: 'receipts',
      isAtomic: true,
      hasBatch: false,
      hasReceipts: true,
      trustsReplyTimes,
      marksCreates,
    },
  };
}

async function withoutReceipts(run: Run, lane: LaneRecord, receipts: ReceiptFindings): Promise<Choice> {
  const { target, job } = run;
  const { capabilities } = target;
  const hasBatch = await takes(target, 'batch');
  const mayBeAtomic = !receipts.isPartial && !mayNotRollBack(capabilities);
  const bundleTypes: BundleType[] = !hasBatch
    ? ['transaction']
    : mayBeAtomic
      ? ['transaction', 'batch']
      : ['batch'];
  const ids = await probeClientIds(run, lane, bundleTypes, receipts.keepsBasic ?? false);
  const trustsReplyTimes = ids.trustsReplyTimes ?? receipts.trustsReplyTimes ?? false;
  const common = { hasBatch, trustsReplyTimes, marksCreates: receipts.marksCreates };

  if (ids.worksIn) {
    const isAtomic = mayBeAtomic && (ids.isAtomic ?? false);
    return { method: { ...common, kind: 'derived', isAtomic, hasReceipts: false }, cause: receipts.lack };
  }
  if (!hasBatch && !receipts.keepsBasic && !(await takes(target, 'transaction'))) {
    throw new FatalError('The target takes neither transactions nor batches, so Ferry has written nothing.');
  }
  if (job.recipe.options.ids !== 'assigned') {
    throw new FatalError(
      `The target does not take ${job.recipe.options.ids} ids, so Ferry has written nothing. ${ids.refusal} Preview again with ids that the target assigns.`,
    );
  }
  const hasReceipts = hasBatch && (receipts.movesReceipt ?? false);
  return {
    method: { ...common, kind: 'send-once', isAtomic: false, hasReceipts },
    cause: `${receipts.lack} ${NO_CLIENT_IDS}`,
  };
}

async function takes(target: FhirServer, type: BundleType): Promise<boolean> {
  const { types } = target.capabilities;
  const searched = omits(types, 'Patient') ? types[0] : 'Patient';
  const search = { request: { method: 'GET', url: `${searched}?_id=${crypto.randomUUID()}` } };
  const { entries, failure } = await sendUntilJudged(target, type, [search]);
  // A denial tells nothing of bundles, and the first write will meet it again.
  return entries.length > 0 || (failure?.isDenied ?? false);
}

export interface ReceiptFindings {
  /** Why receipts do not work. Absent if they do. */
  lack?: string;
  keepsBasic?: boolean;
  /** Whether the target updates a receipt, so that it can at least show a request that ran twice. */
  movesReceipt?: boolean;
  /** Whether the target was seen to keep part of a failed transaction. */
  isPartial?: boolean;
  trustsReplyTimes?: boolean;
  marksCreates?: boolean;
}

/**
 * Tries the receipt's protocol on a scratch resource: one transaction, twice. The first must commit and leave
 * its id in the receipt; the second must change nothing. Only the target's own verdict counts as a lack.
 */
export async function probeReceipts(run: Run, lane: LaneRecord): Promise<ReceiptFindings> {
  const { target } = run;
  const before = await orFailure(openReceipt(run, lane));
  if (before instanceof RequestError) {
    if (!before.isRefusal) throw before;
    return {
      lack: `It refuses a transaction with the Basic resource that Ferry uses as a receipt. ${before.message}`,
    };
  }
  if (before.version === '') return { keepsBasic: true, lack: 'It gives its resources no versions.' };

  const id = nextTransactionId(lane);
  await updateLane(run.store, lane, { latest: id });
  const fullUrl = newPlaceholder();
  const token = scratchToken(lane);
  const entries = [
    receiptEntry(target, lane, before.version, id, [fullUrl]),
    { fullUrl, resource: markedBasic(token), request: { method: 'POST', url: 'Basic' } },
  ];
  // It may have committed though every answer was a failure, as when the browser resends it.
  const sent = await orFailure(sendUntilJudged(target, 'transaction', entries));
  const first: Judgement = sent instanceof RequestError ? { entries: [], failure: sent } : sent;
  const receipt = await readReceipt(target, lane);
  if (!receipt) throw targetWiped();
  const scratch = receipt.transaction === id ? parseRestReference(receipt.created[0])?.address : undefined;
  const ofScratch = entryOfScratch(first, lane);
  await noteScratch(run, lane, [scratch, ofScratch?.reference]);
  if (receipt.transaction !== id) {
    if (first.failure && !first.failure.isRefusal) throw first.failure;
    const lack =
      `It does not update Ferry's receipt in a transaction. ${first.failure?.message ?? ''}`.trim();
    return { keepsBasic: true, lack };
  }

  const found = { keepsBasic: true, movesReceipt: true, marksCreates: ofScratch?.isNew };
  const created = scratch === undefined ? undefined : await target.read(scratch);
  if (!scratch || !created)
    return { ...found, lack: 'It does not replace urn:uuid placeholders in extensions.' };
  // Linkage is checked by the time of writing, so a reply's time is of use only if it is the resource's own.
  const trustsReplyTimes = isSameTime(ofScratch?.stamp ?? {}, stampOf(created));
  const stale = { entries, version: before.version };
  const isPartial = await keepsPart(run, lane, stale, {
    reference: scratch,
    version: stampOf(created).version,
  });
  if ((await readReceipt(target, lane))?.version !== receipt.version)
    return { ...found, trustsReplyTimes, lack: 'It ignores ifMatch in a transaction.' };
  return {
    ...found,
    trustsReplyTimes,
    isPartial,
    lack: isPartial ? 'It keeps part of a transaction that fails.' : undefined,
  };
}

function entryOfScratch({ entries }: Judgement, { receipt }: LaneRecord): ReplyEntry | undefined {
  return entries.find(({ reference }) => reference !== undefined && reference !== receipt);
}

/** Sends the first transaction's stale entries again, and gives whether any part of that stays. */
async function keepsPart(
  run: Run,
  lane: LaneRecord,
  { entries, version }: { entries: JsonObject[]; version: string },
  scratch: { reference: string; version?: string },
): Promise<boolean> {
  const { target } = run;
  const token = scratchToken(lane);
  const send = (bundle: JsonObject[]): Promise<Judgement> =>
    sendUntilJudged(target, 'transaction', bundle, { expectsFailure: true });
  // An update shows without a search, which may lag, and leaves nothing under an id that Ferry does not know.
  const change = updateEntry(target, { ...markedBasic(token), language: 'en' }, scratch);
  await send([change, receiptEntry(target, lane, version, fenceOf(lane.latest), [])]);
  if ((await target.read(scratch.reference))?.language !== undefined) return true;

  // Servers order a transaction as they like, and most run its creates first.
  const known = new Set([...(lane.scratch ?? []), ...(await findMarked(target, token))]);
  const twin = entryOfScratch(await send(entries), lane)?.reference;
  await noteScratch(run, lane, [twin]);
  return twin !== undefined || (await findMarked(target, token)).some((address) => !known.has(address));
}

export interface IdFindings {
  /** The kind of bundle in which a PUT created a resource. Absent if none did. */
  worksIn?: BundleType;
  /** Whether a transaction of such PUTs was seen to roll back. */
  isAtomic?: boolean;
  refusal?: string;
  trustsReplyTimes?: boolean;
}

/** Tries to create a scratch resource under an id of Ferry's choice, in each kind of bundle in turn. */
export async function probeClientIds(
  run: Run,
  lane: LaneRecord,
  bundleTypes: BundleType[],
  keepsBasic: boolean,
): Promise<IdFindings> {
  const { target } = run;
  const basic = markedBasic(scratchToken(lane));
  // No release requires more of an Organization than this.
  const organization = {
    resourceType: 'Organization',
    identifier: basic.identifier ?? [],
    name: 'Ferry check',
  };
  const findings: IdFindings = {};
  for (const resource of keepsBasic ? [basic] : [basic, organization]) {
    for (const type of bundleTypes) {
      const found = await tryPut(run, lane, type, resource);
      if (found.worksIn) return found;
      findings.refusal = found.refusal;
      // A target may forbid these two types to this user, and take ids for the others.
      if (found.isForbidden && !keepsBasic && target.capabilities.takesClientIds) findings.worksIn ??= type;
    }
  }
  return findings;
}

async function tryPut(
  run: Run,
  lane: LaneRecord,
  type: BundleType,
  resource: Resource,
): Promise<IdFindings & { isForbidden?: boolean }> {
  const { target } = run;
  const reference = `${resource.resourceType}/${crypto.randomUUID()}`;
  await noteScratch(run, lane, [reference]);
  const { entries, failure } = await sendUntilJudged(target, type, [
    updateEntry(target, resource, { reference }),
  ]);
  if (failure && !failure.isRefusal) throw failure;
  if (failure)
    return { refusal: failure.message, isForbidden: [403, 422].includes(failure.reply.status ?? 0) };

  const [replied] = entries;
  await noteScratch(run, lane, [replied?.reference]);
  const created = await target.read(reference);
  if (!created) return { refusal: 'It did not keep the id that it was given.' };
  const isAtomic =
    type === 'transaction' && (await rollsBack(run, lane, resource, reference, stampOf(created)));
  return {
    worksIn: type,
    isAtomic,
    trustsReplyTimes: replied?.isNew && isSameTime(replied.stamp, stampOf(created)),
  };
}

/** Sends a create together with an update of `existing` that must fail. */
async function rollsBack(
  run: Run,
  lane: LaneRecord,
  resource: Resource,
  existing: string,
  { version = '' }: Stamp,
): Promise<boolean> {
  const { target } = run;
  const reference = `${resource.resourceType}/${crypto.randomUUID()}`;
  await noteScratch(run, lane, [reference]);
  const entries = [
    updateEntry(target, resource, { reference }),
    updateEntry(target, resource, { reference: existing, version: version === '999' ? '998' : '999' }),
  ];
  const { failure } = await sendUntilJudged(target, 'transaction', entries, { expectsFailure: true });
  return failure !== undefined && !(await target.read(reference));
}

/** What a preview can say without writing: an earlier job's check, or else the target's own word. */
export function expectGuarantee(target: Capabilities, idMode: IdMode, remembered?: Guarantee): Guarantee {
  if (idMode !== 'assigned') return { kind: 'derived', basis: 'claimed' };
  if (remembered) return { ...remembered, basis: 'remembered' };
  const cause = claimedLack(target);
  if (!cause) return { kind: 'receipts', basis: 'claimed' };
  return target.takesClientIds === false
    ? { kind: 'send-once', cause: `${cause} ${NO_CLIENT_IDS}`, basis: 'claimed' }
    : { kind: 'derived', cause, basis: 'claimed' };
}

export const NO_CLIENT_IDS = 'It takes no ids that a client chooses.';

/** Medplum lists transactions, and runs them as batches unless the project has that feature on. */
export function mayNotRollBack({ software = '' }: Capabilities): boolean {
  return /medplum/i.test(software);
}

/** A server that lists nothing has not said that it lacks anything. */
export function omits(listed: string[], name: string): boolean {
  return listed.length > 0 && !listed.includes(name);
}

function claimedLack(target: Capabilities): string | undefined {
  if (omits(target.interactions, 'transaction')) return 'It offers no transactions.';
  if (omits(target.types, 'Basic'))
    return 'It does not offer the Basic resource that Ferry uses as a receipt.';
  return mayNotRollBack(target)
    ? 'Its transactions do not roll back unless that feature is turned on.'
    : undefined;
}
