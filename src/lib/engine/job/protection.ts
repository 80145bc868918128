// What a job does to hide its patients, and whether that is less than a target has had.
import { deidentificationOf, presetOf, shiftOf, toTodayOf, type Preset, type Recipe } from '../recipe/recipe';
import { digestOfRules } from '../recipe/rules';
import type { Job } from './job';

/** Targets' records and backups hold these, so their spelling is a stored format. */
export type Protection = Preset | 'shift' | 'shift-to-today' | `rules ${string}`;

export function protectionsOf(recipe: Recipe): Protection[] {
  const how = deidentificationOf(recipe);
  const protections: Protection[] = shiftOf(recipe) ? [toTodayOf(recipe) ? 'shift-to-today' : 'shift'] : [];
  return how ? [typeof how === 'string' ? how : `rules ${digestOfRules(how)}`, ...protections] : protections;
}

export function isShift(protection: Protection): boolean {
  return protection === 'shift' || protection === 'shift-to-today';
}

/** Nothing shows whether other rules hide as much, so only a preset alone stands in for anything else. */
const IMPLIED: Partial<Record<Protection, Protection[]>> = {
  'safe-harbor': ['pseudonymize', 'shift'],
  pseudonymize: ['shift'],
};

/** Says how a job falls short of what its target has had, if it does. */
export function describeWeakness({ recipe, toToday, preview }: Job, had: Protection[]): string | undefined {
  const own = protectionsOf(recipe).flatMap((one) => [one, ...(IMPLIED[one] ?? [])]);
  if (toToday?.days) own.push('shift');
  // A shift to today hides nothing, so all that can be lost is the ages of its copies.
  if (own.includes('shift') || preview?.totals.update === 0) own.push('shift-to-today');
  const lacking = had.filter((one) => !own.includes(one));
  if (lacking.length === 0) return undefined;
  const how = deidentificationOf(recipe);
  const [preset, hasRules] = [presetOf(how), typeof how === 'object'];
  const isDeidentified = lacking.some((one) => !isShift(one));
  const words = lacking.map((one) => {
    if (isShift(one)) return 'with shifted dates';
    return one.startsWith('rules ')
      ? `de-identified by ${hasRules ? 'other ' : ''}rules`
      : `de-identified by ${one}`;
  });
  let now = `This job does not ${isDeidentified ? 'de-identify, so it would send real names, identifiers and dates' : 'shift them, so it would send the real dates'}.`;
  if (how) now = `This job uses ${hasRules ? 'rules' : preset}, which may let more through.`;
  return `The target has had data ${[...new Set(words)].join(', and data ')}. ${now}`;
}
