// Which patients a job names. Planning leaves out what is about anyone else.
import { addressOf } from '../../fhir/resource';
import type { Intake } from './intake';
import type { Query } from './query';
import { subjectsOf } from './records/compartment';
import { readMembers } from './records/members';
import type { SourcePage } from './source';

export function namesPatients(query: Query, launchPatient: string | undefined): boolean {
  const hasSubject = cohortsOf(query).some((subject) => subject.includes('/'));
  return query.records.length > 0 || hasSubject || launchPatient !== undefined;
}

/** What the exports are of, or the Groups of a job that asks for nothing else. */
function cohortsOf({ addresses, records, searches, exports }: Query): string[] {
  const isOnlyGroups =
    records.length + searches.length + exports.length === 0 &&
    addresses.every((address) => address.startsWith('Group/'));
  return [...new Set(isOnlyGroups ? addresses : exports.map(({ subject }) => subject))];
}

/** Says who is in the cohorts. For an export of everyone, or of a Group that does not list all its members, its content tells. */
export async function* withCohortPatients(
  intake: Intake,
  query: Query,
  pages: AsyncIterable<SourcePage>,
): AsyncGenerator<SourcePage> {
  let isListed = true;
  for (const subject of cohortsOf(query)) {
    const { patients, findings } = subject.startsWith('Group/')
      ? await readMembers(intake, subject)
      : { patients: subject.includes('/') ? [subject] : [], findings: [] };
    isListed &&= patients.length > 0 && !findings.some(({ kind }) => kind === 'unreadable');
    yield { entries: [], findings: [], asked: [subject, ...patients] };
  }
  for await (const page of pages) yield isListed ? page : { ...page, asked: patientsIn(intake, page) };
}

function patientsIn(intake: Intake, { entries }: SourcePage): string[] {
  const links = entries.flatMap(({ resource }) =>
    resource.resourceType === 'Patient' ? [addressOf(resource)] : subjectsOf(resource),
  );
  return [...new Set(links)].flatMap((link) => intake.ownAddress(link) ?? []);
}
