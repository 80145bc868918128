// What an undo may delete: copies that are as the job wrote them, and that nothing which stays refers to.
import type { Definitions } from '../../fhir/model/definitions';
import { stampOf, type Resource } from '../../fhir/resource';
import { listFew } from '../../fhir/wording';
import { judgeTargetVersion } from '../linkage/check';
import { addressesIn, readBack, targetVersionOf, type Copy, type Reading } from '../run/outcomes';
import type { UndoLedger } from './undo';

const REUSED_ID =
  "Its version and time are not those of the job's copy. Another resource may have its id, as after a wipe.";

/** Finds out which of a job's copies may be deleted, and keeps on the target all that something staying refers to. */
export class Survey {
  /** What each copy refers to, as the target has it. */
  readonly links = new Map<string, string[]>();
  /** Whole seconds, or a clock that stands still, may give another resource under a reused id the same time. */
  private readonly hasFineTimes: boolean;

  constructor(
    readonly ledger: UndoLedger,
    private readonly definitions: Definitions,
  ) {
    const copies = [...ledger.open.values(), ...ledger.gone.values()];
    this.hasFineTimes = copies.some(({ updated = '' }) => /\.\d*[1-9]/.test(updated));
  }

  async readAll(): Promise<void> {
    const { ledger } = this;
    const staying: Array<[reference: string, reason: string | undefined]> = [];
    await readBack(ledger.run, [...ledger.open.values(), ...ledger.updated], async (readings) => {
      for (const reading of readings) {
        const { reference } = reading.item;
        const isCandidate = ledger.open.has(reference);
        const objection = isCandidate ? await this.objectionTo(reading) : undefined;
        this.noteLinks(reading);
        if (objection || !isCandidate) staying.push([reference, objection]);
      }
      await ledger.save();
    });
    // Each gets its own reason before it could get another's.
    for (const [reference, reason] of staying) if (reason) this.noteLeft(reference, reason);
    for (const [reference] of staying) this.holdReferentsOf(reference);
    ledger.undo.hasSurveyed = true;
    await ledger.save();
  }

  /** Takes in fresh readings of copies that were open. */
  async update(readings: Array<Reading<Copy>>): Promise<void> {
    for (const reading of readings) {
      const objection = await this.objectionTo(reading);
      if (!objection) continue;
      this.noteLinks(reading);
      this.leave(reading.item.reference, objection);
    }
  }

  /** Leaves a copy on the target, and with it all that it leads to. */
  leave(reference: string, reason: string): void {
    this.noteLeft(reference, reason);
    this.holdReferentsOf(reference);
  }

  /** Takes note of a resource that the undo will not delete. */
  noteOther(address: string, resource: Resource): void {
    for (const referent of this.referentsOf(resource))
      if (this.ledger.open.has(referent)) this.leave(referent, `${address} refers to it.`);
  }

  referentsOf(resource: Resource): string[] {
    return addressesIn(this.definitions, this.ledger.run.target.capabilities, resource);
  }

  private holdReferentsOf(first: string): void {
    const staying = [first];
    for (const referrer of staying) {
      for (const referent of this.links.get(referrer) ?? [])
        if (this.noteLeft(referent, `${referrer}, which stays, refers to it.`)) staying.push(referent);
    }
  }

  /** A cycle that goes by batch can lose one member and keep another. */
  private noteLeft(reference: string, reason: string): boolean {
    const lost = (this.links.get(reference) ?? []).filter((address) => this.ledger.gone.has(address));
    const note = lost.length > 0 ? ` It refers to what is gone: ${listFew(lost)}.` : '';
    return this.ledger.noteLeft(reference, reason + note);
  }

  private noteLinks({ item, resource }: Reading<Copy>): void {
    if (resource) this.links.set(item.reference, this.referentsOf(resource));
  }

  /** Why the copy must not be deleted. One that is gone is noted as that. */
  private async objectionTo({ item: copy, resource, refusal }: Reading<Copy>): Promise<string | undefined> {
    const { ledger } = this;
    if (refusal) return `Ferry could not read it, to see whether it has been edited. ${refusal.message}`;
    if (!resource) return void ledger.noteGone(copy);
    const verdict = await judgeTargetVersion(ledger.run.target, targetVersionOf(copy), resource);
    if (!verdict) return REUSED_ID;
    if (verdict.state === 'same' && (this.hasFineTimes || !copy.verifyDigest)) return undefined;

    // Where version and time cannot tell, the content does.
    const { version } = stampOf(resource);
    const isOtherVersion = version && copy.version && version !== copy.version;
    if (await ledger.isAsWritten(copy, resource, isOtherVersion ? undefined : copy.verifyDigest))
      return undefined;
    if (isOtherVersion) return 'It has been edited since.';
    return "It is not as it was sent, and the target's version and time do not show whether it was edited.";
  }
}
