// The lists of a plan that grow with the job. Their pages lie among those of the type index, and go when those do.
import type { RosterEntry } from '../linkage/roster';
import type { TypeIndexPage } from '../plan/describe';
import type { Store } from './store';

interface Lists {
  /** For each transaction, its nodes, so that nobody need read all transactions to find some. */
  nodes: number[];
  /** The patients, each with their planned resources. `adoptRoster` makes this list outlast the plan. */
  roster: RosterEntry;
}

/** `list` is JSON. */
export type ListPage = TypeIndexPage & { list?: string };

export function pageOfList<Name extends keyof Lists>(
  name: Name,
  index: number,
  list: Array<Lists[Name]>,
): ListPage {
  return { type: typeOfList(name), index, items: [], list: JSON.stringify(list) };
}

/** Gives each page with its key. */
export async function* readList<Name extends keyof Lists>(
  store: Store,
  jobId: string,
  name: Name,
): AsyncGenerator<[list: Array<Lists[Name]>, key: [string, string, number]]> {
  for (let index = 0; ; index++) {
    const key: [string, string, number] = [jobId, typeOfList(name), index];
    const { list } = (await store.typeIndex.get(key)) ?? {};
    if (list === undefined) return;
    yield [JSON.parse(list) as Array<Lists[Name]>, key];
  }
}

/** The list's key in the type index. No resource type has a space in its name, so the two cannot collide. */
function typeOfList(name: keyof Lists): string {
  return `list of ${name}`;
}

/** The transactions that may have a node which passes. That is all of them for a retry queue, which keeps no lists. */
export async function findTransactions(
  store: Store,
  jobId: string,
  passes: (node: number) => boolean,
): Promise<Set<number>> {
  const found = new Set<number>();
  let index = 0;
  for await (const [transactions] of readList(store, jobId, 'nodes'))
    for (const nodes of transactions) {
      if (nodes.some(passes)) found.add(index);
      index++;
    }
  for (const [, other] of await store.transactions.keys({ jobId })) if (other >= index) found.add(other);
  return found;
}
