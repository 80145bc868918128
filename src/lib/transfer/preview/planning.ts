import type { Knowledge } from '../../plan/decide';
import { belongsToDataSet } from '../../plan/identity';
import { buildPlan } from '../../plan/plan';
import type { Gap } from '../../plan/resolve';
import { loadOutcomes } from '../../store/checkpoints';
import { listJobs } from '../../store/jobs';
import { linkageRevision, loadLinkage, loadUnknown } from '../../store/linkage';
import { loadPlan, savePlan } from '../../store/staged';
import { loadTarget } from '../../store/targets';
import { findRelatedDataSet, warnOfUnfinished, warnOfUnlinked } from './earlier-jobs';
import { describeGap, missingIn } from './gaps';
import { Limits } from '../limits';
import { loadNodes } from './nodes';
import { applyConditions } from './on-target/conditions';
import { placeKeptIds } from './on-target/kept-ids';
import { lookUpOnTarget } from './on-target/look-up';
import { expectGuarantee } from '../probe/guarantee';
import { Recall } from './recall';
import type { Run } from '../run';
import { hasWritten } from '../state';

/** Plans from what is staged and what the target holds. It only reads from the target. */
export async function planJob(run: Run): Promise<void> {
  const { db, job, target } = run;
  const { options } = job;
  await run.announce('Planning');
  const { nodes, findings, dataSet, witnesses } = await loadNodes(run);

  await run.announce('Checking what the target holds');
  // Read before the linkage, so that a row added meanwhile makes this plan stale.
  const revision = await linkageRevision(db, job.target, job.id);
  const [linkage, unknown] = [await loadLinkage(db, job.target), await loadUnknown(db, job.target)];
  const recall = new Recall(target, run.source, linkage, unknown, await run.hash());
  const outcomes = [...(await loadOutcomes(db, job.id)).values()];
  const settled = new Map(outcomes.map(({ node, reference }) => [node, reference]));
  const keepsIds = options.idMode === 'kept';
  const recalled = await recall.earlierCopies(nodes, settled, keepsIds);
  const { earlier, derivedIds, landmark } = recalled;
  const gaps = missingIn(nodes);
  const linked = await recall.anchors(gaps, dataSet, witnesses);
  const open = gaps.filter(({ key }) => !linked.has(key));
  const eligible = options.gapPolicy === 'trust' ? await recall.withoutOwnCopies(open) : open;
  const approvedAnchors = await approveAnchors(run, eligible);
  const anchors = new Map([...linked, ...approvedAnchors]);
  const knowledge: Knowledge = {
    earlier,
    derivedIds,
    overwrites: new Map(),
    anchors,
    settled,
    policy: options.gapPolicy,
    isStrict: options.isStrict ?? false,
  };
  const hasConditions = nodes.some(({ head }) => head.condition !== undefined);
  const ofConditions = hasConditions ? await applyConditions(target, nodes, knowledge, options.shift) : [];
  const kept = keepsIds ? await placeKeptIds(run, nodes, knowledge) : undefined;

  const limits = await Limits.load(run);
  const plan = buildPlan(nodes, knowledge, limits.current);
  plan.preview.takenIds = kept?.taken;
  const record = {
    jobId: job.id,
    needs: plan.batches.map(({ needs }) => needs),
    nodes: plan.batches.map(({ nodes }) => nodes),
    approvedAnchors,
    approvedOverwrites: kept?.overwritten,
    reliesOnTarget: earlier.size + anchors.size + knowledge.overwrites.size > 0 || hasConditions,
    landmark: landmark && { ...landmark, mayChange: true },
    linkageRevision: revision,
  };
  const described = gaps.map((gap) => describeGap(job, gap, anchors.get(gap.key), linked.has(gap.key)));
  const jobs = await listJobs(db);
  const related = findRelatedDataSet(job, dataSet, jobs, await run.hash());
  const { guarantee: remembered } = await loadTarget(db, job.target);
  await run.update({
    guarantee: job.method ? job.guarantee : expectGuarantee(target.capabilities, options.idMode, remembered),
    dataSet,
    relatedDataSet: related && nodes.some(({ identity }) => belongsToDataSet(identity)) ? related : undefined,
  });
  await savePlan(db, record, {
    ...plan,
    findings: [
      ...warnOfUnfinished(job, jobs),
      ...warnOfUnlinked(job, jobs, await run.hash()),
      ...findings,
      ...recalled.findings,
      ...ofConditions,
      ...(kept?.findings ?? []),
      ...plan.findings,
      ...described,
      ...limits.describe(),
    ],
  });
}

/** Whether the target or its linkage may have changed in a way that the plan does not know. */
export async function isPlanStale({ db, job }: Run): Promise<boolean> {
  const plan = await loadPlan(db, job.id);
  // Once the job has written, its receipts show whether the target was wiped.
  return (
    (plan.reliesOnTarget && !hasWritten(job)) ||
    plan.linkageRevision !== (await linkageRevision(db, job.target, job.id))
  );
}

/** After the start, only what the preview showed stays: an id that has appeared since may be Ferry's own copy of another. */
async function approveAnchors({ db, job, target }: Run, gaps: Gap[]): Promise<Map<string, string>> {
  const found = await lookUpOnTarget(target, gaps, job.options.gapPolicy);
  if (job.step !== 'write') return found;
  const { approvedAnchors } = await loadPlan(db, job.id);
  return new Map([...found].filter(([key, reference]) => approvedAnchors.get(key) === reference));
}
