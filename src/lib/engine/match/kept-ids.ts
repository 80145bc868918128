// Resources that keep their ids: which of them can, and what the target holds under those.
import { BulkReader } from '../../client/read';
import { findRepeats } from '../../compact/texts';
import { stampOf } from '../../fhir/resource';
import { derivedIdOf } from '../linkage/ids';
import { listNames } from '../plan/summary';
import type { Run } from '../run/run';
import { lanesOfJob } from '../store/journal';
import { loadPlan } from '../store/staging';
import { claimedBy, isOtherPatients, type Matching } from './matcher';

/** https://hl7.org/fhir/R4/datatypes.html#id, without the dots alone that a URL would take for a path. */
const ID = /^(?!\.+$)[A-Za-z\d.-]{1,64}$/;
const NO_ID = 'It has no id to keep';

/** An id that is taken on the target is a conflict, unless the user has agreed to overwrite. */
export async function matchKeptIds(run: Run, matching: Matching): Promise<void> {
  const { ids, reset } = run.job.recipe.options;
  if (ids !== 'kept' && !reset) return;
  const [{ nodes, earlier }, ownAddress] = [matching, await ownAddresses(run, matching)];
  // A reset's derived ids are the same for everyone, so they can be taken too.
  const open = reset ? [...nodes.keys()].filter((node) => !earlier.has(node)) : [];
  const check = (kept: Map<string, number>): Promise<Set<string>> =>
    checkTakenIds(run, matching, reset ? new Map(open.map((node) => [ownAddress(node), node])) : kept);
  await (ids === 'kept' ? keepIds(run, matching, check) : check(new Map()));
}

/** Gives the address at which a node is created under kept or derived ids. */
export async function ownAddresses(run: Run, matching: Matching): Promise<(node: number) => string> {
  const [{ nodes, derivedIds }, hash] = [matching, await run.hash()];
  const obstacleTo = run.job.recipe.options.ids === 'kept' ? findObstacles(matching) : () => true;
  return (node) => {
    const { summary, identity } = nodes.at(node);
    const id = obstacleTo(node) ? (derivedIds.get(node) ?? derivedIdOf(run.job, hash, identity)) : summary.id;
    return `${summary.type}/${id}`;
  };
}

/** Gives why a node cannot keep its id. Such a node gets a derived one, so that none is lost or written over another. */
function findObstacles({
  nodes,
  declaredDistinct,
  derivedIds,
}: Matching): (node: number) => string | undefined {
  const addressOf = (node: number): string => `${nodes.at(node).summary.type}/${nodes.at(node).summary.id}`;
  const repeats = findRepeats(nodes.length, addressOf);
  return (node) => {
    const [{ id }, sharers] = [nodes.at(node).summary, repeats.get(addressOf(node))];
    if (declaredDistinct.has(node) && derivedIds.has(node))
      return 'The target has another resource in its place';
    if (id === undefined) return NO_ID;
    if (!ID.test(id)) return 'Its id is not 1 to 64 letters, digits, dots and hyphens';
    return sharers && `${sharers.length} resources of the input have this id`;
  };
}

/** Gives the nodes their own ids, if the job keeps them. `check` is given them by address, and finds those that are taken. */
export async function keepIds(
  run: Run,
  matching: Matching,
  check?: (ids: Map<string, number>) => Promise<Set<string>>,
): Promise<void> {
  if (run.job.recipe.options.ids !== 'kept') return;
  const { nodes, earlier, derivedIds, findings, note } = matching;
  const addressOf = (node: number): string => `${nodes.at(node).summary.type}/${nodes.at(node).summary.id}`;
  const [obstacleTo, firstFinding] = [findObstacles(matching), findings.length];
  const ids = new Map<string, number>();
  nodes.forEach(({ summary }, node) => {
    if (earlier.has(node)) return;
    const obstacle = obstacleTo(node);
    if (obstacle === NO_ID) return note('notice', node, `${NO_ID}, so it gets a derived one.`);
    if (obstacle) return note('warning', node, `${obstacle}, so it gets a derived id.`);
    ids.set(addressOf(node), node);
    derivedIds.set(node, summary.id as string);
  });
  for (const address of (await check?.(ids)) ?? []) ids.delete(address);
  for (const [node, { reference }] of matching.copies())
    if (nodes.at(node).summary.id !== undefined && reference !== addressOf(node))
      note('warning', node, `It does not keep its id, since the target already has it as ${reference}.`);

  const numeric = [...ids].flatMap(([address, node]) =>
    /\/\d+$/.test(address) ? nodes.at(node).summary : [],
  );
  if (numeric.length === 0) return;
  const detail = `${numeric.length === 1 ? 'Its id is' : 'Their ids are'} all digits. HAPI, as usually set up, refuses to create a resource under such an id, and other servers may later hand it out again. Choose other ids unless you know that the target takes these.`;
  findings.splice(firstFinding, 0, { kind: 'warning', subject: listNames(numeric), detail });
}

async function checkTakenIds(run: Run, matching: Matching, ids: Map<string, number>): Promise<Set<string>> {
  const { store, job, target } = run;
  const { nodes, settled, overwrites, basis, forPreview, note, addConflict } = matching;
  // What this job has sent is its own, though it may not have heard back.
  const unrecorded = (await lanesOfJob(store, job.id)).flatMap((lane) => lane.unrecorded ?? []);
  const own = new Set(unrecorded.map(({ reference }) => reference));
  // After the start, only what the preview showed may be overwritten.
  const approved = job.step === 'write' ? (await loadPlan(store, job.id)).approvedOverwrites : undefined;
  const nodeAt = (address: string): number => ids.get(address) as number;
  const isOpen = (id: string): unknown => !settled.has(nodeAt(id)) && (!own.has(id) || approved?.has(id));
  const [claimed, taken] = [claimedBy(matching), new Set<string>()];
  basis.approvedOverwrites = new Set();
  forPreview.takenIds = 0;

  // Each id is read again just before it is written, so a search that lags does no harm.
  for await (const { found, refused } of new BulkReader(target, true).read([...ids.keys()].filter(isOpen))) {
    for (const [address, { message }] of refused)
      addConflict(nodeAt(address), `Ferry could not check whether the target holds ${address}. ${message}`);
    for (const [address, there] of found) {
      const node = nodeAt(address);
      const [{ type }, isOthers] = [nodes.at(node).summary, isOtherPatients(matching, node, there)];
      taken.add(address);
      if (claimed.has(address)) {
        addConflict(node, `On the target, ${address} stands for another resource of this job.`, address);
        continue;
      }
      forPreview.takenIds++;
      if (!job.recipe.options.overwrite || approved?.has(address) === false) {
        const whose = isOthers ? `, ${type === 'Patient' ? 'who is' : 'about'} another patient` : '';
        addConflict(node, `The target already holds ${address}${whose}.`, address);
        continue;
      }
      overwrites.set(node, stampOf(there).version ?? '');
      basis.approvedOverwrites.add(address);
      note('overwrite', node, `It replaces ${address}.`);
      const detail = `It replaces another patient${type === 'Patient' ? '' : `'s ${type}`}. All that refers to ${address} on the target will then refer to this one.`;
      if (isOthers) note('warning', node, detail);
    }
  }
  return taken;
}
