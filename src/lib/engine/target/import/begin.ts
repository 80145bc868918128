import type { ImportForm } from '../../../client/import-forms';
import { isPlanStale, planJob } from '../../preview/planning';
import type { Run } from '../../run/run';
import { reserve, resetHandOver } from '../../store/hand-over';
import { loadJob } from '../../store/jobs';
import { loadPlan, updatePlan } from '../../store/staged';
import { expectGuarantee, mayNotRollBack, omits } from '../rest/guarantee';
import { settleOpenIntents } from '../rest/open-intents';
import { groupsOf } from './entries';
import { noteTargetVersions } from './footholds';
import { Layout } from './layout';
import { Lines } from './lines';
import { screenPlan } from './screen';

const RESERVED_AT_ONCE = 5000;

/** Settles what the files will hold. Until they have been written, an interruption starts this over. */
export async function beginHandOver(run: Run, form: ImportForm): Promise<Lines> {
  const { store, job } = run;
  const { capabilities } = run.target;
  await run.update({
    handOver: { form, stage: 'writing', round: 0, confirmed: 0 },
    // Only an undo sends bundles, and it reads back what they did.
    method: {
      kind: 'derived',
      isAtomic: capabilities.interactions.includes('transaction') && !mayNotRollBack(capabilities),
      hasBatch: !omits(capabilities.interactions, 'batch'),
      hasReceipts: false,
      trustsReplyTimes: false,
    },
  });
  await resetHandOver(store, job);
  await settleOpenIntents(run);
  Object.assign(job, await loadJob(store, job.id));
  if (await isPlanStale(run)) await planJob(run, expectGuarantee);

  await run.announce('Checking what the target holds');
  const layout = await Layout.load(run, form);
  const lines = await Lines.open(run, layout);
  await screenPlan(lines, form);
  await updatePlan(store, job.id, {
    importMarks: layout.marks,
    targetVersions: await noteTargetVersions(run, layout),
  });
  if (job.recipe.options.linkage) await reserveCreates(lines);
  return lines;
}

/** Files can be imported at any time, so no other job may copy their resources under other ids meanwhile. */
async function reserveCreates({ run, layout, hash }: Lines): Promise<void> {
  const hashes: string[] = [];
  for await (const { entries } of groupsOf(run, (entry) => layout.isInFiles(entry) && !entry.existing)) {
    for (const { identity } of entries) hashes.push(hash(identity));
    if (hashes.length >= RESERVED_AT_ONCE) await reserve(run.store, run.job, hashes.splice(0));
  }
  await reserve(run.store, run.job, hashes);
}

/** For a hand-over that an earlier run began. */
export async function reopenLines(run: Run, form: ImportForm): Promise<Lines> {
  const { importMarks } = await loadPlan(run.store, run.job.id);
  return Lines.open(run, await Layout.load(run, form, importMarks));
}
