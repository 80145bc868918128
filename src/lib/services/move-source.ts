// A source that has moved. Hashes cannot be made anew without the ids, so the new URL becomes an alias of the old.
import type { FhirServer } from '../client/server';
import type { Job } from '../engine/job/job';
import type { TargetVersion } from '../engine/linkage/check';
import { serverKey } from '../engine/plan/identity';
import { parseQuery, type Query } from '../engine/sources/query';
import { hashFor, loadAliases, objectionToAliases, saveAliases } from '../engine/store/aliases';
import { listJobs } from '../engine/store/jobs';
import { findChunksByType, findLinkage } from '../engine/store/linkage';
import { modify, type Store } from '../engine/store/store';
import { fromEach, listCandidates, readSample } from './move-sample';
import { describeCopiers, hasCopiedFrom, type MovePlan } from './move-target';

type SourceMove = { target: string; source: string; search?: string };

export async function planSourceMove(store: Store, move: SourceMove, server: FhirServer): Promise<MovePlan> {
  const [{ target, source: from, search = '' }, { base: to, capabilities }] = [move, server];
  const jobs = (await listJobs(store)).filter((job) => job.target === target);
  const queries = jobs.flatMap((job) => queriesOf(job, from));
  if (search.trim() !== '') queries.splice(0, Infinity, parseQuery(search, to));
  const types = [...(await findChunksByType(store, target, capabilities.types)).keys()];
  const candidates = await listCandidates(server, queries, types);

  const [hash, aliases] = [await hashFor(store, target), await loadAliases(store, target)];
  const copiedFrom = async (
    base: string,
    addresses: string[],
  ): Promise<Array<TargetVersion & { isCopy: boolean }>> => {
    const hashes = addresses.map((address) => hash?.(serverKey(base, address)) ?? '');
    const { rows } = await findLinkage(store, target, hashes);
    return addresses.flatMap((reference, index) => {
      const row = rows.get(hashes[index] ?? '');
      return row ? { reference, written: row.source, isCopy: !row.isUndone && !row.isMatch } : [];
    });
  };
  const known = fromEach(
    (await Promise.all(candidates.map((group) => copiedFrom(from, group)))).filter(
      ({ length }) => length > 0,
    ),
  );

  // The alias would hide the linkage of what was copied from the new URL as from another source.
  const [first, isAlias] = [aliases[from] ?? from, (aliases[from] ?? from) === (aliases[to] ?? to)];
  const copiers = jobs.filter((job) => hasCopiedFrom(job, to));
  const isCopied =
    copiers.length > 0 || (await copiedFrom(to, candidates.flat())).some(({ isCopy }) => isCopy);
  const sourceAliases = { ...aliases, [to]: first };
  const refusal =
    isCopied && !isAlias ? describeCopiers(to) : await objectionToAliases(store, target, sourceAliases);
  const noSample = `Ferry found nothing there that it has copied from ${from}. Check both URLs, or give a search that finds some of what was copied.`;
  // In a search's parameters, the old URL may be part of an identifier's system.
  const moveLine = (line: string): string =>
    line.includes('?') ? (line.startsWith(from) ? line.replace(from, to) : line) : line.replaceAll(from, to);
  return {
    sample: await readSample(server, known),
    noSample: known.length > 0 ? undefined : noSample,
    obstacle: refusal ? { refusal, blockingJobs: isAlias ? [] : copiers.map(({ id }) => id) } : undefined,
    async apply(inner) {
      await saveAliases(inner, target, sourceAliases);
      await modify(inner.jobs, undefined, (job) => {
        if (job.target !== target || job.recipe.source.url !== from) return false;
        const { source } = job.recipe;
        source.url = to;
        source.search = source.search.map(moveLine);
        source.cohort &&= source.cohort.map(moveLine);
        if (job.servers?.source) job.servers.source = capabilities;
      });
    },
  };
}

function queriesOf({ recipe: { source }, step }: Job, base: string): Query[] {
  if (source.url !== base || step !== 'write') return [];
  return [...source.search, ...(source.cohort ?? [])]
    .filter((line) => line.trim() !== '')
    .map((line) => parseQuery(line, base));
}
