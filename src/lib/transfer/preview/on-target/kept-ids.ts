import { BulkReader } from '../../../client/read-many';
import type { Finding } from '../../../fhir/finding';
import { stampOf } from '../../../fhir/resource';
import type { Knowledge } from '../../../plan/decide';
import { nameOf } from '../../../plan/head';
import { findKeptIds, flagAllDigitIds } from '../../../plan/kept-ids';
import type { Nodes } from '../../../plan/nodes';
import { loadStrays } from '../../../store/checkpoints';
import { loadPlan } from '../../../store/staged';
import type { Run } from '../../run';
import { claimedBy } from './claims';
import { isOtherPatients } from './patients';

export interface KeptIds {
  /** How many of the ids the user could have overwritten. */
  taken: number;
  overwritten: Set<string>;
  findings: Finding[];
}

/** Gives the nodes their own ids in `knowledge`. One that is taken on the target is a conflict, or overwrites by leave. */
export async function placeKeptIds(run: Run, nodes: Nodes, knowledge: Knowledge): Promise<KeptIds> {
  const { db, job, target } = run;
  const { earlier, settled, derivedIds, overwrites } = knowledge;
  const { ids, findings } = findKeptIds(
    nodes,
    [...nodes.keys()].filter((node) => !earlier.has(node)),
  );
  for (const [node, id] of ids) derivedIds.set(node, id);
  const byAddress = new Map([...ids].map(([node, id]) => [`${nodes.at(node).head.type}/${id}`, node]));
  // What this job has sent is its own, though it may not have heard back.
  const own = new Set((await loadStrays(db, job.id)).map(({ reference }) => reference));
  // After the start, only what the preview showed may be overwritten.
  const approved = job.step === 'write' ? (await loadPlan(db, job.id)).approvedOverwrites : undefined;
  const isOpen = ([address, node]: [string, number]): boolean =>
    !settled.has(node) && (!own.has(address) || (approved?.has(address) ?? false));
  const claimed = claimedBy(knowledge);
  const result = { taken: 0, overwritten: new Set<string>(), findings };

  const addresses = [...byAddress].filter(isOpen).map(([address]) => address);
  // Each id is read again just before it is written, so a search that lags does no harm.
  for await (const { found, refused } of new BulkReader(target, true).read(addresses)) {
    for (const [address, { message }] of refused) {
      const doubt = `Ferry could not check whether the target holds ${address}. ${message}`;
      earlier.set(byAddress.get(address) ?? -1, { doubt });
    }
    for (const [address, there] of found) {
      const node = byAddress.get(address) ?? -1;
      const { head } = nodes.at(node);
      const isStranger = isOtherPatients(nodes, knowledge, node, there);
      const isPatient = head.type === 'Patient';
      ids.delete(node);
      if (claimed.has(address)) {
        earlier.set(node, { doubt: `On the target, ${address} stands for another resource of this job.` });
        continue;
      }
      result.taken++;
      if (!job.options.overwrites || approved?.has(address) === false) {
        earlier.set(node, {
          doubt: `The target already holds ${address}${isStranger ? `, ${isPatient ? 'who is' : 'about'} another patient` : ''}.`,
        });
        continue;
      }
      overwrites.set(node, stampOf(there).version ?? '');
      result.overwritten.add(address);
      findings.push({ kind: 'overwrite', subject: nameOf(head), detail: `It replaces ${address}.` });
      if (isStranger) {
        const detail = `It replaces another patient${isPatient ? '' : `'s ${head.type}`}. All that refers to ${address} on the target will then refer to this one.`;
        findings.push({ kind: 'warning', subject: nameOf(head), detail });
      }
    }
  }
  result.findings = [
    ...flagAllDigitIds(nodes, ids),
    ...findings,
    ...describeCopiesElsewhere(nodes, knowledge),
  ];
  return result;
}

function describeCopiesElsewhere(nodes: Nodes, { earlier }: Knowledge): Finding[] {
  return [...earlier].flatMap(([node, copy]): Finding[] => {
    const { head } = nodes.at(node);
    if ('doubt' in copy || head.id === undefined || copy.reference === `${head.type}/${head.id}`) return [];
    const detail = `It does not keep its id, since the target already has it as ${copy.reference}.`;
    return [{ kind: 'warning', subject: nameOf(head), detail }];
  });
}
