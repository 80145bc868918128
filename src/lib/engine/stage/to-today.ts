// A shift "so that this date, or the newest in the data, becomes today". Only planning knows what is left out or cut
// off, and so which date is the newest. The first plan therefore settles the days, and revises what is staged.
import { eventsIn } from '../../fhir/clinical-time';
import { daysBetween } from '../../fhir/dates';
import type { Definitions } from '../../fhir/model/definitions';
import type { ShiftToToday } from '../job/facts';
import type { Nodes } from '../plan/nodes';
import { nameOf, type ResourceSummary } from '../plan/summary';
import { deidentificationOf, toTodayOf } from '../recipe/recipe';
import { FatalError, type Run } from '../run/run';
import { shift } from '../transform/shift';
import { Bodies } from './bodies';
import { checkLeaks } from './leaks';
import { revise, type Revision } from './revise';
import { Stager } from './stage';

/** `loadNodes` gives what the job selects, with its dates as they are before the shift. */
export async function shiftToToday(run: Run, loadNodes: () => Promise<Nodes>): Promise<void> {
  const { job } = run;
  const wish = toTodayOf(job.recipe);
  if (wish === undefined || job.recipe.withdraw || job.toToday?.isApplied) return;
  const today = run.environment.clock.today();
  const settle = async (): Promise<ShiftToToday> => {
    const start = wish === 'newest' ? await findNewest(run, await loadNodes(), today) : { from: wish };
    return { ...start, today, days: daysBetween(start.from ?? today, today) };
  };
  const settled = job.toToday ?? (await settle());
  await run.update({ toToday: settled });

  const [definitions, transform] = [await run.definitions(), shift({ amount: settled.days, unit: 'days' })];
  const move: Revision = ({ summary, resource, warn }) => {
    if (settled.days === 0 || summary.isShifted || !movesToToday(definitions, summary)) return false;
    transform(resource(), definitions, summary).warnings?.forEach(warn);
    return (summary.isShifted = true);
  };
  await revise(run, await Stager.open(run, {}), [move, await checkLeaks(run)]);
  await run.update({ toToday: { ...settled, isApplied: true } });
}

/** A definition has no age, and one that is published under a URL and a version must not change from day to day. */
export function movesToToday(definitions: Definitions, { type, origin, dates }: ResourceSummary): boolean {
  return !!dates && origin?.package?.role !== 'definition' && !definitions.type(type)?.slots.has('publisher');
}

type NewestDate = Pick<ShiftToToday, 'from' | 'element' | 'resource'>;

async function findNewest(run: Run, nodes: Nodes, today: string): Promise<NewestDate> {
  const [definitions, bodies] = [await run.definitions(), new Bodies(run)];
  const newest: NewestDate = {};
  let [hasDates, hasRecord] = [false, false];
  for (const { summary } of nodes) {
    if (!movesToToday(definitions, summary)) continue;
    hasDates = true;
    if ((summary.dates?.[1] ?? '') <= (newest.from ?? '') && hasRecord) continue;
    run.signal.throwIfAborted();
    for (const { day, element } of eventsIn(definitions, await bodies.read(summary.body))) {
      if (day > today) continue;
      // A birth counts, or a patient would be born after today. But a list of patients does not end with its youngest.
      hasRecord ||= !element.endsWith('.birthDate');
      if (day <= (newest.from ?? '')) continue;
      [newest.from, newest.element] = [day, element];
      if (!deidentificationOf(run.job.recipe)) newest.resource = nameOf(summary);
    }
  }
  if (hasRecord || !hasDates) return newest;
  throw new FatalError(
    'The data has no newest date to become today: nothing that is to be sent, such as an encounter or an observation, has the whole date of something that has happened. In the place of "newest", give the date on which the patients have the ages that you want.',
  );
}
