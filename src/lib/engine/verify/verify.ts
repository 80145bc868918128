import { explain, orFailure, RequestError, SignInError } from '../../client/errors';
import { mayBeResourceType } from '../../client/server';
import { pathsChanged } from '../../fhir/content';
import type { Link } from '../../fhir/links';
import { typeIn } from '../../fhir/reference';
import { isSameTime, stampOf, type Resource } from '../../fhir/resource';
import { listFew, type Finding } from '../../fhir/wording';
import type { Comparison, Verification } from '../job/facts';
import { basesOf, mismatchOf, verifyDigestOf, type Mismatch } from '../linkage/digests';
import { findMisplaced, MISPLACED } from '../match/linkage';
import { getOrAdd } from '../plan/collections';
import { addressesIn, loadCopies, readBack, type Copy, type Reading } from '../run/outcomes';
import type { Run } from '../run/run';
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

export function newVerification({ job: { tally } }: Run): Verification {
  const total = tally.created + tally.updated + tally.incomplete;
  const counts = { same: 0, different: 0, missing: 0, unreadable: 0 };
  return { startedAt: Date.now(), total, counts, dangling: 0, isRunning: true };
}

/** Reads back all that an ended job wrote, and what that refers to. Changes nothing on the target. */
export async function verifyJob(run: Run, verification: Verification): Promise<void> {
  const { store, job } = run;
  try {
    const copies = await loadCopies(store, job.id);
    const verifier = new Verifier(run);
    await readBack(run, copies, (readings) => verifier.compare(readings, verification));
    const findings = await verifier.findDangling(copies);
    verification.dangling = findings.length;
    await saveProgress(store, job, { stage: 'verify', findings, changes: { verification } });
    const isMatch = verification.counts.same === copies.length && findings.length === 0;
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

  constructor(private readonly run: Run) {}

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
    await readBack(run, items, async (readings) => {
      for (const { item, resource, refusal } of readings) {
        const fault = refusal ? `it could not be read. ${refusal.message}` : 'the target does not have it.';
        if (!resource) note(item.reference, fault);
      }
    });
    for (const address of await findMisplaced(run, new Set(others))) note(address, `it ${MISPLACED}`);
    return findings;
  }

  private async judge({ item: copy, resource, refusal }: Reading<Copy>): Promise<Judgement> {
    if (refusal) return ['unreadable', refusal.message];
    if (!resource) return ['missing', 'The target does not have it.'];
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
    const causes = [what, `It is at version ${version}, and Ferry wrote version ${copy.version}.`];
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
