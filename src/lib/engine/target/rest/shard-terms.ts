// Tells a shard whose key or count differs from the others'. The first to write puts its terms in a `Basic` at an address
// that needs no key, and deletes that at once. The target's history keeps it, and has one order for all who race.
import { orFailure, RequestError } from '../../../client/errors';
import { searchPages } from '../../../client/paging';
import { digestOf } from '../../../fhir/digest';
import { identifiersOf } from '../../../fhir/resource';
import { deriveId } from '../../linkage/digests';
import { deidentificationOf } from '../../recipe/recipe';
import { FatalError, type Run } from '../../run/run';
import { addFindings } from '../../store/jobs';
import { hasSharedKey, NEEDS_SHARED_KEY } from '../../store/linkage-key';
import { sendUntilJudged, updateEntry } from './bundle';

const SYSTEM = 'https://fhir-ferry.invalid/shards';
const UNCHECKED =
  'It keeps no history of a Basic, so Ferry cannot check that the other shards have the same key and count. With another key, they write what they share a second time.';

/** Only reads, so a preview can ask. */
export async function checkShardTerms(run: Run): Promise<void> {
  if (run.job.recipe.selection.shard) await requireAgreement(run, (await readTerms(run)).first);
}

/** Called before any patient data is sent, and again on each resume. */
export async function declareShardTerms(run: Run): Promise<void> {
  const { store, job, target } = run;
  if (!job.recipe.selection.shard) return;
  const reference = addressOfTerms(run);
  let terms = await readTerms(run);
  if (!terms.first) {
    const code = { coding: [{ system: SYSTEM, code: 'terms' }], text: "Ferry's shards; deleted at once" };
    const basic = {
      resourceType: 'Basic',
      identifier: [{ system: SYSTEM, value: await termsOf(run) }],
      code,
    };
    const type = run.method.isAtomic || !run.method.hasBatch ? 'transaction' : 'batch';
    // Whoever loses a race finds the winner's.
    const sent = await orFailure(sendUntilJudged(target, type, [updateEntry(target, basic, { reference })]));
    terms = await readTerms(run);
    if (!terms.first && sent instanceof RequestError) throw sent;
    terms.isLive ||= !(sent instanceof RequestError || sent.failure);
  }
  const failure = terms.isLive && (await orFailure(target.delete(reference)));
  const isLeft = failure instanceof RequestError && (await target.read(reference));
  if (!terms.first && !(await hasSharedKey(store)))
    throw new FatalError(NEEDS_SHARED_KEY, 'needs-shared-key');
  const details = [
    !terms.first && UNCHECKED,
    isLeft && `Ferry could not delete ${reference}. It holds no patient content, and you may delete it.`,
  ].filter((detail) => typeof detail === 'string');
  const findings = details.map((detail) => ({ kind: 'warning', subject: target.base, detail }) as const);
  await addFindings(store, job.id, 'write', findings);
  await requireAgreement(run, terms.first);
}

async function requireAgreement(run: Run, theirs: string | undefined): Promise<void> {
  const own = await termsOf(run);
  if (theirs === undefined || theirs === own) return;
  const [[key, count], [ownKey, ownCount]] = [theirs.split(' '), own.split(' ')];
  const difference =
    key === ownKey
      ? `was one of ${Number(count)}, and this is one of ${ownCount}. Parts of two counts leave some patients out`
      : 'had another key. This one would write a second time what they share';
  const message = `Nothing was written: the first shard from this source to this target ${difference}.`;
  throw new FatalError(message, 'other-shards');
}

async function termsOf(run: Run): Promise<string> {
  return `${(await run.hash())('shards').slice(0, 16)} ${run.job.recipe.selection.shard?.count}`;
}

/** Anyone can test a guess against it, so under de-identification it does not depend on the source. */
function addressOfTerms({ job: { recipe, dataSet } }: Run): string {
  const source = deidentificationOf(recipe) ? '' : (recipe.source.url ?? dataSet);
  return `Basic/${deriveId(digestOf, `shards ${JSON.stringify([source, recipe.name ?? ''])}`)}`;
}

type Terms = { first?: string; isLive: boolean };

/** A history comes newest first: https://hl7.org/fhir/R4/http.html#history */
async function readTerms(run: Run): Promise<Terms> {
  const [address, terms]: [string, Terms] = [addressOfTerms(run), { isLive: false }];
  const read = async (): Promise<void> => {
    for await (const { entries } of searchPages(run.target, `${address}/_history`))
      for (const { resource } of entries)
        terms.first = identifiersOf(resource).find(([system]) => system === SYSTEM)?.[1] ?? terms.first;
    // A shard may have been killed before it had deleted its terms.
    terms.isLive = terms.first !== undefined && !!(await run.target.read(address));
  };
  const failure = await orFailure(read());
  if (failure instanceof RequestError && failure.isTransient) throw failure;
  return terms;
}
