// Gives what a job updated or overwrote the content that it had before.
import { deleteLabels, findAddedLabels } from '../../client/labels';
import { readBatch } from '../../client/read';
import type { JsonObject } from '../../fhir/json';
import { typeIn } from '../../fhir/reference';
import { compareTimes, stampOf, type Resource } from '../../fhir/resource';
import { keepReferencedCopies, UnsearchableError } from '../delete/referrer-search';
import { SweepState } from '../delete/sweep-state';
import type { Rewrite } from '../job/journal';
import { judgeTargetVersion } from '../linkage/check';
import { hasSentLabels, mismatchOf, type KeyedHash, type VerifyDigest } from '../linkage/digests';
import { inParts } from '../plan/collections';
import { Copies } from '../run/copies';
import { targetVersionOf, type Copy } from '../run/outcomes';
import { inGroups, readGroup, type Reading } from '../run/read-back';
import { describeObstacle, isSameWrite } from '../run/audit-trail';
import { readLinkageFromJobOn } from '../store/linkage';
import { readVersions } from './history';
import { isOtherPerson, type Referents } from './referents';
import type { ReplacedVersions } from './replaced';
import type { Rewriter, Write } from './rewriter';

const STAYS = 'It is not rolled back.';
/** After so many in a row, the target is taken to have no `$meta-delete`. */
const LABEL_REFUSALS = 3;

export class RollBack {
  private labelRefusals: string[] = [];

  constructor(
    private readonly rewriter: Rewriter,
    private readonly referents: Referents,
    private readonly replaced: ReplacedVersions,
    /** All of the job's, as it wrote them. */
    private readonly copies: Copies,
  ) {}

  /**
   * Where the job wrote one patient over another, all that has been written for the newcomer since would pass to the
   * earlier patient. So the newcomer stays, unless all of that goes with this undo.
   */
  async holdReplacingPatients(): Promise<void> {
    const { rewriter, referents } = this;
    const { run, undo, trail } = rewriter;
    const leaving = new Map<string, Copy>();
    for await (const group of this.inRequests(
      (address) => typeIn(address) === 'Patient' && this.isDue(address),
    )) {
      const replaced = await this.replaced.find(group);
      for (const reading of await readGroup(run, group, readBatch)) {
        const [{ item: copy, resource }, { earlier } = {}] = [reading, replaced.get(reading.item)];
        if (!earlier || !resource || !isOtherPerson(earlier, resource)) continue;
        const stays = (await this.objectionTo(reading)) !== undefined;
        referents.replacedPatients.set(copy.reference, { stays });
        if (!stays) leaving.set(copy.reference, copy);
      }
    }
    if (leaving.size === 0 || undo.search === 'none') return;

    const findings: Array<{ subject: string; detail: string }> = [];
    const state = await SweepState.begin(run, {
      copies: Copies.of(
        [...leaving.values()].map((copy) => ({ ...copy, status: 'created', wasThere: false })),
      ),
      sweep: { ...undo },
      since: run.job.firstWrite,
      leftKind: 'undo-left',
      readLinkage: (take) => readLinkageFromJobOn(run.store, run.job, take),
      save: async (unsaved) => void findings.push(...unsaved.findings),
    });
    const noteOther = async (address: string, resource: Resource): Promise<void> => {
      const [place, now] = [this.copies.placeOf(address), stampOf(resource)];
      const held = state.referentsOf(resource).filter((referent) => state.isOpen(referent));
      if (held.length === 0 || rewriter.rewrites.has(address)) return;
      const [copy] = await this.copies.read(place === undefined ? [] : [place]);
      if (copy && isSameWrite(trail.latestOf(address, copy), now)) return;
      for (const referent of held)
        if (!(compareTimes(now, leaving.get(referent) ?? {}) < 0))
          state.leave(referent, `${address} refers to it.`);
    };
    await keepReferencedCopies(state, false, noteOther).catch(async (error: unknown) => {
      await run.update({ undo: { ...undo, isUnsearched: error instanceof UnsearchableError } });
      throw error;
    });
    await state.save();
    for (const { subject, detail } of findings) {
      referents.replacedPatients.set(subject, { stays: true });
      rewriter.leave(
        subject,
        `${STAYS} It has replaced another patient, who would get what was written for this one. ${detail}`,
      );
    }
  }

  async rollBackAll(): Promise<void> {
    const { run, rewrites } = this.rewriter;
    const isDue = (address: string): boolean => this.isDue(address);
    if (this.updated(isDue).length > 0) await run.announce('Rolling back updates');
    for await (const group of this.inRequests(isDue)) await this.rollBack(group);
    for await (const group of this.inRequests((address) => rewrites.unfinished.get(address)?.written))
      await this.takeOffLabels(group);
  }

  private isDue(address: string): boolean {
    const { rewrites, left } = this.rewriter;
    return !rewrites.unfinished.get(address)?.written && !rewrites.isWhole(address) && !left.has(address);
  }

  /** The places of what the job has updated at the addresses that pass. */
  private updated(passes: (address: string) => unknown): Int32Array {
    const { copies } = this;
    return copies.where((place) => !copies.isCreated(place) && passes(copies.addressAt(place)));
  }

  private async *inRequests(passes: (address: string) => unknown): AsyncGenerator<Copy[]> {
    for await (const part of this.copies.inParts(this.updated(passes)))
      for (const group of inGroups(part)) yield* inParts(group, this.rewriter.entries);
  }

  private async rollBack(group: Copy[]): Promise<void> {
    const { rewriter } = this;
    const { run } = rewriter;
    run.signal.throwIfAborted();
    const replaced = await this.replaced.find(group);
    const unchanged: Rewrite[] = [];
    const writes: Array<Write & { held: Resource }> = [];
    for (const reading of await readGroup(run, group, readBatch)) {
      const { item: copy, resource: held } = reading;
      const [{ reference, version, updated }, { earlier, objection: lack } = {}] = [copy, replaced.get(copy)];
      const objection = (earlier || lack) && ((await this.objectionTo(reading)) ?? lack);
      if (objection) rewriter.leave(reference, `${STAYS} ${objection}`);
      else if (!earlier || !held)
        unchanged.push({ reference, restores: { version, updated }, isWhole: true });
      else
        writes.push({ reference, earlier, held, over: stampOf(held).version, guard: stampOf(held).version });
    }
    if (unchanged.length > 0) await rewriter.record(unchanged);

    const [objections, hash] = [await this.referents.objections(writes), await run.hash()];
    const sent = new Map(group.map(({ reference, verifyDigest }) => [reference, verifyDigest]));
    const { failed } = await rewriter.write(
      writes.filter(({ reference }) => !objections.has(reference)).map((write) => [write]),
      ({ reference, earlier }, held) => !findSentLabels(hash, { earlier, held, sent: sent.get(reference) }),
    );
    for (const [reference, reason] of [...objections, ...failed])
      rewriter.leave(reference, `${STAYS} ${reason}`);
  }

  /** Why what the target holds is not the job's to replace. */
  private async objectionTo({ item: copy, resource, refusal }: Reading<Copy>): Promise<string | undefined> {
    const { run, trail } = this.rewriter;
    if (refusal) return `Ferry could not read it, to see whether it has been edited. ${refusal.message}`;
    const [own, now] = [trail.latestOf(copy.reference, copy), resource && stampOf(resource)];
    if (resource && now && isSameWrite(own, now)) {
      // Whole seconds may give another resource under a reused id the same time.
      const sent = /\.\d*[1-9]/.test(now.updated ?? '') ? undefined : copy.verifyDigest;
      const isOther = sent && mismatchOf(sent, await run.verifyDigestOf(resource));
      return isOther
        ? "It is not as it was sent, and the target's version and time do not show why."
        : undefined;
    }
    const cause = trail.causeOf(copy.reference, copy, now);
    if (cause) return describeObstacle(cause);
    if (!resource) return 'It has been deleted since.';
    const verdict = await judgeTargetVersion(run.target, targetVersionOf({ ...copy, ...own }), resource);
    if (verdict?.state === 'unconfirmed') return verdict.reason;
    return verdict ? 'It has been edited since.' : 'Another resource has its id, as after a wipe.';
  }

  private async takeOffLabels(group: Copy[]): Promise<void> {
    const { rewriter } = this;
    const { run, rewrites } = rewriter;
    const rewriteOf = ({ reference }: Copy): Rewrite => rewrites.unfinished.get(reference) as Rewrite;
    const wanted = new Map(group.map((copy) => [copy.reference, rewriteOf(copy).restores.version ?? '']));
    const [versions, hash] = [await readVersions(run.target, wanted), await run.hash()];
    const addedTo = ({ item, resource: held }: Reading<Copy>): JsonObject | undefined => {
      const earlier = versions.get(item.reference);
      return earlier && held && findSentLabels(hash, { earlier, held, sent: item.verifyDigest });
    };
    for (const reading of await readGroup(run, group, readBatch)) {
      const labels = addedTo(reading);
      if (!labels || this.labelRefusals.length >= LABEL_REFUSALS) continue;
      run.signal.throwIfAborted();
      const refusal = await deleteLabels(run.target, reading.item.reference, labels);
      this.labelRefusals = refusal ? [...this.labelRefusals, refusal.message] : [];
    }
    const whole: Rewrite[] = [];
    for (const reading of await readGroup(run, group, readBatch)) {
      const answer = reading.refusal?.message ?? this.labelRefusals.at(-1) ?? '';
      const kept = `Its content is rolled back, but it keeps a tag, security label or profile that the job added, since $meta-delete did not take that off. ${answer}`;
      if (addedTo(reading) || reading.refusal) rewriter.leave(reading.item.reference, kept.trim());
      else whole.push({ ...rewriteOf(reading.item), isWhole: true });
    }
    await rewriter.record([], whole);
  }
}

/** A `meta` of the labels that the job `sent`, that `earlier` lacked, and that the target still holds. */
function findSentLabels(
  hash: KeyedHash,
  { earlier, held, sent }: { earlier: Resource; held: Resource; sent?: VerifyDigest },
): JsonObject | undefined {
  const { resourceType } = held;
  return sent && findAddedLabels(earlier, held, (meta) => hasSentLabels(hash, sent, { resourceType, meta }));
}
