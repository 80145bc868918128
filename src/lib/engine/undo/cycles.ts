import { orFailure, RequestError } from '../../client/errors';
import { rewriteLinks } from '../../fhir/links';
import { walk } from '../../fhir/model/definitions';
import { stampOf, type Resource } from '../../fhir/resource';
import { mismatchOf, verifyDigestOf } from '../linkage/digests';
import { isAboutSize } from '../run/limits';
import { addressesIn, addressOfLink, type Copy } from '../run/outcomes';
import type { Run } from '../run/run';
import { sendUntilJudged, updateEntry } from '../target/rest/receipt';
import type { Deleter } from './deleter';
import type { UndoLedger } from './standing';

interface Opened {
  copy: Copy;
  before: Resource;
  after: Resource;
}

/** Whether its size or its own links may be why a cycle was refused, and not something outside it. */
export function mayYieldIfOpened({ method, job }: Run, failure: RequestError): boolean {
  if (failure.isDenied || failure.reply.status === 405) return false;
  return isAboutSize(failure) || !method.isAtomic || job.undo?.search === 'whole';
}

/** Deletes a cycle one member after another, once the links that close it are out. */
export async function openAndDelete(
  run: Run,
  ledger: UndoLedger,
  deleter: Deleter,
  members: Copy[],
): Promise<void> {
  const opened = await withoutClosingLinks(run, members, await deleter.check(members));
  for (const { copy, before, after } of opened) {
    const failure = await replace(run, ledger, copy, before, after, stampOf(before).version ?? '');
    if (!failure) continue;
    // A repeat of a request that has taken effect fails its version check.
    const there = (await deleter.check([copy])).get(copy);
    if (there && !(await isAlike(run, after, there))) deleter.noteRefused(copy, failure);
    if (!ledger.open.has(copy.reference)) break;
  }
  const units = members.map((copy, level) => ({ members: [copy], level }));
  await deleter.deleteAll(units, async () => {});
}

/** Gives their links back to those that stay, from the target's history, unless those would now lead nowhere. */
export async function closeAgain(run: Run, ledger: UndoLedger): Promise<void> {
  const { target } = run;
  const [hash, definitions] = [await run.hash(), await run.definitions()];
  for (const [copy, version] of ledger.opened) {
    const there = await orFailure(target.read(copy.reference));
    const whole = version ? await orFailure(target.read(copy.reference, version)) : undefined;
    if (!there || !whole || there instanceof RequestError || whole instanceof RequestError) continue;
    const held = verifyDigestOf(hash, target.capabilities, there);
    const isUnedited = ledger.verifyDigestsOf(copy).some((verifyDigest) => !mismatchOf(verifyDigest, held));
    const leadsNowhere = addressesIn(definitions, target.capabilities, whole).some((address) =>
      ledger.gone.has(address),
    );
    if (isUnedited && !leadsNowhere && !(await isAlike(run, whole, there)))
      await replace(run, ledger, copy, there, whole);
  }
}

async function withoutClosingLinks(run: Run, members: Copy[], held: Map<Copy, Resource>): Promise<Opened[]> {
  const definitions = await run.definitions();
  const places = new Map<string | undefined, number>(
    members.map(({ reference }, place) => [reference, place]),
  );
  return members.flatMap((copy, place) => {
    const before = held.get(copy);
    if (!before) return [];
    const after = structuredClone(before);
    let isChanged = false;
    rewriteLinks(walk(definitions, after), (link) => {
      const closes = (places.get(addressOfLink(run.target.capabilities, link)) ?? Infinity) < place;
      isChanged ||= closes;
      return closes ? null : undefined;
    });
    return isChanged ? { copy, before, after } : [];
  });
}

/** The standing hears of it first, or after an interruption it would pass for someone's edit. */
async function replace(
  run: Run,
  ledger: UndoLedger,
  copy: Copy,
  current: Resource,
  next: Resource,
  whole?: string,
): Promise<RequestError | undefined> {
  const { target } = run;
  ledger.noteChange(copy, verifyDigestOf(await run.hash(), target.capabilities, next), whole);
  await ledger.save();
  const entry = updateEntry(target, next, { reference: copy.reference, version: stampOf(current).version });
  const type = run.method.hasBatch ? 'batch' : 'transaction';
  return (await sendUntilJudged(target, type, [entry], { expectsFailure: true })).failure;
}

async function isAlike(run: Run, sent: Resource, held: Resource): Promise<boolean> {
  const [hash, { capabilities }] = [await run.hash(), run.target];
  return !mismatchOf(verifyDigestOf(hash, capabilities, sent), verifyDigestOf(hash, capabilities, held));
}
