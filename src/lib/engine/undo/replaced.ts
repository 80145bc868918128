// Which version a job's first write at an address replaced. An outcome says so only for a guarded or approved write,
// and not at all before schema 6.
import { IntMap } from '../../compact/by-number';
import { compareTimes, stampOf, type Resource, type Stamp } from '../../fhir/resource';
import { unlinkedDigestOf } from '../linkage/digests';
import { isCreated, type Copy } from '../run/outcomes';
import type { Run } from '../run/run';
import { isSameWrite, Stamps, type AuditTrail } from '../run/audit-trail';
import { readOutcomes } from '../store/journal';
import { readVersion, readVersions, readVersionsBefore } from './history';
import { loadRowsAt } from './relink';

/** A target's clock may be behind by a time zone. */
const CLOCK_DOUBT_MS = 24 * 3600_000;

const NO_HISTORY = 'The target keeps no history of it.';
const IN_DOUBT =
  "The target dates its version shortly before the job. Either the update changed nothing, or the target's clock is behind: look at its history.";

/** With neither field, the update made no new version. */
export type Replaced = { earlier?: Resource; objection?: string };

export class ReplacedVersions {
  private constructor(
    private readonly run: Run,
    private readonly trail: AuditTrail,
    private readonly firstWriteOf: (node: number) => Stamp | undefined,
    /** No later than the job's first write, unless the target's clock is behind. */
    private readonly start: Stamp,
  ) {}

  static async load(run: Run, trail: AuditTrail): Promise<ReplacedVersions> {
    const { store, job } = run;
    const [firstWrites, stamps] = [new IntMap(), new Stamps()];
    let start = job.measures?.writingStartedAt ?? job.createdAt;
    await readOutcomes(store, job.id, ({ reference, ...outcome }) => {
      const { node, version, updated } = outcome;
      if (reference === undefined) return;
      if (isCreated({ ...outcome, reference })) start = Math.min(start, Date.parse(updated ?? '') || start);
      else if (firstWrites.get(node) === undefined) firstWrites.set(node, stamps.add({ version, updated }));
    });
    const firstWriteOf = (node: number): Stamp | undefined => {
      const number = firstWrites.get(node);
      return number === undefined ? undefined : stamps.at(number);
    };
    return new ReplacedVersions(run, trail, firstWriteOf, { updated: new Date(start).toISOString() });
  }

  /**
   * The version that each of up to one batch of copies replaced. Where the outcome does not say, as after `$import`, it is
   * the one before the job's own in the history. Only the time then shows whether the write made a version at all.
   */
  async find(copies: Copy[]): Promise<Map<Copy, Replaced>> {
    const { run, trail, start } = this;
    const { store, job, target } = run;
    const rows = await loadRowsAt(
      store,
      job,
      copies.map(({ reference }) => reference),
    );
    /** By address: the replaced version, or else the job's first. */
    const [known, firsts] = [new Map<string, string>(), new Map<string, string>()];
    const [doubted, repeated] = [new Set<Copy>(), new Set<Copy>()];
    for (const copy of copies) {
      const there = (rows.get(copy.reference) ?? []).filter(({ row }) => !row.isUndone);
      const place = there.findIndex(({ jobId }) => jobId === job.id);
      const own = there[place]?.row;
      const before = own && there.slice(0, place).findLast(({ row }) => row.hash === own.hash)?.row;
      // A retry keeps only the last outcome, but linkage has a row of the first write.
      const first = own?.formerly?.[0] ?? own?.written ?? this.firstWriteOf(copy.node) ?? copy;
      // A PUT without a guard may have met the job's own unrecorded write.
      if (!before && job.hasUnrecordedWrites) repeated.add(copy);
      const age = Date.parse(start.updated ?? '') - Date.parse(first.updated ?? '');
      const isOlder = !before && compareTimes(first, start) < 0;
      const isEarlierJobs = before
        ? isSameWrite(before.written, own.written)
        : trail
            .actionsAt(copy.reference)
            .some((action) => action.job.createdAt < job.createdAt && isSameWrite(action.stamp, first));

      if (first.version === undefined) continue;
      if (copy.replaced !== undefined && !repeated.has(copy)) known.set(copy.reference, copy.replaced);
      else if (isEarlierJobs || first.version === '1' || (isOlder && age > CLOCK_DOUBT_MS))
        known.set(copy.reference, first.version);
      else if (isOlder && copy.replaced === first.version) known.set(copy.reference, first.version);
      else firsts.set(copy.reference, first.version);
      if (isOlder && firsts.has(copy.reference)) doubted.add(copy);
    }

    const unchanged = new Set(
      copies.filter(({ reference, version }) => version && known.get(reference) === version),
    );
    for (const { reference } of unchanged) known.delete(reference);
    const found = new Map([
      ...(await readVersions(target, known)),
      ...(await readVersionsBefore(target, firsts)),
    ]);
    const results = new Map<Copy, Replaced>();
    for (const copy of copies) {
      let earlier = found.get(copy.reference);
      if (earlier && repeated.has(copy)) earlier = await this.beforeRepeats(copy, earlier);
      const objection = doubted.has(copy) ? IN_DOUBT : earlier ? undefined : NO_HISTORY;
      results.set(copy, unchanged.has(copy) ? {} : objection ? { objection } : { earlier });
    }
    return results;
  }

  private async beforeRepeats(
    { reference, version = '' }: Copy,
    found: Resource,
  ): Promise<Resource | undefined> {
    const { run, start } = this;
    const [hash, definitions] = [await run.hash(), await run.definitions()];
    const digestOf = (one?: Resource): unknown => one && unlinkedDigestOf(hash, definitions, one);
    let earlier: Resource | undefined = found;
    while (earlier && compareTimes(stampOf(earlier), start) >= 0) {
      if (digestOf(earlier) !== digestOf(await readVersion(run.target, reference, version))) break;
      const repeat: Map<string, string> = new Map([[reference, stampOf(earlier).version ?? '']]);
      earlier = (await readVersionsBefore(run.target, repeat)).get(reference);
    }
    return earlier;
  }
}
