// The retry queue: what did not arrive is kept after the job's end, may be corrected, and is sent again.
import { FerryError } from '../../../client/errors';
import { readBatch } from '../../../client/read';
import { digestOfContent } from '../../../fhir/digest';
import { printJson } from '../../../fhir/json';
import { findLinks, linkKey, type Link } from '../../../fhir/links';
import type { EntryTypes } from '../../../fhir/model/check-values';
import { walk } from '../../../fhir/model/definitions';
import { findProblems, summariseProblems } from '../../../fhir/model/validate';
import { cleanResource, isResource, stampOf, type Release, type Resource } from '../../../fhir/resource';
import type { Finding } from '../../../fhir/wording';
import { hasEnded, type Job } from '../../job/job';
import type { Outcome, WipeSentinel } from '../../job/journal';
import type { TargetVersion } from '../../linkage/check';
import { at } from '../../plan/collections';
import { findDependents, indexReferrers } from '../../plan/decide';
import { regroup } from '../../plan/order';
import type { PlanEntry } from '../../plan/plan';
import { holdsWithdrawn } from '../../preview/withdrawn';
import { requireDefinitions } from '../../run/environment';
import { Outcomes } from '../../run/outcomes';
import { adviseNewJob, FatalError, type Run } from '../../run/run';
import { parseBody, parseText } from '../../stage/bodies';
import { loadOutcomes, readOutcomes, reopenRetryQueue } from '../../store/journal';
import { loadPlan, saveCorrection, updatePlan } from '../../store/staging';
import { findItems, requireRow, type Store } from '../../store/store';
import { findUnconfirmedCopy, findInterference } from './safeguards';

/** Notes what on the target the queue depends on, while the job still knows it for its own. */
export async function prepareRetryQueue(run: Run): Promise<void> {
  const { outcomes, retryQueue, noted } = await loadQueue(run);
  // A link that a correction took out may be put back. Its end has gone unchecked meanwhile, so the earlier note stands.
  const uncorrected = retryQueue.map((entry) => ({ ...entry, links: entry.sourceLinks ?? entry.links }));
  const [inUse, all] = [reliedOn(retryQueue, outcomes), reliedOn(uncorrected, outcomes)];
  const dormant = noted.filter(({ reference }) => all.has(reference) && !inUse.has(reference));
  for (const { reference } of dormant) all.delete(reference);
  const [{ found }, recorded] = [await readBatch(run.target, all), await recordedVersions(run, all)];
  const targetVersions = [...all].map((reference) => {
    const resource = found.get(reference);
    return { reference, written: resource ? stampOf(resource) : (recorded.get(reference)?.written ?? {}) };
  });
  await updatePlan(run.store, run.job.id, { targetVersions: [...targetVersions, ...dormant] });
}

/** The queue cannot be planned again, so a retry goes on only if all that its plan relies on still holds. */
export async function resumeRetryQueue(run: Run): Promise<void> {
  const { store, job } = run;
  await run.announce('Checking what the target holds');
  const { outcomes, retryQueue, noted } = await loadQueue(run);
  const inUse = reliedOn(retryQueue, outcomes);
  if (await holdsWithdrawn(run, retryQueue, [...inUse]))
    throw new FatalError(
      `Ferry cannot retry, since one of the patients has been withdrawn. ${adviseNewJob(run)}`,
    );
  // A retry that was cancelled has written more than is noted.
  const unnoted = new Set(job.task?.hasBegun ? [] : inUse);
  for (const { reference } of noted) unnoted.delete(reference);
  const targetVersions = noted.filter(({ reference }) => inUse.has(reference));
  for (const version of (await recordedVersions(run, unnoted)).values()) targetVersions.push(version);
  const [unconfirmed, advice] = [await findUnconfirmedCopy(run, targetVersions), adviseNewJob(run)];
  if (unconfirmed) {
    const message = `Ferry cannot retry, since it cannot confirm that ${unconfirmed.reference} is still the same on the target. ${unconfirmed.verdict?.reason ?? 'It is gone.'} ${advice}`;
    // A failed read may pass, so a retry that is under way only pauses.
    throw unconfirmed.verdict && job.task?.hasBegun ? new FerryError(message) : new FatalError(message);
  }
  const [{ sent, overwritten }, hash] = [await findInterference(run), await run.hash()];
  const taken = retryQueue.find(({ identity }) => sent.has(hash(identity)));
  if (taken) throw new FatalError(`Ferry cannot retry, since another job has sent ${taken.name}. ${advice}`);
  const lost = [...inUse].find((reference) => overwritten.has(reference));
  if (lost) throw new FatalError(`Ferry cannot retry, since another job has written over ${lost}. ${advice}`);
  if (job.task?.hasBegun) return;
  const node = job.task?.node;
  const only = node === undefined ? undefined : withDependents(node, retryQueue, outcomes);
  await reopenRetryQueue(store, job.id, only);
}

/** `noted` is what the queue relied on when the job last ended. */
type Queue = { outcomes: Outcomes; retryQueue: PlanEntry[]; noted: WipeSentinel[] };

async function loadQueue({ store, scratch, job: { id: jobId } }: Run): Promise<Queue> {
  const [outcomes, plan] = [await Outcomes.load(store, jobId, scratch), await loadPlan(store, jobId)];
  const retryQueue = await findItems(store.transactions, { jobId }, ({ node }) => !outcomes.hasArrived(node));
  return { outcomes, retryQueue, noted: plan.targetVersions ?? [] };
}

/** A resource with its cycle, and all that waits for those. */
function withDependents(first: number, retryQueue: PlanEntry[], outcomes: Outcomes): Set<number> {
  const linksOf = new Map(retryQueue.map(({ node, links }) => [node, links]));
  const nodes = new Set([first]);
  // The resource was sent, so all that it leads to and the target lacks was sent with it.
  for (const node of nodes)
    for (const { to } of linksOf.get(node) ?? [])
      if (typeof to === 'number' && outcomes.referenceOf(to) === undefined) nodes.add(to);
  const isWaiting = (node: number): boolean => outcomes.problemOf(node)?.status !== 'refused';
  return new Set([...nodes, ...findDependents(nodes, indexReferrers(retryQueue), isWaiting).keys()]);
}

async function recordedVersions(run: Run, references: Set<string>): Promise<Map<string, TargetVersion>> {
  const versions = new Map<string, TargetVersion>();
  await readOutcomes(run.store, run.job.id, ({ reference = '', version, updated }) => {
    if (references.has(reference)) versions.set(reference, { reference, written: { version, updated } });
  });
  return versions;
}

/** What on the target the entries link to or update. */
function reliedOn(entries: PlanEntry[], outcomes: Outcomes): Set<string> {
  const references = entries.flatMap(({ node, existing, links }) => [
    outcomes.referenceOf(node) ?? existing?.reference,
    ...links.map(({ to }) => (typeof to === 'number' ? outcomes.referenceOf(to) : to)),
  ]);
  return new Set(references.filter((reference) => typeof reference === 'string'));
}

/** A refused resource, as the user gets it to correct. */
export interface Refusal extends Pick<Outcome, 'reason' | 'answer'> {
  name: string;
  release: Release;
  /** Indented JSON, with the source's references. */
  text: string;
  siblings: EntryTypes;
}

export async function readRefusal(store: Store, job: Job, node: number): Promise<Refusal> {
  const { entry, outcome, resource, release } = await findRefused(store, job, node);
  const [{ reason, answer }, text] = [outcome, printJson(resource, 2)];
  return { name: entry.name, reason, answer, release, text, siblings: siblingsOf(entry) };
}

/**
 * Stores `text` as what a retry sends. Linkage goes on describing the source, so a later run skips the resource
 * while the source's is unchanged.
 */
export async function correct(store: Store, job: Job, node: number, text: string): Promise<void> {
  const { entry, resource: before, release } = await findRefused(store, job, node);
  const typed = parseText(text);
  if (!isResource(typed, entry.type)) throw new FerryError(`Its resourceType must stay ${entry.type}.`);
  const { resource } = cleanResource(typed);
  if (digestOfContent(resource) === digestOfContent(before)) return;

  const definitions = await requireDefinitions(release);
  const places = walk(definitions, resource);
  const problems = job.recipe.options.strict ? findProblems(definitions, places, siblingsOf(entry)) : [];
  const error = summariseProblems(problems)?.first;
  if (error) throw new FerryError(`This job is strict, and the correction is not valid. ${error}`);
  const used = new Map(findLinks(places).map((link) => [linkKey(link), link]));
  const sourceLinks = entry.sourceLinks ?? entry.links;
  refuseNewLinks(job, [...used.values()], [...sourceLinks, ...findLinks(walk(definitions, before))]);

  const links = sourceLinks.flatMap((link) => {
    const use = used.get(linkKey(link));
    return use ? [{ ...link, isOnPrimitive: use.isOnPrimitive }] : [];
  });
  const body = printJson(resource);
  const finding: Finding = { kind: 'corrected', subject: entry.name, detail: '' };
  const corrected = { ...entry, links, sourceLinks, bytes: body.length };
  await saveCorrection(store, job.id, corrected, body, entry.sourceLinks ? [] : [finding], regroup);
}

function siblingsOf({ links, sourceLinks = links }: PlanEntry): EntryTypes {
  return new Map(sourceLinks.map(({ text, type }) => [text, type]));
}

/** The job can no longer resolve a new link, which as it stands could name another patient's resource on the target. */
function refuseNewLinks({ servers }: Job, links: Link[], known: Link[]): void {
  const keys = new Set(known.map(linkKey));
  const hostOf = (url = ''): string =>
    /^https?:/i.test(url) && URL.canParse(url) ? new URL(url).hostname : '';
  const bases = [servers?.source, servers?.target].flatMap((server) => [server?.base, server?.ownBase]);
  const ownHosts = ['', ...bases.map(hostOf)];
  const added = links.find((link) => !keys.has(linkKey(link)) && ownHosts.includes(hostOf(link.text)));
  if (!added) return;
  throw new FerryError(
    `The link to ${added.text} is new, and Ferry cannot tell what it would mean on the target. A correction may keep, move or remove links. To add one, mend the source and run the transfer again.`,
  );
}

type Refused = { entry: PlanEntry; outcome: Outcome; resource: Resource; release: Release };

async function findRefused(store: Store, job: Job, node: number): Promise<Refused> {
  if (!hasEnded(job))
    throw new FerryError('Its job has not ended. Let that finish, then correct what was refused.');
  const outcome = (await loadOutcomes(store, job.id, (other) => other.node === node)).get(node);
  if (outcome?.status !== 'refused' && outcome?.status !== 'incomplete')
    throw new FerryError('Its job does not list this resource as refused. It may have arrived since.');
  const [entry] = await findItems(store.transactions, { jobId: job.id }, (planned) => planned.node === node);
  if (!entry || !job.servers?.target)
    throw new FerryError('Its job no longer keeps the content of what was refused. Run the transfer again.');
  const { items: bodies } = await requireRow(store.bodies, [job.id, entry.body.chunk]);
  const resource = parseBody(at(bodies, entry.body.slot));
  return { entry, outcome, resource, release: job.servers.target.release };
}
