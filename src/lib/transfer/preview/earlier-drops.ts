// Whether files are an earlier job's, mended or added to. Names tell nothing: every site calls its file export.ndjson.
import type { Finding } from '../../fhir/finding';
import { areStrangers } from '../../fhir/traits';
import type { KeyedHash } from '../../linkage/keyed-hash';
import { fingerprintOf, type LinkageRow } from '../../linkage/row';
import { belongsToDataSet, isBoundToFile, plainKey } from '../../plan/identity';
import type { Nodes, PlanNode } from '../../plan/nodes';
import { readRows } from '../../store/rows';
import type { EarlierDrop, Job } from '../../store/records';
import type { Run } from '../run';
import { hasWritten } from '../state';

/** How many look-ups in linkage the comparison may take, beyond those for the likeliest few data sets. */
const LOOK_UPS = 200_000;
const LIKELIEST = 3;

/** What the files have in common with one data set. */
interface Overlap extends EarlierDrop {
  createdAt: number;
  /** Patients who are the same people there, and those who are others under the same id. */
  samePatients: number;
  strangers: number;
}

export interface Comparison {
  nodes: Nodes;
  dataSet: string;
  /** The other jobs on the target, newest first. */
  jobs: Job[];
  linkage: Map<string, LinkageRow>;
}

/** Gives the data set that the files have joined, or else those that fit them best. */
export async function findEarlierDrops(
  run: Run,
  { nodes, dataSet, jobs, linkage }: Comparison,
): Promise<{ drops: EarlierDrop[]; findings: Finding[] }> {
  const { source, options } = run.job;
  const latest = new Map<string | undefined, Job>();
  for (const job of jobs.toReversed())
    if (job.source.kind === 'files' && job.options.recordLinkage && hasWritten(job) && job.state !== 'undone')
      latest.set(job.dataSet, job);
  if (options.joins) return { drops: [{ dataSet, jobId: latest.get(dataSet)?.id }], findings: [] };
  const isOpen = source.kind === 'files' && source.dataSet === undefined && !latest.has(dataSet);
  const local = nodes.select(isOpen && linkage.size > 0 ? nodes.where(isLocal) : []);
  if (local.length === 0) return { drops: [], findings: [] };

  const hash = await run.hash();
  const patients = nodes.select(nodes.where(({ head }) => head.traits.length > 0));
  const content = await findContent(run, jobs, [local, patients]);
  const sharedWith = (set: string | undefined): number => content.get(set)?.size ?? 0;
  const overlaps = [...latest]
    .sort(([a, first], [b, second]) => sharedWith(b) - sharedWith(a) || second.createdAt - first.createdAt)
    .slice(0, Math.max(LIKELIEST, LOOK_UPS / local.length))
    .map(([set = '', job]) => {
      const keyThere = ({ identity }: PlanNode): string =>
        plainKey(set, identity.slice(plainKey(dataSet, '').length));
      const known = content.get(set) ?? new Set();
      return {
        jobId: job.id,
        dataSet: set,
        createdAt: job.createdAt,
        ...compare(local, patients, { keyThere, known, linkage, hash }),
      };
    })
    .filter(({ same, changed }) => same + changed > 0)
    .sort(byFit);

  const fitting = overlaps.filter((overlap) => fits(overlap, patients.length));
  const drops = fitting
    .filter((overlap) => byFit(overlap, fitting[0] ?? overlap) === 0)
    .slice(0, LIKELIEST)
    .map(({ jobId, dataSet, same, changed }) => ({ jobId, dataSet, same, changed }));
  if (drops.length > 0) return { drops, findings: [] };
  const doubtful = overlaps.find((overlap) => mayFit(overlap, local.length, patients.length));
  const unrecorded = local.where(
    ({ head, identity }) => content.get(undefined)?.has(hash(head.digest)) && !linkage.has(hash(identity)),
  ).length;
  const detail = doubtful
    ? describeDoubt(doubtful)
    : unrecorded * 2 >= local.length && describeForgotten(unrecorded);
  return { drops, findings: detail ? [{ kind: 'warning', subject: 'These files', detail }] : [] };
}

/** Whether its identity ends with its data set or its file. */
function isLocal({ identity }: PlanNode): boolean {
  return belongsToDataSet(identity) || isBoundToFile(identity);
}

/** By data set, the keyed digests of the nodes' content that its jobs wrote. Undefined stands for jobs that are gone. */
async function findContent(
  run: Run,
  jobs: Job[],
  lists: Nodes[],
): Promise<Map<string | undefined, Set<string>>> {
  const hash = await run.hash();
  const digests = new Set<string>();
  for (const nodes of lists) for (const { head } of nodes) digests.add(hash(head.digest));
  const setOfJob = new Map([...jobs, run.job].map(({ id, dataSet }) => [id, dataSet ?? '']));
  const content = new Map<string | undefined, Set<string>>();
  await readRows(run.db.linkage, ['target', run.job.target], ({ jobId, items }) => {
    const known = content.get(setOfJob.get(jobId)) ?? new Set();
    content.set(setOfJob.get(jobId), known);
    for (const { digest, isUndone } of items) if (!isUndone && digests.has(digest)) known.add(digest);
  });
  return content;
}

interface Earlier {
  keyThere(node: PlanNode): string;
  known: Set<string>;
  linkage: Map<string, LinkageRow>;
  hash: KeyedHash;
}

function compare(
  local: Nodes,
  patients: Nodes,
  { keyThere, known, linkage, hash }: Earlier,
): Required<Pick<Overlap, 'same' | 'changed' | 'samePatients' | 'strangers'>> {
  const samePatients = patients.where(({ head }) => known.has(hash(head.digest))).length;
  const counts = { same: 0, changed: 0, samePatients, strangers: 0 };
  for (const node of local) {
    const { head, identity } = node;
    const row = isBoundToFile(identity) ? undefined : linkage.get(hash(keyThere(node)));
    const digest = hash(head.digest);
    if (isBoundToFile(identity) ? known.has(digest) : row?.digest === digest) counts.same++;
    else if (row) {
      counts.changed++;
      if (head.traits.length === 0 || row.traits.length === 0) continue;
      const isStranger = areStrangers(row.traits, fingerprintOf(hash, keyThere(node), head).traits);
      counts[isStranger ? 'strangers' : 'samePatients']++;
    }
  }
  return counts;
}

function byFit(a: Overlap, b: Overlap): number {
  const people = ({ samePatients, strangers }: Overlap): number => samePatients - strangers;
  const content = ({ same = 0, changed = 0 }: Overlap): number => same - changed;
  return people(b) - people(a) || content(b) - content(a);
}

/** Sites share content such as organizations. So where joining would overwrite something, the patients have to be the same. */
function fits({ same = 0, changed = 0, samePatients, strangers }: Overlap, patients: number): boolean {
  if (samePatients + strangers > 0) return samePatients > strangers;
  return same >= changed && (changed === 0 || patients === 0);
}

function mayFit({ same = 0, changed = 0 }: Overlap, resources: number, patients: number): boolean {
  return same >= changed || (patients === 0 && (same + changed) * 2 > resources);
}

function describeDoubt({ createdAt, dataSet, same, changed }: Overlap): string {
  return `Under the same ids, the job of ${new Date(createdAt).toLocaleString()} copied ${same} resources with the same content, and ${changed} with other content. That does not show them to be the same data, so they are created anew. If they are that data, give ${dataSet} as the data set name under Options, and preview again.`;
}

function describeForgotten(count: number): string {
  return `${count} of their resources have the same content as copies on this target, made by a job that is not in this browser. They would be created again. If they are that data, give that job's data set name under Options, or drop only the files that are new.`;
}
