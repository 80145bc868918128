// What a preview asks, each with the flag that answers it.
import type { Engine } from '../../engine';
import type { Job } from '../../engine/job/job';
import type { Conflict, Contradiction } from '../../engine/plan/plan';
import {
  CHOICES_BY_KIND,
  deidentificationOf,
  type Choices,
  type ConflictKind,
} from '../../engine/recipe/recipe';
import { countOf, shortId } from './words';

/** A recipe names a copy or a file by its digest. */
const BY_DIGEST = /^[\da-f]{64}\b/;

/** Each is a question, followed by its answers. */
export function questionsOf(job: Job): string[][] {
  const {
    withUnresolved,
    takenIds,
    otherPatients,
    contradictions = [],
    likelyBases = [],
  } = { ...job.preview };
  const {
    unresolved,
    overwrite,
    includeOtherPatients,
    preferredCopies = [],
    joins = [],
  } = job.recipe.options;
  const questions: string[][] = [];
  for (const { dataSet, jobId, same = 0, changed = 0, renamed } of job.earlierDrops ?? []) {
    if (joins.includes(dataSet)) continue;
    questions.push([
      `These files look like those of ${jobId ? `job ${shortId({ id: jobId })}` : 'an earlier job'}: ${countOf(same, 'resource')} as it copied them, and ${changed} with the same id and other content.${renamed ? ` Join only if these are the same people: ${renamed}.` : ''}`,
      `--join ${quote(dataSet)}: they are that data, so skip what is the same and overwrite what differs`,
      '--no-join: they are other data, so create them anew',
    ]);
  }
  if (job.weakness && !job.recipe.options.allowWeaker)
    questions.push([job.weakness, '--allow-weaker: send it all the same']);
  if (otherPatients && !includeOtherPatients)
    questions.push([
      `The selection leads to ${countOf(otherPatients.count, 'other patient')} (${otherPatients.names}). Nothing about them is sent.`,
      '--include-other-patients: copy their linked data too',
    ]);
  for (const { name, copies } of contradictions) {
    if (copies.some(({ place, file }) => preferredCopies.includes(place) || preferredCopies.includes(file)))
      continue;
    questions.push([
      `The copies of ${name} contradict each other, and nothing shows which is newer. The first is kept.`,
      ...copies.map((copy) => `--prefer ${quote(copy.name)}: ${copy.values}`),
    ]);
  }
  for (const [base, links] of likelyBases)
    questions.push([
      `The files hold resources under the ids in ${countOf(links, 'link')} to ${base}. What has those links is held back.`,
      `--file-base ${quote(base)}: the files come from that server, so link to the copies`,
      `--keep-links-to ${quote(base)}: let the links go on leading to that server`,
    ]);
  if (withUnresolved && unresolved === 'hold')
    questions.push([
      `References do not resolve in ${countOf(withUnresolved, 'resource')}. Those are held back, with all that depends on them.`,
      '--unresolved unlink: write them without those references',
      ...(job.target && !deidentificationOf(job.recipe)
        ? ['--unresolved trust: keep a reference if the target has that id, and it is the same thing there']
        : []),
    ]);
  if (takenIds && !overwrite)
    questions.push([
      `The target holds something else under ${countOf(takenIds, 'id')}. Yours are left out, with all that depends on them.`,
      '--overwrite: replace those, so that whatever refers to them then refers to yours',
    ]);
  return questions;
}

/** The preview has the first few of each kind. The rest lack their differences, but can be chosen for all the same. */
export async function listConflicts(engine: Engine, { id, preview }: Job): Promise<Conflict[]> {
  const conflicts = new Map(preview?.conflicts?.map((conflict) => [conflict.id, conflict]));
  for (const { conflict, subject, detail = '' } of await engine.list(id, 'conflict', Infinity)) {
    if (!conflict || conflicts.has(conflict.id)) continue;
    const kind = conflict.kind as ConflictKind;
    conflicts.set(conflict.id, {
      id: conflict.id,
      kind,
      name: subject,
      reason: detail,
      targets: [],
      choices: CHOICES_BY_KIND[kind],
    });
  }
  return [...conflicts.values()];
}

/**
 * Why the job must not start: a question that has no safe default is unanswered. `given` is needed since a job's
 * recipe drops an empty list of joins.
 */
export function objectionToStart(
  { recipe, earlierDrops = [], preview }: Job,
  given?: Choices,
): string | undefined {
  const { joins = given?.joins, preferredCopies = [] } = recipe.options;
  const offer = earlierDrops.find(({ dataSet }) => !joins?.includes(dataSet));
  // A mistyped name would join a data set that has nothing, and make the second copies that a join is to prevent.
  const isAnswered = joins && earlierDrops.every(({ dataSet, jobId }) => jobId ?? !joins.includes(dataSet));
  if (offer && !isAnswered)
    return `Nothing was written: these files look like an earlier job's, and would be copied a second time. Give --join ${quote(offer.dataSet)} if they are that data, or --no-join if they are not.`;
  const unknown = preview?.contradictions && preferredCopies.find((choice) => !BY_DIGEST.test(choice));
  return unknown && `Nothing was written: --prefer ${quote(unknown)} names none of the contradicting copies.`;
}

/** Turns the names of copies and files into digests. Gives nothing if there are none to turn. */
export function resolvePreferred({ recipe, preview }: Job): string[] | undefined {
  const given = recipe.options.preferredCopies ?? [];
  const copies = preview?.contradictions?.flatMap((contradiction) => contradiction.copies) ?? [];
  const resolved = given.flatMap((choice) => digestsNamedBy(choice, copies));
  return resolved.join() === given.join() ? undefined : resolved;
}

function digestsNamedBy(choice: string, copies: Contradiction['copies']): string[] {
  const named = copies.find(({ name }) => name === choice);
  if (named) return [named.place];
  const fileOf = (name: string): string => name.replace(/(, (entry|line|item|resource) \d+)+$/, '');
  const isSamePath = (a: string, b: string): boolean =>
    `/${a}`.endsWith(`/${b}`) || `/${b}`.endsWith(`/${a}`);
  const inFile = copies.filter(({ name }) => isSamePath(fileOf(name), choice.replaceAll('\\', '/')));
  const isOneFile = new Set(inFile.map(({ name }) => fileOf(name))).size === 1;
  return isOneFile ? [...new Set(inFile.map(({ file }) => file))] : [choice];
}

/** Quotes a word for a POSIX shell, since people paste these flags. */
export function quote(word: string): string {
  return /^[\w./:@-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
