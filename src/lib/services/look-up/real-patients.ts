// From keyed hashes to the people whom they stand for, read from the source. Nothing that is read here is stored.
import { connect } from '../../client/connect';
import { orFailure, RequestError, type FerryError } from '../../client/errors';
import { BulkReader } from '../../client/read';
import type { FhirServer } from '../../client/server';
import { releaseOfJob, type Job } from '../../engine/job/job';
import type { KeyedHash } from '../../engine/linkage/digests';
import { shortHash, type ShortFingerprint } from '../../engine/linkage/roster';
import { append, groupBy } from '../../engine/plan/collections';
import { keyNamedBy, plainKey, serverKey, uuidKey } from '../../engine/plan/identity';
import { fileSource } from '../../engine/sources/files/files';
import { parseQuery } from '../../engine/sources/query';
import type { InputFile, SourceEntry } from '../../engine/sources/source';
import { hashFor, loadAliases } from '../../engine/store/aliases';
import { digestOfContent } from '../../fhir/digest';
import { matchKeysOf, shareNoMatchKey } from '../../fhir/identify';
import { objectsIn, parseJson, printJson, textIn, textsIn } from '../../fhir/json';
import { loadDefinitions } from '../../fhir/model/definitions';
import { comparePeople, personOf } from '../../fhir/person';
import { idInUrl, parseRestReference, uuidIn } from '../../fhir/reference';
import { cleanResource, identifiersOf, isSameTime, stampOf, type Resource } from '../../fhir/resource';
import { formatCount } from '../../fhir/wording';
import { findKnownPatients } from './known-patients';
import { readIds, readPatientIds, type IdConsumer } from './read-ids';
import { failedOn, untraced, type RealPatient, type Trace, type Tracing } from './trace-result';

/** Copies that one job has made. Without the job, only their target tells where they may be from. */
export type Origin = { target: string; job?: Job };

/** For so few patients, a search by each one's time is quicker than a listing. */
const FEW = 5;
const NOT_THERE = 'They may have been deleted or merged there, or be hidden from this sign-in.';

/** Gives an answer for each of the fingerprints. */
export async function findPatients(
  tracing: Tracing,
  from: Origin,
  fingerprints: ShortFingerprint[],
): Promise<Map<ShortFingerprint, Trace>> {
  const answers = new Map<ShortFingerprint, Trace>();
  const answerRest = (trace: Trace): void => {
    for (const fingerprint of fingerprints) if (!answers.has(fingerprint)) answers.set(fingerprint, trace);
  };
  const hash = await hashFor(tracing.store, from.target);
  if (!hash || fingerprints.length === 0) return answers;
  if (tracing.files?.length) {
    await searchFiles(tracing, tracing.files, { from, hash, fingerprints, answers });
    answerRest(untraced('These files do not hold the patient who was copied.', { kind: 'files' }));
    return answers;
  }
  const misses: Trace[] = [];
  for (const base of await sourcesOf(tracing, from)) {
    if (fingerprints.every((fingerprint) => answers.has(fingerprint))) break;
    const miss = await searchServer(tracing, base, { from, hash, fingerprints, answers }).catch(
      (error: unknown) => {
        tracing.network.signal.throwIfAborted();
        return failedOn('source', base, error, { kind: 'retry' });
      },
    );
    misses.push(miss);
  }
  const unasked = from.job
    ? untraced('The source was files, and Ferry keeps no copy of them.', { kind: 'files' })
    : untraced('The job that made this copy is no longer here, and only that named its source.', {
        kind: 'source',
      });
  answerRest(misses.find(({ need }) => need?.kind !== 'source') ?? misses[0] ?? unasked);
  return answers;
}

/** A source that has moved comes under its new URL first. */
async function sourcesOf({ source, jobs, store }: Tracing, { target, job }: Origin): Promise<string[]> {
  if (source !== undefined) return [source];
  const named = (job ? [job] : jobs.filter((one) => one.target === target)).flatMap(
    ({ recipe }) => recipe.source.url ?? [],
  );
  const moves = Object.entries(await loadAliases(store, target)).reverse();
  const firstUrlOf = (base: string): string => moves.find(([to]) => to === base)?.[1] ?? base;
  const movedFrom = (base: string): string[] =>
    moves.flatMap(([to, first]) => (first === firstUrlOf(base) ? to : []));
  return [...new Set(named.flatMap((base) => [...movedFrom(base), base]))];
}

interface Search {
  from: Origin;
  hash: KeyedHash;
  fingerprints: ShortFingerprint[];
  answers: Map<ShortFingerprint, Trace>;
}

/** By a Patient's address on the source, the fingerprints whose hash it has, each with the identity that was hashed. */
type FoundByAddress = Map<string, Array<{ fingerprint: ShortFingerprint; identity: string }>>;

/** Adds to `answers` the patients that this server has. Gives the answer for all others. */
async function searchServer(tracing: Tracing, base: string, search: Search): Promise<Trace> {
  const { hash, fingerprints, answers } = search;
  const query = tracing.search?.trim() ? parseQuery(tracing.search, base) : undefined;
  tracing.tell('Asking the source');
  const server = await connect('source', base, tracing.network);
  const missing = groupBy(
    fingerprints.filter((fingerprint) => !answers.has(fingerprint)),
    (fingerprint) => fingerprint.hash,
  );
  const found: FoundByAddress = new Map();
  let read = 0;
  const consumer: IdConsumer = {
    wantsMore: () => missing.size > 0,
    take(addresses) {
      for (const address of addresses.filter((one) => one.startsWith('Patient/'))) {
        // Files that were exported from this server name the patient by the UUID alone.
        const uuid = uuidIn(idInUrl(address));
        for (const identity of [serverKey(base, address), ...(uuid ? [uuidKey('Patient', uuid)] : [])]) {
          const key = hash(identity);
          for (const fingerprint of missing.get(key) ?? []) append(found, address, { fingerprint, identity });
          missing.delete(key);
        }
      }
      tracing.tell(`Reading the source: ${formatCount((read += addresses.length))} ids read`);
    },
  };

  const { addresses, scopeLimit } = await findKnownPatients(server, tracing.jobs);
  consumer.take(addresses);
  let cause: FerryError | undefined;
  if (query) {
    consumer.take(query.addresses);
    for (const line of query.searches) cause = (await readIds(server, line, consumer)) ?? cause;
  } else if (!scopeLimit) {
    for (const fingerprint of fingerprints.length <= FEW ? fingerprints : [])
      await searchByTime(server, 'Patient', fingerprint, consumer);
    cause = await readPatientIds(server, consumer);
  }
  await readFound(server, found, search);
  if (cause instanceof RequestError && cause.isTransient) throw cause;
  if (scopeLimit) return untraced(scopeLimit, { kind: 'sign-in', role: 'source', base });
  if (cause !== undefined)
    return untraced(`The source did not list all of its patients. ${cause.message}`, { kind: 'search' });
  if (query) return untraced('That search does not find the patient.', { kind: 'search' });
  return untraced(`${base} does not list the patient. ${NOT_THERE}`, { kind: 'source' });
}

/** Reads the Patients whose ids have matched, and answers for each whether it is still the person who was copied. */
async function readFound(
  server: FhirServer,
  found: FoundByAddress,
  { hash, answers }: Search,
): Promise<void> {
  for await (const { found: patients, refused } of new BulkReader(server).read(found.keys())) {
    for (const [address, error] of refused)
      for (const { fingerprint } of found.get(address) ?? [])
        answers.set(fingerprint, failedOn('source', server.base, error, { kind: 'retry' }));
    for (const [address, patient] of patients)
      for (const { fingerprint, identity } of found.get(address) ?? []) {
        const isKnown = isRecognised(hash, identity, fingerprint, patient);
        answers.set(fingerprint, await confirm(server, address, patient, fingerprint, isKnown));
      }
  }
}

/** Finds what the source has not changed since it was copied, however much else it holds. */
export async function searchByTime(
  server: FhirServer,
  type: string,
  { source }: ShortFingerprint,
  consumer: IdConsumer,
): Promise<void> {
  const second = Math.floor(Date.parse(source.updated ?? '') / 1000) * 1000;
  if (Number.isNaN(second)) return;
  const [from, to] = [second, second + 1000].map((time) => new Date(time).toISOString());
  await readIds(server, `${type}?_lastUpdated=ge${from}&_lastUpdated=lt${to}`, consumer);
}

/** Sources get wiped and overwritten, and the hash of a reused id matches as well as ever. */
async function confirm(
  server: FhirServer,
  address: string,
  now: Resource,
  fingerprint: ShortFingerprint,
  isKnown: boolean,
): Promise<Trace> {
  const [url, { version }] = [`${server.base}/${address}`, fingerprint.source];
  const isAsCopied = (patient: Resource): boolean =>
    stampOf(patient).version === version && isSameTime(stampOf(patient), fingerprint.source);
  if (isKnown || isAsCopied(now)) return traced(url, now);
  const past = version === undefined ? undefined : await orFailure(server.read(address, version));
  if (!past || past instanceof RequestError || !isAsCopied(past))
    return untraced(
      'The source has a Patient under the id that was copied, but nothing shows that it is still the same person. The id may have passed to someone else, as after a wipe.',
      { kind: 'source' },
    );
  if (!isOtherPerson(past, now))
    return traced(url, now, 'The source has edited the patient since the copy was made.');
  const note = `This is the person who was copied, from the source's history. ${url} now has other personal details, and may be someone else.`;
  return traced(`${url}/_history/${version}`, past, note);
}

export function isOtherPerson(before: Resource, after: Resource): boolean {
  const comparison = comparePeople(personOf(before), personOf(after));
  return comparison === 'other' || shareNoMatchKey(matchKeysOf(before), matchKeysOf(after));
}

/**
 * Whether the Patient has the content that was copied, or its first name and birth date with its whole name or an identifier.
 * Less would not do: sites number their patients alike, and twins share the rest.
 */
function isRecognised(
  hash: KeyedHash,
  identity: string,
  { digest, traits }: ShortFingerprint,
  patient: Resource,
): boolean {
  const known = new Set(traits.map(shortHash));
  const shared = matchKeysOf(patient).filter((key) => known.has(shortHash(hash(`${identity} ${key}`))));
  const has = (pattern: RegExp): boolean => shared.some((key) => pattern.test(key));
  return (
    (has(/^born \S+ as /) && has(/^(identifier|name) /)) || digestIn(hash, patient) === shortHash(digest)
  );
}

/** The Patient's digest, as staging makes it. */
function digestIn(hash: KeyedHash, patient: Resource): string {
  const { resource } = cleanResource(parseJson(printJson(patient)) as Resource);
  return shortHash(hash(digestOfContent(resource)));
}

async function searchFiles(
  tracing: Tracing,
  files: InputFile[],
  { from: { job }, hash, fingerprints, answers }: Search,
): Promise<void> {
  const [byHash, byDigest] = [
    groupBy(fingerprints, (fingerprint) => fingerprint.hash),
    groupBy(fingerprints, (fingerprint) => shortHash(fingerprint.digest)),
  ];
  const { remedies, signal } = tracing.network;
  const definitions = await loadDefinitions((job && releaseOfJob(job)) ?? 'R4');
  const certain = new Set<ShortFingerprint>();
  tracing.tell('Reading the files');
  for await (const page of fileSource(files, {
    definitions,
    keepsDocumentsWhole: false,
    remedies,
    signal,
  }).read([], [])) {
    for (const entry of page.entries.filter(({ resource }) => resource.resourceType === 'Patient')) {
      const { resource, id, origin } = entry;
      const trace = traced(`${id === undefined ? 'Patient' : `Patient/${id}`} in ${origin?.name}`, resource);
      const alike = byDigest.get(digestIn(hash, resource)) ?? [];
      // The name of a data set may be gone. The same content is the same person, if it says who that is.
      if (matchKeysOf(resource).length > 0)
        for (const fingerprint of alike) if (!certain.has(fingerprint)) answers.set(fingerprint, trace);
      for (const identity of identitiesOf(entry, job))
        for (const fingerprint of byHash.get(hash(identity)) ?? []) {
          if (!isRecognised(hash, identity, fingerprint, resource)) continue;
          answers.set(fingerprint, trace);
          certain.add(fingerprint);
        }
    }
    if (certain.size === fingerprints.length) return;
  }
}

/** The identities that the entry may have had, also where it is an export of the server that was copied. */
function identitiesOf({ id, fullUrl }: SourceEntry, job: Job | undefined): string[] {
  const [rest, uuid, base] = [
    parseRestReference(fullUrl),
    uuidIn(id) ?? uuidIn(fullUrl),
    job?.recipe.source.url,
  ];
  return [
    rest?.base && keyNamedBy(rest, ''),
    uuid && uuidKey('Patient', uuid),
    id && job?.dataSet && plainKey(job.dataSet, `Patient/${id}`),
    id && base && serverKey(base, `Patient/${id}`),
  ].flatMap((identity) => identity || []);
}

function traced(source: string, resource: Resource, ...notes: string[]): Trace {
  const isOld = ({ use }: { use?: unknown }): number => Number(use === 'old' || use === 'maiden');
  const names = objectsIn(resource.name)
    .sort((a, b) => isOld(a) - isOld(b))
    .map(({ given, family, text }) => textsIn([given, family].flat()).join(' ') || (textIn(text) ?? ''));
  const patient: RealPatient = {
    source,
    names: [...new Set(names)].filter(Boolean),
    birthDate: textIn(resource.birthDate) ?? null,
    gender: textIn(resource.gender) ?? null,
    identifiers: identifiersOf(resource).map(([system, value]) => ({ system, value })),
  };
  return { patient, notes, need: null };
}
