import { explain, orFailure, RequestError, SignInError } from '../../client/errors';
import { mayBeResourceType } from '../../client/server';
import { pathsChanged } from '../../fhir/content';
import type { Link } from '../../fhir/links';
import { typeIn } from '../../fhir/reference';
import { isSameTime, stampOf, type Resource } from '../../fhir/resource';
import { listFew, type Finding } from '../../fhir/wording';
import type { Comparison, Verification } from '../job/facts';
import { basesOf, mismatchOf, verifyDigestOf, type Mismatch, type VerifyDigest } from '../linkage/digests';
import { findMisplaced, MISPLACED } from '../match/linkage';
import { addressesIn, loadCopies, readBack, type Copy, type Reading } from '../run/outcomes';
import type { Run } from '../run/run';
import { replaceVerification, saveVerification } from '../store/jobs';

/** For each resource that copies refer to: one of them, and how many they are. */
type Referents = Map<string, { referrer: string; count: number }>;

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
    const referents: Referents = new Map();
    const missing = await compareCopies(run, verification, copies, referents);
    await checkReferents(run, verification, copies, missing, referents);
    const isMatch = verification.counts.same === copies.length && verification.dangling === 0;
    const result = isMatch ? 'match' : 'mismatch';
    await saveVerification(store, job.id, { ...verification, isRunning: false, result });
  } catch (cause) {
    if (run.signal.aborted) return replaceVerification(store, job.id);
    const failure = { error: explain(cause, run.remedies), needsSignIn: cause instanceof SignInError };
    await replaceVerification(store, job.id, { ...newVerification(run), isRunning: false, ...failure });
  }
}

/** Gives the addresses of those that are missing. */
async function compareCopies(
  run: Run,
  verification: Verification,
  copies: Copy[],
  referents: Referents,
): Promise<Set<string>> {
  const [comparer, definitions] = [new Comparer(run), await run.definitions()];
  const missing = new Set<string>();
  // A uri may be a mere name, which the preview said would lead nowhere.
  const mustResolve = ({ kind }: Link): boolean => kind !== 'uri';
  await readBack(run, copies, async (readings) => {
    const findings: Finding[] = [];
    for (const reading of readings) {
      const [{ reference }, { resource }] = [reading.item, reading];
      const { comparison, detail } = await comparer.judge(reading);
      verification.counts[comparison]++;
      if (comparison !== 'same') findings.push({ kind: `verify-${comparison}`, subject: reference, detail });
      if (comparison === 'missing') missing.add(reference);
      else if (resource) {
        for (const address of addressesIn(definitions, run.target.capabilities, resource, mustResolve)) {
          const { referrer = reference, count = 0 } = referents.get(address) ?? {};
          referents.set(address, { referrer, count: count + 1 });
        }
      }
    }
    await saveVerification(run.store, run.job.id, verification, findings);
  });
  return missing;
}

async function checkReferents(
  run: Run,
  verification: Verification,
  copies: Copy[],
  missing: Set<string>,
  referents: Referents,
): Promise<void> {
  const findings: Finding[] = [];
  const note = (address: string, fault: string): void => {
    const { referrer, count = 0 } = referents.get(address) ?? {};
    const who = count > 1 ? `${referrer} and ${count - 1} more refer` : `${referrer} refers`;
    if (referrer)
      findings.push({ kind: 'verify-dangling', subject: address, detail: `${who} to it, and ${fault}` });
  };
  for (const address of missing) note(address, 'it is missing.');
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
  verification.dangling = findings.length;
  await saveVerification(run.store, run.job.id, verification, findings);
}

export interface Judgement {
  comparison: Comparison;
  detail: string;
}

const MISMATCHES: Record<Mismatch, string> = {
  content: 'Its content is not what was sent.',
  links: 'A reference leads elsewhere than Ferry wrote it.',
  extras: 'A tag, security label, profile, extension of meta or narrative is not as it was sent.',
};
const REUSED_ID: Judgement = {
  comparison: 'missing',
  detail: "What has its id was written at another time than Ferry's copy, as after a wipe.",
};

/** Looking into a difference takes a request of its own, so only so many are. */
const MAX_EXPLAINED = 200;

/** Compares copies with what was sent. */
class Comparer {
  private explained = 0;

  constructor(private readonly run: Run) {}

  async judge({ item: copy, resource, refusal }: Reading<Copy>): Promise<Judgement> {
    if (refusal) return { comparison: 'unreadable', detail: refusal.message };
    if (!resource) return { comparison: 'missing', detail: 'The target does not have it.' };
    const stamp = stampOf(resource);
    const isSameVersion = stamp.version !== undefined && stamp.version === copy.version;
    if (isSameVersion && isOtherTime(resource, copy)) return REUSED_ID;
    if (!copy.verifyDigest)
      return { comparison: 'unreadable', detail: 'The Ferry that wrote it kept nothing to compare it with.' };

    const mismatch = await this.mismatchOf(copy.verifyDigest, resource);
    if (!mismatch) return { comparison: 'same', detail: '' };
    const cause = isSameVersion
      ? 'It has the version that Ferry wrote, so the target changed it in storing it. Servers drop elements that they do not know.'
      : await this.explain(copy, copy.verifyDigest, resource);
    return cause === undefined
      ? REUSED_ID
      : { comparison: 'different', detail: `${MISMATCHES[mismatch]} ${cause}`.trim() };
  }

  /** Ferry no longer has what was sent, but the target's history may. Undefined if that is another's. */
  private async explain(copy: Copy, sent: VerifyDigest, resource: Resource): Promise<string | undefined> {
    const { target } = this.run;
    const { version } = stampOf(resource);
    if (!version || !copy.version) return '';
    const edited = `It is at version ${version}, and Ferry wrote version ${copy.version}.`;
    if (++this.explained > MAX_EXPLAINED) return edited;
    const written = await orFailure(target.read(copy.reference, copy.version));
    if (!written || written instanceof RequestError) return edited;
    if (isOtherTime(written, copy)) return undefined;
    const paths = pathsChanged(written, resource, basesOf(target.capabilities));
    const since = paths.length > 0 ? ` Changed since: ${listFew(paths)}.` : '';
    const wasChanged = await this.mismatchOf(sent, written);
    return edited + since + (wasChanged ? ' The target changed that version too, in storing it.' : '');
  }

  private async mismatchOf(verifyDigest: VerifyDigest, resource: Resource): Promise<Mismatch | undefined> {
    const held = verifyDigestOf(await this.run.hash(), this.run.target.capabilities, resource);
    return mismatchOf(verifyDigest, held);
  }
}

function isOtherTime(resource: Resource, copy: Copy): boolean {
  const stamp = stampOf(resource);
  return stamp.updated !== undefined && copy.updated !== undefined && !isSameTime(stamp, copy);
}
