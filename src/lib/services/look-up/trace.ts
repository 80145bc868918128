// Tracing back: from a research id, or from the patients of a disclosure record, to the real people.
import { connect } from '../../client/connect';
import { FerryError, orAnyFailure } from '../../client/errors';
import { subjectLinksOf } from '../../engine/deidentify/patients';
import type { Job } from '../../engine/job/job';
import type { ShortFingerprint } from '../../engine/linkage/roster';
import { at, groupBy } from '../../engine/plan/collections';
import { serverKey } from '../../engine/plan/identity';
import { countSent, patientKeyOf } from '../../engine/report/sent';
import { hashFor } from '../../engine/store/aliases';
import { loadRoster } from '../../engine/store/roster';
import { parseRestReference, typeIn } from '../../fhir/reference';
import { compareTimes, type Resource } from '../../fhir/resource';
import { confirmCopies, patientsOfCopy, readLinked, type Copy, type Linked } from './copies';
import { readIds, type IdConsumer } from './read-ids';
import { findPatients, searchByTime, type Origin } from './real-patients';
import { findPlaces, type ResearchId } from './research-id';
import { failedOn, untraced, type Trace, type Tracing } from './trace-result';

export interface IdTrace extends Trace {
  /** What the id stands for, on a target or in a zip. */
  copy: string | null;
  /** The source's URL for a resource other than a Patient, where the source confirms it. */
  resource: string | null;
}

const EDITED = 'The copy has been edited on the target since Ferry wrote it.';

export async function traceId(tracing: Tracing, asked: ResearchId): Promise<IdTrace> {
  const place = await findPlaces(tracing, asked);
  if ('need' in place) return { copy: null, resource: null, ...place };
  const trace =
    'fingerprint' in place
      ? await findPatient(tracing, place, place.fingerprint)
      : await traceCopy(tracing, place.linked, place.reference).catch((error: unknown) => {
          tracing.network.signal.throwIfAborted();
          return failedOn('target', place.linked.target, error, { kind: 'retry' });
        });
  return { copy: place.label, resource: null, ...trace };
}

async function findPatient(
  tracing: Tracing,
  from: Origin,
  fingerprint: ShortFingerprint,
  isEdited = false,
): Promise<Trace> {
  const trace = at([...(await findPatients(tracing, from, [fingerprint])).values()], 0);
  return trace.patient && isEdited ? { ...trace, notes: [...trace.notes, EDITED] } : trace;
}

async function traceCopy(
  tracing: Tracing,
  linked: Linked,
  reference: string,
): Promise<Trace & { resource?: string }> {
  const copy = at(await confirmCopies(tracing, linked, [reference]), 0);
  if (!('row' in copy)) return copy;
  if (typeIn(reference) === 'Patient') return findPatient(tracing, copy, copy.row, copy.isEdited);

  const [subject, ...others] = await patientsOfCopy(tracing, copy);
  if (subject === undefined)
    return untraced(`${reference} leads to no one patient on the target. A look-up finds its source.`);
  if (others.length > 0) {
    const choices = [subject, ...others]
      .map((one) => `${copy.target}/${one}`)
      .map((id) => ({ id, label: id }));
    return untraced(`${reference} is about several patients.`, { kind: 'choice', choices });
  }
  const ofPatient = await readLinked(tracing, copy.target, (one) => one === subject);
  const trace = await traceCopy(tracing, ofPatient, subject);
  if (!trace.patient) return trace;
  const resource = await findInRecord(tracing, copy, trace.patient.source);
  if (resource !== undefined) return { ...trace, resource };
  if (ofPatient.ledger.rowsAt(subject).length > 1)
    return untraced(
      `${reference} refers to ${subject}, and that id has stood for several people.`,
      copy.job && { kind: 'record', jobId: copy.job.id },
    );
  const note = `This is the patient whom the copy refers to, ${subject}. Ferry has not found the ${typeIn(reference)} itself in their record at the source, which may have moved or deleted it.`;
  return tracing.files?.length ? trace : { ...trace, notes: [...trace.notes, note] };
}

/** The source's URL for a copy, among the resources of its patient. */
async function findInRecord(
  { store, network }: Tracing,
  { target, row }: Copy,
  patient: string,
): Promise<string | undefined> {
  const [{ base, address } = {}, hash] = [parseRestReference(patient), await hashFor(store, target)];
  if (base === undefined || !hash) return undefined;
  let found: string | undefined;
  const consumer: IdConsumer = {
    wantsMore: () => found === undefined,
    take: (addresses) => (found ??= addresses.find((one) => hash(serverKey(base, one)) === row.hash)),
  };
  const search = async (): Promise<string | undefined> => {
    const [server, type] = [await connect('source', base, network), typeIn(row.reference)];
    await readIds(server, `${type}?patient=${address}`, consumer);
    await searchByTime(server, type, row, consumer);
    // A source may ignore a parameter that it does not know.
    const resource = found === undefined ? undefined : await server.read(found);
    return resource && isOf(resource, address) ? `${base}/${found}` : undefined;
  };
  const result = await orAnyFailure(search());
  return typeof result === 'string' ? result : undefined;
}

/** Traces a disclosure record's patients, by their keys in it. These are the people whom the job sent, whatever has become of their copies since. */
export async function traceDisclosed(
  tracing: Tracing,
  job: Job,
  keys?: string[],
): Promise<Map<string, Trace>> {
  const { patients, lastSentAt } = await countSent(tracing.store, job);
  const wanted = keys ? patients.filter(({ key }) => keys.includes(key)) : patients;
  if (keys && wanted.length === 0)
    throw new FerryError("This job's record no longer lists that patient. Open it again.");
  const roster = (await loadRoster(tracing.store, job.id)) ?? [];
  const fingerprints = new Map(roster.map((entry, place) => [patientKeyOf(entry, place), entry.lead]));
  const withoutFingerprint = new Set(
    wanted.flatMap(({ key, reference }) => (!fingerprints.get(key) && reference) || []),
  );
  const copies = await findCopies(tracing, job, withoutFingerprint, lastSentAt ?? undefined);

  const traces = new Map<string, Trace>();
  const sought: Array<Origin & { key: string; fingerprint: ShortFingerprint }> = [];
  for (const { key, reference } of wanted) {
    const [fingerprint, copy] = [fingerprints.get(key), copies.get(reference ?? '')];
    if (fingerprint) sought.push({ key, fingerprint, job, target: job.target });
    else if (copy && 'row' in copy) sought.push({ key, fingerprint: copy.row, ...copy });
    else
      traces.set(
        key,
        copy ?? untraced('The job recorded nothing by which to find this patient at the source.'),
      );
  }
  for (const group of groupBy(sought, (one) => one.job).values()) {
    const found = await findPatients(
      tracing,
      at(group, 0),
      group.map(({ fingerprint }) => fingerprint),
    );
    for (const { key, fingerprint } of group)
      traces.set(
        key,
        found.get(fingerprint) ??
          untraced("This job's linkage key is no longer here. Restore a backup from where the job was run."),
      );
  }
  return traces;
}

/** For the patients whom a job did not read, or whom an earlier release wrote. The job's own rows need no word from the target. */
async function findCopies(
  tracing: Tracing,
  job: Job,
  references: Set<string>,
  lastSentAt?: string,
): Promise<Map<string, Copy | Trace>> {
  const copies = new Map<string, Copy | Trace>();
  if (references.size === 0) return copies;
  const linked = await readLinked(tracing, job.target, (reference) => references.has(reference));
  for (const [reference, all] of linked.copies) {
    const own = all.find((copy) => copy.job?.id === job.id);
    if (own) copies.set(reference, own);
  }
  const others = job.recipe.options.linkage ? [...references].filter((one) => !copies.has(one)) : [];
  const isEarlier = ({ row, job: maker }: Copy): boolean => {
    const order = compareTimes(row.written, { updated: lastSentAt });
    return Number.isNaN(order) ? (maker?.createdAt ?? 0) <= job.createdAt : order <= 0;
  };
  for (const [place, now] of (await confirmCopies(tracing, linked, others)).entries()) {
    const reference = at(others, place);
    // The target confirms who has the id now. After a wipe, that is not who had it when this job ran.
    const then = linked.copies.get(reference)?.find(isEarlier);
    const need = then?.job ? ({ kind: 'record', jobId: then.job.id } as const) : undefined;
    if (!('row' in now))
      copies.set(reference, now.need?.kind === 'record' ? { ...now, need: need ?? null } : now);
    else if (then?.row.hash === now.row.hash) copies.set(reference, then);
    else
      copies.set(
        reference,
        untraced(`${reference} may have passed to someone else since this job ran.`, need),
      );
  }
  return copies;
}

function isOf(resource: Resource, patient?: string): boolean {
  const subjects = subjectLinksOf(resource).map((link) => parseRestReference(link)?.address);
  return subjects.length === 0 || subjects.includes(patient);
}
