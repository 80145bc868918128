// Resources that keep their ids: which of them can, and what the target holds under those.
import { BulkReader } from '../../client/read';
import { findRepeats } from '../../compact/compact';
import { stampOf } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';
import type { Nodes } from '../plan/nodes';
import { findingOn, listNames } from '../plan/summary';
import type { Run } from '../run/run';
import { loadUnrecordedWrites } from '../store/journal';
import { loadPlan } from '../store/staging';
import { claimedBy, isOtherPatients, type Matching } from './matcher';

/** https://hl7.org/fhir/R4/datatypes.html#id, without the dots alone that a URL would take for a path. */
const ID = /^(?!\.+$)[A-Za-z\d.-]{1,64}$/;

/** An id that is taken on the target is a conflict, unless the user has agreed to overwrite. */
export function matchKeptIds(run: Run, matching: Matching): Promise<Finding[]> {
  return keepIds(run, matching, (ids) => checkTakenIds(run, matching, ids));
}

/** Gives the nodes their own ids, if the job keeps them. `check` drops from its map the ids that will not be new. */
export async function keepIds(
  { job }: Run,
  { nodes, earlier, derivedIds }: Matching,
  check?: (ids: Map<string, number>) => Promise<Finding[]>,
): Promise<Finding[]> {
  if (job.recipe.options.ids !== 'kept') return [];
  const addressOf = (node: number): string => `${nodes.at(node).summary.type}/${nodes.at(node).summary.id}`;
  const repeats = findRepeats(nodes.length, addressOf);
  /** By address. The other nodes get a derived id, so that none is lost or written over another. */
  const ids = new Map<string, number>();
  const [ofIds, ofCopies]: [Finding[], Finding[]] = [[], []];
  nodes.forEach(({ summary }, node) => {
    if (earlier.has(node)) return;
    const [{ id }, address] = [summary, addressOf(node)];
    const count = repeats.get(address)?.length ?? 1;
    const warn = (cause: string): unknown =>
      ofIds.push(findingOn(summary, 'warning', `${cause}, so it gets a derived id.`));
    if (id === undefined)
      ofIds.push(findingOn(summary, 'notice', 'It has no id to keep, so it gets a derived one.'));
    else if (!ID.test(id)) warn('Its id is not 1 to 64 letters, digits, dots and hyphens');
    else if (count > 1) warn(`${count} resources of the input have this id`);
    else {
      ids.set(address, node);
      derivedIds.set(node, id);
    }
  });
  const ofTaken = (await check?.(ids)) ?? [];
  for (const [node, copy] of earlier) {
    const { summary } = nodes.at(node);
    if ('conflict' in copy || summary.id === undefined || copy.reference === addressOf(node)) continue;
    const detail = `It does not keep its id, since the target already has it as ${copy.reference}.`;
    ofCopies.push(findingOn(summary, 'warning', detail));
  }
  return [...flagAllDigitIds(nodes, ids), ...ofIds, ...ofTaken, ...ofCopies];
}

async function checkTakenIds(
  { store, job, target }: Run,
  matching: Matching,
  ids: Map<string, number>,
): Promise<Finding[]> {
  const { nodes, earlier, settled, overwrites, basis, questions } = matching;
  // What this job has sent is its own, though it may not have heard back.
  const own = new Set((await loadUnrecordedWrites(store, job.id)).map(({ reference }) => reference));
  // After the start, only what the preview showed may be overwritten.
  const approved = job.step === 'write' ? (await loadPlan(store, job.id)).approvedOverwrites : undefined;
  const open = [...ids].filter(
    ([address, node]) => !settled.has(node) && (!own.has(address) || approved?.has(address)),
  );
  const claimed = claimedBy(matching);
  const findings: Finding[] = [];
  basis.approvedOverwrites = new Set();
  questions.takenIds = 0;

  // Each id is read again just before it is written, so a search that lags does no harm.
  for await (const { found, refused } of new BulkReader(target, true).read(
    open.map(([address]) => address),
  )) {
    for (const [address, { message }] of refused) {
      const conflict = `Ferry could not check whether the target holds ${address}. ${message}`;
      earlier.set(ids.get(address) ?? -1, { conflict });
    }
    for (const [address, there] of found) {
      const node = ids.get(address) ?? -1;
      const { summary } = nodes.at(node);
      const [isPatient, isOthers] = [summary.type === 'Patient', isOtherPatients(matching, node, there)];
      ids.delete(address);
      if (claimed.has(address)) {
        earlier.set(node, { conflict: `On the target, ${address} stands for another resource of this job.` });
        continue;
      }
      questions.takenIds++;
      if (!job.recipe.options.overwrite || approved?.has(address) === false) {
        const whose = isOthers ? `, ${isPatient ? 'who is' : 'about'} another patient` : '';
        earlier.set(node, { conflict: `The target already holds ${address}${whose}.` });
        continue;
      }
      overwrites.set(node, stampOf(there).version ?? '');
      basis.approvedOverwrites.add(address);
      findings.push(findingOn(summary, 'overwrite', `It replaces ${address}.`));
      const detail = `It replaces another patient${isPatient ? '' : `'s ${summary.type}`}. All that refers to ${address} on the target will then refer to this one.`;
      if (isOthers) findings.push(findingOn(summary, 'warning', detail));
    }
  }
  return findings;
}

function flagAllDigitIds(nodes: Nodes, ids: Map<string, number>): Finding[] {
  const summaries = [...ids]
    .filter(([address]) => /\/\d+$/.test(address))
    .map(([, node]) => nodes.at(node).summary);
  if (summaries.length === 0) return [];
  const detail = `${summaries.length === 1 ? 'Its id is' : 'Their ids are'} all digits. HAPI, as usually set up, refuses to create a resource under such an id, and other servers may later hand it out again. Choose other ids unless you know that the target takes these.`;
  return [{ kind: 'warning', subject: listNames(summaries), detail }];
}
