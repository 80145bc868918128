// From what is staged to a stored plan: makes the nodes, asks the matchers what the target has, and builds the plan.
// A job is planned whole, and not by patient, since duplicates, cycles and what patients share all need the whole input.
// So a list with an item for each resource holds integers, or keeps its texts in `run.scratch`.
import { mayBeResourceType, type Capabilities } from '../../client/server';
import { TextSet } from '../../compact/texts';
import type { Finding } from '../../fhir/wording';
import type { Guarantee } from '../job/facts';
import { hasEnded, hasOtherFiles, hasWritten, type Job } from '../job/job';
import { recipeKeyOf } from '../job/recipe-key';
import type { KeyedHash } from '../linkage/digests';
import { derivedIdOf } from '../linkage/ids';
import { rosterOf } from '../linkage/roster';
import { isAsChecked } from '../match/check-marks';
import { matchConditions } from '../match/conditions';
import { warnOfDependencies } from '../match/dependencies';
import { matchByContent, matchLoosePackages, warnOfLoosePackages } from '../match/earlier-content';
import { findRelatedDataSets } from '../match/earlier-files';
import { matchIdentifiers } from '../match/identifiers';
import { matchKeptIds } from '../match/kept-ids';
import { LineMatches } from '../match/line-matches';
import { findRows, matchLinkage } from '../match/linkage';
import { blockMisplacedPatients } from '../match/misplaced';
import { blockMoves } from '../match/moves';
import { listOtherJobs, type Matcher, type Matching } from '../match/matcher';
import { warnOfIdentifiedCopies } from '../match/identified-copies';
import { compareForReset, matchResetIds } from '../match/reset';
import { adoptSelection, planSelection } from '../match/selection';
import { describeMissing, matchUnresolved, missingIn } from '../match/unresolved';
import { at } from '../plan/collections';
import { Matched } from '../plan/decide';
import { defaultDataSet } from '../plan/identity';
import { buildNodes } from '../plan/nodes';
import type { BatchLimits } from '../plan/order';
import { buildPlan, type Plan, type PlanEntry } from '../plan/plan';
import { SummaryTable } from '../plan/summary-table';
import { deidentificationOf, withChoices, type IdMode } from '../recipe/recipe';
import { withoutRiskyChoices } from '../recipe/risky-choices';
import { Limits } from '../run/limits';
import { adviseNewJob, FatalError, type Run } from '../run/run';
import type { Deletion, Loss } from '../sources/source';
import { judgeLeaks } from '../stage/leaks';
import { shiftToToday } from '../stage/to-today';
import { readOutcomes, saveProgress } from '../store/journal';
import { linkageRevision } from '../store/linkage';
import { adoptRoster } from '../store/roster';
import { loadPlan, savePlan, updatePlan } from '../store/staging';
import { findItems, readRows } from '../store/store';
import { resolveConflicts } from './conflicts';
import { compareCopies } from './contradictions';
import { findDepartures } from './departures';
import { warnOfLabels } from './labels';
import { cutFixture } from './fixture';
import { screenLeftOut } from './left-out';
import { keepLinksToOtherPatients, othersReachedBy, screenOtherPatients } from './other-patients';
import { cutShard } from './shard';
import { screenWithdrawn } from './withdrawn';

/** What the target already has. Each sees what those before it have found, and their findings are shown in this order. */
const MATCHERS: Matcher[] = [
  matchOwnOutcomes,
  matchLinkage,
  blockMisplacedPatients,
  matchUnresolved,
  keepLinksToOtherPatients,
  matchResetIds,
  matchConditions,
  matchByContent,
  matchLoosePackages,
  matchIdentifiers,
  warnOfLoosePackages,
  compareForReset,
  matchKeptIds,
  blockMoves,
  resolveConflicts,
  warnOfIdentifiedCopies,
  findDepartures,
];

/** How the target is expected to write, given what an earlier job's check found. */
type GuaranteeForecast = (target: Capabilities, ids: IdMode, remembered?: Guarantee) => Guarantee;

/** Plans a job whose target is a server, and only reads from that. */
export async function planJob(run: Run, expectGuarantee: GuaranteeForecast): Promise<void> {
  const { store, job, target } = run;
  // Read before the linkage, so that a row added meanwhile makes this plan stale.
  const revision = await linkageRevision(store, job.target, job.id);
  const remembered = (await store.targets.get(job.target))?.guarantee;
  const expected = (): Guarantee => expectGuarantee(target.capabilities, job.recipe.options.ids, remembered);
  const guarantee = job.method ? job.guarantee : expected();
  const limits = await Limits.load(run);
  const { plan, matching } = await matchAndPlan(run, MATCHERS, limits.forWriting, guarantee);

  const { earlier, existingTargets, overwrites, basis, dataSet, otherJobs } = matching;
  const { offers, warning } = await findRelatedDataSets(run, matching);
  await run.update({ guarantee, dataSet, earlierDrops: offers });
  await planSelection(run, matching, plan);
  const [hash, definitions] = [await run.hash(), await run.definitions()];
  const inFiles = (node: number): string =>
    `Patient/${matching.derivedIds.get(node) ?? derivedIdOf(job, hash, matching.nodes.at(node).identity)}`;
  const reliesOnMore = basis.reliesOnTarget || existingTargets.size + overwrites.size > 0;
  const record = {
    ...basis,
    jobId: job.id,
    needs: Array.from(plan.batches, ({ needs }) => needs),
    reliesOnTarget: reliesOnMore || (earlier.size > 0 && !basis.checked),
    linkageRevision: revision,
  };
  const roster = rosterOf(matching, plan, {
    definitions,
    hash: job.recipe.options.linkage ? hash : undefined,
    referenceInZip: job.recipe.target.import && inFiles,
  });
  const findings = [...(await warnOfLabels(run)), ...(await warnOfOtherJobs(run, otherJobs))];
  if (warning) findings.push({ kind: 'warning', subject: 'These files', detail: warning });
  await savePlan(store, record, {
    ...plan,
    roster,
    findings: findings.concat(plan.findings, limits.describe()),
  });
}

/** Records what a plan that is about to be written has found without writing. May be called again. */
export async function adoptPlan(run: Run): Promise<void> {
  const { store, job } = run;
  await store.write(async (inner) => {
    const { adoptedRows: rows = [] } = await loadPlan(inner, job.id);
    if (rows.length === 0) return;
    await saveProgress(inner, job, { rows });
    await updatePlan(inner, job.id, { adoptedRows: undefined });
  });
  await adoptRoster(store, job.id);
  await adoptSelection(run);
}

/** What every kind of target plans alike. Stores no plan. */
export async function matchAndPlan(
  run: Run,
  matchers: Matcher[],
  limits: BatchLimits,
  guarantee?: Guarantee,
): Promise<{ plan: Plan; matching: Matching }> {
  await run.announce('Planning');
  await shiftToToday(run, async () => (await loadInput(run)).nodes);
  const matching = Object.assign(await loadInput(run), { guarantee });
  await run.update({ recipeKey: matching.recipeKey });
  for (const match of matchers) await match(run, matching);
  await warnOfDependencies(run, matching);
  await judgeLeaks(run, matching);
  const plan = buildPlan(matching, run.job.recipe.options, limits);
  Object.assign(plan.preview, matching.forPreview);
  describeMissing(run.job, matching);
  return { plan, matching };
}

/** Whether the target or its linkage may have changed in a way that the plan does not know. */
export async function isPlanStale(run: Run): Promise<boolean> {
  const { store, job } = run;
  const plan = await loadPlan(store, job.id);
  // Once the job has written, its receipts show whether the target was wiped.
  if (plan.reliesOnTarget && !hasWritten(job)) return true;
  if (plan.checked && !hasWritten(job) && !(await isAsChecked(run, plan.checked))) return true;
  return plan.linkageRevision !== (await linkageRevision(store, job.target, job.id));
}

interface Staged extends Pick<Matching, 'deletions' | 'lines'> {
  table: SummaryTable;
  /** The patients whom the job names, and what its searches and references chose. */
  asked: TextSet;
  losses: Loss[];
  /** Findings that count only if what they are about is in the fixture. */
  deferred: Finding[];
}

async function readStaged(run: Run): Promise<Staged> {
  const [table, asked, losses] = [new SummaryTable(run.scratch), new TextSet(run.scratch), [] as Loss[]];
  const [deletions, lines]: [Deletion[], LineMatches] = [[], new LineMatches()];
  // A job that has resumed may have staged a finding twice.
  const deferred = new Map<string, Finding>();
  for await (const chunk of readRows(run.store.summaries, { jobId: run.job.id })) {
    run.signal.throwIfAborted();
    for (const summary of chunk.items) table.add(summary);
    lines.add(chunk);
    for (const loss of chunk.losses ?? []) losses.push(loss);
    for (const deletion of chunk.deletions ?? []) deletions.push(deletion);
    for (const address of chunk.asked ?? []) asked.add(address);
    for (const one of chunk.findings ?? []) deferred.set(`${one.subject} ${one.detail}`, one);
  }
  return { table, asked, losses, deletions, lines, deferred: [...deferred.values()] };
}

/** What a job has staged, as resources with their links resolved within the input. */
async function loadInput(run: Run): Promise<Matching> {
  const otherJobs = await listOtherJobs(run);
  const { table, asked, losses, deletions, lines, deferred } = await readStaged(run);
  const dataSet = await settleDataSet(run, otherJobs, defaultDataSet(table.origins.values));
  const { servers, recipe } = run.job;
  const { source, selection, options } = recipe;
  const definitions = servers?.target ? undefined : await run.definitions();
  const built = await buildNodes(table, {
    ...options,
    dataSet,
    losses,
    limit: source.files ? selection.limit : undefined,
    isResourceType: (type) =>
      definitions?.isResourceType(type) ?? mayBeResourceType(type, [servers?.source, servers?.target]),
    async findCopied(identities) {
      const [{ rowOf }, hash] = [await findRows(run, identities), await run.hash()];
      return (identity, digest) => (digest ? rowOf(identity)?.digest === hash(digest) : !!rowOf(identity));
    },
  });
  const screened = asked.size > 0 ? await screenOtherPatients(run, built.nodes, asked) : undefined;
  const { keptOut, ...withdrawn } = await screenWithdrawn(run, (screened ?? built).nodes, dataSet);
  const excluded = await screenLeftOut(run, withdrawn.nodes, table.summaries);
  const cut = await cutFixture(run, excluded.nodes, table.summaries);
  const { nodes, ...part } = await cutShard(run, (cut ?? excluded).nodes);
  lines.close(table.summaries, nodes);
  const unordered = built.unordered.filter((copies) => cut?.has(at(copies, 0).summary) ?? true);
  const compared = await compareCopies(run, source.files ? unordered : []);
  const others = screened && cut ? othersReachedBy(run, nodes, screened) : screened;
  const findings = compared.findings.concat(
    others?.findings ?? [],
    withdrawn.findings,
    excluded.findings,
    part.findings,
    cut?.filterFindings([...deferred, ...built.findings]) ?? built.findings,
  );
  return Object.assign(new Matched(nodes, findings, run.scratch), {
    dataSet,
    recipeKey: servers?.target && recipeKeyOf({ ...run.job, dataSet }, await run.hash()),
    deletions,
    lines,
    deidentification: deidentificationOf(recipe),
    missing: missingIn(nodes),
    sourceChecks: table.summaries.filter(({ purpose }) => purpose === 'witness'),
    otherJobs,
    basis: { approvedTargets: new Map(), reliesOnTarget: false },
    forPreview: {
      contradictions: compared.contradictions,
      otherPatients: others?.otherPatients,
      keptOut,
      leftOut: excluded.count?.(cut?.has),
      fixture: cut?.counts,
    },
  });
}

/** Files with no data set name stay in the data set in which the same files last went to this target. */
async function settleDataSet(run: Run, otherJobs: Job[], filesDigest: string): Promise<string> {
  const { source } = run.job.recipe;
  if (!source.files) return filesDigest;
  // A later plan of the job finds the user's own choice here.
  if (run.job.dataSet === undefined && run.job.filesDigest === undefined) {
    const { recipe: asked } = run.job;
    const given = hasOtherFiles({ ...run.job, filesDigest }) ? withoutRiskyChoices(asked) : asked;
    const earlier = otherJobs.find((other) => other.step === 'write' && other.filesDigest === filesDigest);
    const remembered =
      earlier?.recipe.options.joins ?? [earlier?.dataSet ?? filesDigest].filter((set) => set !== filesDigest);
    const joins = source.dataSet === undefined ? (given.options.joins ?? remembered) : [];
    const recipe = withChoices(given, { joins: joins.length > 0 ? joins : undefined });
    await run.update({ filesDigest, recipe });
  }
  return source.dataSet ?? run.job.recipe.options.joins?.[0] ?? filesDigest;
}

/** What this job wrote before it had to plan again. Outcomes go by the node's number, which must not pass to another resource. */
async function matchOwnOutcomes(run: Run, { nodes, settled }: Matching): Promise<void> {
  const { store, job } = run;
  await run.announce('Checking what the target holds');
  await readOutcomes(store, job.id, ({ node, reference }) => settled.set(node, reference));
  const hasMoved = ({ node, identity, body }: PlanEntry): boolean => {
    const now = settled.has(node) && node < nodes.length ? nodes.at(node) : undefined;
    const { chunk, slot } = now?.summary.body ?? {};
    return settled.has(node) && (now?.identity !== identity || chunk !== body.chunk || slot !== body.slot);
  };
  if (settled.size === 0 || (await findItems(store.transactions, { jobId: job.id }, hasMoved)).length === 0)
    return;
  throw new FatalError(
    `Ferry cannot go on, since it now counts the input's repeated resources otherwise than when this job was planned. ${adviseNewJob(run)}`,
  );
}

/** Linkage cannot tell what a job wrote without it, or what an interrupted one has on its way under other ids. */
async function warnOfOtherJobs(run: Run, otherJobs: Job[]): Promise<Finding[]> {
  const [{ job, remedies }, hash] = [run, await run.hash()];
  const isUnfinished = (other: Job): boolean => {
    const { linkage, ids } = other.recipe.options;
    const isAlike =
      ids === job.recipe.options.ids &&
      !deidentificationOf(other.recipe) === !deidentificationOf(job.recipe) &&
      other.idSecret === job.idSecret;
    const hasOtherIds = other.method?.kind === 'derived' && !isAlike;
    return other.step === 'write' && !hasEnded(other) && (!linkage || hasOtherIds);
  };
  const isUnlinked = (other: Job): boolean =>
    !other.recipe.options.linkage && hasEnded(other) && hasWritten(other) && other.state !== 'undone';
  const details = [
    otherJobs.some(isUnfinished) &&
      `An unfinished job writes to this target without linkage, or under other ids. If it has the same data, resume it ${remedies['resume-other-job']}: this one could write that data again.`,
    otherJobs.some((other) => isUnlinked(other) && sharesSource(job, other, hash)) &&
      `An earlier job wrote to this target from the same source without linkage. This one does not know those copies, and may write them a second time. ${remedies['undo-earlier-job']}`,
  ];
  return details.flatMap((detail) => (detail ? { kind: 'warning', subject: job.target, detail } : []));
}

/** The same server, the same files, or a file of the same name. Without linkage there is no content to compare. */
function sharesSource({ recipe: { source: own }, filesDigest }: Job, other: Job, hash: KeyedHash): boolean {
  const { source } = other.recipe;
  if (filesDigest !== undefined && filesDigest === other.filesDigest) return true;
  if (!own.files) return source.url === own.url;
  const names = new Set(own.files.flatMap((name) => [name, hash(name)]));
  return (other.fileNameHashes ?? source.files ?? []).some((name) => names.has(name));
}
