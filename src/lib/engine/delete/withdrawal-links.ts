// Takes the links to a withdrawn patient's data out of Ferry's copies that stay, such as a cohort's Group.
import { findLinks, rewriteLinks } from '../../fhir/links';
import { walk } from '../../fhir/model/definitions';
import { stampOf } from '../../fhir/resource';
import type { UndoStep } from '../job/journal';
import { mismatchOf } from '../linkage/digests';
import { digestOfAddresses } from '../plan/decide';
import { addressesIn, addressOfLink, untilShown } from '../run/read-back';
import type { Run } from '../run/run';
import { loadRemovalSteps, saveProgress } from '../store/journal';
import { findLinkageAt } from '../store/linkage';
import { sendWithRetries, updateEntry } from '../target/rest/bundle';
import type { HeldCopy } from './withdrawal-copies';

/** Changes the copy as a later run would write it. Gives the target's refusal, if any. */
export async function unlink(
  run: Run,
  { row, resource }: HeldCopy,
  theirs: Set<string>,
): Promise<string | undefined> {
  const [{ store, job, target, method }, { hash, reference, written }] = [run, row];
  const next = structuredClone(resource);
  const places = walk(await run.definitions(), next);
  const masked = findLinks(places).filter((link) =>
    theirs.has(addressOfLink(target.capabilities, link) ?? ''),
  );
  const texts = new Set(masked.map(({ text }) => text));
  rewriteLinks(
    places,
    ({ text }) => (texts.has(text) ? null : undefined),
    masked.map((link) => ({ ...link, isMasked: true })),
  );
  const verifyDigest = await run.verifyDigestOf(next);
  const step: UndoStep = { node: 0, status: 'changed', removal: { hash, reference, written }, verifyDigest };
  // Stored first, or after an interruption the change would pass for someone's edit.
  await saveProgress(store, job, { undoSteps: [step] });
  const entry = updateEntry(target, next, { reference, version: written.version });
  const type = method.hasBatch ? 'batch' : 'transaction';
  const { entries, failure } = await sendWithRetries(target, type, [entry], { expectsFailure: true });
  // A repeat of a request that has taken effect fails its version check, so only a read tells.
  const record = (): Promise<boolean> => recordUnlinked(run, step, entries[0]?.stamp.version);
  const isDone = await untilShown(run, record, (isRecorded) => isRecorded || !!failure);
  return isDone
    ? undefined
    : (failure?.message ?? 'It answered without an error, and does not show the change.');
}

/** Records the changes that an interrupted run has made. Of the job's steps, only those of `unlink` have a hash. */
export async function settleUnlinking(run: Run): Promise<void> {
  for (const step of await loadRemovalSteps(run.store, run.job.id))
    if (step.removal?.hash) await recordUnlinked(run, step);
}

/** Gives the copy's row the version that the step wrote, if the target shows that. `replied` is the version in its reply. */
async function recordUnlinked(
  run: Run,
  { removal, verifyDigest }: UndoStep,
  replied?: string,
): Promise<boolean> {
  const { store, job, target } = run;
  if (!removal || !verifyDigest) return false;
  const { reference, hash, written } = removal;
  const row = (await findLinkageAt(store, job.target, [reference]))
    .get(reference)
    ?.find((one) => one.hash === hash);
  if (!row || row.written.version !== written.version) return true;
  const held = await target.read(reference);
  const stamp = held && stampOf(held);
  if (!held || !stamp || stamp.version === written.version) return false;
  const isOwn = stamp.version === replied || !mismatchOf(verifyDigest, await run.verifyDigestOf(held));
  const links = digestOfAddresses(addressesIn(await run.definitions(), target.capabilities, held));
  if (isOwn) await saveProgress(store, job, { rows: [{ ...row, written: stamp, links }] });
  return isOwn;
}
