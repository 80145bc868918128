// The copies that earlier jobs made of what has another identity now. Linkage finds them by their content.
import { typeIn } from '../../fhir/reference';
import type { Job } from '../job/job';
import type { LinkageRow } from '../linkage/row';
import { groupBy } from '../plan/collections';
import { isBoundToFile } from '../plan/identity';
import { linkGraphOf, type PlanNode } from '../plan/nodes';
import { findComponents } from '../plan/order';
import { hasFact, listNames } from '../plan/summary';
import type { Run } from '../run/run';
import { findChunksByType, findLinkage, readChunksWith } from '../store/linkage';
import { updatesMatch } from './choices';
import { checkRows } from './linkage';
import { claimedBy, isUnmatched, type Claimed, type Matching } from './matcher';

/** Some of the nodes, and the jobs that may have copied them. */
type Search = { jobs: Job[]; isWanted(node: PlanNode): boolean };

/**
 * An entry that is known only by its place loses that when its file is mended. Within a data set, an earlier copy
 * with the same content and links is its copy all the same.
 */
export async function matchByContent(run: Run, matching: Matching): Promise<void> {
  const dataSets = [matching.dataSet, ...(run.job.recipe.options.joins ?? [])];
  const search: Search = {
    jobs: matching.otherJobs.filter((one) => one.recipe.source.files && dataSets.includes(one.dataSet ?? '')),
    isWanted: ({ identity }) => isBoundToFile(identity),
  };
  await takeEqualCopies(run, matching, search);
  await warnOfUnclaimed(
    run,
    matching,
    search,
    'No id tells whether they are new, or mended versions of what an earlier job copied. They are created, and any earlier versions stay on the target. To be rid of those, undo the earlier job first.',
  );
}

/** A package's files were plain files without their manifest, and to versions of Ferry that knew no packages. */
export async function matchLoosePackages(run: Run, matching: Matching): Promise<void> {
  await takeEqualCopies(run, matching, await searchLoose(run, matching));
}

/** Runs after the target itself has been searched, which finds a definition by its URL. So only the rest is warned of. */
export async function warnOfLoosePackages(run: Run, matching: Matching): Promise<void> {
  const { jobs } = await searchLoose(run, matching);
  await warnOfUnclaimed(
    run,
    matching,
    { jobs, isWanted: (node) => isOfPackage(node) && node.summary.definition === undefined },
    'An earlier job loaded files of this package as plain files, and may have copied these with other content or links. They are created, and any earlier copies stay on the target. To be rid of those, undo the earlier job first.',
  );
}

function isOfPackage({ summary }: PlanNode): boolean {
  return summary.origin?.package !== undefined;
}

/** The jobs without packages that copied something of these packages. */
async function searchLoose(run: Run, { nodes, otherJobs }: Matching): Promise<Search> {
  const loose = run.job.packages ? otherJobs.filter((one) => one.recipe.source.files && !one.packages) : [];
  const writers = new Set<string>();
  if (loose.length > 0) {
    const hash = await run.hash();
    const digests = new Set(nodes.filter(isOfPackage).map(({ summary }) => hash(summary.digest)));
    await readChunksWith(run.store, run.job.target, digests, ({ jobId, items }) => {
      if (items.some(({ digest }) => digests.has(digest))) writers.add(jobId);
    });
  }
  return { jobs: loose.filter(({ id }) => writers.has(id)), isWanted: isOfPackage };
}

function openIn(matching: Matching, { jobs, isWanted }: Search): number[] {
  const all = jobs.length > 0 ? [...matching.nodes.keys()] : [];
  return all.filter((node) => isUnmatched(matching, node) && isWanted(matching.nodes.at(node)));
}

async function takeEqualCopies(run: Run, matching: Matching, search: Search): Promise<void> {
  const [{ nodes, earlier }, { store, job }, { jobs }] = [matching, run, search];
  const open = new Set(openIn(matching, search));
  if (open.size === 0) return;

  const hash = await run.hash();
  const digests = new Set([...open].map((node) => hash(nodes.at(node).summary.digest)));
  // A copy of the data set may owe its content to a job that is forgotten, or is of another data set.
  const alike = new Set<string>();
  await readChunksWith(store, job.target, digests, ({ items }) => {
    for (const row of items) if (digests.has(row.digest)) alike.add(row.hash);
  });
  const hashesByJob = new Map(jobs.map(({ id }) => [id, [] as string[]]));
  await readChunksWith(store, job.target, alike, ({ jobId, items }) => {
    for (const row of items) if (alike.has(row.hash)) hashesByJob.get(jobId)?.push(row.hash);
  });
  const unclaimed = await findUnclaimed(run, [...hashesByJob.values()].flat(), claimedBy(matching));
  const rows = unclaimed.filter(({ digest }) => digests.has(digest));
  const verdicts = await checkRows(run, rows);
  const held = rows.filter((row) => ['same', 'edited'].includes(verdicts.get(row)?.state ?? ''));
  const byContent = groupBy(held, ({ digest, links }) => `${digest} ${links}`);

  for (const node of [...findComponents(linkGraphOf(nodes))].flat().filter((one) => open.has(one))) {
    const { summary } = nodes.at(node);
    // Two patients with no name or identifier may be alike to the letter. A package's made-up ones need only a name.
    const isNamedExample = summary.origin?.package && hasFact(summary.topic, 'name');
    if (summary.type === 'Patient' && summary.matchKeys.length === 0 && !isNamedExample) continue;
    const links = matching.linksOf(node);
    if (links === undefined) continue;
    const row = byContent.get(`${hash(summary.digest)} ${links}`)?.pop();
    if (!row) continue;
    const { reference, written, madeBy, isMatch } = row;
    earlier.set(node, {
      reference,
      version: written.version ?? '',
      links: row.links,
      madeBy,
      isMatch,
      written,
      isLeftAlone: isMatch && !updatesMatch(job.recipe.options, summary),
      isEditedOnTarget: verdicts.get(row)?.state === 'edited',
      isChangedAtSource: (summary.altered && hash(summary.altered)) !== row.altered,
    });
  }
}

/** Names what is left to create, where the jobs have a copy of its type that nothing stands for. */
async function warnOfUnclaimed(run: Run, matching: Matching, search: Search, detail: string): Promise<void> {
  const unmatched = openIn(matching, search).map((node) => matching.nodes.at(node).summary);
  if (unmatched.length === 0) return;
  const wanted = { jobs: search.jobs, types: [...new Set(unmatched.map(({ type }) => type))] };
  const types = await findUnclaimedTypes(run, wanted, claimedBy(matching));
  const rest = unmatched.filter(({ type }) => types.has(type));
  if (rest.length > 0) matching.findings.push({ kind: 'warning', subject: listNames(rest), detail });
}

/** The latest rows of these hashes, where their copies stand for nothing of this job. */
async function findUnclaimed(run: Run, hashes: string[], claimed: Claimed): Promise<LinkageRow[]> {
  const { rows } = await findLinkage(run.store, run.job.target, hashes);
  const latest = [...new Set(hashes)].flatMap((hash) => rows.get(hash) ?? []);
  return latest.filter(({ isUndone, reference }) => !isUndone && !claimed.has(reference));
}

type Wanted = { jobs: Job[]; types: string[] };

/** The types of which the jobs have an unclaimed copy. Reads up to the first of each, however large the jobs are. */
async function findUnclaimedTypes(run: Run, wanted: Wanted, claimed: Claimed): Promise<Set<string>> {
  const [{ store, job }, ofJobs, types] = [run, new Set<number>(), new Set<string>()];
  for (const { id: jobId } of wanted.jobs.filter(({ state }) => state !== 'undone'))
    for (const id of await store.linkage.keys({ jobId })) ofJobs.add(id);
  for (const [type, ids] of await findChunksByType(store, job.target, wanted.types)) {
    for (const id of ids) {
      if (types.has(type) || !ofJobs.has(id)) continue;
      const { items = [] } = (await store.linkage.get(id)) ?? {};
      const rows = items.filter(({ reference }) => typeIn(reference) === type && !claimed.has(reference));
      const hashes = rows.map(({ hash }) => hash);
      if ((await findUnclaimed(run, hashes, claimed)).length > 0) types.add(type);
    }
  }
  return types;
}
