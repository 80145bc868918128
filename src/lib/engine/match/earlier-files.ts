import { readMany } from '../../client/read';
import { matchKeysOf, shareNoMatchKey, summarise } from '../../fhir/identify';
import { textIn } from '../../fhir/json';
import { identifiersOf, type Resource } from '../../fhir/resource';
import { listFew, shorten, type Finding } from '../../fhir/wording';
import type { EarlierDrop } from '../job/facts';
import { hasWritten, type Job } from '../job/job';
import type { LinkageRow } from '../linkage/row';
import { at, groupBy } from '../plan/collections';
import { digestOfLinks, isNode, type Matched } from '../plan/decide';
import { belongsToDataSet, inDataSet, isBoundToFile } from '../plan/identity';
import type { Nodes, PlanNode } from '../plan/nodes';
import { buildGraph, findComponents } from '../plan/order';
import { differingFacts, hasFact, listNames, topicOf, type ResourceSummary } from '../plan/summary';
import type { Run } from '../run/run';
import { Bodies } from '../stage/bodies';
import { readChunksWith } from '../store/linkage';
import { readRows } from '../store/store';
import type { LinkageMatcher } from './linkage';
import { addressOnTarget, claimedBy } from './matcher';

/**
 * An entry that is known only by its place loses that when its file is mended. Within a data set, an earlier copy
 * with the same content and links is its copy all the same. Adds those to `knowledge.earlier`.
 */
export async function matchByContent(
  run: Run,
  { nodes, dataSet, jobs, linkage }: Comparison,
  recall: LinkageMatcher,
  matched: Matched,
): Promise<Finding[]> {
  const { earlier, settled } = matched;
  const dataSets = [dataSet, ...(run.job.recipe.options.joins ?? [])];
  const ofDataSet = jobs.filter((job) => job.recipe.source.files && dataSets.includes(job.dataSet ?? ''));
  const isOpen = (node: number): boolean =>
    !earlier.has(node) && !settled.has(node) && isBoundToFile(nodes.at(node).identity);
  const open = ofDataSet.length > 0 ? [...nodes.keys()].filter(isOpen) : [];
  if (open.length === 0) return [];

  const [hash, claimed] = [await run.hash(), claimedBy(matched)];
  const rows = new Set<LinkageRow>();
  for (const { id } of ofDataSet) {
    for await (const { items } of readRows(run.store.linkage, { jobId: id })) {
      for (const row of items.flatMap((item) => linkage.get(item.hash) ?? []))
        if (!row.isUndone && !claimed.has(row.reference)) rows.add(row);
    }
  }
  const digests = new Set(open.map((node) => hash(nodes.at(node).summary.digest)));
  const held = await recall.confirm([...rows].filter(({ digest }) => digests.has(digest)));
  const byContent = groupBy(held, ({ digest, altered, links }) => `${digest} ${altered} ${links}`);

  for (const node of inDependencyOrder(nodes).filter(isOpen)) {
    const { summary, targets } = nodes.at(node);
    // Two patients with no name or identifier may be alike to the letter.
    if (summary.type === 'Patient' && summary.matchKeys.length === 0) continue;
    const links = targets.filter((target) => isNode(target) || (target && !matched.vacant.has(target.key)));
    const references = links.map((target) => addressOnTarget(matched, target) ?? null);
    if (links.some((target, link) => isNode(target) && references[link] === null)) continue;
    const content = `${hash(summary.digest)} ${summary.altered && hash(summary.altered)} ${digestOfLinks(references)}`;
    const row = byContent.get(content)?.pop();
    if (!row) continue;
    rows.delete(row);
    const { reference, written, links: digest } = row;
    earlier.set(node, {
      reference,
      version: written.version ?? '',
      links: digest,
      isEditedOnTarget: false,
      isChangedAtSource: false,
    });
  }

  const types = new Set([...rows].map(({ reference }) => at(reference.split('/'), 0)));
  const rest = open
    .filter(isOpen)
    .map((node) => nodes.at(node).summary)
    .filter(({ type }) => types.has(type));
  const detail =
    'No id tells whether they are new, or mended versions of what an earlier job copied. They are created, and any earlier versions stay on the target. To be rid of those, undo the earlier job first.';
  return rest.length > 0 ? [{ kind: 'warning', subject: listNames(rest), detail }] : [];
}

function inDependencyOrder(nodes: Nodes): number[] {
  return [
    ...findComponents(buildGraph(nodes.length, (node) => nodes.at(node).targets.filter(isNode))),
  ].flat();
}

// Whether files are an earlier job's, mended or added to. Names tell nothing: every site calls its file export.ndjson.

/** So many data sets are compared: those that share most content, and then the latest. */
const LIKELIEST = 5;
/** Of the patients who differ from their namesakes in a data set, so many are read from the target. */
const PATIENTS_READ = 25;

export interface Comparison {
  nodes: Nodes;
  dataSet: string;
  /** The other jobs on the target, newest first. */
  jobs: Job[];
  linkage: Map<string, LinkageRow>;
}

/** What the files have in common with one data set. */
interface Overlap {
  job: Job;
  same: number;
  changed: number;
  /** How many of the changed are Patients. */
  changedPatients: number;
  /** Patients who are the same people there, and those who are others under the same id. */
  samePeople: number;
  strangers: number;
  /** The patients whom a join would give another name or birth date, as they are and would be. */
  renamed: string[];
}

/** Gives the data sets that the files have joined, and those that fit best what has no copy yet. */
export async function findEarlierDrops(
  run: Run,
  comparison: Comparison,
): Promise<{ drops: EarlierDrop[]; findings: Finding[] }> {
  const { nodes, dataSet, jobs, linkage } = comparison;
  const { source, options } = run.job.recipe;
  const latest = new Map<string | undefined, Job>();
  for (const job of jobs.toReversed())
    if (job.recipe.source.files && job.recipe.options.linkage && hasWritten(job) && job.state !== 'undone')
      latest.set(job.dataSet, job);
  const joined = (options.joins ?? []).map((set) => ({ dataSet: set, jobId: latest.get(set)?.id }));
  const isSettled = latest.has(dataSet) && joined.length === 0;
  if (!source.files || isSettled || linkage.size === 0) return { drops: joined, findings: [] };

  const hash = await run.hash();
  const open = nodes.select(nodes.where((node) => isLocal(node) && !linkage.has(hash(node.identity))));
  if (open.length === 0) return { drops: joined, findings: [] };
  // A patient whom a joined data set explains is no sign of another.
  const among = joined.length > 0 ? open : nodes;
  const patients = among.select(among.where(({ summary }) => summary.type === 'Patient'));
  const content = await findContent(run, jobs, open, patients);
  const sharedWith = (job: Job): number => content.get(job.dataSet)?.size ?? 0;
  const likeliest = [...latest.values()]
    .filter((job) => !joined.some((drop) => drop.dataSet === job.dataSet))
    .sort((a, b) => sharedWith(b) - sharedWith(a) || b.createdAt - a.createdAt);
  const overlaps: Overlap[] = [];
  for (const job of likeliest.slice(0, LIKELIEST))
    overlaps.push(await compare(run, comparison, { open, patients, job, known: content.get(job.dataSet) }));

  const ranked = overlaps.filter(({ same, changed }) => same + changed > 0).sort(byFit);
  const fitting = ranked.filter((overlap) => fits(overlap, patients.length));
  // A name is the user's word on which data set the files are.
  if (fitting.length > 0 && source.dataSet === undefined) {
    const offers = fitting
      .filter((overlap) => byFit(overlap, fitting[0] ?? overlap) === 0)
      .map(({ job, same, changed, renamed }) => ({
        jobId: job.id,
        dataSet: job.dataSet ?? '',
        same,
        changed,
        renamed: listFew(renamed) || undefined,
      }));
    return { drops: [...joined, ...offers], findings: [] };
  }
  const doubtful = fitting[0] ?? ranked.find((overlap) => mayFit(overlap, open.length, patients.length));
  const reworked = overlaps.find(({ job, samePeople }) => samePeople > 0 && hasSameCounts(job, nodes));
  const forgotten = open.where(({ summary }) => content.get(undefined)?.has(hash(summary.digest))).length;
  const detail =
    (doubtful && describeDoubt(doubtful)) ??
    (reworked && describeRework(reworked)) ??
    (forgotten * 2 >= open.length && describeForgotten(forgotten));
  return { drops: joined, findings: detail ? [{ kind: 'warning', subject: 'These files', detail }] : [] };
}

/** Whether its identity ends with its data set or its file. */
function isLocal({ identity }: PlanNode): boolean {
  return belongsToDataSet(identity) || isBoundToFile(identity);
}

/** By data set, the keyed digests and patients' identities that its jobs wrote of the nodes. Undefined stands for jobs that are gone. */
async function findContent(
  run: Run,
  jobs: Job[],
  open: Nodes,
  patients: Nodes,
): Promise<Map<string | undefined, Set<string>>> {
  const hash = await run.hash();
  const wanted = new Set<string>();
  for (const { summary } of open) wanted.add(hash(summary.digest));
  for (const { summary, identity } of patients) wanted.add(hash(summary.digest)).add(hash(identity));
  const setOfJob = new Map([...jobs, run.job].map(({ id, dataSet }) => [id, dataSet ?? '']));
  const content = new Map<string | undefined, Set<string>>();
  await readChunksWith(run.store, run.job.target, wanted, ({ jobId, items }) => {
    const known = content.get(setOfJob.get(jobId)) ?? new Set();
    content.set(setOfJob.get(jobId), known);
    for (const row of items)
      for (const key of [row.digest, row.hash]) if (!row.isUndone && wanted.has(key)) known.add(key);
  });
  return content;
}

async function compare(
  run: Run,
  { dataSet, linkage }: Comparison,
  { open, patients, job, known }: { open: Nodes; patients: Nodes; job: Job; known?: Set<string> },
): Promise<Overlap> {
  const hash = await run.hash();
  const samePeople = patients.where(
    ({ summary }) => isTelling(summary) && known?.has(hash(summary.digest)),
  ).length;
  const overlap: Overlap = {
    job,
    same: 0,
    changed: 0,
    changedPatients: 0,
    samePeople,
    strangers: 0,
    renamed: [],
  };
  const namesakes = new Map<string, ResourceSummary>();
  // A patient with a UUID is not among the open, and shows whose drop this is also once mended.
  for (const { summary, identity } of patients) {
    const row = known?.has(hash(identity)) ? linkage.get(hash(identity)) : undefined;
    if (row && !known?.has(hash(summary.digest)) && namesakes.size < PATIENTS_READ)
      namesakes.set(row.reference, summary);
  }
  for (const { summary, identity } of open) {
    const isBound = isBoundToFile(identity);
    const row = isBound ? undefined : linkage.get(hash(inDataSet(identity, dataSet, job.dataSet ?? '')));
    const digest = hash(summary.digest);
    if (isBound ? known?.has(digest) : row?.digest === digest) overlap.same++;
    else if (row) {
      overlap.changed++;
      if (summary.type === 'Patient' && overlap.changedPatients++ < PATIENTS_READ)
        namesakes.set(row.reference, summary);
    }
  }
  const { found } = await readMany(run.target, [...namesakes.keys()]);
  const bodies = new Bodies(run);
  for (const [reference, summary] of namesakes) {
    const there = found.get(reference);
    if (!there) continue;
    const verdict = judgePatient(summary, there);
    if (verdict) overlap[verdict]++;
    const [before, after] = [there, await bodies.read(summary.body)].map(describePerson);
    if (before && before !== after) overlap.renamed.push(`${before} would become ${after || 'nameless'}`);
  }
  return overlap;
}

function describePerson(patient: Resource): string {
  const birthDate = textIn(patient.birthDate);
  return `${summarise(patient).title}${birthDate ? ` (born ${shorten(birthDate)})` : ''}`.trim();
}

function isTelling({ matchKeys, topic }: ResourceSummary): boolean {
  return matchKeys.length > 0 || hasFact(topic, 'name') || hasFact(topic, 'birthDate');
}

/** Sites number their patients alike, so an identifier in common counts only while the person fits it. */
function judgePatient(summary: ResourceSummary, there: Resource): 'samePeople' | 'strangers' | undefined {
  const differing = differingFacts([summary.topic, topicOf(there)]);
  const values = new Set(identifiersOf(there).map(([, value]) => value));
  const sharesNumber = summary.identifiers.some(([, value]) => values.has(value));
  if (differing.length > 1 || (!sharesNumber && shareNoMatchKey(summary.matchKeys, matchKeysOf(there))))
    return 'strangers';
  // Twins share a birth date, and so do all who were given a placeholder.
  const isNamedOtherwise =
    differing.includes('name') && !(sharesNumber && hasFact(summary.topic, 'birthDate'));
  const isKnown =
    sharesNumber || hasFact(summary.topic, 'name') || (differing.length === 0 && isTelling(summary));
  return isKnown && !isNamedOtherwise ? 'samePeople' : undefined;
}

function byFit(a: Overlap, b: Overlap): number {
  const people = ({ samePeople, strangers }: Overlap): number => samePeople - strangers;
  return people(b) - people(a) || b.same - b.changed - (a.same - a.changed);
}

/** Sites share content such as organizations. So where joining would overwrite more than a Patient, the people have to be the same. */
function fits({ same, changed, changedPatients, samePeople, strangers }: Overlap, patients: number): boolean {
  if (samePeople + strangers > 0) return samePeople > strangers;
  return same >= changed && (changed === changedPatients || patients === 0);
}

function mayFit({ same, changed }: Overlap, resources: number, patients: number): boolean {
  return same >= changed || (patients === 0 && (same + changed) * 2 > resources);
}

function hasSameCounts({ preview }: Job, nodes: Nodes): boolean {
  const counts = new Map<string, number>();
  for (const { summary } of nodes) counts.set(summary.type, (counts.get(summary.type) ?? 0) + 1);
  const types = preview?.types ?? [];
  return (
    types.length === counts.size &&
    types.every(
      ({ type, create, update, skip, conflict, hold }) =>
        counts.get(type) === create + update + skip + conflict + hold,
    )
  );
}

function describeRework({ job }: Overlap): string {
  return `The job of ${new Date(job.createdAt).toLocaleString()} had the same patients, and as many resources of each type. No id ties these to those, so they are created. If they are those, mended, undo that job first.`;
}

function describeDoubt({ job, same, changed }: Overlap): string {
  return `Under the same ids, the job of ${new Date(job.createdAt).toLocaleString()} copied ${same} of their resources with the same content, and ${changed} with other content. These count as other data, so they are created anew. If they are that data, give ${job.dataSet} as the data set name under Options, and preview again.`;
}

function describeForgotten(count: number): string {
  return `${count} of their resources have the same content as copies on this target, made by a job that is not in this browser. They would be created again. If they are that data, give that job's data set name under Options, or drop only the files that are new.`;
}
