// Verifies a job: reads back what it wrote, and compares that with the verify digests. An ended job keeps no content, so
// a digest shows that a copy differs, and only the target's history can show in what.
import { explain, orFailure, RequestError, SignInError } from '../../client/errors';
import { mayBeResourceType } from '../../client/server';
import { IntMap } from '../../compact/by-number';
import { IntList } from '../../compact/lists';
import { TextSet } from '../../compact/texts';
import { pathsChanged } from '../../fhir/content';
import type { Link } from '../../fhir/links';
import { isFerrysProvenance } from '../../fhir/provenance';
import { typeIn } from '../../fhir/reference';
import { isSameTime, stampOf, type Resource } from '../../fhir/resource';
import { listFew, type Finding } from '../../fhir/wording';
import type { Comparison, Verification } from '../job/facts';
import type { Removal } from '../job/journal';
import { basesOf, mismatchOf, verifyDigestOf, type Mismatch } from '../linkage/digests';
import { findMisplaced, MISPLACED } from '../match/misplaced';
import { Copies } from '../run/copies';
import type { Copy } from '../run/outcomes';
import { loadDeleted } from '../run/undo-progress';
import { addressesIn, readBack, type Reading } from '../run/read-back';
import type { Run } from '../run/run';
import { describeAction, AuditTrail } from '../run/audit-trail';
import { resetStage, updateJob } from '../store/jobs';
import { saveProgress } from '../store/journal';
import { verifyUndone } from './undone';

const MISMATCHES: Record<Mismatch, string> = {
  content: 'Its content is not what was sent.',
  links: 'A reference leads elsewhere than Ferry wrote it.',
  extras: 'A tag, security label, profile, extension of meta or narrative is not as it was sent.',
};
/** How many differences are explained by element. Each takes a request of its own. */
const MAX_EXPLAINED = 200;
const ADDRESSES_AT_ONCE = 3000;
/** Progress without findings is stored at most this often, since each write waits for the disk. */
const SAVE_EVERY_MS = 200;

type Judgement = [comparison: Comparison, detail: string];
const REUSED_ID = "What has its id was written at another time than Ferry's copy, as after a wipe.";
const CHANGED_IN_STORING =
  'It has the version that Ferry wrote, so the target changed it in storing it. Servers drop elements that they do not know.';

export function newVerification({ job: { tally, removal } }: Run): Verification {
  const total = tally.created + tally.updated + tally.incomplete + (removal?.deleted ?? 0);
  const counts = { same: 0, different: 0, missing: 0, unreadable: 0 };
  return { startedAt: Date.now(), total, counts, dangling: 0, isRunning: true };
}

/** Reads back all that an ended job wrote or deleted, and what its copies refer to. Changes nothing on the target. */
export async function verifyJob(run: Run, verification: Verification): Promise<void> {
  const { store, job } = run;
  try {
    await (job.state === 'undone' ? verifyUndone : verifyWrites)(run, verification);
    const isMatch = verification.counts.same === verification.total && verification.dangling === 0;
    const result = isMatch ? 'match' : 'mismatch';
    await updateJob(store, job.id, { verification: { ...verification, isRunning: false, result } });
  } catch (cause) {
    if (run.signal.aborted) return resetStage(store, job.id, 'verify', { verification: undefined });
    const failure = { error: explain(cause, run.remedies), needsSignIn: cause instanceof SignInError };
    await resetStage(store, job.id, 'verify', {
      verification: { ...newVerification(run), isRunning: false, ...failure },
    });
  }
}

async function verifyWrites(run: Run, verification: Verification): Promise<void> {
  const { store, job } = run;
  const [copies, deleted] = [await Copies.load(store, job.id), await loadDeleted(store, job.id)];
  const [verifier, places] = [new Verifier(run, verification, copies, deleted), copies.where()];
  verification.total = places.length + deleted.length;
  for await (const part of copies.inParts(places))
    await readBack(run, part, (readings) => verifier.compare(readings));
  await readBack(run, deleted, (readings) => verifier.checkGone(readings));
  await verifier.findDangling();
}

class Verifier {
  /** The job's copies and deletions have the first numbers, and what else they refer to the rest. */
  private readonly addresses: TextSet;
  /** By an address's number: how many copies refer to it, and the number of one of them. */
  private readonly referrers = { count: new IntMap(), first: new IntMap() };
  private readonly missing = new IntList();
  private readonly subjects: number;
  private explained = 0;
  private savedAt = 0;

  private trail?: Promise<AuditTrail>;
  private pruning?: Promise<string | undefined>;

  constructor(
    private readonly run: Run,
    private readonly verification: Verification,
    private readonly copies: Copies,
    deleted: Removal[],
  ) {
    this.addresses = copies.addresses;
    for (const { reference } of deleted) this.addresses.add(reference);
    this.subjects = this.addresses.size;
  }

  /** A deletion is the same while the target holds nothing there. */
  async checkGone(readings: Array<Reading<Removal>>): Promise<void> {
    const { verification } = this;
    const findings: Finding[] = [];
    for (const { item, resource, refusal } of readings) {
      const { reference: subject, written } = item;
      verification.counts[refusal ? 'unreadable' : resource ? 'different' : 'same']++;
      if (refusal) findings.push({ kind: 'verify-unreadable', subject, detail: refusal.message });
      if (!resource) continue;
      const cause = (await this.loadTrail()).causeOf(subject, written, stampOf(resource));
      const detail = ['The job deleted it, and the target has it again.', cause && describeAction(cause)];
      findings.push({ kind: 'verify-different', subject, detail: detail.join(' ').trim() });
    }
    await this.save(findings);
  }

  async compare(readings: Array<Reading<Copy>>): Promise<void> {
    const { run, verification, addresses, referrers } = this;
    const definitions = await run.definitions();
    // A uri may be a mere name, which the preview said would lead nowhere.
    const mustResolve = ({ kind }: Link): boolean => kind !== 'uri';
    const findings: Finding[] = [];
    for (const reading of readings) {
      const [{ reference }, { resource }] = [reading.item, reading];
      const [comparison, detail] = await this.judge(reading);
      verification.counts[comparison]++;
      if (comparison !== 'same') findings.push({ kind: `verify-${comparison}`, subject: reference, detail });
      const own = addresses.add(reference);
      if (comparison === 'missing') this.missing.push(own);
      if (comparison === 'missing' || !resource) continue;
      for (const address of addressesIn(definitions, run.target.capabilities, resource, mustResolve)) {
        const number = addresses.add(address);
        const count = referrers.count.get(number) ?? 0;
        referrers.count.set(number, count + 1);
        if (count === 0) referrers.first.set(number, own);
      }
    }
    await this.save(findings);
  }

  async findDangling(): Promise<void> {
    const { run, addresses } = this;
    await this.noteDangling(this.missing.toInt32Array(), () => 'it is missing.');
    const others = new IntList();
    for (const [number] of this.referrers.count) {
      const address = addresses.at(number);
      // A URL such as Images/logo.png only looks like an address.
      const isAddress = mayBeResourceType(typeIn(address), [run.target.capabilities]);
      if (isAddress && this.copies.placeOf(address) === undefined) others.push(number);
    }
    const [gone, all] = [new TextSet(), others.toInt32Array()];
    for (let start = 0; start < all.length; start += ADDRESSES_AT_ONCE) {
      const numbers = all.subarray(start, start + ADDRESSES_AT_ONCE);
      const items = Array.from(numbers, (number) => ({ reference: addresses.at(number) }));
      const faults = new Map<string, string>();
      await readBack(run, items, (readings) => {
        for (const { item, resource, refusal } of readings) {
          if (refusal) faults.set(item.reference, `it could not be read. ${refusal.message}`);
          else if (!resource) gone.add(item.reference);
        }
      });
      for (const address of await findMisplaced(run, new Set(items.map(({ reference }) => reference))))
        faults.set(address, `it ${MISPLACED}`);
      await this.noteDangling(numbers, (address) => faults.get(address));
    }
    if (gone.size === 0) return;
    const numbers = Int32Array.from(gone, (address) => addresses.add(address));
    const trail = await AuditTrail.load(run, gone);
    await this.noteDangling(numbers, (address) => {
      const cause = trail.causeOf(address, {});
      return `the target does not have it.${cause ? ` ${describeAction(cause)}` : ''}`;
    });
  }

  /** Lists those of these addresses that have a fault, and that a copy refers to. */
  private async noteDangling(
    numbers: Int32Array,
    faultOf: (address: string) => string | undefined,
  ): Promise<void> {
    const { addresses, referrers } = this;
    const findings: Finding[] = [];
    for (const number of numbers) {
      const [subject, first] = [addresses.at(number), referrers.first.get(number)];
      const fault = faultOf(subject);
      if (first === undefined || !fault) continue;
      const [referrer, count = 0] = [addresses.at(first), referrers.count.get(number)];
      const who = count > 1 ? `${referrer} and ${count - 1} more refer` : `${referrer} refers`;
      findings.push({ kind: 'verify-dangling', subject, detail: `${who} to it, and ${fault}` });
      this.verification.dangling++;
      if (findings.length === ADDRESSES_AT_ONCE) await this.save(findings.splice(0));
    }
    await this.save(findings);
  }

  private async save(findings: Finding[]): Promise<void> {
    const { run, verification } = this;
    if (findings.length === 0 && Date.now() - this.savedAt < SAVE_EVERY_MS) return;
    this.savedAt = Date.now();
    await saveProgress(run.store, run.job, { stage: 'verify', findings, changes: { verification } });
  }

  /** The other jobs' records are read only once there is a difference to explain. */
  private loadTrail(): Promise<AuditTrail> {
    return (this.trail ??= AuditTrail.load(this.run, this.addresses));
  }

  /** The job's own Provenances have negative numbers. What Ferry deletes, it takes out of them. */
  private async explainProvenance({ node }: Copy): Promise<string | undefined> {
    return node < 0 ? (this.pruning ??= this.findPruning()) : undefined;
  }

  private async findPruning(): Promise<string | undefined> {
    const trail = await this.loadTrail();
    for (let number = 0; number < this.subjects; number++) {
      const cause = trail.causeOf(this.addresses.at(number), {});
      const isLater = cause && (cause.isOfUndo || cause.job.id !== this.run.job.id);
      if (isLater) return `${describeAction(cause, 'copies that it listed')} They were taken out of it.`;
    }
    return undefined;
  }

  private async judge({ item: copy, resource, refusal }: Reading<Copy>): Promise<Judgement> {
    if (refusal) return ['unreadable', refusal.message];
    if (!resource) {
      const cause = (await this.loadTrail()).causeOf(copy.reference, copy);
      const detail = cause ? describeAction(cause) : await this.explainProvenance(copy);
      return ['missing', detail ?? 'The target does not have it.'];
    }
    const { version } = stampOf(resource);
    const isSameVersion = version !== undefined && version === copy.version;
    if (isSameVersion && isOtherTime(resource, copy)) return ['missing', REUSED_ID];
    const { verifyDigest: sent } = copy;
    if (!sent) return ['unreadable', 'The Ferry that wrote it kept nothing to compare it with.'];
    const [{ target }, hash] = [this.run, await this.run.hash()];
    const mismatch = mismatchOf(sent, verifyDigestOf(hash, target.capabilities, resource));
    if (!mismatch) return ['same', ''];

    const what = MISMATCHES[mismatch];
    if (isSameVersion) return ['different', `${what} ${CHANGED_IN_STORING}`];
    if (!version || !copy.version) return ['different', what];
    const pruned = isFerrysProvenance(this.run.release, resource) && (await this.explainProvenance(copy));
    if (pruned) return ['different', `${what} ${pruned}`];
    const trail = await this.loadTrail();
    const cause = trail.causeOf(copy.reference, copy, stampOf(resource));
    const causes = [
      what,
      cause ? describeAction(cause) : `It is at version ${version}, and Ferry wrote version ${copy.version}.`,
    ];
    const last = cause ? undefined : trail.writesAfter(copy.reference, copy).at(-1);
    if (last) causes.push(`${describeAction(last)} It was edited after that.`);
    // Ferry no longer has what was sent, but the target's history may.
    const written =
      ++this.explained <= MAX_EXPLAINED && (await orFailure(target.read(copy.reference, copy.version)));
    if (!written || written instanceof RequestError) return ['different', causes.join(' ')];
    if (isOtherTime(written, copy)) return ['missing', REUSED_ID];
    const paths = pathsChanged(written, resource, basesOf(target.capabilities));
    if (paths.length > 0) causes.push(`Changed since: ${listFew(paths)}.`);
    if (mismatchOf(sent, verifyDigestOf(hash, target.capabilities, written)))
      causes.push('The target changed that version too, in storing it.');
    return ['different', causes.join(' ')];
  }
}

function isOtherTime(resource: Resource, copy: Copy): boolean {
  const stamp = stampOf(resource);
  return stamp.updated !== undefined && copy.updated !== undefined && !isSameTime(stamp, copy);
}
