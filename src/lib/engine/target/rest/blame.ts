import type { RequestError } from '../../../client/errors';
import { blamedEntry } from '../../../fhir/wording';
import type { IntentItem, Outcome } from '../../job/journal';
import type { PlanEntry, PlanLink } from '../../plan/plan';
import type { Outcomes } from '../../run/outcomes';
import type { Draft } from './lane';
import { outcomeOfMiss, refusedBy } from './miss';

/** Outcomes for the entries that lead to something that is not on the target. */
export function holdBackDependents(entries: PlanEntry[], outcomes: Outcomes): Outcome[] {
  const held = new Map<number, Outcome>();
  const failureOf = ({ to }: PlanLink): Outcome | undefined => {
    const outcome = typeof to === 'number' ? (held.get(to) ?? outcomes.problemOf(to)) : undefined;
    return outcome?.reference === undefined ? outcome : undefined;
  };
  // A cycle's links also point forward, so one pass is not enough.
  for (let before = -1; before < held.size;) {
    before = held.size;
    for (const { node, name, links } of entries) {
      const cause = held.has(node) || outcomes.has(node) ? undefined : links.map(failureOf).find(Boolean);
      if (cause) held.set(node, { node, name, status: 'held-back', reason: describeCause(cause) });
    }
  }
  return [...held.values()];
}

/** Outcomes for one resource, or one cycle, that the target has refused. */
export function refuseAll(intent: Draft['intent'], refusal: RequestError): Outcome[] {
  const blamed = blamedItem(intent, refusal);
  const miss = refusedBy(refusal);
  return intent.items.map((item): Outcome => {
    if (item === blamed) return outcomeOfMiss(item, miss);
    if (!blamed) {
      const reason = `It is one of a cycle of ${intent.items.length} that was refused. ${miss.reason}`;
      return outcomeOfMiss(item, { ...miss, reason });
    }
    const reason = `It is in a cycle with ${blamed.name}, which was refused.`;
    return { node: item.node, name: item.name, status: 'held-back', reason };
  });
}

export function blamedItem(
  { items, method }: Draft['intent'],
  { reply }: RequestError,
): IntentItem | undefined {
  // A receipt is the transaction's first entry.
  const offset = method.kind === 'receipts' ? 1 : 0;
  return items.length === 1 ? items[0] : items[(blamedEntry(reply.body) ?? -1) - offset];
}

function describeCause({ name, status }: Outcome): string {
  const state =
    { refused: 'was refused', unknown: 'may or may not have been written' }[status as string] ??
    'is held back';
  return `It refers to ${name}, which ${state}.`;
}
