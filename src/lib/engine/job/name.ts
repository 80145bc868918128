// What the app and the command call a job, and how they search for one.
import { countOf } from '../../fhir/wording';
import { deidentificationOf, type Recipe, type ServerSourceSpec } from '../recipe/recipe';
import type { Job } from './job';

/** The recipe name that the command makes up for files or a list of record numbers. */
const MADE_UP = /^[\da-f]{16}$/;
const MOST_SUBJECTS = 3;

export function nameOf(job: Job): string {
  return job.recipe.title ?? defaultNameOf(job);
}

/** Quotes no search value, id or file name: those may name a patient, and a job's name gets into logs. */
function defaultNameOf({ recipe, fileNameHashes }: Job): string {
  const { name, source, withdraw } = recipe;
  if (withdraw) return `Withdrawal of ${countOf(withdraw.length, 'patient')}`;
  if (name && !MADE_UP.test(name)) return name;
  const kind = kindOf(recipe);
  if (source.files) return `${kind} of ${countOf((fileNameHashes ?? source.files).length, 'file')}`;
  const subjects = subjectsOf(source);
  if (subjects.length === 0) return `${kind} from ${source.url.split('/')[2] ?? 'a server'}`;
  const rest = subjects.length - MOST_SUBJECTS;
  const shown = rest > 0 ? [...subjects.slice(0, MOST_SUBJECTS), `${rest} more`] : subjects;
  return `${kind} of ${new Intl.ListFormat('en-GB').format(shown)}`;
}

/** Whether the text has each word of the search, in any order and any case, and with or without accents. */
export function hasAllWords(text: string, search: string): boolean {
  const fold = (one: string): string => one.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const folded = fold(text);
  return fold(search)
    .split(/\s+/)
    .every((word) => folded.includes(word));
}

function kindOf(recipe: Recipe): string {
  const { sync, reset } = recipe.options;
  if (deidentificationOf(recipe)) return sync ? 'De-identified sync' : 'De-identified copy';
  return sync ? 'Sync' : reset ? 'Reset' : 'Copy';
}

function subjectsOf({ url, search, cohort = [], recordNumbers = [] }: ServerSourceSpec): string[] {
  const paths = search.flatMap((line) =>
    line
      .replace(url, '')
      .replace(/\?.*/, '')
      .split(/[\s,;]+/),
  );
  const isRecord = (path: string): boolean => /^\/?Patient\/[^/]+\/\$everything$/.test(path);
  const records = new Set(paths.filter(isRecord)).size + recordNumbers.length;
  const subjects = [
    records > 0 && countOf(records, 'patient record'),
    cohort.length > 0 && "a cohort's records",
    ...paths.filter((path) => !isRecord(path)).map(subjectOf),
  ];
  return [...new Set(subjects.filter((subject) => typeof subject === 'string'))];
}

function subjectOf(path: string): string | undefined {
  if (path.endsWith('$export')) return 'a bulk export';
  if (path.endsWith('$everything')) return "a group's records";
  // In a compartment's search, such as Patient/1/Condition, the last type is the one that is read.
  const [, type, inCompartment] = /^\/?([A-Z][A-Za-z]+)(?:\/[^/]+\/([A-Z][A-Za-z]+)$)?/.exec(path) ?? [];
  return inCompartment ?? type;
}
