// Whether files are an earlier job's, mended or added to. Names tell nothing: every site calls its file export.ndjson.
import { readMany } from '../../client/read';
import { matchKeysOf, shareNoMatchKey, summarise } from '../../fhir/identify';
import { textIn } from '../../fhir/json';
import { identifiersOf, type Resource } from '../../fhir/resource';
import { listFew, shorten } from '../../fhir/wording';
import type { EarlierDrop } from '../job/facts';
import { hasWritten, type Job } from '../job/job';
import { hashPersonKeys, type LinkageRow } from '../linkage/row';
import { at, getOrAdd, increment } from '../plan/collections';
import { belongsToDataSet, inDataSet, isBoundToFile } from '../plan/identity';
import type { Nodes, PlanNode } from '../plan/nodes';
import type { PersonKeys } from '../plan/patient-keys';
import type { Preview } from '../plan/plan';
import { differingFacts, hasFact, hashFacts, type ResourceSummary } from '../plan/summary';
import { deidentificationOf } from '../recipe/recipe';
import type { Run } from '../run/run';
import { Bodies } from '../stage/bodies';
import { hasLinkage, readChunksWith } from '../store/linkage';
import { findRows, identitiesOf } from './linkage';
import type { Matching } from './matcher';

/** So many data sets are compared: those that share most content, and then the latest. */
const LIKELIEST = 5;
/** Of the patients who differ from those under their ids in a data set, so many are read from the target. */
const PATIENTS_READ = 25;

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

type Related = { offers: EarlierDrop[]; warning?: string };

/** Gives the data sets that the files have joined, and those that fit best what has no copy yet. Warns of others that may. */
export async function findRelatedDataSets(run: Run, matching: Matching): Promise<Related> {
  const [{ nodes, dataSet, otherJobs }, { source, options }] = [matching, run.job.recipe];
  const latest = new Map<string | undefined, Job>();
  for (const job of otherJobs.toReversed().filter((other) => !hasLostDataSet(other)))
    if (job.recipe.source.files && job.recipe.options.linkage && hasWritten(job) && job.state !== 'undone')
      latest.set(job.dataSet, job);
  const { joins = [] } = options;
  const offers = joins.map((set): EarlierDrop => ({ dataSet: set, jobId: latest.get(set)?.id }));
  const isSettled = latest.has(dataSet) && offers.length === 0;
  if (!source.files || isSettled || !(await hasLinkage(run.store, run.job.target))) return { offers };

  // Only these identities change with the files. A UUID or an absolute fullUrl finds its copy anyway.
  const local = nodes.filter(({ identity }) => belongsToDataSet(identity) || isBoundToFile(identity));
  const { rowOf } = await findRows(run, identitiesOf(local));
  const open = local.filter(({ identity }) => !rowOf(identity));
  if (open.length === 0) return { offers };
  // A patient whom a joined data set explains is no sign of another.
  const patients = (offers.length > 0 ? open : nodes).filter(({ summary }) => summary.type === 'Patient');
  const files = { dataSet, open, patients };
  const content = await findContent(run, otherJobs, files);
  const sharedWith = (job: Job): number => content.get(job.dataSet)?.size ?? 0;
  const likeliest = [...latest.values()]
    .filter((job) => !joins.includes(job.dataSet ?? ''))
    .sort((a, b) => sharedWith(b) - sharedWith(a) || b.createdAt - a.createdAt);
  const overlaps: Overlap[] = [];
  for (const job of likeliest.slice(0, LIKELIEST))
    overlaps.push(await compare(run, files, job, content.get(job.dataSet)));

  const ranked = overlaps.filter(({ same, changed }) => same + changed > 0).sort(byFit);
  const fitting = ranked.filter((overlap) => fits(overlap, files));
  // A name is the user's word on which data set the files are.
  if (fitting.length > 0 && source.dataSet === undefined) {
    for (const { job, same, changed, renamed } of fitting.filter((one) => byFit(one, at(fitting, 0)) === 0)) {
      const names = listFew(renamed) || undefined;
      offers.push({ jobId: job.id, dataSet: job.dataSet ?? '', same, changed, renamed: names });
    }
    return { offers };
  }
  const hash = await run.hash();
  const possible = fitting[0] ?? ranked.find((overlap) => mayFit(overlap, files));
  const reworked = overlaps.find(({ job, samePeople }) => samePeople > 0 && hasSameCounts(job, nodes));
  const forgotten = open.where(({ summary }) => content.get(undefined)?.has(hash(summary.digest))).length;
  const dateOf = ({ job }: Overlap): string => new Date(job.createdAt).toLocaleString();
  let warning: string | undefined;
  if (possible)
    warning = `Under the same ids, the job of ${dateOf(possible)} copied ${possible.same} of their resources with the same content, and ${possible.changed} with other content. These count as other data, so they are created anew. If they are that data, give ${possible.job.dataSet} as the data set name ${run.remedies['name-data-set']}`;
  else if (reworked)
    warning = `The job of ${dateOf(reworked)} had the same patients, and as many resources of each type. No id ties these to those, so they are created. If they are those, mended, undo that job first.`;
  else if (forgotten * 2 >= open.length)
    warning = `${forgotten} of their resources have the same content as copies on this target, made by a job whose data set Ferry has no record of here. They would be created again. ${run.remedies['name-forgotten-data-set']}`;
  return { offers, warning };
}

/** Files cannot be offered to join a data set whose name has been erased, so its job counts as forgotten. */
function hasLostDataSet({ dataSet, dataSetHash }: Job): boolean {
  return dataSet === undefined && dataSetHash !== undefined;
}

/** `open` is what has no copy yet, and an identity that ends with its data set or its file. */
type Files = { dataSet: string; open: Nodes; patients: Nodes };
/** By data set, the keyed digests and patients' identities that its jobs wrote of the files. Undefined stands for jobs that are gone. */
type Content = Map<string | undefined, Set<string>>;

async function findContent(run: Run, jobs: Job[], { open, patients }: Files): Promise<Content> {
  const hash = await run.hash();
  const wanted = new Set(open.map(({ summary }) => hash(summary.digest)));
  for (const { summary, identity } of patients) wanted.add(hash(summary.digest)).add(hash(identity));
  const known = [...jobs, run.job].filter((job) => !hasLostDataSet(job));
  const setOfJob = new Map(known.map(({ id, dataSet }) => [id, dataSet ?? '']));
  const content: Content = new Map();
  await readChunksWith(run.store, run.job.target, wanted, ({ jobId, items }) => {
    const keys = getOrAdd(content, setOfJob.get(jobId), () => new Set());
    for (const row of items)
      for (const key of [row.digest, row.hash]) if (!row.isUndone && wanted.has(key)) keys.add(key);
  });
  return content;
}

/** `known` is what `findContent` gave for the job's data set. */
async function compare(run: Run, files: Files, job: Job, known = new Set<string>()): Promise<Overlap> {
  const [{ dataSet, open, patients }, hash] = [files, await run.hash()];
  const isKnown = ({ digest }: ResourceSummary): boolean => known.has(hash(digest));
  const samePeople = patients.where(({ summary }) => isIdentifiable(summary) && isKnown(summary)).length;
  let [same, changed, changedPatients] = [0, 0, 0];
  /** By the address of the copy that the data set has under their id. */
  const changedPeople = new Map<string, [ResourceSummary, LinkageRow]>();
  // A patient with a UUID is not among the open, and shows whose files these are even once mended.
  const mended = patients.filter(({ summary, identity }) => known.has(hash(identity)) && !isKnown(summary));
  const ofMended = await findRows(run, identitiesOf(mended));
  for (const { summary, identity } of mended) {
    const row = ofMended.rowOf(identity);
    if (row && changedPeople.size < PATIENTS_READ) changedPeople.set(row.reference, [summary, row]);
  }
  const keyOf = ({ identity }: PlanNode): string => inDataSet(identity, dataSet, job.dataSet ?? '');
  const { rowOf } = await findRows(run, open.filter(({ identity }) => !isBoundToFile(identity)).map(keyOf));
  for (const node of open) {
    const [{ summary }, isBound] = [node, isBoundToFile(node.identity)];
    const row = isBound ? undefined : rowOf(keyOf(node));
    if (isBound ? isKnown(summary) : row?.digest === hash(summary.digest)) same++;
    else if (row) {
      changed++;
      if (summary.type === 'Patient' && changedPatients++ < PATIENTS_READ)
        changedPeople.set(row.reference, [summary, row]);
    }
  }

  const overlap: Overlap = { job, same, changed, changedPatients, samePeople, otherPeople: 0, renamed: [] };
  const [{ found }, bodies] = [await readMany(run.target, [...changedPeople.keys()]), new Bodies(run)];
  for (const [reference, [summary, row]] of changedPeople) {
    const there = found.get(reference);
    if (!there) continue;
    const recorded = deidentificationOf(job.recipe) && row.personKeys;
    const verdict = recorded
      ? judgeByKeys(hashPersonKeys(hash, summary.matchKeys), recorded)
      : judgePatient(summary, there);
    if (verdict) overlap[verdict]++;
    const own = await bodies.read(summary.body);
    // A birth date that only a shift has moved makes no other person.
    const keys = hashPersonKeys(hash, summary.matchKeys);
    const isBornAlike = row.personKeys && judgeByKeys(keys, row.personKeys) === 'samePeople';
    if (isBornAlike || summary.matchKeys.some((key) => key.startsWith(`born ${textIn(there.birthDate)} `)))
      own.birthDate = there.birthDate;
    const [before, after] = [there, own].map(describePerson);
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

/** Judges by the keyed hashes in linkage, since a de-identified copy does not show who it is. */
function judgeByKeys(own: PersonKeys, theirs: PersonKeys): ReturnType<typeof judgePatient> {
  const shares = (kind: keyof PersonKeys): boolean => own[kind].some((key) => theirs[kind].includes(key));
  if (shares('sure')) return 'samePeople';
  if (shares('likely') || own.identifiers.length + own.sure.length === 0) return undefined;
  // Without names, a number in common is all that there is to go by.
  if (own.sure.length === 0 && theirs.sure.length === 0 && shares('identifiers')) return 'samePeople';
  return 'otherPeople';
}

function byFit(a: Overlap, b: Overlap): number {
  const people = ({ samePeople, otherPeople }: Overlap): number => samePeople - otherPeople;
  return people(b) - people(a) || b.same - b.changed - (a.same - a.changed);
}

/** Sites share content such as organizations. So where joining would overwrite more than a Patient, the people have to be the same. */
function fits({ same, changed, changedPatients, samePeople, otherPeople }: Overlap, files: Files): boolean {
  if (samePeople + otherPeople > 0) return samePeople > otherPeople;
  return same >= changed && (changed === changedPatients || files.patients.length === 0);
}

function mayFit({ same, changed }: Overlap, { open, patients }: Files): boolean {
  return same >= changed || (patients.length === 0 && (same + changed) * 2 > open.length);
}

function hasSameCounts({ preview }: Job, nodes: Nodes): boolean {
  const counts = new Map<string, number>();
  for (const { summary } of nodes) increment(counts, summary.type);
  const isSame = ({ type, create, update, skip, conflict, hold }: Preview['types'][number]): boolean =>
    counts.get(type) === create + update + skip + conflict + hold;
  return preview?.types.length === counts.size && preview.types.every(isSame);
}
