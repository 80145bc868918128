import { mayBeResourceType } from '../client/server';
import type { Finding } from '../fhir/finding';
import { belongsToDataSet, defaultDataSet } from '../plan/identity';
import { buildNodes, type PlanNode } from '../plan/nodes';
import { buildPlan } from '../plan/plan';
import type { Gap } from '../plan/resolve';
import { loadOutcomes } from '../store/checkpoints';
import { listJobs } from '../store/jobs';
import { linkageRevision, loadLinkage, loadUnknown } from '../store/linkage';
import type { Job } from '../store/records';
import { loadHeads, loadPlan, savePlan } from '../store/staged';
import { loadTarget } from '../store/targets';
import { findRelatedDataSet, warnOfUnfinished } from './earlier-jobs';
import { Limits } from './limits';
import { lookUpOnTarget } from './look-up';
import { expectGuarantee } from './probe/guarantee';
import { Recall } from './recall';
import type { Run } from './run';
import { hasWritten } from './state';

/** Plans from what is staged and what the target holds. It only reads from the target. */
export async function planJob(run: Run): Promise<void> {
  const { db, job, target } = run;
  const { source, options } = job;
  await run.announce('Planning');
  const staged = await loadHeads(db, job.id);
  const heads = staged.filter(({ purpose }) => purpose !== 'witness');
  const dataSet = (source.kind === 'files' ? source.dataSet : undefined) ?? defaultDataSet(heads);
  const { nodes, findings } = buildNodes(heads, {
    dataSet,
    limit: source.kind === 'files' ? options.limit : undefined,
    isResourceType: (type) => mayBeResourceType(type, [job.servers?.source, job.servers?.target]),
  });

  await run.announce('Checking what the target holds');
  // Read before the linkage, so that a row added meanwhile makes this plan stale.
  const revision = await linkageRevision(db, job.target, job.id);
  const [linkage, unknown] = [await loadLinkage(db, job.target), await loadUnknown(db, job.target)];
  const recall = new Recall(target, run.source, linkage, unknown, await run.hash());
  const outcomes = [...(await loadOutcomes(db, job.id)).values()];
  const settled = new Map(outcomes.map(({ node, reference }) => [node, reference]));
  const { earlier, derivedIds, landmark } = await recall.earlierCopies(nodes, settled);
  const gaps = missingIn(nodes);
  const witnesses = staged.filter(({ purpose }) => purpose === 'witness');
  const linked = await recall.anchors(gaps, dataSet, witnesses);
  const open = gaps.filter(({ key }) => !linked.has(key));
  const eligible = options.gapPolicy === 'trust' ? await recall.withoutOwnCopies(open) : open;
  const approvedAnchors = await approveAnchors(run, eligible);
  const anchors = new Map([...linked, ...approvedAnchors]);

  const limits = await Limits.load(run);
  const plan = buildPlan(
    nodes,
    { earlier, derivedIds, anchors, settled, policy: options.gapPolicy, isStrict: options.isStrict ?? false },
    limits.current,
  );
  const record = {
    jobId: job.id,
    needs: plan.transactions.map(({ needs }) => needs),
    approvedAnchors,
    reliesOnTarget: earlier.size + anchors.size > 0,
    landmark: landmark && { ...landmark, mayChange: true },
    linkageRevision: revision,
  };
  const described = gaps.map((gap) => describeGap(job, gap, anchors.get(gap.key), linked.has(gap.key)));
  const jobs = await listJobs(db);
  const hasPlainIds = nodes.some(({ identity }) => belongsToDataSet(identity));
  const { guarantee: remembered } = await loadTarget(db, job.target);
  await run.update({
    guarantee: job.method ? job.guarantee : expectGuarantee(target.capabilities, options.idMode, remembered),
    dataSet,
    relatedDataSet: hasPlainIds ? findRelatedDataSet(job, dataSet, jobs) : undefined,
  });
  await savePlan(db, record, {
    ...plan,
    findings: [
      ...warnOfUnfinished(job, jobs),
      ...findings,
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

function missingIn(nodes: PlanNode[]): Gap[] {
  const gaps = new Map<string, Gap>();
  for (const { targets } of nodes) {
    for (const target of targets)
      if (typeof target === 'object' && target.cause === 'missing') gaps.set(target.key, target);
  }
  return [...gaps.values()];
}

/** After the start, only what the preview showed stays: an id that has appeared since may be Ferry's own copy of another. */
async function approveAnchors({ db, job, target }: Run, gaps: Gap[]): Promise<Map<string, string>> {
  const found = await lookUpOnTarget(target, gaps, job.options.gapPolicy);
  if (job.step !== 'write') return found;
  const { approvedAnchors } = await loadPlan(db, job.id);
  return new Map([...found].filter(([key, reference]) => approvedAnchors.get(key) === reference));
}

function describeGap(
  { source, options }: Job,
  gap: Gap,
  anchor: string | undefined,
  isLinked: boolean,
): Finding {
  const isOnSource = source.kind === 'server' && gap.rest !== undefined;
  const subject = (isOnSource ? gap.rest?.address : undefined) ?? gap.key;
  if (anchor !== undefined) {
    const why = isLinked
      ? 'an earlier job copied it there'
      : gap.condition
        ? 'it is the only match'
        : 'you trust its ids';
    return { kind: 'attached', subject, detail: `It is taken to be ${anchor} on the target, since ${why}.` };
  }
  let detail = 'It is not in the input.';
  if (gap.condition) detail = 'Nothing in the input matches it, and not exactly one resource on the target.';
  if (isOnSource)
    detail = options.fetchMissing
      ? 'The source did not give it.'
      : 'It is not among the results, and fetching missing references is off.';
  if (gap.rest && options.gapPolicy === 'trust')
    detail += " The target does not have that id, or has Ferry's copy of something else under it.";
  return { kind: 'missing', subject, detail };
}
