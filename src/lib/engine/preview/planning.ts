import { mayBeResourceType, type Capabilities } from '../../client/server';
import { TextSet } from '../../compact/compact';
import type { Finding } from '../../fhir/wording';
import type { Guarantee } from '../job/facts';
import { hasEnded, hasWritten, type Job } from '../job/job';
import type { KeyedHash } from '../linkage/digests';
import { applyConditions } from '../match/conditions';
import { findEarlierDrops, matchByContent } from '../match/earlier-files';
import { placeKeptIds } from '../match/kept-ids';
import { doubtMisplacedPatients, LinkageMatcher } from '../match/linkage';
import { refuseMoves } from '../match/moves';
import { describeAllUnresolved, findVacant, lookUpOnTarget, missingIn } from '../match/unresolved';
import type { Matched } from '../plan/decide';
import { defaultDataSet } from '../plan/identity';
import { buildNodes, type NodeOptions, type Nodes } from '../plan/nodes';
import { buildPlan, type PlanEntry, type Preview } from '../plan/plan';
import type { Unresolved } from '../plan/resolve';
import { SummaryTable, type Summaries } from '../plan/summary-table';
import { shiftOf, withChoices, type IdMode } from '../recipe/recipe';
import { Limits } from '../run/limits';
import { adviseNewJob, FatalError, type Run } from '../run/run';
import type { Loss } from '../sources/source';
import { listJobs, loadTarget } from '../store/jobs';
import { loadOutcomes } from '../store/journal';
import { linkageRevision, loadLinkage, loadUnknown } from '../store/linkage';
import { findEntries, loadPlan, readSummaries, savePlan } from '../store/staging';
import { expectGuarantee } from '../target/rest/probe';
import { compareRivals } from './contradictions';
import { findKeptLinks, screenOtherPatients } from './other-patients';

/** How the target is expected to write, given what an earlier job's check found. */
type GuaranteeForecast = (target: Capabilities, ids: IdMode, remembered?: Guarantee) => Guarantee;

/** Plans from what is staged and what the target holds. It only reads from the target. */
export async function planJob(run: Run, expectGuarantee: GuaranteeForecast): Promise<void> {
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

export interface StagedNodes {
  nodes: Nodes;
  findings: Finding[];
  /** What the user may want to decide. */
  questions: Pick<Preview, 'contradictions' | 'otherPatients'>;
  dataSet: string;
  witnesses: Summaries;
}

/** What a job has staged, as resources with their links resolved within the input. */
export async function loadNodes(run: Run, wasCopied?: NodeOptions['wasCopied']): Promise<StagedNodes> {
  const { id, servers, recipe } = run.job;
  const { source, selection, options } = recipe;
  const [table, losses, asked]: [SummaryTable, Loss[], TextSet] = [new SummaryTable(), [], new TextSet()];
  await readSummaries(run.store, id, (chunk) => {
    run.signal.throwIfAborted();
    for (const summary of chunk.summaries) table.add(summary);
    for (const loss of chunk.losses) losses.push(loss);
    for (const address of chunk.asked) asked.add(address);
  });
  const dataSet = await settleDataSet(run, defaultDataSet(table.origins.values));
  const definitions = servers?.target ? undefined : await run.definitions();
  const built = buildNodes(table, {
    dataSet,
    otherDataSets: run.job.recipe.options.joins?.slice(1),
    losses,
    limit: source.files ? selection.limit : undefined,
    fileBases: options.fileBases,
    preferredCopies: options.preferredCopies,
    wasCopied,
    isResourceType: (type) =>
      definitions?.isResourceType(type) ?? mayBeResourceType(type, [servers?.source, servers?.target]),
  });
  const rivals = await compareRivals(run, source.files ? built.unordered : []);
  const screened = asked.size > 0 ? await screenOtherPatients(run, built.nodes, asked) : undefined;
  const { summaries } = table;
  return {
    nodes: screened?.nodes ?? built.nodes,
    findings: [...rivals.findings, ...(screened?.findings ?? []), ...built.findings],
    questions: { contradictions: rivals.contradictions, otherPatients: screened?.otherPatients },
    dataSet,
    witnesses: summaries.select(summaries.where(({ purpose }) => purpose === 'witness')),
  };
}

/** Files with no data set name stay in the data set in which the same files last went to this target. */
export async function settleDataSet(run: Run, filesDigest: string): Promise<string> {
  const { source, options } = run.job.recipe;
  if (!source.files) return filesDigest;
  // A later plan of the job finds the user's own choice here.
  if (run.job.dataSet === undefined && run.job.filesDigest === undefined) {
    const earlier = othersOnTarget(run.job, await listJobs(run.store)).find(
      (other) => other.step === 'write' && other.filesDigest === filesDigest,
    );
    const remembered =
      earlier?.recipe.options.joins ?? [earlier?.dataSet ?? filesDigest].filter((set) => set !== filesDigest);
    const joins = source.dataSet === undefined ? (options.joins ?? remembered) : [];
    await run.update({
      filesDigest,
      recipe: withChoices(run.job.recipe, { joins: joins.length > 0 ? joins : undefined }),
    });
  }
  return source.dataSet ?? run.job.recipe.options.joins?.[0] ?? filesDigest;
}

/** Nothing tells what such a job wrote from what is still to write. */
export function warnOfUnlinked(job: Job, jobs: Job[], hash: KeyedHash): Finding[] {
  const isUnlinked = (other: Job): boolean =>
    !other.recipe.options.linkage && hasEnded(other) && hasWritten(other) && other.state !== 'undone';
  if (!othersOnTarget(job, jobs).some((other) => isUnlinked(other) && sharesSource(job, other, hash)))
    return [];
  const detail =
    'An earlier job wrote to this target from the same source without linkage. This one does not know those copies, and may write them a second time. To avoid that, undo the earlier job from Jobs.';
  return [{ kind: 'warning', subject: job.target, detail }];
}

/** The same server, the same files, or a file of the same name. Without linkage there is no content to compare. */
function sharesSource({ recipe: { source: own }, filesDigest }: Job, other: Job, hash: KeyedHash): boolean {
  const { source } = other.recipe;
  if (filesDigest !== undefined && filesDigest === other.filesDigest) return true;
  if (!own.files) return source.url === own.url;
  const names = new Set(own.files.flatMap((name) => [name, hash(name)]));
  return (other.fileNameHashes ?? source.files ?? []).some((name) => names.has(name));
}

/** What an interrupted job has written without linkage, or has left on its way, is known to that job alone. */
export function warnOfUnfinished(job: Job, jobs: Job[]): Finding[] {
  const unfinished = othersOnTarget(job, jobs).filter((other) => other.step === 'write' && !hasEnded(other));
  const isUnguarded = ({ recipe: { options }, method }: Job): boolean =>
    !options.linkage || (method?.kind === 'derived' && options.ids !== job.recipe.options.ids);
  if (!unfinished.some(isUnguarded)) return [];
  const detail =
    'An unfinished job writes to this target without linkage, or under other ids. If it has the same data, resume it from Jobs: this one could write that data again.';
  return [{ kind: 'warning', subject: job.target, detail }];
}

export function othersOnTarget(job: Job, jobs: Job[]): Job[] {
  return jobs.filter(({ id, target }) => id !== job.id && target === job.target);
}
