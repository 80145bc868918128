import { matchKeysOf, shareNoMatchKey } from '../../fhir/identify';
import { objectIn, type Json } from '../../fhir/json';
import { parseRestReference } from '../../fhir/reference';
import type { Resource } from '../../fhir/resource';
import { isNode, type Matched } from '../plan/decide';
import type { Nodes, PlanNode } from '../plan/nodes';

/** Whether a resource on the target is another patient than the node, or about another than the node is. */
export function isOtherPatients(nodes: Nodes, matched: Matched, node: number, there: Resource): boolean {
  const { summary, targets } = nodes.at(node);
  if (summary.type === 'Patient') return shareNoMatchKey(summary.matchKeys, matchKeysOf(there));
  const own = targets.flatMap((target) => {
    const type = isNode(target) ? nodes.at(target).summary.type : (target?.rest ?? target?.condition)?.type;
    if (type !== 'Patient') return [];
    const id = isNode(target) ? matched.derivedIds.get(target) : undefined;
    return [addressOnTarget(matched, target) ?? (id && `Patient/${id}`)];
  });
  const theirs = patientsIn(there);
  return own.length > 0 && theirs.length > 0 && !theirs.some((address) => own.includes(address));
}

/** Where a link leads, if that is on the target already. */
export function addressOnTarget(
  { earlier, settled, existingTargets }: Matched,
  target: PlanNode['targets'][number],
): string | undefined {
  if (!isNode(target)) return target && existingTargets.get(target.key);
  const copy = earlier.get(target);
  return copy && 'reference' in copy ? copy.reference : settled.get(target);
}

function patientsIn(value: Json | undefined): string[] {
  if (Array.isArray(value)) return value.flatMap(patientsIn);
  return Object.entries(objectIn(value)).flatMap(([key, member]) => {
    if (typeof member !== 'string') return patientsIn(member);
    const reference = key === 'reference' ? parseRestReference(member) : undefined;
    return reference?.type === 'Patient' ? [reference.address] : [];
  });
}
