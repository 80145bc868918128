// Who a preview is about. Names go to a person at a terminal, and into a log or the JSON only when they are asked for.
import type { Job } from '../../../engine/job/job';
import { deidentificationOf } from '../../../engine/recipe/recipe';
import { describeWho, type Who } from '../../../fhir/who';
import { patientLists, type PatientRow } from '../../../services/patients/patients';
import type { Session } from '../session';
import { countOf, formatCount } from '../words';
import { isWatched, oneLine } from './terminal';

/** `source` is what `--exclude` takes, and `data` has words by fate, such as `to-send`. */
export type ListedPatient = Who & { source?: string; data: Record<string, string[]> };

const SHOWN_UNASKED = 20;
const READ_AT_ONCE = 5000;

export async function describePatients(
  job: Job,
  { environment, engine }: Session,
  { isAsked, isJson }: { isAsked?: boolean; isJson: boolean },
): Promise<{ lines: string[]; patients?: ListedPatient[] }> {
  const count = job.preview?.patients ?? 0;
  if (count === 0) return { lines: [], patients: isAsked ? [] : undefined };
  if (!isAsked && !isWatched(isJson))
    return { lines: [`It is about ${countOf(count, 'patient')}, whom --show-patients names.`] };

  const [lists, most] = [patientLists(environment, engine), isAsked ? count : Math.min(count, SHOWN_UNASKED)];
  const [rows, failures] = [[] as PatientRow[], new Set<string>()];
  for (let start = 0; start < most; start += READ_AT_ONCE) {
    const places = Array.from({ length: Math.min(READ_AT_ONCE, most - start) }, (_, place) => start + place);
    const page = await lists.patients(job.id, places);
    rows.push(...page.rows);
    if (page.failure) failures.add(page.failure.reason);
  }
  const lines = [
    deidentificationOf(job.recipe) ? 'Patients, de-identified as they are sent:' : 'Patients:',
    ...rows.flatMap(({ who, excludedAs, amounts }) => [
      `  ${who ? describeWho(who) : 'A patient whose details are not in this job'}${excludedAs ? ` (${excludedAs} at the source)` : ''}`,
      ...amounts.map(({ fate, kinds }) => `    ${fate.replace('-', ' ')}: ${kinds.join(', ')}`),
    ]),
    ...(most < count ? [`  and ${formatCount(count - most)} more, whom --show-patients names.`] : []),
    ...failures,
    '  --exclude Patient/ID: leave out a patient and all of their data',
  ];
  return { lines: lines.map(oneLine), patients: isAsked ? rows.map(asListed) : undefined };
}

function asListed({ who, excludedAs, amounts }: PatientRow): ListedPatient {
  return {
    ...who,
    source: excludedAs,
    data: Object.fromEntries(amounts.map(({ fate, kinds }) => [fate, kinds])),
  };
}
