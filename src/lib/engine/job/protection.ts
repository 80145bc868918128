// What a job does to hide its patients, and whether that is less than a target has had.
import { deidentificationOf, presetOf, shiftOf, type Preset, type Recipe } from '../recipe/recipe';
import { digestOfRules } from '../recipe/rules';

/** Targets' records and backups hold these, so their spelling is a stored format. */
export type Protection = Preset | 'shift' | `rules ${string}`;

export function protectionsOf(recipe: Recipe): Protection[] {
  const how = deidentificationOf(recipe);
  const protections: Protection[] = shiftOf(recipe) ? ['shift'] : [];
  return how ? [typeof how === 'string' ? how : `rules ${digestOfRules(how)}`, ...protections] : protections;
}

/** Nothing shows whether other rules hide as much, so only a preset alone stands in for anything else. */
const IMPLIED: Partial<Record<Protection, Protection[]>> = {
  'safe-harbor': ['pseudonymize', 'shift'],
  pseudonymize: ['shift'],
};

/** Says how a recipe falls short of what its target has had, if it does. */
export function describeWeakness(recipe: Recipe, had: Protection[]): string | undefined {
  const own = protectionsOf(recipe).flatMap((one) => [one, ...(IMPLIED[one] ?? [])]);
  const lacking = had.filter((one) => !own.includes(one));
  if (lacking.length === 0) return undefined;
  const how = deidentificationOf(recipe);
  const [preset, hasRules] = [presetOf(how), typeof how === 'object'];
  const isDeidentified = lacking.some((one) => one !== 'shift');
  const words = lacking.map((one) => {
    if (one === 'shift') return 'with shifted dates';
    return one.startsWith('rules ')
      ? `de-identified by ${hasRules ? 'other ' : ''}rules`
      : `de-identified by ${one}`;
  });
  let now = `This job does not ${isDeidentified ? 'de-identify, so it would send real names, identifiers and dates' : 'shift them, so it would send the real dates'}.`;
  if (how) now = `This job uses ${hasRules ? 'rules' : preset}, which may let more through.`;
  return `The target has had data ${[...new Set(words)].join(', and data ')}. ${now}`;
}
