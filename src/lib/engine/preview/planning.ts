import { hasWritten } from '../job/job';
import { applyConditions } from '../match/conditions';
import { findEarlierDrops } from '../match/earlier-drops';
import { placeKeptIds } from '../match/kept-ids';
import { findVacant, lookUpOnTarget } from '../match/look-up';
import { doubtMisplacedPatients } from '../match/misplaced-patients';
import { refuseMoves } from '../match/moves';
import { LinkageMatcher } from '../match/recall';
import { matchByContent } from '../match/same-content';
import type { Matched } from '../plan/decide';
import type { Nodes } from '../plan/nodes';
import { buildPlan, type PlanEntry } from '../plan/plan';
import type { Unresolved } from '../plan/resolve';
import { shiftOf } from '../recipe/recipe';
import { Limits } from '../run/limits';
import { FatalError, type Run } from '../run/run';
import { loadOutcomes } from '../store/checkpoints';
import { listJobs } from '../store/jobs';
import { linkageRevision, loadLinkage, loadUnknown } from '../store/linkage';
import { findEntries, loadPlan, savePlan } from '../store/staged';
import { loadTarget } from '../store/targets';
import { expectGuarantee } from '../target/rest/guarantee';
import { adviseNewJob } from '../target/rest/interference';
import { othersOnTarget, warnOfUnfinished, warnOfUnlinked } from './earlier-jobs';
import { describeAllUnresolved, missingIn } from './gaps';
import { loadNodes } from './nodes';
import { findKeptLinks } from './other-patients';

/** Plans from what is staged and what the target holds. It only reads from the target. */
export async function planJob(run: Run): Promise<void> {
  const { store, job, target } = run;
  const { options } = job.recipe;
  await run.announce('Planning');
  // Read before the linkage, so that a row added meanwhile makes this plan stale.
  const revision = await linkageRevision(store, job.target, job.id);
  const [linkage, unknown] = [await loadLinkage(store, job.target), await loadUnknown(store, job.target)];
  const hash = await run.hash();
  const { nodes, findings, questions, dataSet, witnesses } = await loadNodes(run, (identity, digest) => {
    const row = linkage.size > 0 ? linkage.get(hash(identity)) : undefined;
    return digest === undefined ? row !== undefined : row !== undefined && row.digest === hash(digest);
  });

  await run.announce('Checking what the target holds');
  const recall = new LinkageMatcher(target, run.source, linkage, unknown, hash);
  const outcomes = [...(await loadOutcomes(store, job.id)).values()];
  const settled = new Map(outcomes.map(({ node, reference }) => [node, reference]));
  await requireSameNumbers(run, nodes, settled);
  const keepsIds = options.ids === 'kept';
  const recalled = await recall.earlierCopies(nodes, settled, keepsIds);
  const { earlier, derivedIds, sentinel } = recalled;
  await doubtMisplacedPatients(run, earlier);
  const gaps = missingIn(nodes);
  const linked = await recall.existingTargets(gaps, dataSet, witnesses);
  const open = gaps.filter(({ key }) => !linked.has(key));
  const eligible = options.unresolved === 'trust' ? await recall.withoutOwnCopies(open) : open;
  const approvedTargets = await approveTargets(run, eligible);
  const existingTargets = new Map([...linked, ...approvedTargets]);
  const matched: Matched = {
    earlier,
    derivedIds,
    overwrites: new Map(),
    existingTargets,
    vacant: await findVacant(target, open, keepsIds),
    keptLinks: await findKeptLinks(run, nodes, earlier, (identity) => linkage.get(hash(identity))?.reference),
    settled,
    policy: options.unresolved,
    isStrict: options.strict ?? false,
  };
  const hasConditions = nodes.some(({ summary }) => summary.condition !== undefined);
  const ofConditions = hasConditions
    ? await applyConditions(target, nodes, matched, shiftOf(job.recipe))
    : [];
  const jobs = await listJobs(store);
  const comparison = { nodes, dataSet, jobs: othersOnTarget(job, jobs), linkage };
  const ofContent = await matchByContent(run, comparison, recall, matched);
  const kept = keepsIds ? await placeKeptIds(run, nodes, matched) : undefined;
  const { guarantee: remembered } = await loadTarget(store, job.target);
  const guarantee = job.method
    ? job.guarantee
    : expectGuarantee(target.capabilities, options.ids, remembered);
  await refuseMoves(run, nodes, matched, linkage, guarantee?.kind === 'derived');

  const limits = await Limits.load(run);
  const plan = buildPlan(nodes, matched, limits.current);
  Object.assign(plan.preview, questions, { takenIds: kept?.taken });
  const record = {
    jobId: job.id,
    needs: plan.batches.map(({ needs }) => needs),
    nodes: plan.batches.map(({ nodes }) => nodes),
    approvedTargets,
    approvedOverwrites: kept?.overwritten,
    reliesOnTarget: earlier.size + existingTargets.size + matched.overwrites.size > 0 || hasConditions,
    sentinel: sentinel && { ...sentinel, mayChange: true },
    linkageRevision: revision,
  };
  const described = describeAllUnresolved(job, gaps, matched, linked);
  const related = await findEarlierDrops(run, comparison);
  await run.update({
    guarantee,
    dataSet,
    earlierDrops: related.drops,
    relatedDataSet: undefined,
  });
  await savePlan(store, record, {
    ...plan,
    findings: [
      ...warnOfUnfinished(job, jobs),
      ...warnOfUnlinked(job, jobs, hash),
      ...related.findings,
      ...findings,
      ...recalled.findings,
      ...ofConditions,
      ...ofContent,
      ...(kept?.findings ?? []),
      ...plan.findings,
      ...described,
      ...limits.describe(),
    ],
  });
}

/** Whether the target or its linkage may have changed in a way that the plan does not know. */
export async function isPlanStale({ store, job }: Run): Promise<boolean> {
  const plan = await loadPlan(store, job.id);
  // Once the job has written, its receipts show whether the target was wiped.
  return (
    (plan.reliesOnTarget && !hasWritten(job)) ||
    plan.linkageRevision !== (await linkageRevision(store, job.target, job.id))
  );
}

/** Outcomes go by the node's number. Under other rules for copies, a number could pass to another patient. */
async function requireSameNumbers(run: Run, nodes: Nodes, settled: Matched['settled']): Promise<void> {
  const hasMoved = ({ node, identity, body }: PlanEntry): boolean => {
    if (!settled.has(node)) return false;
    const now = node < nodes.length ? nodes.at(node) : undefined;
    return (
      now?.identity !== identity ||
      now.summary.body.chunk !== body.chunk ||
      now.summary.body.slot !== body.slot
    );
  };
  if (settled.size === 0 || (await findEntries(run.store, run.job.id, hasMoved)).length === 0) return;
  throw new FatalError(
    `Ferry cannot go on, since it now counts the input's repeated resources otherwise than when this job was planned. ${adviseNewJob(run)}`,
  );
}

/** After the start, only what the preview showed stays: an id that has appeared since may be Ferry's own copy of another. */
async function approveTargets({ store, job, target }: Run, gaps: Unresolved[]): Promise<Map<string, string>> {
  const found = await lookUpOnTarget(target, gaps, job.recipe.options.unresolved);
  if (job.step !== 'write') return found;
  const { approvedTargets } = await loadPlan(store, job.id);
  return new Map([...found].filter(([key, reference]) => approvedTargets.get(key) === reference));
}
