// What de-identification, or a shift to today, can do only once the whole input is staged.
import { linkKey } from '../../fhir/links';
import type { Resource } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';
import { ElementTally } from '../deidentify/comparison';
import { at, inParts } from '../plan/collections';
import { findingOn, type ResourceSummary } from '../plan/summary';
import { deidentificationOf, toTodayOf } from '../recipe/recipe';
import type { Run } from '../run/run';
import { addFindings } from '../store/jobs';
import { requireRow, type Store } from '../store/store';
import { parseBody, splitBody } from './bodies';
import { checkLeaks } from './leaks';
import { settleShifts } from './patient-shifts';
import type { Stager } from './stage';

const CHUNKS_AT_ONCE = 10;

type RowOf<Name extends 'summaries' | 'bodies'> = Parameters<Store[Name]['put']>[0];

/** One staged copy. */
export interface Staged {
  /** Counts the job's summaries from 0. */
  row: number;
  summary: ResourceSummary;
  /** The resource as it was before any revision. */
  json: string;
  /** Parsed when it is first asked for. */
  resource(): Resource;
  /** Stored together with the change. */
  warn(text: string): void;
}

/** May change the summary and the resource in place, and says whether it has. After an interruption it sees them again. */
export type Revision = (staged: Staged) => boolean;

/** Once all is read, settles each patient's date shift and runs the leak check. */
export async function reviseStaged(run: Run, stager: Stager): Promise<void> {
  if (!deidentificationOf(run.job.recipe)) return;
  await run.announce('Checking for leaks');
  const revisions = [await settleShifts(run)];
  // The leak check has to see the dates as they are sent, so it follows a shift to today.
  if (toTodayOf(run.job.recipe) === undefined) revisions.push(await checkLeaks(run));
  await revise(run, stager, revisions);
}

export async function revise(run: Run, stager: Stager, revisions: Revision[]): Promise<void> {
  const { store, job, signal } = run;
  const elements = new ElementTally();
  let [row, yearsOnly] = [0, 0];
  for await (const [chunk, bodies] of readChunks(run)) {
    signal.throwIfAborted();
    const counts = new ElementTally(chunk.elements);
    const findings: Finding[] = [];
    let isChanged = false;
    chunk.items.forEach((summary, slot) => {
      const body = at(bodies.items, slot);
      let parsed: Resource | undefined;
      const resource = (): Resource => (parsed ??= parseBody(body));
      const warn = (text: string): unknown => findings.push(findingOn(summary, 'warning', text));
      const staged = { row: row++, summary, json: splitBody(body)[0], resource, warn };
      if (summary.purpose === 'witness' || summary.leftOut) return;
      if (revisions.filter((revision) => revision(staged)).length === 0) return;
      isChanged = true;
      if (!parsed) return;
      const printed = stager.print(summary, parsed);
      const remaining = new Set(printed.links.map(linkKey));
      summary.links = summary.links.filter((link) => link.isDropped || remaining.has(linkKey(link)));
      bodies.items[slot] = printed.body;
      stager.counter?.revise(counts, parseBody(body), parsed);
    });
    yearsOnly += chunk.items.filter(
      ({ shift, leftOut }) => shift && !leftOut && shift.days === undefined,
    ).length;
    if (stager.counter) elements.merge((chunk.elements = counts.take()));
    if (isChanged)
      await store.writeWithStaging(async (inner) => {
        await Promise.all([inner.summaries.put(chunk), inner.bodies.put(bodies)]);
        await addFindings(inner, job.id, 'collect', findings);
      });
  }
  if (stager.counter) await run.update({ elementCounts: elements.take(), yearsOnly });
}

/** Reads several at once, so that storage and its cipher work beside each other. */
async function* readChunks({ store, job }: Run): AsyncGenerator<[RowOf<'summaries'>, RowOf<'bodies'>]> {
  for (const keys of inParts(await store.summaries.keys({ jobId: job.id }), CHUNKS_AT_ONCE))
    yield* await Promise.all(
      keys.map((key) => Promise.all([requireRow(store.summaries, key), requireRow(store.bodies, key)])),
    );
}
