// What a job's recipe selects, and what other recipes do.
import { TextSet } from '../../compact/compact';
import type { Ending } from '../job/job';
import { append } from '../plan/collections';
import { isNode } from '../plan/nodes';
import type { Plan } from '../plan/plan';
import type { Run } from '../run/run';
import { findLinkageAt } from '../store/linkage';
import {
  adoptDraft,
  findRecord,
  memberKeyOf,
  readMembers,
  readWanted,
  saveDraft,
  type Member,
} from '../store/selections';
import { findItems } from '../store/store';
import type { Matching } from './matcher';

/** Whether the resource with this hash of its identity is in the job's selection, read in this run or not. */
export async function selectionOf(run: Run, matching: Matching): Promise<(hash: string) => boolean> {
  const keys = new TextSet();
  for (const [key] of await listMembers(run, matching)) keys.add(key);
  return (hash) => keys.has(memberKeyOf(hash));
}

/** For each of these hashes that other recipes had in their selection when they last ran, those recipes' keys. */
export async function findWanted({ store, job }: Run, hashes: string[]): Promise<Map<string, string[]>> {
  const [byKey, wanted] = [
    new Map(hashes.map((hash) => [memberKeyOf(hash), hash])),
    new Map<string, string[]>(),
  ];
  if (byKey.size === 0) return wanted;
  await store.read(async (inner) => {
    const pages = readWanted(inner, (one) => one.target === job.target && one.recipeKey !== job.recipeKey);
    for await (const { recipeKey, keys } of pages)
      for (const hash of keys.flatMap((key) => byKey.get(key) ?? []))
        if (!wanted.get(hash)?.includes(recipeKey)) append(wanted, hash, recipeKey);
  });
  return wanted;
}

/** Called with each plan, before that is stored. */
export async function planSelection(run: Run, matching: Matching, plan: Plan): Promise<void> {
  const { store, job } = run;
  const earlier = (await isPartial(run)) ? await findRecord(store, job) : undefined;
  const kept = new TextSet();
  if (earlier) for await (const page of readMembers(store, earlier)) for (const [key] of page) kept.add(key);
  const members = await listMembers(run, matching);
  await saveDraft(store, job, { recipeKey: job.recipeKey ?? '', list: job.id }, joined(members, kept));
}

/** Called before the job writes, and again on each resume. */
export async function adoptSelection({ store, job }: Run): Promise<void> {
  await adoptDraft(store, job);
}

/** Called when the job has gone through its plan and its deletions, before it ends. */
export async function completeSelection(run: Run, ending: Ending): Promise<void> {}

/** Whether the source may have more for the recipe than the job has listed. */
async function isPartial({ store, job }: Run): Promise<boolean> {
  const { source, selection } = job.recipe;
  if (job.findings.unreadable || selection.limit !== undefined) return true;
  if (!source.files && source.search.some((line) => /[?&]_since=/.test(line))) return true;
  return (
    (await findItems(store.findings, { jobId: job.id, kind: 'warning' }, ({ gap }) => !!gap, 1)).length > 0
  );
}

function* joined(members: Iterable<Member>, earlier: TextSet): Generator<Member> {
  const listed = new Uint8Array(earlier.size);
  for (const member of members) {
    const place = earlier.find(member[0]);
    if (place !== undefined) listed[place] = 1;
    yield member;
  }
  for (const [place, isListed] of listed.entries()) if (!isListed) yield [earlier.at(place), 'kept'];
}

/** The nodes under their own numbers, and then the other resources whose copies the job relies on. Made as they are asked for. */
async function listMembers(run: Run, matching: Matching): Promise<Iterable<Member>> {
  const [{ nodes, existingTargets }, hash] = [matching, await run.hash()];
  const keyOf = (identity: string): string => memberKeyOf(hash(identity));
  // A copy that was found by a condition or by its content may stand for another identity too.
  const shared = [...existingTargets.values()];
  if (!run.source) for (const [, { reference }] of matching.copies()) shared.push(reference);
  const rows = [...(await findLinkageAt(run.store, run.job.target, shared)).values()].flat();
  const attached = new Set(rows.flatMap((row) => (row.isUndone ? [] : memberKeyOf(row.hash))));
  function* members(): Generator<Member> {
    for (const { identity, summary, targets, isPulledIn } of nodes) {
      const key = keyOf(identity);
      const links = targets.flatMap((to) => (isNode(to) ? to : to ? keyOf(to.key) : []));
      attached.delete(key);
      yield [key, isPulledIn ? 'pulled-in' : 'chosen', summary.type, [...new Set(links)]];
    }
    for (const key of attached) yield [key, 'attached'];
  }
  return members();
}
