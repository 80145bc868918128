// What a withdrawal cannot reach: what others have written about the patient, and what jobs wrote without a record.
import { connect, type TypeOffer } from '../../client/connect';
import { orAnyFailure, RequestError } from '../../client/errors';
import { searchPages } from '../../client/paging';
import { isAway } from '../../client/read';
import { isFerrysProvenance } from '../../fhir/provenance';
import { addressOf } from '../../fhir/resource';
import { escapeSearchValue } from '../../fhir/search';
import { listFew, type Finding } from '../../fhir/wording';
import { hasEnded, hasWritten, type Job } from '../job/job';
import { listOtherJobs } from '../match/matcher';
import { inParts } from '../plan/collections';
import { runEach } from '../run/concurrency';
import { addressesIn } from '../run/read-back';
import type { Run } from '../run/run';
import { SUBJECT_ELEMENTS } from '../sources/server/compartment';

const SEARCHES_AT_ONCE = 4;
const PATIENTS_AT_ONCE = 25;
const NOT_FERRYS =
  'It refers to the patient, and is no copy that Ferry knows, so it stays. Delete it on the target if it is to go.';

/** Names what the target's searches find about these Patients, but for the `known` addresses. */
export async function findOthersData(run: Run, patients: string[], known: Set<string>): Promise<Finding[]> {
  if (patients.length === 0) return [];
  await run.announce('Looking for what others have written');
  const [{ target, release }, definitions] = [run, await run.definitions()];
  const { offers } = await connect('target', run.job.target, run.network);
  const [found, unsearched] = [new Set<string>(), new Set<string>()];

  async function search(line: string): Promise<void> {
    for await (const { entries } of searchPages(target, line)) {
      run.signal.throwIfAborted();
      const about = entries.filter(({ resource }) =>
        addressesIn(definitions, target.capabilities, resource).some((address) => patients.includes(address)),
      );
      for (const { resource } of about)
        if (!isFerrysProvenance(release, resource)) found.add(addressOf(resource) ?? '');
    }
  }
  async function searchType({ type, parameters }: TypeOffer): Promise<void> {
    const isAbout = definitions
      .type(type)
      ?.elements.some(
        ({ name, targets }) => SUBJECT_ELEMENTS.includes(name) && (targets?.includes('Patient') ?? true),
      );
    const usable = isAbout ? ['patient', 'subject'] : ['patient'];
    const listed = usable.find((one) => parameters.some(({ name }) => name === one));
    // An empty list says nothing either way.
    const parameter = listed ?? (parameters.length === 0 && isAbout ? 'patient' : undefined);
    for (const some of parameter ? inParts(patients, PATIENTS_AT_ONCE) : []) {
      const values = some.map(escapeSearchValue);
      const failure = await orAnyFailure(search(`${type}?${parameter}=${values.join()}&_count=200`));
      if (!(failure instanceof RequestError)) continue;
      if (await isAway(target, failure)) throw failure;
      unsearched.add(type);
    }
  }
  await runEach(offers.types, () => SEARCHES_AT_ONCE, searchType);

  const findings = [...found]
    .filter((address) => !known.has(address))
    .sort()
    .map((address) => warningOn(address, NOT_FERRYS));
  const detail = `Ferry could not search it for ${listFew([...unsearched].sort())}, so others may have written more about the patient than is named here.`;
  return unsearched.size > 0 ? [...findings, warningOn(run.job.target, detail)] : findings;
}

export async function warnOfUnrecordedCopies(run: Run): Promise<Finding[]> {
  const jobs = (await listOtherJobs(run)).filter(({ state }) => state !== 'undone');
  const isUnsettled = (job: Job): boolean =>
    job.tally.unknown > 0 || (!hasEnded(job) && !!job.handOver?.files);
  const details = [
    jobs.some(isUnsettled) &&
      'Another job has files out for $import, or got no clear answer, so it may have copies there that Ferry does not know yet. Delete any such files that hold the patient. Once that job has found out what arrived, withdraw the patient again.',
    jobs.some((job) => !job.recipe.options.linkage && hasWritten(job)) &&
      'An earlier job wrote to it without linkage, so Ferry cannot tell which of those copies are about the patient. If it had the patient, undo that job.',
  ];
  return details.flatMap((detail) => (detail ? warningOn(run.job.target, detail) : []));
}

/** With its `reference`, a warning keeps its subject when the job's names are erased. */
export function warningOn(reference: string, detail: string): Finding {
  return { kind: 'warning', subject: reference, reference, detail };
}
