// Tells a shard whose key, count or recipe differs from the others'. The first to write puts its terms in a `Basic` at an
// address that needs no key, and deletes that at once. The target's history keeps it, and has one order for all who race.
import { orFailure, RequestError } from '../../../client/errors';
import { SINCE_EVER } from '../../../client/history';
import { searchPages } from '../../../client/paging';
import { digestOf, digestOfContent } from '../../../fhir/digest';
import type { Json } from '../../../fhir/json';
import { identifiersOf } from '../../../fhir/resource';
import { recipeKeyOf } from '../../job/recipe-key';
import { deriveId } from '../../linkage/digests';
import { deidentificationOf } from '../../recipe/recipe';
import { FatalError, type Run } from '../../run/run';
import { UNNAMED_DATA_SET } from '../../store/erasure';
import { addFindings } from '../../store/jobs';
import { hasSharedKey, NEEDS_SHARED_KEY } from '../../store/linkage-key';
import { sendWithRetries, updateEntry } from './bundle';

const SYSTEM = 'https://fhir-ferry.invalid/shards';
const UNCHECKED =
  'It keeps no history of a Basic, so Ferry cannot check that the other shards have the same key, count and selection. With another key, they write what they share a second time.';

/** Throws if the job differs from the first shard. Only reads, so a preview can ask. */
export async function checkShardTerms(run: Run): Promise<void> {
  const { recipe, earlierDrops = [] } = run.job;
  // The preview has to ask first, since files that join the earlier ones agree with them.
  const mayJoin = earlierDrops.some(({ dataSet }) => !recipe.options.joins?.includes(dataSet));
  if (recipe.selection.shard && !mayJoin) await requireAgreement(run, (await readTerms(run)).first);
}

/** Called before any patient data is sent, and again on each resume. */
export async function declareShardTerms(run: Run): Promise<void> {
  const { store, job, target } = run;
  if (!job.recipe.selection.shard) return;
  const reference = addressOfTerms(run);
  let terms = await readTerms(run);
  if (!terms.first) {
    const { key, count, selection, transforms } = await termsOf(run);
    const code = { coding: [{ system: SYSTEM, code: 'terms' }], text: "Ferry's shards; deleted at once" };
    const basic = {
      resourceType: 'Basic',
      identifier: [{ system: SYSTEM, value: [key, count, selection, transforms].join(' ') }],
      code,
    };
    const type = run.method.isAtomic || !run.method.hasBatch ? 'transaction' : 'batch';
    // Whoever loses a race finds the winner's.
    const sent = await orFailure(sendWithRetries(target, type, [updateEntry(target, basic, { reference })]));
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

async function requireAgreement(run: Run, first: string | undefined): Promise<void> {
  const own = await termsOf(run);
  const isPlain = !deidentificationOf(run.job.recipe);
  // De-identifying shards have an address of their own, and one that has lost that option must not send its part in the clear.
  const ofDeidentified = isPlain ? (await readTerms(run, addressOfTerms(run, true))).first : undefined;
  const theirs = (ofDeidentified?.startsWith(`${own.key} `) ? ofDeidentified : undefined) ?? first;
  if (theirs === undefined) return;
  const [key, count, selection, transforms] = theirs.split(' ');
  const inputs = run.job.recipe.source.files ? 'files' : 'searches';
  const difference = [
    key !== own.key && 'had another key. This one would write a second time what they share',
    count !== own.count &&
      `was one of ${Number(count)}, and this is one of ${own.count}. Parts of two counts leave some patients out`,
    transforms !== own.transforms &&
      'had other transforms: its de-identification, shift or tag. The parts would not fit together',
    selection !== own.selection &&
      `had other ${inputs}, limits or exclusions. Parts of two selections leave some resources out, or write them twice`,
  ].find(Boolean);
  if (!difference) return;
  const message = `Nothing was written: the first shard of this copy ${difference}.`;
  throw new FatalError(message, 'other-shards');
}

/**
 * What all shards must agree on. Answers to a preview are left out: where shards differ in those, what is not
 * written is reported.
 */
async function termsOf(run: Run): Promise<Record<'key' | 'count' | 'selection' | 'transforms', string>> {
  const [hash, { recipe }] = [await run.hash(), run.job];
  const { shard, limit, perType, fetchMissing, exclude = [], excludeLabels = [] } = recipe.selection;
  const { keepDocuments = false, examples = false } = recipe.selection;
  // Later files of one data set are an update of the same copy.
  const asked = recipeKeyOf(
    { ...run.job, filesDigest: undefined, recipe: { ...recipe, name: undefined } },
    hash,
  );
  const digest = (value: unknown): string =>
    hash(`shards ${digestOfContent(JSON.parse(JSON.stringify(value)) as Json)}`).slice(0, 16);
  const lists = [exclude, excludeLabels].map((list) => [...new Set(list)].sort());
  return {
    key: hash('shards').slice(0, 16),
    count: String(shard?.count),
    selection: digest([asked, limit, perType, fetchMissing, lists, keepDocuments, examples]),
    transforms: digest(recipe.transforms.map(digest).sort()),
  };
}

/**
 * Where the shards' terms are put. Anyone can test a guess against this address, so under de-identification it does
 * not depend on the source. Nor does it on the content of files, or shards that were given other files would never
 * meet.
 */
function addressOfTerms({ job }: Run, isDeidentified = !!deidentificationOf(job.recipe)): string {
  const [{ source, name = '' }, { dataSet = '' }] = [job.recipe, job];
  const place = isDeidentified
    ? ''
    : (source.url ?? ['files', UNNAMED_DATA_SET.test(dataSet) ? '' : dataSet]);
  return `Basic/${deriveId(digestOf, `shards ${JSON.stringify([place, name])}`)}`;
}

type Terms = { first?: string; isLive: boolean };

/** A history comes newest first: https://hl7.org/fhir/R4/http.html#history */
async function readTerms(run: Run, address = addressOfTerms(run)): Promise<Terms> {
  const terms: Terms = { isLive: false };
  const read = async (): Promise<void> => {
    for await (const { entries } of searchPages(run.target, `${address}/_history?${SINCE_EVER}`))
      for (const { resource } of entries)
        terms.first = identifiersOf(resource).find(([system]) => system === SYSTEM)?.[1] ?? terms.first;
    // A shard may have been killed before it had deleted its terms.
    terms.isLive = terms.first !== undefined && !!(await run.target.read(address));
  };
  const failure = await orFailure(read());
  if (failure instanceof RequestError && failure.isTransient) throw failure;
  return terms;
}
