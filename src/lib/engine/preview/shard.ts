// The plan cut down to one shard: what is its own, and all that this refers to.
// Shards never speak to each other, so each must assign every resource to the same shard by itself.
import type { Finding } from '../../fhir/wording';
import { subjectLinksOf } from '../deidentify/patients';
import { describeShard } from '../job/preview-words';
import { at } from '../plan/collections';
import { isNode, linkGraphOf, selectNodes, type Nodes, type PlanNode } from '../plan/nodes';
import { edgesOf, reverse, type Graph } from '../plan/order';
import type { Run } from '../run/run';
import { patientIn, shardOf } from '../sources/shard';
import { Bodies } from '../stage/bodies';
import { partTakenBy } from '../stage/shard-part';

/** In the place of a shard, for a resource that is about no patient. */
const NOBODY = 0;

/** Comes after the screens and a fixture's cut, so that the shards together have what one job would. */
export async function cutShard(run: Run, nodes: Nodes): Promise<{ nodes: Nodes; findings: Finding[] }> {
  const { job } = run;
  const { shard } = job.recipe.selection;
  // A folder's shard plans all, and is cut in target/archive/shard.ts.
  if (!shard || job.target === '') return { nodes, findings: [] };
  const links = linkGraphOf(nodes);
  const patientShards = await findPatientShards(run, nodes, shard.count);
  // A shard of a server may not have read what a resource leads to, and all have to judge it alike.
  if (job.recipe.source.files) passToReferrers(patientShards, links);

  const isInRecord = reach(
    links,
    patientShards,
    (node) => patientShards[node] !== NOBODY && !nodes.at(node).isPulledIn,
  );
  const isOwn = (node: number): boolean =>
    patientShards[node] === NOBODY
      ? !isInRecord[node] && shardOf(nodes.at(node).identity, shard.count) === shard.index
      : patientShards[node] === shard.index;
  // No other shard may have seen what came with this one's records.
  const isAllOwn = partTakenBy(job) === 'records';
  const isKept = reach(links, patientShards, (node) => isAllOwn || isOwn(node));

  const counts = { patients: 0, borrowed: 0, leftToOthers: { patients: 0, resources: 0, ...job.passedOver } };
  const members: number[] = [];
  for (let node = 0; node < nodes.length; node++) {
    const [{ summary, isPulledIn }, isOthers] = [nodes.at(node), patientShards[node] !== shard.index];
    // What was passed over while reading, and fetched afterwards, is counted already.
    const isUncounted = !(job.passedOver && isPulledIn);
    if (summary.type === 'Patient' && !isOthers) counts.patients++;
    if (summary.type === 'Patient' && isOthers && isUncounted) counts.leftToOthers.patients++;
    if (isKept[node]) members.push(node);
    else if (isUncounted) counts.leftToOthers.resources++;
    if (isKept[node] && isOthers && patientShards[node] !== NOBODY) counts.borrowed++;
  }
  const leftToOthers = isAllOwn ? { patients: counts.leftToOthers.patients } : counts.leftToOthers;
  await run.update({ shardCounts: { ...counts, leftToOthers } });
  // Marking the listing as incomplete keeps a later run without a shard from taking this listing for the recipe's whole selection.
  const notice: Finding = {
    kind: 'notice',
    subject: 'This job',
    detail: describeShard(shard, job.shardCounts) ?? '',
    gap: [],
  };
  return { nodes: selectNodes(nodes, members, {}), findings: [notice] };
}

/** Assigns each node to exactly one shard. The shards agree on that only if each has all the nodes. */
export async function findOwners(run: Run, nodes: Nodes, count: number): Promise<Uint16Array> {
  const patientShards = await findPatientShards(run, nodes, count);
  return patientShards.map((home, node) =>
    home === NOBODY ? shardOf(nodes.at(node).identity, count) : home,
  );
}

/** By node, the shard of its patient: itself, its subject, or else the first that it names. */
async function findPatientShards(run: Run, nodes: Nodes, count: number): Promise<Uint16Array> {
  const [patientShards, bodies] = [new Uint16Array(nodes.length), new Bodies(run)];
  const known = new Map<string, number>();
  const shardOfPatient = (name: string | undefined): number => {
    if (name === undefined) return NOBODY;
    const shard = known.get(name) ?? shardOf(name, count);
    // A record's resources mostly come together.
    if (known.size > 10_000) known.clear();
    known.set(name, shard);
    return shard;
  };
  for (let node = 0; node < nodes.length; node++) {
    const own = nodes.at(node);
    const { summary } = own;
    const shards = (summary.type === 'Patient' ? [own.identity] : patientsOf(nodes, own)).map(shardOfPatient);
    const first = shards.find((one) => one !== NOBODY) ?? NOBODY;
    patientShards[node] = first;
    if (shards.every((one) => one === NOBODY || one === first)) continue;
    run.signal.throwIfAborted();
    const subjects = subjectLinksOf(await bodies.read(summary.body));
    const isSubject = (one: number, link: number): boolean =>
      one !== NOBODY && subjects.includes(at(summary.links, link).text);
    patientShards[node] = shards.find(isSubject) ?? first;
  }
  return patientShards;
}

/** For each link, the patient that it leads to. */
function patientsOf(nodes: Nodes, node: PlanNode): Array<string | undefined> {
  if (!node.summary.origin) return node.summary.links.map(patientIn);
  return node.targets.map((target) => {
    if (!isNode(target)) return target?.rest?.type === 'Patient' ? target.rest.address : undefined;
    const other = nodes.at(target);
    return other.summary.type === 'Patient' ? other.identity : undefined;
  });
}

/** What names no patient goes with what it refers to. The lowest shard comes first, so the order of files does not count. */
function passToReferrers(patientShards: Uint16Array, links: Graph): void {
  const referrers = reverse(links);
  for (let node = 0, own = patientShards.slice(); node < patientShards.length; node++) {
    const shard = own[node] ?? NOBODY;
    for (const pending = shard === NOBODY ? [] : [node]; pending.length > 0;)
      for (const referrer of edgesOf(referrers, pending.pop() as number)) {
        const before = patientShards[referrer] ?? NOBODY;
        if (own[referrer] !== NOBODY || (before !== NOBODY && before <= shard)) continue;
        patientShards[referrer] = shard;
        pending.push(referrer);
      }
  }
}

/** By node, whether it is a start or one leads to it. */
function reach(links: Graph, { length }: Uint16Array, isStart: (node: number) => boolean): Uint8Array {
  const [isReached, pending]: [Uint8Array, number[]] = [new Uint8Array(length), []];
  const add = (node: number): void => {
    if (!isReached[node]) pending.push(node);
    isReached[node] = 1;
  };
  for (let node = 0; node < length; node++) {
    if (!isReached[node] && isStart(node)) add(node);
    while (pending.length > 0) for (const next of edgesOf(links, pending.pop() as number)) add(next);
  }
  return isReached;
}
