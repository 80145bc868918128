import { explain, orFailure, RequestError, SignInError } from '../../client/errors';
import { mayBeResourceType } from '../../client/server';
import { pathsChanged } from '../../fhir/content';
import type { Link } from '../../fhir/links';
import { typeIn } from '../../fhir/reference';
import { isFerrysProvenance, isSameTime, stampOf, type Resource } from '../../fhir/resource';
import { listFew, type Finding } from '../../fhir/wording';
import type { Comparison, Verification } from '../job/facts';
import type { Removal } from '../job/journal';
import { basesOf, mismatchOf, verifyDigestOf, type Mismatch } from '../linkage/digests';
import { findMisplaced, MISPLACED } from '../match/linkage';
import { getOrAdd } from '../plan/collections';
import { addressesIn, loadCopies, loadDeleted, readBack, type Copy, type Reading } from '../run/outcomes';
import type { Run } from '../run/run';
import { describeDeed, Trail } from '../run/trail';
import { resetStage, updateJob } from '../store/jobs';
import { saveProgress } from '../store/journal';

const MISMATCHES: Record<Mismatch, string> = {
  content: 'Its content is not what was sent.',
  links: 'A reference leads elsewhere than Ferry wrote it.',
  extras: 'A tag, security label, profile, extension of meta or narrative is not as it was sent.',
};
/** Looking into a difference takes a request of its own, so only so many are. */
const MAX_EXPLAINED = 200;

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
    const copies = await loadCopies(store, job.id);
    const deleted = await loadDeleted(store, job.id);
    const verifier = new Verifier(run, [...copies, ...deleted]);
    verification.total = copies.length + deleted.length;
    await readBack(run, copies, (readings) => verifier.compare(readings, verification));
    await readBack(run, deleted, (readings) => verifier.checkGone(readings, verification));
    const findings = await verifier.findDangling(copies);
    verification.dangling = findings.length;
    await saveProgress(store, job, { stage: 'verify', findings, changes: { verification } });
    const isMatch = verification.counts.same === verification.total && findings.length === 0;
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

class Verifier {
  /** For each resource that copies refer to: one of them, and how many they are. */
  private readonly referents = new Map<string, { referrer: string; count: number }>();
  private readonly missing = new Set<string>();
  private explained = 0;

  private trail?: Promise<Trail>;

  constructor(
    private readonly run: Run,
    private readonly subjects: Array<{ reference: string }>,
  ) {}

  /** A deletion is the same while the target holds nothing there. */
  async checkGone(readings: Array<Reading<Removal>>, verification: Verification): Promise<void> {
    const findings: Finding[] = [];
    for (const { item, resource, refusal } of readings) {
      const { reference: subject, written } = item;
      verification.counts[refusal ? 'unreadable' : resource ? 'different' : 'same']++;
      if (refusal) findings.push({ kind: 'verify-unreadable', subject, detail: refusal.message });
      if (!resource) continue;
      const cause = (await this.loadTrail()).causeOf(subject, written, stampOf(resource));
      const detail = ['The job deleted it, and the target has it again.', cause && describeDeed(cause)];
      findings.push({ kind: 'verify-different', subject, detail: detail.join(' ').trim() });
    }
    await saveProgress(this.run.store, this.run.job, {
      stage: 'verify',
      findings,
      changes: { verification },
    });
  }

  async compare(readings: Array<Reading<Copy>>, verification: Verification): Promise<void> {
    const { run, referents } = this;
    const definitions = await run.definitions();
    // A uri may be a mere name, which the preview said would lead nowhere.
    const mustResolve = ({ kind }: Link): boolean => kind !== 'uri';
    const findings: Finding[] = [];
    for (const reading of readings) {
      const [{ reference }, { resource }] = [reading.item, reading];
      const [comparison, detail] = await this.judge(reading);
      verification.counts[comparison]++;
      if (comparison !== 'same') findings.push({ kind: `verify-${comparison}`, subject: reference, detail });
      if (comparison === 'missing') this.missing.add(reference);
      if (comparison === 'missing' || !resource) continue;
      const addresses = addressesIn(definitions, run.target.capabilities, resource, mustResolve);
      for (const address of addresses)
        getOrAdd(referents, address, () => ({ referrer: reference, count: 0 })).count++;
    }
    await saveProgress(run.store, run.job, { stage: 'verify', findings, changes: { verification } });
  }

  async findDangling(copies: Copy[]): Promise<Finding[]> {
    const { run, referents } = this;
    const findings: Finding[] = [];
    const note = (subject: string, fault: string): void => {
      const { referrer, count = 0 } = referents.get(subject) ?? {};
      const who = count > 1 ? `${referrer} and ${count - 1} more refer` : `${referrer} refers`;
      if (referrer) findings.push({ kind: 'verify-dangling', subject, detail: `${who} to it, and ${fault}` });
    };
    for (const address of this.missing) note(address, 'it is missing.');
    const own = new Set(copies.map(({ reference }) => reference));
    // A URL such as Images/logo.png only looks like an address.
    const others = [...referents.keys()].filter(
      (address) => !own.has(address) && mayBeResourceType(typeIn(address), [run.target.capabilities]),
    );
    const items = others.map((reference) => ({ reference }));
    const gone = new Set<string>();
    await readBack(run, items, async (readings) => {
      for (const { item, resource, refusal } of readings) {
        if (refusal) note(item.reference, `it could not be read. ${refusal.message}`);
        else if (!resource) gone.add(item.reference);
      }
    });
    const trail = gone.size > 0 ? await Trail.load(run, gone) : undefined;
    for (const address of gone) {
      const cause = trail?.causeOf(address, {});
      note(address, `the target does not have it.${cause ? ` ${describeDeed(cause)}` : ''}`);
    }
    for (const address of await findMisplaced(run, new Set(others))) note(address, `it ${MISPLACED}`);
    return findings;
  }

  /** The other jobs' records are read only once there is a difference to explain. */
  private loadTrail(): Promise<Trail> {
    return (this.trail ??= Trail.load(this.run, new Set(this.subjects.map(({ reference }) => reference))));
  }

  /** The job's own Provenances have negative numbers. What Ferry deletes, it takes out of them. */
  private async explainProvenance({ node }: Copy): Promise<string | undefined> {
    const trail = await this.loadTrail();
    for (const { reference } of node < 0 ? this.subjects : []) {
      const cause = trail.causeOf(reference, {});
      const isLater = cause && (cause.isOfUndo || cause.job.id !== this.run.job.id);
      if (isLater) return `${describeDeed(cause, 'copies that it listed')} They were taken out of it.`;
    }
    return undefined;
  }

  private async judge({ item: copy, resource, refusal }: Reading<Copy>): Promise<Judgement> {
    if (refusal) return ['unreadable', refusal.message];
    if (!resource) {
      const cause = (await this.loadTrail()).causeOf(copy.reference, copy);
      const detail = cause ? describeDeed(cause) : await this.explainProvenance(copy);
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
      cause ? describeDeed(cause) : `It is at version ${version}, and Ferry wrote version ${copy.version}.`,
    ];
    const last = cause ? undefined : trail.writesAfter(copy.reference, copy).at(-1);
    if (last) causes.push(`${describeDeed(last)} It was edited after that.`);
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
