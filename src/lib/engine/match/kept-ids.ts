import { BulkReader } from '../../client/read';
import { findRepeats } from '../../compact/compact';
import { stampOf } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';
import type { Matched } from '../plan/decide';
import type { Nodes } from '../plan/nodes';
import { listNames, nameOf } from '../plan/summary';
import type { Run } from '../run/run';
import { loadUnrecordedWrites } from '../store/journal';
import { loadPlan } from '../store/staging';
import { claimedBy, isOtherPatients } from './matcher';

export interface KeptIds {
  /** How many of the ids the user could have overwritten. */
  taken: number;
  overwritten: Set<string>;
  findings: Finding[];
}

/** Gives the nodes their own ids in `knowledge`. One that is taken on the target is a conflict, or overwrites by leave. */
export async function placeKeptIds(run: Run, nodes: Nodes, matched: Matched): Promise<KeptIds> {
  const { store, job, target } = run;
  const { earlier, settled, derivedIds, overwrites } = matched;
  const { ids, findings } = findKeptIds(
    nodes,
    [...nodes.keys()].filter((node) => !earlier.has(node)),
  );
  for (const [node, id] of ids) derivedIds.set(node, id);
  const byAddress = new Map([...ids].map(([node, id]) => [`${nodes.at(node).summary.type}/${id}`, node]));
  // What this job has sent is its own, though it may not have heard back.
  const own = new Set((await loadUnrecordedWrites(store, job.id)).map(({ reference }) => reference));
  // After the start, only what the preview showed may be overwritten.
  const approved = job.step === 'write' ? (await loadPlan(store, job.id)).approvedOverwrites : undefined;
  const isOpen = ([address, node]: [string, number]): boolean =>
    !settled.has(node) && (!own.has(address) || (approved?.has(address) ?? false));
  const claimed = claimedBy(matched);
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
      const { summary } = nodes.at(node);
      const isStranger = isOtherPatients(nodes, matched, node, there);
      const isPatient = summary.type === 'Patient';
      ids.delete(node);
      if (claimed.has(address)) {
        earlier.set(node, { doubt: `On the target, ${address} stands for another resource of this job.` });
        continue;
      }
      result.taken++;
      if (!job.recipe.options.overwrite || approved?.has(address) === false) {
        earlier.set(node, {
          doubt: `The target already holds ${address}${isStranger ? `, ${isPatient ? 'who is' : 'about'} another patient` : ''}.`,
        });
        continue;
      }
      overwrites.set(node, stampOf(there).version ?? '');
      result.overwritten.add(address);
      findings.push({ kind: 'overwrite', subject: nameOf(summary), detail: `It replaces ${address}.` });
      if (isStranger) {
        const detail = `It replaces another patient${isPatient ? '' : `'s ${summary.type}`}. All that refers to ${address} on the target will then refer to this one.`;
        findings.push({ kind: 'warning', subject: nameOf(summary), detail });
      }
    }
  }
  result.findings = [...flagAllDigitIds(nodes, ids), ...findings, ...describeCopiesElsewhere(nodes, matched)];
  return result;
}

function describeCopiesElsewhere(nodes: Nodes, { earlier }: Matched): Finding[] {
  return [...earlier].flatMap(([node, copy]): Finding[] => {
    const { summary } = nodes.at(node);
    if ('doubt' in copy || summary.id === undefined || copy.reference === `${summary.type}/${summary.id}`)
      return [];
    const detail = `It does not keep its id, since the target already has it as ${copy.reference}.`;
    return [{ kind: 'warning', subject: nameOf(summary), detail }];
  });
}

/** https://hl7.org/fhir/R4/datatypes.html#id, without the dots alone that a URL would take for a path. */
const ID = /^(?!\.+$)[A-Za-z\d.-]{1,64}$/;

/** The ids that these nodes can keep. The others are given a derived one, so that none is lost or written over another. */
export function findKeptIds(
  nodes: Nodes,
  members: number[],
): { ids: Map<number, string>; findings: Finding[] } {
  const ids = new Map<number, string>();
  const findings: Finding[] = [];
  if (members.length === 0) return { ids, findings };
  const addressOf = (node: number): string => `${nodes.at(node).summary.type}/${nodes.at(node).summary.id}`;
  const namesakes = findRepeats(nodes.length, addressOf);
  for (const node of members) {
    const { summary } = nodes.at(node);
    const count = namesakes.get(addressOf(node))?.length ?? 1;
    const warn = (cause: string): void =>
      void findings.push({
        kind: 'warning',
        subject: nameOf(summary),
        detail: `${cause}, so it gets a derived id.`,
      });
    if (summary.id === undefined)
      findings.push({
        kind: 'notice',
        subject: nameOf(summary),
        detail: 'It has no id to keep, so it gets a derived one.',
      });
    else if (!ID.test(summary.id)) warn('Its id is not 1 to 64 letters, digits, dots and hyphens');
    else if (count > 1) warn(`${count} resources of the input have this id`);
    else ids.set(node, summary.id);
  }
  return { ids, findings };
}

export function flagAllDigitIds(nodes: Nodes, ids: Map<number, string>): Finding[] {
  const summaries = [...ids].filter(([, id]) => /^\d+$/.test(id)).map(([node]) => nodes.at(node).summary);
  if (summaries.length === 0) return [];
  const detail = `${summaries.length === 1 ? 'Its id is' : 'Their ids are'} all digits. HAPI, as usually set up, refuses to create a resource under such an id, and other servers may later hand it out again. Choose other ids unless you know that the target takes these.`;
  return [{ kind: 'warning', subject: listNames(summaries), detail }];
}
