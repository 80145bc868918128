import type { Definitions } from '../../fhir/model/definitions';
import { stampOf, type Resource } from '../../fhir/resource';
import { listFew } from '../../fhir/wording';
import { judgeFoothold } from '../../linkage/check';
import { mismatchOf, proofOf } from '../../linkage/proof';
import { addressesIn, footholdOf, readBack, type Copy, type Reading } from '../copies';
import type { Run } from '../run';
import type { Standing } from './standing';

const STRANGER =
  "Its version and time are not those of the job's copy. Another resource may have its id, as after a wipe.";

/** Finds out which of a job's copies may be deleted, and keeps on the target all that something staying refers to. */
export class Survey {
  /** What each copy refers to, as the target has it. */
  readonly links = new Map<string, string[]>();
  /** Whole seconds, or a clock that stands still, may give a stranger the same time. */
  private readonly hasFineTimes: boolean;

  constructor(
    private readonly run: Run,
    private readonly standing: Standing,
    private readonly definitions: Definitions,
  ) {
    this.hasFineTimes = [...standing.open.values(), ...standing.gone.values()].some(({ updated = '' }) =>
      /\.\d*[1-9]/.test(updated),
    );
  }

  async readAll(): Promise<void> {
    const { run, standing } = this;
    const staying: Array<[reference: string, reason: string | undefined]> = [];
    await readBack(run, [...standing.open.values(), ...standing.updated], async (readings) => {
      for (const reading of readings) {
        const { reference } = reading.item;
        const isCandidate = standing.open.has(reference);
        const objection = isCandidate ? await this.objectionTo(reading) : undefined;
        this.noteLinks(reading);
        if (objection || !isCandidate) staying.push([reference, objection]);
      }
      await standing.save();
    });
    // Each gets its own reason before it could get another's.
    for (const [reference, reason] of staying) if (reason) this.noteLeft(reference, reason);
    for (const [reference] of staying) this.holdReferentsOf(reference);
    standing.undo.hasSurveyed = true;
    await standing.save();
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
    for (const referent of addressesIn(this.definitions, this.run.target.capabilities, resource))
      if (this.standing.open.has(referent)) this.leave(referent, `${address} refers to it.`);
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
    const lost = (this.links.get(reference) ?? []).filter((address) => this.standing.gone.has(address));
    return this.standing.noteLeft(
      reference,
      lost.length > 0 ? `${reason} It refers to what is gone: ${listFew(lost)}.` : reason,
    );
  }

  private noteLinks({ item, resource }: Reading<Copy>): void {
    if (resource)
      this.links.set(item.reference, addressesIn(this.definitions, this.run.target.capabilities, resource));
  }

  /** Why it must not be deleted. One that is gone is noted as that. */
  private async objectionTo({ item: copy, resource, refusal }: Reading<Copy>): Promise<string | undefined> {
    const { run, standing } = this;
    if (refusal) return `Ferry could not read it, to see whether it has been edited. ${refusal.message}`;
    if (!resource) return void standing.noteGone(copy);
    const verdict = await judgeFoothold(run.target, footholdOf(copy), resource);
    if (!verdict) return STRANGER;
    if (verdict.state === 'same' && (this.hasFineTimes || !copy.proof)) return undefined;

    // Where version and time cannot tell, the content does.
    const { version } = stampOf(resource);
    const isOtherVersion = version && copy.version && version !== copy.version;
    const proofs = [...standing.proofsOf(copy), ...(copy.proof && !isOtherVersion ? [copy.proof] : [])];
    const held = proofOf(await run.hash(), run.target.capabilities, resource);
    if (proofs.some((proof) => !mismatchOf(proof, held))) return undefined;
    return isOtherVersion
      ? 'It has been edited since.'
      : "It is not as it was sent, and the target's version and time do not show whether it was edited.";
  }
}
