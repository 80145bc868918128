import type { BundleType, FhirServer } from '../../../client/server';
import type { Method } from '../../job/facts';
import { hasWritten, type Job } from '../../job/job';
import type { LaneRecord } from '../../job/journal';
import { FatalError, type Run } from '../../run/run';
import { addLane, currentLanes } from '../../store/checkpoints';
import { updateTarget } from '../../store/targets';
import { probeClientIds } from './client-ids';
import { mayNotRollBack, NO_CLIENT_IDS, omits } from './guarantee';
import { probeReceipts, type ReceiptFindings } from './receipts';
import { sendUntilJudged } from './scratch';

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
