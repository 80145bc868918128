// Decides whether a job reads its source in full or only what has changed since the recipe's last run, and notes
// watermarks for the next. A run by changes must leave the same target and counts as a full one:
// 1. Each type's `_history` is read down to the last run's watermark.
// 2. Each search is asked again, by `_id`, for what has changed (`sources/server/narrowing.ts`).
// 3. All that those resources refer to is read too (`delta.ts`), planned as in any job, and merged into the record.
// Whatever casts doubt on that throws `NeedsFullComparison`.
import { NeedsFullComparison, type Change, type HistoryMark, type TypeHistory } from '../../client/history';
import { countMatches } from '../../client/paging';
import type { FhirServer } from '../../client/server';
import { findLinks } from '../../fhir/links';
import { walk } from '../../fhir/model/definitions';
import { parseRestReference, typeIn } from '../../fhir/reference';
import { recipeKeyOf } from '../job/recipe-key';
import { getOrAdd } from '../plan/collections';
import { serverKey } from '../plan/identity';
import { deidentificationOf, toTodayOf } from '../recipe/recipe';
import type { Run } from '../run/run';
import type { Query } from '../sources/query';
import {
  dependsOnOtherResources,
  narrow,
  plainTypeOf,
  type Changes,
  type Narrowing,
} from '../sources/server/narrowing';
import { linkageRevision } from '../store/linkage';
import {
  findOwnRecord,
  findRecord,
  memberKeyOf,
  saveOwnRecord,
  type Watermarks,
  type SelectionRecord,
} from '../store/selections';
import { exclusionsOf } from '../transform/leave-out';
import { Baseline } from './baseline';
import {
  historyBudgetOf,
  followTargetHistory,
  markEach,
  requireLinkageUnchanged,
  settingsDigestOf,
} from './watermarks';

const MAX_NAMED_READ_IN_FULL = 10;
/** Changes are held in memory, and read by their ids. Beyond so many, a full comparison does better. */
const MOST_CHANGES = 100_000;

/** What a run knows that reads only what has changed. */
export interface Delta {
  baseline: Baseline;
  changes: Changes;
  narrowing: Narrowing;
  keyOf(address: string): string;
  /** The keys of what was read by its address, and not for a line. */
  fetched: string[];
}

export class ChangeTracker {
  delta?: Delta;
  /** Readers that run at once must not pass a mark that is still being taken. */
  private marking = Promise.resolve();

  private constructor(
    private readonly run: Run,
    private readonly server: FhirServer,
    private readonly query: Query,
    private readonly record: SelectionRecord,
  ) {}

  /** Called before anything is read. A job that resumes keeps the marks that it began with. */
  static async begin(run: Run, server: FhirServer, query: Query): Promise<ChangeTracker> {
    const { store, job } = run;
    const recipeKey = recipeKeyOf(job, await run.hash());
    const begun = job.cursor && (await findOwnRecord(store, job));
    const reading = new ChangeTracker(run, server, query, begun ?? { recipeKey, list: job.id });
    Baseline.takeFrom(run);
    if (job.cursor) return reading;

    const { record } = reading;
    record.doubt = whyAlwaysInFull(run, server, query);
    const fresh = {
      terms: '',
      source: {},
      target: {},
      revision: await linkageRevision(store, job.target, job.id),
    };
    const earlier = await findRecord(store, { target: job.target, recipeKey });
    if (earlier && job.reading?.kind !== 'full') {
      const { full, reset } = job.recipe.options;
      const reason =
        full || reset
          ? `You asked for ${full ? 'that' : 'a reset'}.`
          : (record.doubt ?? (await reading.findChanges(earlier, fresh)));
      if (reason) await run.update({ reading: { kind: 'full', reason } });
    }
    if (!record.doubt) record.marks ??= fresh;
    const listed =
      server.capabilities.types.length > 0
        ? server.capabilities.types
        : (await run.definitions()).resourceTypes();
    const types = dependsOnOtherResources(query)
      ? [...listed]
      : query.searches.flatMap((search) => plainTypeOf(search) ?? []);
    await reading.watch(types.filter((type) => !job.recipe.selection.exclude?.includes(type)));
    await reading.save();
    return reading;
  }

  /** To be awaited before any resource of these types is read. */
  readonly watch = (types: string[]): Promise<void> =>
    (this.marking = this.marking.then(async () => {
      const { run, server, record } = this;
      const unmarked = types.filter((type) => record.marks && !(type in record.marks.source));
      if (unmarked.length === 0) return;
      try {
        const marks = await markEach(run, server, unmarked, (history) =>
          onceSearchable(history, history.mark()),
        );
        Object.assign(record.marks?.source ?? {}, marks);
      } catch (error) {
        if (!(error instanceof NeedsFullComparison)) throw error;
        Object.assign(record, { marks: undefined, doubt: error.message });
      }
      await this.save();
    }));

  /** Called when all is read. The source's own counts will show whether the changes add up. */
  async finish(): Promise<void> {
    const { run, server, query, record, delta } = this;
    if (!delta || !record.delta) return;
    record.delta.fetched = delta.fetched;
    delta.baseline.leaveFor(run);
    for (const [line, search] of query.searches.entries()) {
      const type = plainTypeOf(search);
      const [total, mark] = [type && (await countMatches(server, search)), record.marks?.source[type ?? '']];
      if (!type || !mark || typeof total !== 'number') continue;
      await markEach(run, server, [type], async (history) => {
        // What was written during the reading is for the next run.
        if (!(await history.hasMovedFrom(mark))) record.delta?.totals.push([line, total]);
        return mark;
      });
    }
    await this.save();
  }

  /**
   * Reads both histories from the last run's watermarks and sets `delta`, or gives the reason for a full comparison.
   */
  private async findChanges(earlier: SelectionRecord, fresh: Watermarks): Promise<string | undefined> {
    const { run, server, query, record } = this;
    const { marks, adoptedBy = '' } = earlier;
    if (!marks?.counts || !earlier.isInStep)
      return earlier.doubt ?? 'The last run did not end with everything in step.';
    if (marks.terms !== (await settingsDigestOf(run)) || (await run.store.jobs.get(adoptedBy))?.undo)
      return "The recipe, the sign-in or the target's withdrawals differ from the last run's, or that was undone.";
    await run.announce('Asking what has changed');
    const [hash, definitions] = [await run.hash(), await run.definitions()];
    const hashOf = (address: string): string => hash(serverKey(server.base, address));
    const keyOf = (address: string): string => memberKeyOf(hashOf(address));
    const [changes, budget]: [Changes, number] = [new Map(), Math.min(historyBudgetOf(marks), MOST_CHANGES)];
    const take = ({ address, resource }: Change): void => {
      const links = getOrAdd(changes, address, () => new Set());
      for (const { text } of resource ? findLinks(walk(definitions, resource)) : [])
        links.add(parseRestReference(text)?.address ?? '');
    };
    try {
      await requireLinkageUnchanged(run, earlier, marks);
      const target = await followTargetHistory(run, earlier, marks);
      const source = await markEach(run, server, Object.keys(marks.source), (history, type) => {
        const before = marks.source[type] ?? {};
        return onceSearchable(history, history.readSince(before, { budget, take }), before);
      });
      const narrowing: Narrowing = narrow(
        query,
        changes,
        (one) => touched.has(keyOf(one)) || !baseline.hasRecord(keyOf(one)),
      );
      // Unless the record names the departed copies, only the members tell them from the others.
      const needsMembers = changes.size > 0 || narrowing.listsPatients || !marks.made;
      const baseline: Baseline = needsMembers ? await Baseline.load(run, earlier) : new Baseline();
      const changed = [...changes.keys()].map(hashOf);
      if (changed.some((one) => baseline.outside.has(memberKeyOf(one))))
        return 'Something has changed that the selection refers to, and does not hold.';
      const touched: Set<string> = findTouched(baseline, changes, keyOf);
      this.delta = { baseline, changes, narrowing, keyOf, fetched: [] };
      record.marks = { ...marks, revision: fresh.revision, source, target };
      record.delta = {
        base: adoptedBy,
        changed,
        fetched: [],
        totals: [],
        listsPatients: narrowing.listsPatients,
      };
    } catch (error) {
      if (error instanceof NeedsFullComparison) return error.message;
      throw error;
    }
    const since = new Date(
      Math.max(0, ...Object.values(marks.source).map(({ clock, time }) => clock ?? time ?? 0)),
    );
    await run.update({ reading: { kind: 'changes', since: since.toISOString(), unread: 0 } });
    return undefined;
  }

  private async save(): Promise<void> {
    if (this.run.job.recipe.options.linkage) await saveOwnRecord(this.run.store, this.run.job, this.record);
  }
}

/** Why no run of this recipe can go by what has changed. */
function whyAlwaysInFull({ job }: Run, source: FhirServer, query: Query): string | undefined {
  const { selection, options } = job.recipe;
  const role = source.capabilities.lacksHistory ? 'source' : job.servers?.target?.lacksHistory && 'target';
  if (role) return `The ${role} offers no history by type.`;
  if (!options.linkage) return 'The recipe keeps no linkage.';
  if (selection.shard) return 'A change may move a resource to another shard.';
  if (deidentificationOf(job.recipe)) return 'The leak check has to know all the patients.';
  if (toTodayOf(job.recipe)) return 'A shift to today also moves what has not changed.';
  const { names, needsContent } = exclusionsOf(job.recipe);
  if (names.size > 0 || needsContent)
    return 'What is left out by name, label or category bears on resources that have not changed.';
  if (selection.limit !== undefined) return 'With a limit, any change may bring other resources within it.';
  if (selection.perType !== undefined)
    return 'Any change may alter which resources are the newest of their type.';
  if (query.exports.length > 0) return 'An export is read whole, unless its line has _since.';
  if (job.patient !== undefined) return 'A sign-in for one patient is shown no history by type.';
  // A history shows whatever is newest, so a hand-over would read other patients' data to no purpose.
  const named = [...query.addresses, ...query.records.map(({ subject }) => subject)];
  const hasOnlyNamed =
    query.searches.length + query.cohorts.length === 0 && !named.some((one) => typeIn(one) === 'Group');
  const isFew = hasOnlyNamed && named.length + query.recordNumbers.length <= MAX_NAMED_READ_IN_FULL;
  return isFew ? 'The recipe names only a few patients or resources.' : undefined;
}

/** Gives the mark, once the source's searches are seen to have caught up with the history's newest entry. */
async function onceSearchable(
  history: TypeHistory,
  marking: Promise<HistoryMark>,
  before?: HistoryMark,
): Promise<HistoryMark> {
  const mark = await marking;
  if (mark.top !== before?.top) await history.requireIndexed();
  return mark;
}

/**
 * The keys of what has changed, and of what that refers to or used to. A resource that names no patient is followed
 * one link further, to find whose record it touches.
 */
function findTouched(baseline: Baseline, changes: Changes, keyOf: Delta['keyOf']): Set<string> {
  const touched = new Set<string>();
  for (const [address, links] of changes) {
    const near = [...[...links].map(keyOf), ...baseline.linksOf(keyOf(address))];
    const isAboutPatient =
      [address, ...links].some((one) => typeIn(one) === 'Patient') ||
      near.some((key) => baseline.hasRecord(key));
    const far = isAboutPatient ? [] : near.flatMap((key) => baseline.linksOf(key));
    for (const key of [keyOf(address), ...near, ...far]) touched.add(key);
  }
  return touched;
}
