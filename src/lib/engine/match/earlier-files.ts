// Whether files are an earlier job's, mended or added to. Names tell nothing: every site calls its file export.ndjson.
import { readMany } from '../../client/read';
import { matchKeysOf, shareNoMatchKey, summarise } from '../../fhir/identify';
import { textIn } from '../../fhir/json';
import { typeIn } from '../../fhir/reference';
import { identifiersOf, type Resource } from '../../fhir/resource';
import { listFew, shorten, type Finding } from '../../fhir/wording';
import type { EarlierDrop } from '../job/facts';
import { hasWritten, type Job } from '../job/job';
import type { LinkageRow } from '../linkage/row';
import { at, getOrAdd, groupBy } from '../plan/collections';
import { addressOnTarget, digestOfLinks } from '../plan/decide';
import { belongsToDataSet, inDataSet, isBoundToFile } from '../plan/identity';
import { isNode, linkGraphOf, type Nodes, type PlanNode } from '../plan/nodes';
import { findComponents } from '../plan/order';
import { differingFacts, hasFact, hashFacts, listNames, type ResourceSummary } from '../plan/summary';
import type { Run } from '../run/run';
import { Bodies } from '../stage/bodies';
import { findLinkage, hasLinkage, readChunksWith } from '../store/linkage';
import { readRows } from '../store/store';
import { confirmRows, findRows } from './linkage';
import { claimedBy, isUnmatched, type Matching } from './matcher';

/** So many data sets are compared: those that share most content, and then the latest. */
const LIKELIEST = 5;
/** Of the patients who differ from those under their ids in a data set, so many are read from the target. */
const PATIENTS_READ = 25;
/** Linkage has no key for a type. To see which types a data set has, a job reads so many rows for each of its own. */
const ROWS_PER_NODE = 10;

/**
 * An entry that is known only by its place loses that when its file is mended. Within a data set, an earlier copy
 * with the same content and links is its copy all the same.
 */
export async function matchByContent(run: Run, matching: Matching): Promise<Finding[]> {
  const { nodes, dataSet, otherJobs, earlier, freeNames } = matching;
  const { store, job } = run;
  const dataSets = [dataSet, ...(job.recipe.options.joins ?? [])];
  const jobs = otherJobs.filter(
    (other) => other.recipe.source.files && dataSets.includes(other.dataSet ?? ''),
  );
  const isOpen = (node: number): boolean =>
    isUnmatched(matching, node) && isBoundToFile(nodes.at(node).identity);
  const open = jobs.length > 0 ? [...nodes.keys()].filter(isOpen) : [];
  if (open.length === 0) return [];

  const hash = await run.hash();
  const digests = new Set(open.map((node) => hash(nodes.at(node).summary.digest)));
  const hashesByJob = new Map(jobs.map(({ id }) => [id, [] as string[]]));
  await readChunksWith(store, job.target, digests, ({ jobId, items }) => {
    for (const row of items) if (digests.has(row.digest)) hashesByJob.get(jobId)?.push(row.hash);
  });
  const rows = await findUnclaimed(run, matching, [...hashesByJob.values()].flat());
  const byContent = groupBy(
    await confirmRows(run, rows),
    ({ digest, altered, links }) => `${digest} ${altered} ${links}`,
  );

  for (const node of [...findComponents(linkGraphOf(nodes))].flat().filter(isOpen)) {
    const { summary, targets } = nodes.at(node);
    // Two patients with no name or identifier may be alike to the letter.
    if (summary.type === 'Patient' && summary.matchKeys.length === 0) continue;
    const links = targets.filter((target) => isNode(target) || (target && !freeNames.has(target.key)));
    const references = links.map((target) => addressOnTarget(matching, target) ?? null);
    if (links.some((target, link) => isNode(target) && references[link] === null)) continue;
    const content = `${hash(summary.digest)} ${summary.altered && hash(summary.altered)} ${digestOfLinks(references)}`;
    const row = byContent.get(content)?.pop();
    if (row)
      earlier.set(node, { reference: row.reference, version: row.written.version ?? '', links: row.links });
  }

  const unmatched = open.filter(isOpen).map((node) => nodes.at(node).summary);
  const types = await findUnclaimedTypes(run, matching, unmatched.length > 0 ? jobs : []);
  const rest = unmatched.filter(({ type }) => types.has(type));
  const detail =
    'No id tells whether they are new, or mended versions of what an earlier job copied. They are created, and any earlier versions stay on the target. To be rid of those, undo the earlier job first.';
  return rest.length > 0 ? [{ kind: 'warning', subject: listNames(rest), detail }] : [];
}

/** The latest rows of these hashes, where their copies stand for nothing of this job. */
async function findUnclaimed(
  { store, job }: Run,
  matching: Matching,
  hashes: string[],
): Promise<LinkageRow[]> {
  const [{ rows }, claimed] = [await findLinkage(store, job.target, hashes), claimedBy(matching)];
  const latest = [...new Set(hashes)].flatMap((hash) => rows.get(hash) ?? []);
  return latest.filter(({ isUndone, reference }) => !isUndone && !claimed.has(reference));
}

/** A job that is too large to read counts as having unclaimed copies of every type that it wrote. */
async function findUnclaimedTypes(run: Run, matching: Matching, jobs: Job[]): Promise<Set<string>> {
  const [types, hashes]: [Set<string>, string[]] = [new Set(), []];
  const most = Math.max(matching.nodes.length, 100) * ROWS_PER_NODE;
  for (const { id, tally, preview } of jobs.filter(hasCopies)) {
    if (hashes.length + tally.created + tally.updated > most) {
      for (const { type, create, update } of preview?.types ?? []) if (create + update > 0) types.add(type);
    } else
      for await (const { items } of readRows(run.store.linkage, { jobId: id }))
        hashes.push(...items.map(({ hash }) => hash));
  }
  for (const { reference } of await findUnclaimed(run, matching, hashes)) types.add(typeIn(reference));
  return types;
}

function hasCopies(job: Job): boolean {
  return job.recipe.options.linkage && hasWritten(job) && job.state !== 'undone';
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
  otherPeople: number;
  /** The patients whom a join would give another name or birth date, as they are and would be. */
  renamed: string[];
}

/** Gives the data sets that the files have joined, and those that fit best what has no copy yet. */
export async function findRelatedDataSets(
  run: Run,
  matching: Matching,
): Promise<{ offers: EarlierDrop[]; findings: Finding[] }> {
  const { nodes, dataSet, otherJobs } = matching;
  const { source, options } = run.job.recipe;
  const fromFiles = otherJobs.filter((job) => job.recipe.source.files && hasCopies(job));
  const latest = new Map(fromFiles.toReversed().map((job) => [job.dataSet, job]));
  const joined = (options.joins ?? []).map((set) => ({ dataSet: set, jobId: latest.get(set)?.id }));
  const isSettled = latest.has(dataSet) && joined.length === 0;
  if (!source.files || isSettled || !(await hasLinkage(run.store, run.job.target)))
    return { offers: joined, findings: [] };

  // Other identities do not end with their data set or their file.
  const local = nodes.select(
    nodes.where(({ identity }) => belongsToDataSet(identity) || isBoundToFile(identity)),
  );
  const { rowOf } = await findRows(
    run,
    local.map(({ identity }) => identity),
  );
  const open = local.select(local.where(({ identity }) => !rowOf(identity)));
  if (open.length === 0) return { offers: joined, findings: [] };
  // A patient whom a joined data set explains is no sign of another.
  const among = joined.length > 0 ? open : nodes;
  const patients = among.select(among.where(({ summary }) => summary.type === 'Patient'));
  const content = await findContent(run, otherJobs, open, patients);
  const sharedWith = (job: Job): number => content.get(job.dataSet)?.size ?? 0;
  const likeliest = [...latest.values()]
    .filter((job) => !options.joins?.includes(job.dataSet ?? ''))
    .sort((a, b) => sharedWith(b) - sharedWith(a) || b.createdAt - a.createdAt);
  const overlaps: Overlap[] = [];
  for (const job of likeliest.slice(0, LIKELIEST))
    overlaps.push(await compare(run, { dataSet, open, patients }, job, content.get(job.dataSet)));

  const ranked = overlaps.filter(({ same, changed }) => same + changed > 0).sort(byFit);
  const fitting = ranked.filter((overlap) => fits(overlap, patients.length));
  // A name is the user's word on which data set the files are.
  if (fitting.length > 0 && source.dataSet === undefined) {
    const best = fitting.filter((overlap) => byFit(overlap, at(fitting, 0)) === 0);
    const offers = best.map(({ job: { id, dataSet = '' }, same, changed, renamed }) => {
      return { jobId: id, dataSet, same, changed, renamed: listFew(renamed) || undefined };
    });
    return { offers: [...joined, ...offers], findings: [] };
  }
  const hash = await run.hash();
  const possible = fitting[0] ?? ranked.find((overlap) => mayFit(overlap, open.length, patients.length));
  const reworked = overlaps.find(({ job, samePeople }) => samePeople > 0 && hasSameCounts(job, nodes));
  const forgotten = open.where(({ summary }) => content.get(undefined)?.has(hash(summary.digest))).length;
  const dateOf = ({ job }: Overlap): string => new Date(job.createdAt).toLocaleString();
  let detail: string | undefined;
  if (possible)
    detail = `Under the same ids, the job of ${dateOf(possible)} copied ${possible.same} of their resources with the same content, and ${possible.changed} with other content. These count as other data, so they are created anew. If they are that data, give ${possible.job.dataSet} as the data set name ${run.remedies['name-data-set']}`;
  else if (reworked)
    detail = `The job of ${dateOf(reworked)} had the same patients, and as many resources of each type. No id ties these to those, so they are created. If they are those, mended, undo that job first.`;
  else if (forgotten * 2 >= open.length)
    detail = `${forgotten} of their resources have the same content as copies on this target, made by a job that Ferry has no record of here. They would be created again. ${run.remedies['name-forgotten-data-set']}`;
  return { offers: joined, findings: detail ? [{ kind: 'warning', subject: 'These files', detail }] : [] };
}

/** By data set, the keyed digests and patients' identities that its jobs wrote of the nodes. Undefined stands for jobs that are gone. */
async function findContent(
  run: Run,
  jobs: Job[],
  open: Nodes,
  patients: Nodes,
): Promise<Map<string | undefined, Set<string>>> {
  const hash = await run.hash();
  const wanted = new Set(open.map(({ summary }) => hash(summary.digest)));
  for (const { summary, identity } of patients) wanted.add(hash(summary.digest)).add(hash(identity));
  const setOfJob = new Map([...jobs, run.job].map(({ id, dataSet }) => [id, dataSet ?? '']));
  const content = new Map<string | undefined, Set<string>>();
  await readChunksWith(run.store, run.job.target, wanted, ({ jobId, items }) => {
    const known = getOrAdd(content, setOfJob.get(jobId), () => new Set());
    for (const row of items)
      for (const key of [row.digest, row.hash]) if (!row.isUndone && wanted.has(key)) known.add(key);
  });
  return content;
}

/** `known` is what `findContent` gave for the job's data set. */
async function compare(
  run: Run,
  { dataSet, open, patients }: { dataSet: string; open: Nodes; patients: Nodes },
  job: Job,
  known = new Set<string>(),
): Promise<Overlap> {
  const hash = await run.hash();
  const isKnown = ({ digest }: ResourceSummary): boolean => known.has(hash(digest));
  const samePeople = patients.where(({ summary }) => isIdentifiable(summary) && isKnown(summary)).length;
  let [same, changed, changedPatients] = [0, 0, 0];
  /** By the address of the copy that the data set has under their id. */
  const changedPeople = new Map<string, ResourceSummary>();
  // A patient with a UUID is not among the open, and shows whose files these are even once mended.
  const mended = patients.select(
    patients.where(({ summary, identity }) => known.has(hash(identity)) && !isKnown(summary)),
  );
  const ofMended = await findRows(
    run,
    mended.map(({ identity }) => identity),
  );
  for (const { summary, identity } of mended) {
    const row = ofMended.rowOf(identity);
    if (row && changedPeople.size < PATIENTS_READ) changedPeople.set(row.reference, summary);
  }
  const keyOf = ({ identity }: PlanNode): string => inDataSet(identity, dataSet, job.dataSet ?? '');
  const { rowOf } = await findRows(
    run,
    open.select(open.where(({ identity }) => !isBoundToFile(identity))).map(keyOf),
  );
  for (const node of open) {
    const [{ summary }, isBound] = [node, isBoundToFile(node.identity)];
    const row = isBound ? undefined : rowOf(keyOf(node));
    if (isBound ? isKnown(summary) : row?.digest === hash(summary.digest)) same++;
    else if (row) {
      changed++;
      if (summary.type === 'Patient' && changedPatients++ < PATIENTS_READ)
        changedPeople.set(row.reference, summary);
    }
  }

  const overlap: Overlap = { job, same, changed, changedPatients, samePeople, otherPeople: 0, renamed: [] };
  const { found } = await readMany(run.target, [...changedPeople.keys()]);
  const bodies = new Bodies(run);
  for (const [reference, summary] of changedPeople) {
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

function isIdentifiable({ matchKeys, topic }: ResourceSummary): boolean {
  return matchKeys.length > 0 || hasFact(topic, 'name') || hasFact(topic, 'birthDate');
}

/** Sites number their patients alike, so an identifier in common counts only while the person fits it. */
function judgePatient(summary: ResourceSummary, there: Resource): 'samePeople' | 'otherPeople' | undefined {
  const differing = differingFacts([summary.topic, hashFacts(there)]);
  const values = new Set(identifiersOf(there).map(([, value]) => value));
  const sharesNumber = summary.identifiers.some(([, value]) => values.has(value));
  if (differing.length > 1 || (!sharesNumber && shareNoMatchKey(summary.matchKeys, matchKeysOf(there))))
    return 'otherPeople';
  // Twins share a birth date, and so do all who were given a placeholder.
  const isNamedOtherwise =
    differing.includes('name') && !(sharesNumber && hasFact(summary.topic, 'birthDate'));
  const isKnown =
    sharesNumber || hasFact(summary.topic, 'name') || (differing.length === 0 && isIdentifiable(summary));
  return isKnown && !isNamedOtherwise ? 'samePeople' : undefined;
}

function byFit(a: Overlap, b: Overlap): number {
  const people = ({ samePeople, otherPeople }: Overlap): number => samePeople - otherPeople;
  return people(b) - people(a) || b.same - b.changed - (a.same - a.changed);
}

/** Sites share content such as organizations. So where joining would overwrite more than a Patient, the people have to be the same. */
function fits(
  { same, changed, changedPatients, samePeople, otherPeople }: Overlap,
  patients: number,
): boolean {
  if (samePeople + otherPeople > 0) return samePeople > otherPeople;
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
