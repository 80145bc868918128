import { explain, SignInError } from '../../client/errors';
import { mayBeResourceType } from '../../client/server';
import { typeIn } from '../../fhir/reference';
import type { Finding } from '../../fhir/wording';
import type { Verification } from '../job/facts';
import { findMisplaced, MISPLACED } from '../match/linkage';
import { addressesIn, loadCopies, readBack, type Copy } from '../run/outcomes';
import type { Run } from '../run/run';
import { beginVerification, dropVerification, saveVerification } from '../store/jobs';
import { Comparer } from './compare';

/** For each resource that copies refer to: one of them, and how many they are. */
type Referents = Map<string, { referrer: string; count: number }>;

export function newVerification({ job: { tally } }: Run): Verification {
  const total = tally.created + tally.updated + tally.incomplete;
  return {
    startedAt: Date.now(),
    total,
    counts: { same: 0, different: 0, missing: 0, unreadable: 0 },
    dangling: 0,
    isRunning: true,
  };
}

/** Reads back all that an ended job wrote, and what that refers to. It changes nothing on the target. */
export async function verifyJob(run: Run, verification: Verification): Promise<void> {
  const { store, job } = run;
  try {
    const copies = await loadCopies(store, job.id);
    const referents: Referents = new Map();
    const missing = await compareCopies(run, verification, copies, referents);
    await checkReferents(run, verification, copies, missing, referents);
    const isMatch = verification.counts.same === copies.length && verification.dangling === 0;
    await saveVerification(store, job.id, {
      ...verification,
      isRunning: false,
      result: isMatch ? 'match' : 'mismatch',
    });
  } catch (cause) {
    if (run.signal.aborted) return dropVerification(store, job.id);
    await beginVerification(store, job.id, {
      ...newVerification(run),
      isRunning: false,
      error: explain(cause, run.remedies),
      needsSignIn: cause instanceof SignInError,
    });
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
  await readBack(run, copies, async (readings) => {
    const findings: Finding[] = [];
    for (const reading of readings) {
      const {
        item: { reference },
        resource,
      } = reading;
      const { comparison, detail } = await comparer.judge(reading);
      verification.counts[comparison]++;
      if (comparison !== 'same') findings.push({ kind: `verify-${comparison}`, subject: reference, detail });
      if (comparison === 'missing') missing.add(reference);
      else if (resource) {
        // A uri may be a mere name, which the preview said would lead nowhere.
        for (const address of addressesIn(
          definitions,
          run.target.capabilities,
          resource,
          ({ kind }) => kind !== 'uri',
        )) {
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
  await readBack(
    run,
    others.map((reference) => ({ reference })),
    async (readings) => {
      for (const { item, resource, refusal } of readings)
        if (!resource)
          note(
            item.reference,
            refusal ? `it could not be read. ${refusal.message}` : 'the target does not have it.',
          );
    },
  );
  for (const address of await findMisplaced(run, new Set(others))) note(address, `it ${MISPLACED}`);
  verification.dangling = findings.length;
  await saveVerification(run.store, run.job.id, verification, findings);
}
