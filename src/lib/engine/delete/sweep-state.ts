// What may be deleted: copies that are as Ferry wrote them, and that nothing which stays refers to.
import { IntMap } from '../../compact/by-number';
import { IntList, Numbering } from '../../compact/lists';
import { TextSet } from '../../compact/texts';
import type { Definitions } from '../../fhir/model/definitions';
import { isFerrysProvenance } from '../../fhir/provenance';
import { isSameTime, stampOf, type Resource, type Stamp } from '../../fhir/resource';
import { listFew, type FindingKind } from '../../fhir/wording';
import type { Sweep } from '../job/facts';
import type { UndoStep } from '../job/journal';
import { judgeTargetVersion } from '../linkage/check';
import { mismatchOf, type VerifyDigest } from '../linkage/digests';
import type { LinkageRow } from '../linkage/row';
import { append, at } from '../plan/collections';
import { KNOCK_ONS } from '../plan/knock-ons';
import type { Copies } from '../run/copies';
import { targetVersionOf, type Copy } from '../run/outcomes';
import { addressesIn, readBack, type Reading } from '../run/read-back';
import { Run } from '../run/run';
import type { JobProgress } from '../store/journal';

/** `gone` are the copies whose linkage has to say so. */
type Unsaved = Required<Pick<JobProgress, 'undoSteps' | 'findings'>> & { gone: Copy[] };

/** What an undo, a sync or a withdrawal wants deleted. */
export interface SweepTask {
  /** Those that were created go. The others stay, and with them what they refer to. */
  copies: Copies;
  /** Gives a copy the version that now stands for it. */
  renew?(copy: Copy): Copy;
  /** Counted up as the sweep goes. */
  sweep: Sweep;
  /** The target's time for the first of the copies. Nothing older can refer to them. */
  since?: number;
  /** Hands over the steps of earlier passes. */
  readSteps?(take: (step: UndoStep) => void): unknown;
  /** Hands over the linkage of the copies, and of what Ferry may have written since. */
  readLinkage(take: (row: LinkageRow) => void): unknown;
  /** The kind of finding for a copy that stays. */
  leftKind: FindingKind;
  /** Stores the progress together with `sweep`, all or nothing. */
  save(unsaved: Unsaved): Promise<void>;
}

const REUSED_ID =
  "Its version and time are not those of Ferry's copy. Another resource may have its id, as after a wipe.";

const MATCHED = 'A later job has matched a resource of its own to it.';

/** For servers that round their times, or stamp a write with the start of its transaction. */
const MARGIN_MS = 2000;
const FINDINGS_AT_ONCE = 1000;

/** A copy's flags. `OPEN` is set while the copy is to go, and has been neither deleted nor left. */
const [OPEN, GONE, IS_MATCHED, IS_RECENT] = [1, 2, 4, 8];

/** Where each copy stands in one pass of a sweep. Changes are stored by `save`. */
export class SweepState {
  readonly copies: Copies;
  /** The target's time from which on something may refer to the copies, or 0. */
  readonly since: number;
  /** Where else linkage says that Ferry has written since then. */
  readonly recentOthers = new TextSet();
  openCount = 0;
  /** By place: the copies whose links were taken out, with the version that has them. */
  readonly opened = new Map<number, string>();
  /** Each copy's flags, by place. */
  private readonly flags: Uint8Array;
  /** Which copies each refers to, as the target has it: by place, where their number and then their places stand. */
  private readonly linkStarts = new IntMap();
  private readonly links = new IntList();
  /** The Provenances that Ferry wrote of its jobs, which give up their links rather than hold a copy. */
  readonly provenances = new Set<string>();
  /** By node, what the sweep itself may have written. */
  private readonly verifyDigests = new Map<number, VerifyDigest[]>();
  /** Whole seconds, or a clock that stands still, may give another resource under a reused id the same time. */
  private hasFineTimes = false;
  private unsaved: Unsaved = { undoSteps: [], gone: [], findings: [] };

  private constructor(
    readonly run: Run,
    readonly task: SweepTask,
    private readonly definitions: Definitions,
  ) {
    this.copies = task.copies;
    this.since = (task.since ?? MARGIN_MS) - MARGIN_MS;
    this.flags = new Uint8Array(task.copies.size);
  }

  /** Goes on from the steps of earlier passes. */
  static async begin(run: Run, task: SweepTask): Promise<SweepState> {
    const survey = new SweepState(run, task, await run.definitions());
    await survey.takeUpSteps();
    if (survey.openCount > 0) await task.readLinkage((row) => survey.takeUpRow(row));
    return survey;
  }

  private async takeUpSteps(): Promise<void> {
    const { copies } = this;
    const [ended, wholes] = [new IntMap(), new Map<number, string>()];
    await this.task.readSteps?.(({ node, status, verifyDigest, whole }) => {
      if (status !== 'changed') ended.set(node, 0);
      if (whole !== undefined) wholes.set(node, whole);
      if (verifyDigest) append(this.verifyDigests, node, verifyDigest);
    });
    const created = copies.where((place) => copies.isCreated(place));
    for (const place of created) {
      const [node, first] = [copies.nodeAt(place), copies.placeOf(copies.addressAt(place))];
      if (first !== place) continue;
      const [isOpen, whole] = [ended.get(node) === undefined, wholes.get(node)];
      this.flags[place] = isOpen ? OPEN : GONE;
      if (isOpen) this.openCount++;
      if (isOpen && whole !== undefined) this.opened.set(place, whole);
    }
    for await (const part of this.inParts(created))
      if ((this.hasFineTimes = part.some(({ updated = '' }) => /\.\d*[1-9]/.test(updated)))) break;
  }

  private takeUpRow({ reference, written, isUndone, isMatch }: LinkageRow): void {
    if (isUndone) return;
    const [place, isRecent] = [
      this.copies.placeOf(reference),
      !(Date.parse(written.updated ?? '') < this.since),
    ];
    if (place === undefined) return void (isRecent && this.recentOthers.add(reference));
    this.flags[place] = at(this.flags, place) | (isMatch ? IS_MATCHED : 0) | (isRecent ? IS_RECENT : 0);
  }

  /** Whether the copy, given by its address or its place, is still to be deleted. */
  isOpen(copy: string | number): boolean {
    return this.has(copy, OPEN);
  }

  isGone(copy: string | number): boolean {
    return this.has(copy, GONE);
  }

  /** Whether linkage says that Ferry has written there since the first of the copies. */
  isRecent(copy: string | number): boolean {
    return this.has(copy, IS_RECENT);
  }

  /** The places of the copies that this one refers to. */
  linksOf(place: number): number[] {
    const start = this.linkStarts.get(place);
    if (start === undefined) return [];
    return Array.from({ length: this.links.at(start) }, (_, index) => this.links.at(start + 1 + index));
  }

  async load(places: Iterable<number>): Promise<Copy[]> {
    return this.renew(await this.copies.read(places));
  }

  /** Reads every copy once, for its links and for edits. What the job has only updated stays, with all that it refers to. */
  async readAll(): Promise<void> {
    const { copies } = this;
    /** The places of what stays, and the numbers of their reasons. */
    const [staying, why, reasons] = [new IntList(), new IntList(), new Numbering<string | undefined>()];
    for await (const part of this.inParts(
      copies.where((place) => this.isOpen(place) || !copies.isCreated(place)),
    ))
      await readBack(this.run, part, async (readings) => {
        for (const reading of readings) {
          const place = this.placeOf(reading.item.reference);
          const isCandidate = this.isOpen(place);
          const objection = isCandidate ? await this.objectionTo(reading) : undefined;
          if (reading.resource) this.noteLinks(place, reading.resource);
          if (!objection && isCandidate) continue;
          staying.push(place);
          why.push(reasons.add(objection));
        }
        await this.saveIfChanged();
      });
    // Each copy gets its own reason first, before it could be left for the sake of a referrer.
    for (const [index, place] of staying.toInt32Array().entries()) {
      const reason = reasons.at(why.at(index));
      if (reason) this.noteLeft(place, reason);
      if (this.unsaved.findings.length >= FINDINGS_AT_ONCE) await this.save();
    }
    for (const place of staying.toInt32Array()) {
      this.holdReferentsOf(place);
      if (this.unsaved.findings.length >= FINDINGS_AT_ONCE) await this.save();
    }
    this.task.sweep.hasSurveyed = true;
    await this.save();
  }

  /** Whether the same version and time are enough to show that a copy is unedited. */
  goesByStamp({ verifyDigest }: Copy): boolean {
    return this.hasFineTimes || !(verifyDigest || this.run.job.hasLostDigests);
  }

  isUnedited(copy: Copy, now: Stamp): boolean {
    const isSame = !!now.version && !!now.updated && now.version === copy.version && isSameTime(now, copy);
    return isSame && this.goesByStamp(copy);
  }

  /** Takes in fresh readings of copies that were open. */
  async update(readings: Array<Reading<Copy>>): Promise<void> {
    for (const reading of readings) {
      const objection = await this.objectionTo(reading);
      if (!objection) continue;
      if (reading.resource) this.noteLinks(this.placeOf(reading.item.reference), reading.resource);
      this.leave(reading.item.reference, objection);
    }
  }

  /** Leaves a copy on the target, and with it all that it leads to. */
  leave(reference: string, reason: string): void {
    const place = this.placeOf(reference);
    this.noteLeft(place, reason);
    this.holdReferentsOf(place);
  }

  /** Takes note of a resource that the sweep will not delete. */
  noteOther(address: string, resource: Resource, mayYield = true): void {
    const held = this.referentsOf(resource).filter((referent) => this.isOpen(referent));
    if (held.length > 0 && mayYield && isFerrysProvenance(this.run.release, resource))
      this.provenances.add(address);
    else for (const referent of held) this.leave(referent, `${address} refers to it.`);
  }

  noteChange(copy: Copy, verifyDigest: VerifyDigest, whole?: string): void {
    append(this.verifyDigests, copy.node, verifyDigest);
    if (whole !== undefined) this.opened.set(this.placeOf(copy.reference), whole);
    this.unsaved.undoSteps.push({ node: copy.node, status: 'changed', verifyDigest, whole });
  }

  save(): Promise<void> {
    const { task, unsaved } = this;
    this.unsaved = { undoSteps: [], gone: [], findings: [] };
    task.sweep.opened = this.opened.size;
    return task.save(unsaved);
  }

  /** Saves only if a copy's state has changed. */
  async saveIfChanged(): Promise<void> {
    if (this.unsaved.undoSteps.length + this.unsaved.findings.length > 0) await this.save();
  }

  referentsOf(resource: Resource): string[] {
    return addressesIn(this.definitions, this.run.target.capabilities, resource);
  }

  /** Whether the target holds what the sweep itself wrote there, or else what was `sent`. */
  async isAsWritten({ node }: Copy, resource: Resource, sent?: VerifyDigest): Promise<boolean> {
    const held = await this.run.verifyDigestOf(resource);
    return [...(this.verifyDigests.get(node) ?? []), sent].some((one) => one && !mismatchOf(one, held));
  }

  private async *inParts(places: Int32Array): AsyncGenerator<Copy[]> {
    for await (const part of this.copies.inParts(places)) yield this.renew(part);
  }

  private renew(copies: Copy[]): Copy[] {
    return copies.map((copy) => this.task.renew?.(copy) ?? copy);
  }

  /** The place of an address that is known to be a copy's. */
  private placeOf(address: string): number {
    return this.copies.addresses.find(address) as number;
  }

  private has(copy: string | number, flag: number): boolean {
    const place = typeof copy === 'number' ? copy : this.copies.placeOf(copy);
    return place !== undefined && (at(this.flags, place) & flag) !== 0;
  }

  private noteLinks(place: number, resource: Resource): void {
    const referents = this.referentsOf(resource).flatMap((address) => this.copies.placeOf(address) ?? []);
    this.linkStarts.set(place, this.links.push(referents.length));
    for (const referent of referents) this.links.push(referent);
  }

  private holdReferentsOf(first: number): void {
    const staying = [first];
    for (const referrer of staying)
      for (const referent of this.linksOf(referrer)) {
        if (!this.isOpen(referent)) continue;
        this.noteLeft(referent, KNOCK_ONS.referrerStays(this.copies.addressAt(referrer)));
        staying.push(referent);
      }
  }

  /** Gives false if the copy was not open. */
  private close(place: number, flag = 0): boolean {
    if (!this.isOpen(place)) return false;
    this.flags[place] = (at(this.flags, place) & ~OPEN) | flag;
    this.openCount--;
    return true;
  }

  private noteLeft(place: number, reason: string): void {
    const { copies } = this;
    if (!this.close(place)) return;
    this.task.sweep.left++;
    // A cycle that goes by batch can lose one member and keep another.
    const lost = this.linksOf(place).flatMap((other) => (this.isGone(other) ? copies.addressAt(other) : []));
    let detail = lost.length > 0 ? `${reason} It refers to what is gone: ${listFew(lost)}.` : reason;
    if (this.opened.has(place))
      detail += ' To delete its cycle, Ferry took out links. It lacks them unless they could be put back.';
    this.unsaved.findings.push({ kind: this.task.leftKind, subject: copies.addressAt(place), detail });
  }

  private noteGone(copy: Copy): void {
    const place = this.placeOf(copy.reference);
    if (!this.close(place, GONE)) return;
    const status = this.task.sweep.hasSurveyed ? 'deleted' : 'absent';
    this.opened.delete(place);
    this.task.sweep[status]++;
    this.unsaved.undoSteps.push({ node: this.copies.nodeAt(place), status });
    this.unsaved.gone.push(copy);
  }

  /** Why the copy must not be deleted. One that is gone is noted as that. */
  private async objectionTo({ item: copy, resource, refusal }: Reading<Copy>): Promise<string | undefined> {
    if (refusal) return `Ferry could not read it, to see whether it has been edited. ${refusal.message}`;
    if (!resource) return void this.noteGone(copy);
    const verdict = await judgeTargetVersion(this.run.target, targetVersionOf(copy), resource);
    if (!verdict) return REUSED_ID;
    // A withdrawal is of the person, whichever source they came from.
    if (!this.run.job.recipe.withdraw && this.has(copy.reference, IS_MATCHED)) return MATCHED;
    // A later sweep may have taken out some of its targets.
    if (copy.node < 0 && verdict.state === 'edited' && isFerrysProvenance(this.run.release, resource)) return;
    if (verdict.state === 'same' && this.goesByStamp(copy)) return undefined;

    // Where version and time cannot tell, the content does.
    const { version } = stampOf(resource);
    const isOtherVersion = version && copy.version && version !== copy.version;
    if (await this.isAsWritten(copy, resource, isOtherVersion ? undefined : copy.verifyDigest)) return;
    if (isOtherVersion) return 'It has been edited since.';
    return "It is not as it was sent, and the target's version and time do not show whether it was edited.";
  }
}

/** A later job's row for the same address is about another copy. */
export function isRowOfCopy({ reference, written }: LinkageRow, copy: Copy): boolean {
  return reference === copy.reference && written.version === copy.version && written.updated === copy.updated;
}
