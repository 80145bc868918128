// What a research id stands for: a copy on one of the targets, or a patient in a job's roster, its stored list of patients.
import { connect } from '../../client/connect';
import { FerryError, orFailure, RequestError } from '../../client/errors';
import { searchPages } from '../../client/paging';
import type { Job } from '../../engine/job/job';
import { isShift } from '../../engine/job/protection';
import { shortHash, pseudonymKeyOf, type ShortFingerprint } from '../../engine/linkage/roster';
import { deidentificationOf } from '../../engine/recipe/recipe';
import { hashFor } from '../../engine/store/aliases';
import { linkedTargets } from '../../engine/store/linkage';
import { loadRoster } from '../../engine/store/roster';
import { shareNoMatchKey } from '../../fhir/identify';
import { idInUrl } from '../../fhir/reference';
import { addressOf, identifiersOf } from '../../fhir/resource';
import { readLinked, type Linked } from './copies';
import { parseTerm } from './list';
import type { Origin } from './real-patients';
import { failedOn, untraced, type Trace, type Tracing } from './trace-result';

export interface ResearchId {
  id: string;
  /** `target` or `jobId` says whose id it is, where several targets or zips have it. */
  target?: string;
  jobId?: string;
}

type OnTarget = { label: string; linked: Linked; reference: string };
/** A pseudonym or an id in a zip stands for one person for good, so no target has to confirm it. */
type InRoster = Origin & { label: string; job: Job; fingerprint: ShortFingerprint };

/** A preset's pseudonym, or a rule's hash. No other text is sent to a target, since the user may have entered a real record number. */
const PSEUDONYM = /^((urn:uuid:)?[\da-f]{8}-[\da-f]{4}-8[\da-f]{3}-[\da-f]{4}-[\da-f]{12}|[\da-f]{64})$/;

/** Gives the one place that the id means, or else why there is none. */
export async function findPlaces(tracing: Tracing, asked: ResearchId): Promise<OnTarget | InRoster | Trace> {
  // What is copied from an address bar may have parameters.
  const text = asked.id.trim().replace(/^(https?:[^?#]*)[?#].*/is, '$1');
  if (text === '') throw new FerryError('Enter a research id, such as Patient/123.', 'bad-input');
  const [term, job] = [parseTerm(text), tracing.jobs.find(({ id }) => id === asked.jobId)];
  const rest = term.form === 'rest' ? term : undefined;
  const id = rest?.id ?? (term.form === 'id' ? term.id : term.form === 'uuid' ? term.uuid : undefined);
  const isMeant = (reference: string): boolean =>
    rest ? reference === rest.address || reference === `urn:uuid:${id}` : idInUrl(reference) === id;
  const isAsked = (target: string): boolean => {
    const bases = tracing.jobs.flatMap(
      (one) => (one.target === target && one.servers?.target?.ownBase) || [],
    );
    return (
      target === (asked.target ?? job?.target ?? target) && [target, ...bases].includes(rest?.base ?? target)
    );
  };

  const onTargets: OnTarget[] = [];
  const linkage: Linked[] = [];
  for (const target of (await linkedTargets(tracing.store)).filter(isAsked))
    linkage.push(await readLinked(tracing, target, isMeant));
  for (const linked of linkage)
    for (const address of linked.copies.keys())
      onTargets.push(
        placeOn(linked, rest?.version === undefined ? address : `${address}/_history/${rest.version}`),
      );
  const value = text.slice(text.lastIndexOf('|') + 1);
  const jobs = (job ? [job] : tracing.jobs).filter(({ target }) => isAsked(target));
  const inRosters = await findInRosters(tracing, jobs, value, isMeant);

  if (onTargets.length + inRosters.length === 0 && PSEUDONYM.test(value)) {
    const found = await searchTargets(tracing, linkage, value);
    if ('need' in found) return found;
    onTargets.push(...found);
  }
  if (onTargets.length + inRosters.length > 0) return choosePlace(text, onTargets, inRosters, job);

  if (rest?.base !== undefined && linkage.length === 0)
    return untraced(`Ferry has no linkage here for ${rest.base}.`);
  const hints = [
    term.form === 'unreadable' && !text.includes('|') && term.reason,
    'No job or linkage here has that id or pseudonym. Check it, or restore a backup from where the transfer was run.',
    jobs.some(({ target }) => target === '') && "In a zip, only a Patient's id or pseudonym can be traced.",
  ];
  return untraced(hints.filter(Boolean).join(' '));
}

/** Gives the one place, or the first of several that are all one person's. Otherwise the user has to choose. */
function choosePlace(
  id: string,
  onTargets: OnTarget[],
  inRosters: InRoster[],
  askedJob: Job | undefined,
): OnTarget | InRoster | Trace {
  const [first] = inRosters;
  const copies = onTargets.flatMap(({ linked, reference }) => linked.copies.get(reference) ?? []);
  const fingerprints = [...copies.map(({ row }) => row), ...inRosters.map(({ fingerprint }) => fingerprint)];
  if (first && fingerprints.every((fingerprint) => isSamePerson(fingerprint, first.fingerprint)))
    return first;
  const choices = [
    ...onTargets.map(({ label }) => ({ id: label, label })),
    ...inRosters.map(({ label, job }) => ({ id, jobId: job.id, label })),
  ];
  if (onTargets[0] && choices.length === 1) return onTargets[0];
  if (askedJob && onTargets.length === 0)
    return untraced('Several patients of this job have that identifier.', {
      kind: 'record',
      jobId: askedJob.id,
    });
  return untraced('That id stands for more than one resource.', { kind: 'choice', choices });
}

function placeOn(linked: Linked, reference: string): OnTarget {
  return { linked, reference, label: `${linked.target}/${reference}` };
}

function isSamePerson(a: ShortFingerprint, b: ShortFingerprint): boolean {
  const personal = ({ traits }: ShortFingerprint): string[] => traits.map(shortHash);
  return a.hash === b.hash && !shareNoMatchKey(personal(a), personal(b));
}

async function findInRosters(
  { store }: Tracing,
  jobs: Job[],
  value: string,
  isMeant: (reference: string) => boolean,
): Promise<InRoster[]> {
  const places: InRoster[] = [];
  for (const job of jobs.filter(({ target, recipe }) => target === '' || deidentificationOf(recipe))) {
    const { id, target, createdAt } = job;
    const hash = await hashFor(store, target);
    const keys = hash ? [value, `urn:uuid:${value}`].map((one) => pseudonymKeyOf(hash, one)) : [];
    const where = `${target ? `sent to ${target} by` : 'in the zip of'} job ${id.slice(0, 8)} (${new Date(createdAt).toISOString().slice(0, 10)})`;
    for (const { lead: fingerprint, reference = '', pseudonyms } of (await loadRoster(store, id)) ?? [])
      if (
        fingerprint &&
        (pseudonyms?.some((key) => keys.includes(key)) || (target === '' && isMeant(reference)))
      )
        places.push({ job, target, fingerprint, label: `${reference || 'A Patient'}, ${where}` });
  }
  return places;
}

/** Searches each target that has had de-identified data. Gives the failure of the first that cannot be asked. */
async function searchTargets(
  tracing: Tracing,
  linkage: Linked[],
  pseudonym: string,
): Promise<OnTarget[] | Trace> {
  const places: OnTarget[] = [];
  for (const linked of linkage) {
    const { protections = [] } = (await tracing.store.targets.get(linked.target)) ?? {};
    if (protections.every(isShift)) continue;
    const found = await findByPseudonym(tracing, linked, pseudonym).catch((error: unknown) =>
      failedOn('target', linked.target, error, { kind: 'retry' }),
    );
    if ('need' in found) return found;
    places.push(...found);
  }
  return places;
}

/** For the pseudonyms of other resources than Patients, which only the target knows. */
async function findByPseudonym(
  tracing: Tracing,
  { target, types }: Linked,
  value: string,
): Promise<OnTarget[]> {
  tracing.tell('Asking the target');
  const server = await connect('target', target, tracing.network);
  const found = new Set<string | undefined>();
  for (const type of types) {
    // Not every type has identifiers, but a target that wants a sign-in must not pass for one without the pseudonym.
    const first = await orFailure(searchPages(server, `${type}?identifier=${value}`).next());
    if (first instanceof RequestError && (first.isDenied || first.isTransient)) throw first;
    for (const { resource } of first instanceof RequestError || first.done ? [] : first.value.entries)
      if (identifiersOf(resource).some(([, own]) => own === value)) found.add(addressOf(resource));
  }
  const linked = await readLinked(tracing, target, (reference) => found.has(reference));
  return [...linked.copies.keys()].map((reference) => placeOn(linked, reference));
}
