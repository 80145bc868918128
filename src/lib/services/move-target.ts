// A target that has moved: all that is stored under its URL goes to the new one, and joins what is there.
import type { Capabilities, FhirServer } from '../client/server';
import { hasWritten, type Job } from '../engine/job/job';
import { checkLinkage } from '../engine/linkage/check';
import type { LinkageRow } from '../engine/linkage/row';
import { append } from '../engine/plan/collections';
import { loadAliases, saveAliases } from '../engine/store/aliases';
import { listJobs } from '../engine/store/jobs';
import { findLinkage, linkageNewestFirst, readChunksWith } from '../engine/store/linkage';
import { indexLinkage } from '../engine/store/linkage-index';
import { addProtections } from '../engine/store/protections';
import { readWanted, type WantedPage } from '../engine/store/selections';
import { deleteRows, modify, rowsOf, type Store } from '../engine/store/store';
import { addWithdrawal, listWithdrawals, withdrawalAt } from '../engine/store/withdrawals';
import { typeIn } from '../fhir/reference';
import { formatCount, listFew } from '../fhir/wording';
import { supersedes } from './backup/merge-linkage';
import { mergeWanted } from './backup/restore';
import { chooseCopies, objectionTo, readSample, type Sample } from './move-sample';

export interface MovePlan {
  sample: Sample;
  /** Why there was nothing to sample, and what to do. */
  noSample?: string;
  /** What stands in the way even if the server is the same. */
  obstacle?: { refusal: string; blockingJobs: string[] };
  /** For use in a transaction. */
  apply(store: Store): Promise<void>;
}

type OwnedRow = LinkageRow & { jobId: string };

export async function planTargetMove(store: Store, from: string, server: FhirServer): Promise<MovePlan> {
  const copies = await chooseCopies(store, from);
  const sample = await readSample(server, copies);
  const pairs = objectionTo(sample) ? [] : await findOnBothSides(store, from, server.base);
  const rivals = pairs.filter(([old, fresh]) => old.reference !== fresh.reference).flat();
  const held = await checkLinkage(server, rivals);
  const doubled = pairs.flatMap(([old, fresh]) => (held.has(old) && held.has(fresh) ? fresh : []));
  const winners = pairs.map(([old, fresh]) => {
    if (old.reference !== fresh.reference) return held.has(fresh) ? fresh : old;
    // A job without the old linkage took Ferry's own copy for the target's.
    return supersedes(fresh, old) ? { ...fresh, madeBy: old.madeBy, isMatch: old.isMatch } : old;
  });
  const refusal = `Jobs under the new URL have made a second copy of ${formatCount(doubled.length)} of the resources: ${listFew(doubled, (row) => row.reference)}. Undo those jobs, or delete these copies, and try again.`;
  const bases = [from, server.base];
  const owners = [...new Set(doubled.map(({ jobId }) => jobId))];
  return {
    sample,
    noSample:
      copies.length > 0
        ? undefined
        : 'The linkage has no copy by which the server could be known. If it has only withdrawals, make them anew under the new URL.',
    obstacle:
      doubled.length > 0
        ? { refusal, blockingJobs: (await rowsOf(store.jobs, owners)).map(({ id }) => id) }
        : ((await findUnaliased(store, bases)) ?? (await findWithdrawnWithCopies(store, bases))),
    apply: (inner) => moveTarget(inner, from, server.capabilities, winners),
  };
}

export function hasCopiedFrom(job: Job, source: string): boolean {
  return job.recipe.source.url === source && hasWritten(job) && job.state !== 'undone';
}

export function describeCopiers(source: string): string {
  return `Jobs have copied from ${source} as from another source than under its old URL. Undo them first. If they are forgotten, save a backup, forget everything, and restore a backup from before them.`;
}

/** Jobs under one of the URLs whose linkage an alias from the other would hide. */
async function findUnaliased(store: Store, bases: string[]): Promise<MovePlan['obstacle']> {
  const [jobs, aliases] = [
    await listJobs(store),
    await Promise.all(bases.map((base) => loadAliases(store, base))),
  ];
  for (const [source, earlier] of aliases.flatMap((one) => Object.entries(one))) {
    const lacking = bases.filter((_, side) => (aliases[side]?.[source] ?? source) !== earlier);
    const blockingJobs = jobs
      .filter((job) => lacking.includes(job.target) && hasCopiedFrom(job, source))
      .map(({ id }) => id);
    if (blockingJobs.length > 0) return { refusal: describeCopiers(source), blockingJobs };
  }
  return undefined;
}

/** Patients who are withdrawn under one of the URLs and were copied under the other. The list would hide that. */
async function findWithdrawnWithCopies(store: Store, bases: string[]): Promise<MovePlan['obstacle']> {
  const withdrawals = await listWithdrawals(store);
  const hashesAt = (some: string[]): string[] =>
    withdrawals.flatMap(({ target, hashes }) => (some.includes(target) ? hashes : []));
  for (const base of bases) {
    const own = new Set(hashesAt([base]));
    const { rows } = await findLinkage(
      store,
      base,
      hashesAt(bases).filter((hash) => !own.has(hash)),
    );
    const copies = [...rows.values()].filter(
      ({ reference, isUndone, isMatch }) => typeIn(reference) === 'Patient' && !isUndone && !isMatch,
    );
    const refusal = `Patients who are withdrawn under the other URL have copies under ${base}: ${listFew(copies, (row) => row.reference)}. Withdraw them there too. If that URL no longer answers, lift the withdrawals, move the linkage, and withdraw them anew.`;
    if (copies.length > 0) return { refusal, blockingJobs: [] };
  }
  return undefined;
}

/** The latest rows of each resource that has linkage under both URLs. */
async function findOnBothSides(store: Store, from: string, to: string): Promise<Array<[OwnedRow, OwnedRow]>> {
  const [there, pairs] = [new Map<string, OwnedRow>(), new Map<string, [OwnedRow, OwnedRow]>()];
  for await (const { jobId, items } of linkageNewestFirst(store, to))
    for (const row of items.toReversed()) if (!there.has(row.hash)) there.set(row.hash, { ...row, jobId });
  await readChunksWith(store, from, there.keys(), ({ jobId, items }) => {
    for (const row of items) {
      const fresh = there.get(row.hash);
      if (fresh) pairs.set(row.hash, [{ ...row, jobId }, fresh]);
    }
  });
  return [...pairs.values()];
}

async function moveTarget(
  store: Store,
  from: string,
  server: Capabilities,
  winners: OwnedRow[],
): Promise<void> {
  const { base: to } = server;
  // Two records of one recipe cannot stand side by side, so their members are joined.
  if ((await store.selections.keys({ target: to }, 1)).length > 0) {
    const pages: WantedPage[] = [];
    for await (const page of readWanted(store, ({ target }) => target === from))
      pages.push({ ...page, target: to });
    await mergeWanted(store, pages);
    await deleteRows({ target: from }, store.selections);
  }
  // Rows keep their ids, since their order says which is the latest.
  for (const table of [store.linkage, store.lanes, store.selections] as const)
    await modify<{ target: string }, unknown, { target: string }>(
      table,
      { target: from },
      (row) => (row.target = to),
    );
  const byJob = new Map<string, LinkageRow[]>();
  for (const { jobId, ...row } of winners) append(byJob, jobId, row);
  for (const [jobId, items] of byJob) await store.linkage.put({ jobId, target: to, items });
  // The index's codes depend on the target's URL.
  await deleteRows(undefined as never, store.linkageIndex);
  await indexLinkage(store);

  await modify(store.jobs, undefined, (job) => {
    if (job.target !== from) return false;
    job.target = job.recipe.target.url = to;
    if (job.servers?.target) job.servers.target = server;
  });
  // The old URL keeps its withdrawals too: it may still lead to the server, and a recipe may still name it.
  for (const row of await listWithdrawals(store, from)) await addWithdrawal(store, withdrawalAt(row, to));
  const sourceAliases = await loadAliases(store, from);
  const aliases = { ...sourceAliases, ...(await loadAliases(store, to)) };
  const { protections } = (await store.targets.get(from)) ?? {};
  await store.targets.put({ ...(await store.targets.get(from)), ...(await store.targets.get(to)), base: to });
  await addProtections(store, to, protections ?? []);
  await saveAliases(store, to, aliases);
  await store.targets.put({ base: from, sourceAliases, protections });
}
