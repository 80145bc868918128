// What may be deleted: copies that are as Ferry wrote them, and that nothing which stays refers to.
import type { Definitions } from '../../fhir/model/definitions';
import { isFerrysProvenance, stampOf, type Resource } from '../../fhir/resource';
import { listFew, type FindingKind } from '../../fhir/wording';
import type { Sweep } from '../job/facts';
import type { UndoStep } from '../job/journal';
import { judgeTargetVersion } from '../linkage/check';
import { mismatchOf, verifyDigestOf, type VerifyDigest } from '../linkage/digests';
import type { LinkageRow } from '../linkage/row';
import { append } from '../plan/collections';
import { addressesIn, isCreated, readBack, targetVersionOf, type Copy, type Reading } from '../run/outcomes';
import { Run } from '../run/run';
import type { JobProgress } from '../store/journal';

export type Unsaved = Required<Pick<JobProgress, 'undoSteps' | 'rows' | 'findings'>>;

/** What an undo, a sync or a withdrawal wants deleted. */
export interface SweepTask {
  /** Counted up as the sweep goes. */
  sweep: Sweep;
  /** The target's time for the first of the copies. Nothing older can refer to them. */
  since?: number;
  /** By address, the linkage of the copies, and of what Ferry may have written since. */
  rows: Map<string, LinkageRow[]>;
  /** The kind of finding for a copy that stays. */
  leftKind: FindingKind;
  /** Stores the progress together with `sweep`, all or nothing. */
  save(unsaved: Unsaved): Promise<void>;
}

const REUSED_ID =
  "Its version and time are not those of Ferry's copy. Another resource may have its id, as after a wipe.";

const MATCHED = 'A later job has matched a resource of its own to it.';

/** Where each copy stands in one pass of a sweep. Changes are stored by `save`. */
export class Survey {
  /** What is to go, and has been neither deleted nor left, by address. */
  readonly open = new Map<string, Copy>();
  readonly gone = new Map<string, Copy>();
  /** The copies whose links were taken out, with the version that has them. */
  readonly opened = new Map<Copy, string>();
  /** What each copy refers to, as the target has it. */
  readonly links = new Map<string, string[]>();
  /** The Provenances that Ferry wrote of its jobs, which give up their links rather than hold a copy. */
  readonly provenances = new Set<string>();
  /** By node, what the sweep itself may have written. */
  private readonly verifyDigests = new Map<number, VerifyDigest[]>();
  /** Whole seconds, or a clock that stands still, may give another resource under a reused id the same time. */
  private hasFineTimes = false;
  private unsaved: Unsaved = { undoSteps: [], rows: [], findings: [] };

  constructor(
    readonly run: Run,
    readonly task: SweepTask,
    private readonly definitions: Definitions,
  ) {}

  /** Goes on from the steps of earlier passes. */
  takeUp(copies: Copy[], steps: UndoStep[]): void {
    const [ended, wholes] = [new Set<number>(), new Map<number, string>()];
    for (const { node, status, verifyDigest, whole } of steps) {
      if (status !== 'changed') ended.add(node);
      if (whole !== undefined) wholes.set(node, whole);
      if (verifyDigest) append(this.verifyDigests, node, verifyDigest);
    }
    for (const copy of copies.filter(isCreated)) {
      (ended.has(copy.node) ? this.gone : this.open).set(copy.reference, copy);
      const whole = wholes.get(copy.node);
      if (whole !== undefined && !ended.has(copy.node)) this.opened.set(copy, whole);
      this.hasFineTimes ||= /\.\d*[1-9]/.test(copy.updated ?? '');
    }
  }

  /** What the job has only `updated` stays, and with it what that refers to. */
  async readAll(updated: Copy[]): Promise<void> {
    const staying: Array<[reference: string, reason: string | undefined]> = [];
    await readBack(this.run, [...this.open.values(), ...updated], async (readings) => {
      for (const reading of readings) {
        const { reference } = reading.item;
        const isCandidate = this.open.has(reference);
        const objection = isCandidate ? await this.objectionTo(reading) : undefined;
        if (reading.resource) this.links.set(reference, this.referentsOf(reading.resource));
        if (objection || !isCandidate) staying.push([reference, objection]);
      }
      await this.save();
    });
    // Each gets its own reason before it could get another's.
    for (const [reference, reason] of staying) if (reason) this.noteLeft(reference, reason);
    for (const [reference] of staying) this.holdReferentsOf(reference);
    this.task.sweep.hasSurveyed = true;
    await this.save();
  }

  /** Takes in fresh readings of copies that were open. */
  async update(readings: Array<Reading<Copy>>): Promise<void> {
    for (const reading of readings) {
      const objection = await this.objectionTo(reading);
      if (!objection) continue;
      if (reading.resource) this.links.set(reading.item.reference, this.referentsOf(reading.resource));
      this.leave(reading.item.reference, objection);
    }
  }

  /** Leaves a copy on the target, and with it all that it leads to. */
  leave(reference: string, reason: string): void {
    this.noteLeft(reference, reason);
    this.holdReferentsOf(reference);
  }

  /** Takes note of a resource that the sweep will not delete. */
  noteOther(address: string, resource: Resource, mayYield = true): void {
    const held = this.referentsOf(resource).filter((referent) => this.open.has(referent));
    if (held.length > 0 && mayYield && isFerrysProvenance(this.run.release, resource))
      this.provenances.add(address);
    else for (const referent of held) this.leave(referent, `${address} refers to it.`);
  }

  noteChange(copy: Copy, verifyDigest: VerifyDigest, whole?: string): void {
    append(this.verifyDigests, copy.node, verifyDigest);
    if (whole !== undefined) this.opened.set(copy, whole);
    this.unsaved.undoSteps.push({ node: copy.node, status: 'changed', verifyDigest, whole });
  }

  save(): Promise<void> {
    const { task, unsaved } = this;
    this.unsaved = { undoSteps: [], rows: [], findings: [] };
    task.sweep.opened = this.opened.size;
    return task.save(unsaved);
  }

  referentsOf(resource: Resource): string[] {
    return addressesIn(this.definitions, this.run.target.capabilities, resource);
  }

  async digestOf(resource: Resource): Promise<VerifyDigest> {
    return verifyDigestOf(await this.run.hash(), this.run.target.capabilities, resource);
  }

  /** Whether the target holds what the sweep itself wrote there, or else what was `sent`. */
  async isAsWritten({ node }: Copy, resource: Resource, sent?: VerifyDigest): Promise<boolean> {
    const held = await this.digestOf(resource);
    return [...(this.verifyDigests.get(node) ?? []), sent].some((one) => one && !mismatchOf(one, held));
  }

  private holdReferentsOf(first: string): void {
    const staying = [first];
    for (const referrer of staying)
      for (const referent of this.links.get(referrer) ?? [])
        if (this.noteLeft(referent, `${referrer}, which stays, refers to it.`)) staying.push(referent);
  }

  /** Gives false if the copy was not open. */
  private noteLeft(reference: string, reason: string): boolean {
    const copy = this.open.get(reference);
    if (!copy) return false;
    this.open.delete(reference);
    this.task.sweep.left++;
    // A cycle that goes by batch can lose one member and keep another.
    const lost = (this.links.get(reference) ?? []).filter((address) => this.gone.has(address));
    let detail = lost.length > 0 ? `${reason} It refers to what is gone: ${listFew(lost)}.` : reason;
    if (this.opened.has(copy))
      detail += ' To delete its cycle, Ferry took out links. It lacks them unless they could be put back.';
    this.unsaved.findings.push({ kind: this.task.leftKind, subject: reference, detail });
    return true;
  }

  private noteGone(copy: Copy): void {
    const { node, reference, version, updated } = copy;
    if (!this.open.delete(reference)) return;
    const status = this.task.sweep.hasSurveyed ? 'deleted' : 'absent';
    this.gone.set(reference, copy);
    this.opened.delete(copy);
    this.task.sweep[status]++;
    this.unsaved.undoSteps.push({ node, status });
    // A later job's row for this address is about another copy.
    for (const row of this.task.rows.get(reference) ?? [])
      if (row.written.version === version && row.written.updated === updated)
        this.unsaved.rows.push({ ...row, isUndone: true });
  }

  /** Why the copy must not be deleted. One that is gone is noted as that. */
  private async objectionTo({ item: copy, resource, refusal }: Reading<Copy>): Promise<string | undefined> {
    if (refusal) return `Ferry could not read it, to see whether it has been edited. ${refusal.message}`;
    if (!resource) return void this.noteGone(copy);
    const verdict = await judgeTargetVersion(this.run.target, targetVersionOf(copy), resource);
    if (!verdict) return REUSED_ID;
    // A withdrawal is of the person, whichever source they came from.
    if (!this.run.job.recipe.withdraw && this.task.rows.get(copy.reference)?.some(isLiveMatch))
      return MATCHED;
    // A later sweep may have taken out some of its targets.
    if (copy.node < 0 && verdict.state === 'edited' && isFerrysProvenance(this.run.release, resource)) return;
    const hadDigest = copy.verifyDigest || this.run.job.hasLostDigests;
    if (verdict.state === 'same' && (this.hasFineTimes || !hadDigest)) return undefined;

    // Where version and time cannot tell, the content does.
    const { version } = stampOf(resource);
    const isOtherVersion = version && copy.version && version !== copy.version;
    if (await this.isAsWritten(copy, resource, isOtherVersion ? undefined : copy.verifyDigest)) return;
    if (isOtherVersion) return 'It has been edited since.';
    return "It is not as it was sent, and the target's version and time do not show whether it was edited.";
  }
}

function isLiveMatch({ isMatch, isUndone }: LinkageRow): boolean {
  return isMatch === true && !isUndone;
}
