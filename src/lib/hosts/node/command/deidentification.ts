// What the command's preview says of de-identification.
import type { Job } from '../../../engine/job/job';
import * as words from '../../../engine/job/deidentification-words';
import { sumCounts } from '../../../engine/plan/element-counts';
import { deidentificationOf } from '../../../engine/recipe/recipe';
import { shorten } from '../../../fhir/wording';
import { examples } from '../../../services/picture/example';
import { COMMAND_REMEDIES } from '../remedies';
import type { Session } from '../session';
import { countOf, formatCount } from '../words';
import { isWatched, oneLine, table } from './terminal';

/** Quotes no value, so it suits any log. */
export function describeDeidentification(job: Job, isDryRun: boolean): string[] {
  const { elementCounts = [], leakCheck, yearsOnly } = job;
  const how = deidentificationOf(job.recipe);
  if (!how) return [];
  const { name, effect } = words.describeDeidentification(how);
  const [, kept, changed, dropped] = sumCounts('', elementCounts);
  const leaks = (leakCheck?.findings ?? []).map(({ path, kind, outcome, count }) => [
    path,
    words.LEAK_NAMES[kind],
    count,
    words.LEAK_OUTCOMES[outcome],
  ]);
  return [
    `De-identified: ${name}. ${effect} This is a tool, and not a legal determination.`,
    `In all that was read, it keeps ${countOf(kept, 'value')}, changes ${formatCount(changed)} and drops ${formatCount(dropped)}.`,
    isDryRun && elementCounts.length > 0
      ? table([['', 'kept', 'changed', 'dropped'], ...elementCounts], '  ')
      : [],
    yearsOnly ? words.describeYearsOnly(yearsOnly) : [],
    leakCheck ? words.describeLeakCheck(leakCheck) : [],
    table(leaks, '  '),
    leakCheck?.totals['held-back'] ? `  ${COMMAND_REMEDIES['allow-leak']}` : [],
  ].flat();
}

const WIDEST_VALUE = 40;

/** A patient before and after. The values are real, so they go only to a terminal that is not CI's. */
export async function showExample(
  job: Job,
  { environment, engine }: Session,
  isJson: boolean,
): Promise<string[]> {
  const types = job.preview?.types.map(({ type }) => type) ?? [];
  const type = types.includes('Patient') ? 'Patient' : types[0];
  if (!deidentificationOf(job.recipe) || !type) return [];
  if (!isWatched(isJson))
    return ['On a terminal and without --json, a dry run also shows a patient before and after.'];
  const example = await examples(environment, engine).example(job.id, type, 0);
  if (!example) return [];
  const rows = example.rows.flatMap(({ path, fate, before, after }) =>
    Array.from({ length: Math.max(before.length, after.length) }, (_, line) => [
      ...(line === 0 ? [path, example.gap ? '' : fate] : ['', '']),
      shorten(before[line] ?? '', WIDEST_VALUE),
      after[line] ?? '',
    ]),
  );
  const heading = `${example.name} before and after. ${example.gap ?? 'The values before are real, and are not stored.'}`;
  return [oneLine(heading), ...table([['', '', 'before', 'after'], ...rows], '  ')];
}
