// Which way of writing a target allows: by its own word in a preview, and by trial before any patient data is sent.
import { searchForNothing } from '../../../client/admission';
import type { BundleType, Capabilities, FhirServer } from '../../../client/server';
import { vendorOf } from '../../../client/vendors';
import { isSameTime, stampOf } from '../../../fhir/resource';
import type { Guarantee, Method } from '../../job/facts';
import { hasWritten } from '../../job/job';
import type { LaneRecord } from '../../job/journal';
import type { IdMode } from '../../recipe/recipe';
import { FatalError, type Run } from '../../run/run';
import { updateTarget } from '../../store/jobs';
import { addLane, currentLanes } from '../../store/journal';
import { sendToFail, sendUntilJudged, updateEntry } from './bundle';
import { markedBasic, noteScratch, probeReceipts, scratchToken, type ReceiptFindings } from './receipt';

const NO_CLIENT_IDS = 'It takes no ids that a client chooses.';
const WITH_RECEIPTS = { kind: 'receipts', isAtomic: true, hasBatch: false, hasReceipts: true } as const;

/** What a preview can say without writing: an earlier job's check, or else the target's own word. */
export function expectGuarantee(target: Capabilities, idMode: IdMode, remembered?: Guarantee): Guarantee {
  if (idMode !== 'assigned') return { kind: 'derived', basis: 'claimed' };
  if (remembered) return { ...remembered, basis: 'remembered' };
  const cause = claimedLack(target);
  if (!cause) return { kind: 'receipts', basis: 'claimed' };
  if (target.takesClientIds !== false) return { kind: 'derived', cause, basis: 'claimed' };
  return { kind: 'send-once', cause: `${cause} ${NO_CLIENT_IDS}`, basis: 'claimed' };
}

function claimedLack(target: Capabilities): string | undefined {
  if (omits(target.interactions, 'transaction')) return 'It offers no transactions.';
  if (omits(target.types, 'Basic'))
    return 'It does not offer the Basic resource that Ferry uses as a receipt.';
  if (mayNotRollBack(target)) return 'Its transactions do not roll back unless that feature is turned on.';
  return undefined;
}

/** Medplum lists transactions, and runs them as batches unless the project has that feature on. */
export function mayNotRollBack(target: Capabilities): boolean {
  return vendorOf(target) === 'medplum';
}

/** A server that lists nothing has not said that it lacks anything. */
export function omits(listed: string[], name: string): boolean {
  return listed.length > 0 && !listed.includes(name);
}

type IdTrial = { takesIds?: boolean; isAtomic?: boolean; trustsReplyTimes?: boolean; refusal?: string };

/** Finds the best way of writing that the target allows, unless the job has settled on one. */
export async function probeTarget(run: Run): Promise<void> {
  const { store, job } = run;
  const isFree = job.recipe.options.ids === 'assigned';
  // Until something is written, a way that was chosen for lack of a permission can still be bettered.
  const isUntouched = !hasWritten(job) && !job.hasUnrecordedWrites;
  if (job.method && !(isFree && job.method.kind !== 'receipts' && isUntouched)) return;

  await run.announce('Checking that the target can write exactly once');
  const lane = (await currentLanes(store, job))[0] ?? (await addLane(store, job));
  const found = isFree ? await probeReceipts(run, lane) : {};
  const { lack, trustsReplyTimes = false, marksCreates } = found;
  const withReceipts = { ...WITH_RECEIPTS, trustsReplyTimes, marksCreates };
  const method: Method = isFree && !lack ? withReceipts : await chooseWithoutReceipts(run, lane, found);
  const cause = method.kind === 'send-once' ? `${lack} ${NO_CLIENT_IDS}` : lack;
  const guarantee = { kind: method.kind, cause, basis: 'checked' } as const;
  if (isFree) await updateTarget(store, job.target, { guarantee });
  await run.update({ method, guarantee });
}

async function chooseWithoutReceipts(run: Run, lane: LaneRecord, found: ReceiptFindings): Promise<Method> {
  const { target } = run;
  const hasBatch = await takesBundle(target, 'batch');
  const mayBeAtomic = !found.isPartial && !mayNotRollBack(target.capabilities);
  const bundleTypes: BundleType[] = hasBatch ? ['batch'] : [];
  if (mayBeAtomic || !hasBatch) bundleTypes.unshift('transaction');
  const ids = await probeIds(run, lane, bundleTypes, found.storesBasic);
  const trustsReplyTimes = ids.trustsReplyTimes ?? found.trustsReplyTimes ?? false;
  const common = { hasBatch, trustsReplyTimes, marksCreates: found.marksCreates };
  if (ids.takesIds)
    return { ...common, kind: 'derived', isAtomic: mayBeAtomic && !!ids.isAtomic, hasReceipts: false };

  if (!hasBatch && !found.storesBasic && !(await takesBundle(target, 'transaction')))
    throw new FatalError('The target takes neither transactions nor batches, so Ferry has written nothing.');
  const wanted = run.job.recipe.options.ids;
  const refused = `The target does not take ${wanted} ids, so Ferry has written nothing. ${ids.refusal}`;
  if (run.job.recipe.selection.shard) throw new FatalError(`${refused} Copy without a shard.`);
  if (wanted !== 'assigned') throw new FatalError(refused, 'needs-assigned-ids');
  return { ...common, kind: 'send-once', isAtomic: false, hasReceipts: hasBatch && !!found.movesReceipt };
}

/** Asks with a bundle that only searches. */
export async function takesBundle(target: FhirServer, type: BundleType): Promise<boolean> {
  const search = { request: { method: 'GET', url: searchForNothing(target) } };
  const { entries, failure } = await sendUntilJudged(target, type, [search]);
  // A denial tells nothing of bundles, and the first write will meet it again.
  return entries.length > 0 || (failure?.isDenied ?? false);
}

/** Tries to create a scratch resource under an id of Ferry's choice, in each kind of bundle in turn. */
async function probeIds(run: Run, lane: LaneRecord, types: BundleType[], hasBasic = false): Promise<IdTrial> {
  const { target } = run;
  const basic = markedBasic(scratchToken(lane));
  // No release requires more of an Organization than this.
  const other = { resourceType: 'Organization', identifier: basic.identifier ?? [], name: 'Ferry check' };
  const findings: IdTrial = {};
  for (const resource of hasBasic ? [basic] : [basic, other]) {
    for (const type of types) {
      const reference = `${resource.resourceType}/${crypto.randomUUID()}`;
      await noteScratch(run, lane, reference);
      const create = updateEntry(target, resource, { reference });
      const { entries, failure } = await sendUntilJudged(target, type, [create]);
      if (failure && !failure.isRefusal) throw failure;
      findings.refusal = failure?.message ?? 'It did not keep the id that it was given.';
      // A target may forbid these two types to this user, and take ids for the others.
      const isForbidden = !hasBasic && [403, 422].includes(failure?.reply.status ?? 0);
      findings.takesIds ||= isForbidden && target.capabilities.takesClientIds;
      if (failure) continue;

      const [replied] = entries;
      await noteScratch(run, lane, replied?.reference);
      const created = await target.read(reference);
      if (!created) continue;
      const stamp = stampOf(created);
      const found = { takesIds: true, trustsReplyTimes: replied?.isNew && isSameTime(replied.stamp, stamp) };
      if (type !== 'transaction') return found;

      // A second create, sent with an update that must fail, shows whether a transaction rolls back.
      const second = `${resource.resourceType}/${crypto.randomUUID()}`;
      await noteScratch(run, lane, second);
      const stale = await sendToFail(target, [
        updateEntry(target, resource, { reference: second }),
        updateEntry(target, resource, { reference, version: stamp.version === '999' ? '998' : '999' }),
      ]);
      return { ...found, isAtomic: stale.failure !== undefined && !(await target.read(second)) };
    }
  }
  return findings;
}
