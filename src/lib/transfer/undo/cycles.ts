import type { RequestError } from '../../client/errors';
import { rewriteLinks } from '../../fhir/links';
import { walk } from '../../fhir/model/walk';
import { stampOf, type Resource } from '../../fhir/resource';
import { mismatchOf, proofOf } from '../../linkage/proof';
import { at } from '../../plan/collections';
import { isAboutSize } from '../blame';
import { addressOfLink, type Copy } from '../copies';
import { updateEntry } from '../lanes/receipt';
import { sendUntilJudged } from '../probe/scratch';
import type { Run } from '../run';
import type { Deleter } from './deleter';
import type { Standing } from './standing';

interface Opened {
  copy: Copy;
  before: Resource;
  after: Resource;
  /** What it no longer refers to. */
  dropped: string[];
}

/** Whether its size or its own links may be why a cycle was refused, and not something outside it. */
export function mayYieldIfOpened({ method, job }: Run, failure: RequestError): boolean {
  if (failure.isDenied || failure.reply.status === 405) return false;
  return isAboutSize(failure) || !method.isAtomic || !job.undo?.trustsTarget;
}

/** Deletes a cycle one member after another, once the links that close it are out. What then stays gets them back. */
export async function openAndDelete(
  run: Run,
  standing: Standing,
  deleter: Deleter,
  members: Copy[],
): Promise<void> {
  const opened = await withoutClosingLinks(run, members, await deleter.check(members));
  for (const { copy, before, after } of opened) {
    const failure = await replace(run, standing, copy, before, after);
    if (!failure) continue;
    // A repeat of a request that has taken effect fails its version check.
    const there = (await deleter.check([copy])).get(copy);
    if (there && !(await isAlike(run, after, there))) deleter.noteRefused(copy, failure);
    if (!standing.open.has(copy.reference)) break;
  }
  const units = members.map((copy, level) => ({ members: [copy], level }));
  await deleter.deleteAll(units, async () => {});

  for (const { copy, before, after, dropped } of opened) {
    if ([copy.reference, ...dropped].some((address) => standing.gone.has(address))) continue;
    const there = await run.target.read(copy.reference);
    if (there && (await isAlike(run, after, there))) await replace(run, standing, copy, there, before);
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
    const [after, dropped] = [structuredClone(before), [] as string[]];
    rewriteLinks(walk(definitions, after), (link) => {
      const other = places.get(addressOfLink(run.target.capabilities, link)) ?? Infinity;
      if (other >= place) return undefined;
      dropped.push(at(members, other).reference);
      return null;
    });
    return dropped.length > 0 ? { copy, before, after, dropped } : [];
  });
}

/** The standing hears of it first, or after an interruption it would pass for someone's edit. */
async function replace(
  run: Run,
  standing: Standing,
  copy: Copy,
  current: Resource,
  next: Resource,
): Promise<RequestError | undefined> {
  const { target } = run;
  standing.noteChange(copy, proofOf(await run.hash(), target.capabilities, next));
  await standing.save();
  const entry = updateEntry(target, next, { reference: copy.reference, version: stampOf(current).version });
  const type = run.method.hasBatch ? 'batch' : 'transaction';
  return (await sendUntilJudged(target, type, [entry], { expectsFailure: true })).failure;
}

async function isAlike(run: Run, sent: Resource, held: Resource): Promise<boolean> {
  const [hash, { capabilities }] = [await run.hash(), run.target];
  return !mismatchOf(proofOf(hash, capabilities, sent), proofOf(hash, capabilities, held));
}
