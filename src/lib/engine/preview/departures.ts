// The copies that a recipe has made of what has left its selection, which a sync deletes.
import { BulkReader } from '../../client/read';
import { summarise } from '../../fhir/identify';
import { typeIn } from '../../fhir/reference';
import type { Resource } from '../../fhir/resource';
import { listFew, type Finding, type FindingKind } from '../../fhir/wording';
import { hasWritten } from '../job/job';
import type { Removal } from '../job/journal';
import { isKeyOfFiles, recipeKeyOf } from '../job/recipe-key';
import { gapsInScopes } from '../job/shortfalls';
import { judgeTargetVersion } from '../linkage/check';
import type { LinkageChunk, LinkageRow } from '../linkage/row';
import { findDeclaredDeletions, listsOnlyChanges } from '../match/declared-deletions';
import { claimedBy, type Matching } from '../match/matcher';
import { isCreating, isListingGap } from '../match/members';
import { findWanted, selectionOf } from '../match/selection';
import { isCreated, loadCopies } from '../run/outcomes';
import type { Run } from '../run/run';
import { findLinkage, hasLinkage, readChunksWith } from '../store/linkage';
import { loadPlan } from '../store/staging';
import { readRows, rowsOf } from '../store/store';

/** The recipe's record lists up to so many departures. Beyond that, the next run works them out anew. */
const MOST_DEPARTED = 10_000;
const EDITED =
  'It has left the selection, but was edited on the target, so it stays. Delete it there if you mean to.';
const WANTED =
  'Another recipe had it in its selection when that last ran, so it stays until that recipe runs without it.';

export async function findDepartures(run: Run, matching: Matching): Promise<void> {
  const { store, job } = run;
  const { sync, linkage } = job.recipe.options;
  // What one shard lacks may be another shard's.
  if (!linkage || job.recipe.selection.shard) return;
  const isLinked = await hasLinkage(store, job.target);
  if (!isLinked) matching.made = { selected: countCreating(matching), departed: [] };
  const { removals, copies } = isLinked ? await findUnselected(run, matching) : { removals: [], copies: 0 };
  if (sync) warnOfUnknownDeletions(run, matching, removals);
  if (removals.length === 0 && job.step !== 'write') return;

  // An incomplete listing deletes nothing of the types in doubt, since what seems to have left may only be unread.
  const gaps = await findListingGaps(run, matching, removals);
  const gapOf = ({ reference }: Removal): Finding | undefined =>
    gaps.find(({ gap = [] }) => gap.length === 0 || gap.includes(typeIn(reference)));
  const gap = removals.map(gapOf).find(Boolean);
  const doubt = gap && `The listing of the source may be incomplete. ${gap.subject}: ${gap.detail}`;
  const sure = removals.filter((removal) => !gapOf(removal));
  const spared = `${(removals.length - sure.length).toLocaleString('en')} copies of what it does not show are not deleted.`;
  if (doubt && sync)
    matching.findings.push({ kind: 'warning', subject: 'This sync', detail: `${spared} ${doubt}` });

  const { count, due } = await judgeDepartures(run, matching, sure);
  matching.basis.removals = due;
  matching.basis.reliesOnTarget ||= due.length > 0;
  // Once it has started, the job may have deleted some already.
  matching.forPreview.departures =
    job.step === 'write' ? job.preview?.departures : { count, copies, deletions: due.length, doubt };
}

/** Gives how many the target still holds, and which of those the job deletes. */
async function judgeDepartures(
  run: Run,
  { findings }: Matching,
  departed: Removal[],
): Promise<{ count: number; due: Removal[] }> {
  const { store, job, target } = run;
  const { sync } = job.recipe.options;
  // After the start, only what the preview showed may go. The sweep judges those, and knows what it has done to them.
  const shown = job.step === 'write' ? ((await loadPlan(store, job.id)).removals ?? []) : undefined;
  const approved = new Set(shown?.map(({ reference }) => reference));
  const due = departed.filter(({ reference }) => approved.has(reference));
  const open = new Map(
    departed.flatMap((one) => (approved.has(one.reference) ? [] : [[one.reference, one]])),
  );
  const wanted = await findWantedRemovals(run, [...open.values()]);
  let count = 0;
  const judge = async (removal: Removal, resource?: Resource): Promise<void> => {
    const verdict = resource && (await judgeTargetVersion(target, removal, resource));
    if (resource && !verdict) return;
    count++;
    const note = (kind: FindingKind, reason = ''): void =>
      void findings.push({
        kind,
        subject: removal.reference,
        detail: `${describe(resource)}${reason}`.trim(),
      });
    if (wanted.has(removal)) return note('departed', WANTED);
    // This finding outlasts the job, so it does not describe the resource.
    if (sync && verdict?.state === 'edited')
      return void findings.push({ kind: 'not-deleted', subject: removal.reference, detail: EDITED });
    if (!sync || shown) return note('departed');
    note('deletion');
    due.push(removal);
  };
  for await (const { found, refused } of new BulkReader(target).read(open.keys()))
    for (const reference of [...found.keys(), ...refused.keys()])
      await judge(open.get(reference) as Removal, found.get(reference));
  return { count, due };
}

function describe(resource: Resource | undefined): string {
  const { title = '', details = [] } = resource ? summarise(resource) : {};
  const words = [title, ...details].filter(Boolean).join(', ');
  return words && `${words}. `;
}

/** The removals that another recipe has in its selection. A DELETE entry outweighs the selection of earlier files. */
export async function findWantedRemovals(run: Run, removals: Removal[]): Promise<Set<Removal>> {
  const wanted = await findWanted(
    run,
    removals.flatMap(({ hash }) => hash ?? []),
  );
  const isWanted = ({ hash = '', isDeclared }: Removal): boolean | undefined =>
    wanted.get(hash)?.some((recipeKey) => !(isDeclared && isKeyOfFiles(recipeKey)));
  return new Set(removals.filter(isWanted));
}

/** The recipe's copies that the selection lacks, and how many copies it has in all. */
async function findUnselected(
  run: Run,
  matching: Matching,
): Promise<{ removals: Removal[]; copies: number }> {
  const [{ size, find, open }, hash] = [await selectionOf(run, matching), await run.hash()];
  const declared = await findDeclaredDeletions(run, matching);
  /** By hash, the first row of each copy that is not selected. */
  const firsts = new Map<string, LinkageRow>();
  /** By place in the selection. */
  const [isMade, recounted] = [new Uint8Array(size), new Set<string>()];
  const isOwn = await readOwnRows(run, matching, declared, open?.hashes, (row) => {
    const place = find(row.hash);
    if (open?.isCounted(row.hash)) recounted.add(row.hash);
    if (place !== undefined) isMade[place] = 1;
    else if (firsts.get(row.hash)?.reference !== row.reference) firsts.set(row.hash, row);
  });
  const selected = (open?.counted ?? 0) - recounted.size + isMade.reduce((sum, one) => sum + one, 0);

  const [{ rows }, claimed] = [
    await findLinkage(run.store, run.job.target, firsts.keys()),
    firsts.size > 0 ? claimedBy(matching) : new Set(),
  ];
  const departed = [...rows.values()].flatMap((row) => (row.isUndone ? [] : row.hash));
  const isNew = (node: number): boolean => !isMade[find(hash(matching.nodes.at(node).identity)) ?? -1];
  if (departed.length <= MOST_DEPARTED)
    matching.made = { selected: selected + countCreating(matching, isNew), departed };
  const held = [...firsts.values()].flatMap((first): Removal[] => {
    const row = rows.get(first.hash);
    if (row?.reference !== first.reference || row.isUndone || !isOwn(row) || claimed.has(row.reference))
      return [];
    // The row of its creation may have been forgotten.
    const created = first.written.version === '1' ? first.written.updated : undefined;
    return [
      {
        hash: row.hash,
        reference: row.reference,
        written: row.written,
        created,
        isDeclared: declared.has(row.hash),
      },
    ];
  });
  const removals = listsOnlyChanges(run, matching) ? held.filter(({ isDeclared }) => isDeclared) : held;
  const makers = removals.flatMap(({ hash = '' }) => rows.get(hash)?.madeBy ?? []);
  const otherRecipes = new Set(makers.filter((maker) => maker !== matching.recipeKey));
  const own = held.filter(({ hash = '' }) => !otherRecipes.has(rows.get(hash)?.madeBy ?? ''));
  return { removals, copies: selected + own.length + (await countCopiesOf(run, otherRecipes)) };
}

function countCreating(matching: Matching, counts: (node: number) => boolean = () => true): number {
  let count = 0;
  for (let node = 0; node < matching.nodes.length; node++)
    if (isCreating(matching, node) && counts(node)) count++;
  return count;
}

/** Counts these recipes' copies. The share that DELETE entries may delete is taken of the copies of the files that they name. */
async function countCopiesOf({ store, job }: Run, makers: Set<string>): Promise<number> {
  const copies = new Set<string>();
  await readChunksWith(store, job.target, makers, ({ items }) => {
    for (const { madeBy = '', hash, isUndone } of items)
      if (makers.has(madeBy)) copies[isUndone ? 'delete' : 'add'](hash);
  });
  return copies.size;
}

type RowTest = (row: LinkageRow) => boolean;

/** Hands over the rows of the copies that the recipe has made, oldest first, or `only` those with some hashes. Gives the test for such a row. */
async function readOwnRows(
  run: Run,
  { recipeKey = '', otherJobs }: Matching,
  declared: Set<string>,
  only: Set<string> | undefined,
  take: (row: LinkageRow) => void,
): Promise<RowTest> {
  const [{ store, job }, hash] = [run, await run.hash()];
  // A DELETE entry may mean a copy that other files brought.
  const isOtherFilesRecipe = (maker: string): boolean =>
    declared.size > 0 && isKeyOfFiles(recipeKey) && isKeyOfFiles(maker);
  /** Rows from before schema 6 name no maker, but their jobs' outcomes show what those created. */
  const makers = new Map<string, string>();
  const isOwn: RowTest = (row) => {
    const maker = row.madeBy ?? makers.get(row.reference) ?? '';
    return !row.isMatch && (maker === recipeKey || (isOtherFilesRecipe(maker) && declared.has(row.hash)));
  };
  const takeOwn = ({ items }: LinkageChunk): void =>
    items.filter((row) => (only?.has(row.hash) ?? true) && isOwn(row)).forEach(take);
  const legacy = otherJobs.filter((one) => !one.recipeKey && hasWritten(one));
  for (const other of only?.size === 0 ? [] : legacy.reverse()) {
    const maker = recipeKeyOf(other, hash);
    if (maker !== recipeKey && !isOtherFilesRecipe(maker)) continue;
    for (const copy of await loadCopies(store, other.id))
      if (isCreated(copy)) makers.set(copy.reference, maker);
    for await (const chunk of readRows(store.linkage, { jobId: other.id })) takeOwn(chunk);
  }
  await readChunksWith(store, job.target, only ?? [recipeKey, ...declared], takeOwn);
  return isOwn;
}

/** A DELETE entry that leads to no copy must not pass for done. */
function warnOfUnknownDeletions(run: Run, matching: Matching, removals: Removal[]): void {
  const { deletions, findings } = matching;
  const unmet = deletions.length - removals.filter(({ isDeclared }) => isDeclared).length;
  if (run.source || unmet <= 0) return;
  const detail = `${unmet} of them name no copy that Ferry has made from files, or one that these files hold too. A plain id counts only within its data set, and a condition is not run. If they mean an earlier job's, give its data set name ${run.remedies['name-data-set']}`;
  findings.push({
    kind: 'warning',
    subject: `The DELETE entries ${listFew(deletions, ({ url }) => url)}`,
    detail,
  });
}

/** The signs that the source has more than the job has seen. */
async function findListingGaps(
  { store, job }: Run,
  { otherJobs, recipeKey, findings: planned }: Matching,
  removals: Removal[],
): Promise<Finding[]> {
  const findings = (await rowsOf(store.findings, { jobId: job.id, stage: 'collect' })).flatMap(
    ({ items }) => items,
  );
  const gaps = findings.concat(planned).filter(isListingGap);
  const { limit, perType } = job.recipe.selection;
  if (limit !== undefined)
    gaps.push({
      kind: 'warning',
      subject: `The limit of ${limit}`,
      detail: 'It may leave out some of the selection.',
    });
  const earlier = otherJobs.filter(
    (one) => one.recipeKey === recipeKey && hasWritten(one) && one.state !== 'undone',
  );
  const types = [...new Set(removals.map(({ reference }) => typeIn(reference)))];
  // In a fixture, what is unseen of one type may be all that keeps a resource of another.
  const all = [...gaps, ...gapsInScopes(job, earlier, types)];
  return perType !== undefined ? all.map((finding) => ({ ...finding, gap: [] })) : all;
}
