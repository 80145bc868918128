// What earlier jobs copied, checked against both servers. Linkage is read by key, and never as a whole.
import { comparePeople, personOf } from '../../fhir/person';
import { typeIn } from '../../fhir/reference';
import { compareStamps, isSameTime } from '../../fhir/resource';
import { checkLinkage, type Verdict } from '../linkage/check';
import { derivedIdIn } from '../linkage/digests';
import { derivedIdOf, isWeakerId } from '../linkage/ids';
import { fingerprintOf, isOfOtherPatient, Ledger, signOfReusedId, type LinkageRow } from '../linkage/row';
import type { EarlierCopy } from '../plan/decide';
import { patientsOf, PlanNode, type Nodes } from '../plan/nodes';
import type { Run } from '../run/run';
import { chunksWith, findLinkage, findLinkageAt, hasLinkage } from '../store/linkage';
import { LEAST_MARKED, markBeforeCheck } from './check-marks';
import { updatesMatch } from './choices';
import { judgeUnconfirmed, type UnconfirmedCopy } from './unconfirmed-copies';
import type { Matching } from './matcher';
import { NodeHashes } from './node-hashes';

/** So many copies are checked together, and no more of their rows are held. */
const ROWS_AT_ONCE = 5000;

type Found = {
  parts: number;
  unconfirmedCopies: UnconfirmedCopy[];
  unusual: Array<[node: number, copy: EarlierCopy]>;
};

/** Finds each node's earlier copy. One that the target no longer holds is left out, so it is created again. */
export async function matchLinkage(run: Run, matching: Matching): Promise<void> {
  const [{ store, job }, { nodes, earlier, settled, derivedIds, lost, addConflict }] = [run, matching];
  if (!(await hasLinkage(store, job.target))) return;
  const hash = await run.hash();
  const hashes = NodeHashes.of(nodes, hash);
  const [isSeen, unknown, rows] = [
    new Uint8Array(nodes.length),
    new Set<number>(),
    new Map<number, LinkageRow>(),
  ];
  const found: Found = { parts: 0, unconfirmedCopies: [], unusual: [] };
  const keys = nodes.map(({ identity }) => hash(identity));
  for await (const chunk of chunksWith(store, job.target, keys, nodes.length)) {
    run.signal.throwIfAborted();
    for (const node of chunk.unknown?.flatMap((one) => hashes.findAll(one)) ?? [])
      if (!settled.has(node)) unknown.add(node);
    for (const row of chunk.items.toReversed())
      for (const node of hashes.findAll(row.hash)) {
        if (!isSeen[node] && !settled.has(node)) rows.set(node, row);
        isSeen[node] = 1;
      }
    if (rows.size >= ROWS_AT_ONCE) await judgeRows(run, matching, rows, found);
  }
  await judgeRows(run, matching, rows, found);

  // An unknown outcome outweighs a row, whichever chunk is older: the resource may have been sent again.
  const reason = `An earlier job sent it and got no clear answer, so the target may have it. ${run.remedies['settle-unknown']}`;
  for (const node of [...unknown].sort((a, b) => a - b)) {
    for (const taken of [lost, derivedIds]) taken.delete(node);
    addConflict(node, reason);
  }
  for (const [node, copy] of found.unusual.sort(([a], [b]) => a - b))
    if (!unknown.has(node)) earlier.set(node, copy);
  const unconfirmedCopies = found.unconfirmedCopies
    .filter(({ node }) => !unknown.has(node))
    .sort((a, b) => a.node - b.node);
  const { sentinel } = matching.basis;
  await judgeUnconfirmed(run, matching, unconfirmedCopies);
  matching.basis.sentinel = sentinel;
}

/** Checks these rows against both servers, and empties `byNode`. */
async function judgeRows(
  run: Run,
  matching: Matching,
  byNode: Map<number, LinkageRow>,
  found: Found,
): Promise<void> {
  const { nodes, earlier, derivedIds, lost, basis, note } = matching;
  const rows = [...byNode].sort(([a], [b]) => a - b);
  byNode.clear();
  if (found.parts++ === 0 && rows.length >= LEAST_MARKED) basis.checked = await markBeforeCheck(run, nodes);
  const verdicts = await checkRows(
    run,
    rows.map(([, row]) => row),
  );
  const { ids, reset } = run.job.recipe.options;
  const keepsIds = ids === 'kept';
  for (const [node, row] of rows) {
    const [own, verdict] = [nodes.at(node), verdicts.get(row)];
    const { summary, identity } = own;
    const isLost = !verdict && !row.isUndone && (row.isMatch || summary.type === 'Patient');
    if (isLost && (row.isMatch || !(await findReusedId(run, own, row)))) lost.set(node, row);
    if (!verdict && row.isMatch) continue;
    if (!verdict) {
      // Something on the target may still refer to the id that is gone, so another resource must not get it.
      const id = derivedIdIn(row.reference);
      const isKeptId = keepsIds && row.reference === `${summary.type}/${summary.id}`;
      const isReused = (id || isKeptId) && (await findReusedId(run, own, row));
      const hash = await run.hash();
      if (id && !isWeakerId(run.job, hash, identity, id))
        derivedIds.set(node, isReused ? derivedIdOf(run.job, hash, `${identity} ${id}`) : id);
      // A derived id can be replaced by another, and a kept id cannot.
      const detail = `What Ferry wrote as ${row.reference} is gone, and this may be another resource. All that still refers to that id on the target will refer to this one.`;
      if (isKeptId && isReused) note('warning', node, detail);
    } else if (verdict.state !== 'overwritten') {
      const copy = await judgeCopy(run, nodes, { own, row, verdict });
      if ('reason' in copy) found.unconfirmedCopies.push({ node, row, ...copy });
      // A reset goes on to alter each.
      else if (reset || copy.isMatch || copy.isCorrected || copy.isNewer || copy.isEditedOnTarget)
        found.unusual.push([node, copy]);
      else earlier.setUnedited(node, copy);
    } else if (!keepsIds && !summary.condition) {
      // Otherwise a kept id or a condition will say where the resource belongs now.
      const reason = `Ferry has since written another resource over its copy, ${row.reference}.`;
      found.unconfirmedCopies.push({ node, row, reason, isAnothers: true });
    }
  }
  const [row] = [...verdicts].find(([, { state }]) => state === 'same') ?? [];
  basis.sentinel ??= row && { reference: row.reference, written: row.written, mayChange: true };
}

export function identitiesOf(nodes: Nodes): Iterable<string> {
  return nodes.map(({ identity }) => identity);
}

interface FoundRows {
  isEmpty: boolean;
  rowOf(identity: string): LinkageRow | undefined;
  /** Whether an earlier job sent the resource and may or may not have written it. */
  isUnknown(identity: string): boolean;
}

/** Reads the linkage of these identities, in one pass. Nothing is hashed for a target that has none. */
export async function findRows(run: Run, identities: Iterable<string>): Promise<FoundRows> {
  const [hash, isLinked] = [await run.hash(), await hasLinkage(run.store, run.job.target)];
  function* hashes(): Generator<string> {
    for (const identity of isLinked ? identities : []) yield hash(identity);
  }
  const { rows, unknown } = await findLinkage(run.store, run.job.target, hashes());
  return {
    isEmpty: rows.size + unknown.size === 0,
    rowOf: (identity) => (rows.size > 0 ? rows.get(hash(identity)) : undefined),
    isUnknown: (identity) => unknown.size > 0 && unknown.has(hash(identity)),
  };
}

/** The rows whose copies the target still holds. */
export async function confirmRows(run: Run, rows: LinkageRow[]): Promise<LinkageRow[]> {
  const verdicts = await checkRows(run, rows);
  return rows.filter((row) => ['same', 'edited'].includes(verdicts.get(row)?.state ?? ''));
}

type Verdicts = Map<LinkageRow, Verdict | { state: 'overwritten' }>;

/** As `checkLinkage`. But what looks like an edit may be another resource, which a later job put there under a kept id or by a conditional PUT. */
export async function checkRows({ store, job, target }: Run, rows: LinkageRow[]): Promise<Verdicts> {
  const verdicts: Verdicts = await checkLinkage(target, rows);
  const edited = rows.filter((row) => verdicts.get(row)?.state === 'edited');
  const references = edited.map(({ reference }) => reference);
  const ledger = new Ledger();
  ledger.add({ items: [...(await findLinkageAt(store, job.target, references)).values()].flat() });
  for (const row of edited) {
    const latest = ledger.latest.get(row.hash);
    if (latest && ledger.isDisplaced(latest)) verdicts.set(row, { state: 'overwritten' });
  }
  // The target's users may edit their own patient, but not into someone else.
  const people = edited.filter(({ isMatch, reference }) => isMatch && typeIn(reference) === 'Patient');
  for (const row of people) {
    const [then, now] = [
      await target.read(row.reference, row.written.version),
      await target.read(row.reference),
    ];
    if (!then || !now || comparePeople(personOf(then), personOf(now)) === 'other') verdicts.delete(row);
  }
  return verdicts;
}

type HeldCopy = { own: PlanNode; row: LinkageRow; verdict: Verdict };

/** Gives a copy that the target still holds as the node's, if the source still means the same resource by its identity. */
async function judgeCopy(
  run: Run,
  nodes: Nodes,
  { own, row, verdict }: HeldCopy,
): Promise<Omit<UnconfirmedCopy, 'node' | 'row'> | EarlierCopy> {
  const hash = await run.hash();
  const { summary, identity } = own;
  const { reference, written, links, isCorrected, madeBy, isMatch, source } = row;
  const unconfirmed = `It was copied to ${reference} before, and Ferry cannot confirm that this is still that copy.`;
  if (verdict.state === 'unconfirmed') return { reason: `${unconfirmed} ${verdict.reason}` };
  const differs = hash(summary.digest) !== row.digest;
  const sign = differs && (await findReusedId(run, own, row));
  const reused = `It differs from what was copied to ${reference}, and ${sign}. Its id may have passed to another resource, as when a source is wiped.`;
  if (sign) return { reason: reused };
  const { digest, altered, stamp, matchKeys, origin } = summary;
  const patients = row.patients && patientsOf(nodes, own);
  const now = patients && fingerprintOf(hash, identity, { digest, altered, stamp, matchKeys, patients });
  const templated = `It was copied to ${reference} for another patient. Files made from one template may share its UUID.`;
  if (now && isOfOtherPatient(row, now)) return { reason: templated, isAnothers: true };

  const cameInLaterBundle = compareStamps({ updated: origin?.timestamp }, { updated: source.bundled }) < 0;
  return {
    reference,
    version: written.version ?? '',
    links,
    isCorrected,
    madeBy,
    isMatch,
    written,
    isLeftAlone: isMatch && !updatesMatch(run.job.recipe.options, summary),
    isNewer: differs && cameInLaterBundle && compareStamps(stamp, source) === 0,
    isEditedOnTarget: verdict.state === 'edited',
    isChangedAtSource: differs || (altered && hash(altered)) !== row.altered,
  };
}

type Identified = Pick<PlanNode, 'identity' | 'summary'>;

/** Gives the sign, if there is one, that the source no longer means the row's resource by this identity. */
export async function findReusedId(run: Run, node: Identified, row: LinkageRow): Promise<string | undefined> {
  const [{ identity, summary }, hash] = [node, await run.hash()];
  if (hash(summary.digest) === row.digest) return undefined;
  const { version, updated } = row.source;
  // An earlier run, or release, may have copied this very version without the content.
  const isSameVersion =
    !!updated && summary.stamp.version === version && isSameTime(summary.stamp, row.source);
  if (summary.isCompleted && isSameVersion) return undefined;
  const sign = signOfReusedId(row, fingerprintOf(hash, identity, summary));
  if (sign || !run.source || !version || !updated) return sign;

  const stamp = await run.source.stampOfVersion(`${summary.type}/${summary.id}`, version);
  const isOtherHistory = stamp?.version === version && stamp.updated && !isSameTime(stamp, row.source);
  return isOtherHistory ? "the source's history does not hold the version that was copied" : undefined;
}
