import { FerryError } from '../../../client/errors';
import { digestOfContent } from '../../../fhir/digest';
import { printJson } from '../../../fhir/json';
import { findLinks, linkKey, type Link } from '../../../fhir/links';
import type { EntryTypes } from '../../../fhir/model/check-values';
import { walk } from '../../../fhir/model/definitions';
import { findProblems, summariseProblems } from '../../../fhir/model/validate';
import { cleanResource, isResource, type Release, type Resource } from '../../../fhir/resource';
import type { Finding } from '../../../fhir/wording';
import { hasEnded, type Job } from '../../job/job';
import type { Outcome } from '../../job/journal';
import { at } from '../../plan/collections';
import { regroup } from '../../plan/order';
import type { PlanEntry } from '../../plan/plan';
import { requireDefinitions } from '../../run/environment';
import { parseBody, parseText } from '../../stage/bodies';
import { loadOutcomes } from '../../store/checkpoints';
import { saveCorrection } from '../../store/corrections';
import { findEntries, loadBodies } from '../../store/staged';
import type { Store } from '../../store/store';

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
  return {
    name: entry.name,
    reason: outcome.reason,
    answer: outcome.answer,
    release,
    text: printJson(resource, 2),
    siblings: siblingsOf(entry),
  };
}

/** Stores `text` as what a retry sends. Linkage goes on describing the source, so a later run skips it while that is unchanged. */
export async function correct(store: Store, job: Job, node: number, text: string): Promise<void> {
  const { entry, resource: before, release } = await findRefused(store, job, node);
  const resource = parseText(text);
  if (!isResource(resource, entry.type)) throw new FerryError(`Its resourceType must stay ${entry.type}.`);
  cleanResource(resource);
  if (digestOfContent(resource) === digestOfContent(before)) return;

  const definitions = await requireDefinitions(release);
  const places = walk(definitions, resource);
  const error =
    job.recipe.options.strict &&
    summariseProblems(findProblems(definitions, places, siblingsOf(entry)))?.first;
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

/** The job no longer has what it would take to resolve one, and as it stands it could name a stranger on the target. */
function refuseNewLinks({ servers }: Job, links: Link[], known: Link[]): void {
  const keys = new Set(known.map(linkKey));
  const hostOf = (url = ''): string =>
    /^https?:/i.test(url) && URL.canParse(url) ? new URL(url).hostname : '';
  const ownHosts = [
    '',
    ...[servers?.source, servers?.target].flatMap((server) => [server?.base, server?.ownBase]).map(hostOf),
  ];
  const added = links.find((link) => !keys.has(linkKey(link)) && ownHosts.includes(hostOf(link.text)));
  if (!added) return;
  throw new FerryError(
    `The link to ${added.text} is new, and Ferry cannot tell what it would mean on the target. A correction may keep, move or remove links. To add one, mend the source and run the transfer again.`,
  );
}

async function findRefused(
  store: Store,
  job: Job,
  node: number,
): Promise<{ entry: PlanEntry; outcome: Outcome; resource: Resource; release: Release }> {
  if (!hasEnded(job))
    throw new FerryError('Its job has not ended. Let that finish, then correct what was refused.');
  const outcome = (await loadOutcomes(store, job.id, (other) => other.node === node)).get(node);
  if (outcome?.status !== 'refused' && outcome?.status !== 'incomplete')
    throw new FerryError('Its job does not list this resource as refused. It may have arrived since.');
  const [entry] = await findEntries(store, job.id, (planned) => planned.node === node);
  if (!entry || !job.servers?.target)
    throw new FerryError('Its job no longer keeps the content of what was refused. Run the transfer again.');
  const resource = parseBody(at(await loadBodies(store, job.id, entry.body.chunk), entry.body.slot));
  return { entry, outcome, resource, release: job.servers.target.release };
}
