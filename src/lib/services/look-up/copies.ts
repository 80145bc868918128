// The target's side of tracing back: which row of linkage is true of a copy, and whom that copy is about.
import { connect } from '../../client/connect';
import { orFailure, RequestError } from '../../client/errors';
import type { FhirServer } from '../../client/server';
import { subjectLinksOf } from '../../engine/deidentify/patients';
import { Ledger, type LinkageRow } from '../../engine/linkage/row';
import { append, at } from '../../engine/plan/collections';
import { addressesIn, addressOfLink } from '../../engine/run/read-back';
import { linkageNewestFirst } from '../../engine/store/linkage';
import { loadDefinitions } from '../../fhir/model/definitions';
import { typeIn } from '../../fhir/reference';
import type { Resource } from '../../fhir/resource';
import { findCurrentRows } from './answers';
import { LookUpRun } from './candidates';
import { parseTerm } from './list';
import { isOtherPerson, type Origin } from './real-patients';
import { failedOn, untraced, type Need, type Trace, type Tracing } from './trace-result';

export type Copy = Origin & { row: LinkageRow; isEdited?: boolean };

/** Some of a target's linkage. */
export interface Linked {
  target: string;
  ledger: Ledger;
  /** By reference, the newest first. */
  copies: Map<string, Copy[]>;
  /** The types of all the target's rows, wanted or not. */
  types: Set<string>;
}

/** A resource that names no patient is followed through so many others. */
const MOST_FOLLOWED = 20;

export async function readLinked(
  tracing: Tracing,
  target: string,
  isWanted: (reference: string) => boolean,
): Promise<Linked> {
  const linked: Linked = { target, ledger: new Ledger(), copies: new Map(), types: new Set() };
  const jobs = new Map(tracing.jobs.map((job) => [job.id, job]));
  tracing.tell('Reading the linkage');
  for await (const { jobId, items: all } of linkageNewestFirst(tracing.store, target)) {
    tracing.network.signal.throwIfAborted();
    for (const { reference } of all) linked.types.add(typeIn(reference));
    const items = all.filter(({ reference }) => isWanted(reference));
    linked.ledger.add({ items });
    for (const row of items.toReversed())
      append(linked.copies, row.reference, { target, job: jobs.get(jobId), row });
  }
  return linked;
}

/** For each reference, the copy that the target holds there, or why Ferry cannot be sure of one. */
export async function confirmCopies(
  tracing: Tracing,
  linked: Linked,
  references: string[],
): Promise<Array<Copy | Trace>> {
  const { target, ledger, copies } = linked;
  const run = new LookUpRun(target, ledger, String, { bases: [], types: [] }, tracing.network, tracing.tell);
  const terms = references.map(parseTerm);
  const current = await findCurrentRows(run, terms);
  tracing.network.signal.throwIfAborted();
  let server: FhirServer | undefined;
  const results: Array<Copy | Trace> = [];
  for (const [place, { row, state, note }] of current.entries()) {
    const term = at(terms, place);
    const all = copies.get(term.form === 'rest' ? term.address : '') ?? [];
    const copy = all.find((one) => one.row.hash === row?.hash);
    const jobId = all.find(({ job }) => job)?.job?.id;
    const need: Need | undefined = jobId === undefined ? undefined : { kind: 'record', jobId };
    const unsure = (why = ''): Trace =>
      untraced(
        `The target does not confirm that ${references[place]} is still Ferry's copy. ${why}`.trim(),
        need,
      );
    try {
      if (state === 'unlinked')
        results.push(untraced(`Ferry has no linkage for ${references[place]} on ${target}.`));
      else if (state === 'unchecked' && run.failure) throw run.failure;
      else if (!copy || state === 'unchecked') results.push(unsure(note));
      else if (state === 'confirmed') results.push(copy);
      else {
        server ??= await connect('target', target, tracing.network);
        const isKept = !(await holdsOtherPerson(server, copy.row));
        results.push(
          isKept
            ? { ...copy, isEdited: true }
            : unsure('It has been edited, and now looks like someone else.'),
        );
      }
    } catch (error) {
      results.push(failedOn('target', target, error, need ?? { kind: 'retry' }));
    }
  }
  return results;
}

async function holdsOtherPerson(server: FhirServer, { reference, written }: LinkageRow): Promise<boolean> {
  if (typeIn(reference) !== 'Patient') return false;
  const [past, now] = [await server.read(reference, written.version), await server.read(reference)];
  return !past || !now || isOtherPerson(past, now);
}

/** The Patients on the target whom the copy was about when Ferry wrote it. */
export async function patientsOfCopy(
  { network }: Tracing,
  { target, row, isEdited }: Copy,
): Promise<string[]> {
  const server = await connect('target', target, network);
  const definitions = await loadDefinitions(server.capabilities.release);
  const linksOf = (resource: Resource): string[] => {
    const subjects = subjectLinksOf(resource).flatMap(
      (text) => addressOfLink(server.capabilities, { kind: 'reference', text }) ?? [],
    );
    return subjects.length > 0 ? subjects : addressesIn(definitions, server.capabilities, resource);
  };
  const copy = await server.read(row.reference, isEdited ? row.written.version : undefined);
  const [patients, reached] = [new Set<string>(), new Set([row.reference])];
  for (let level = copy ? [copy] : []; level.length > 0 && patients.size === 0;) {
    const links = [...new Set(level.flatMap(linksOf))];
    for (const link of links) if (typeIn(link) === 'Patient') patients.add(link);
    level = [];
    for (const link of patients.size > 0 ? [] : links) {
      if (reached.has(link)) continue;
      // What is left unread may be about someone else.
      if (reached.add(link).size > MOST_FOLLOWED) return [];
      const next = await orFailure(server.read(link));
      if (next && !(next instanceof RequestError)) level.push(next);
    }
  }
  return [...patients];
}
