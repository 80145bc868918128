// Which patients a job names. Planning leaves out what is about anyone else.
import { addressOf } from '../fhir/resource';
import type { Intake } from './intake';
import type { Query } from './query';
import { subjectsOf } from './records/compartment';
import { readMembers } from './records/members';
import type { SourcePage } from './source';

export function namesPatients({ records, exports }: Query, launchPatient: string | undefined): boolean {
  return (
    records.length > 0 || exports.some(({ subject }) => subject.includes('/')) || launchPatient !== undefined
  );
}

/** Says whom the exports are of. For one of everyone, or of a Group that does not list all its members, the content tells. */
export async function* withExportedPatients(
  intake: Intake,
  { exports }: Query,
  pages: AsyncIterable<SourcePage>,
): AsyncGenerator<SourcePage> {
  let isListed = true;
  for (const subject of new Set(exports.map((line) => line.subject))) {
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
