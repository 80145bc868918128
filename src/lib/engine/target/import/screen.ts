// An import writes over whatever is at an address, and takes no `ifMatch`. So each address is read first.
import { FerryError } from '../../../client/errors';
import { IMPORT_FORMS, type ImportForm } from '../../../client/import-forms';
import { mayBeResourceType, type FhirServer } from '../../../client/server';
import type { Stamp } from '../../../fhir/resource';
import type { Outcome } from '../../job/journal';
import { versionsBetween } from '../../linkage/check';
import type { PlanEntry } from '../../plan/plan';
import { adviseNewJob, FatalError } from '../../run/run';
import { addOutcomes } from '../../store/checkpoints';
import { groupsOf, referentsOf } from './entries';
import { Mark } from './layout';
import type { Lines } from './lines';
import { sightEntries, type Sighting } from './sighting';

/** Before the files are written: marks what they must leave out, and records why. */
export async function screenPlan(lines: Lines, form: ImportForm): Promise<void> {
  const { run, layout } = lines;
  const isTaken = ({ type }: PlanEntry): boolean =>
    !IMPORT_FORMS[form].refusedTypes.includes(type) && mayBeResourceType(type, [run.target.capabilities]);
  const leftOut = new LeftOut(lines);
  for await (const { entries } of groupsOf(run, () => true)) {
    for (const entry of entries.filter((entry) => !isTaken(entry)))
      leftOut.add(entry, 'refused', `The target does not import resources of the type ${entry.type}.`);
    for (const { entry, sighting } of await sightEntries(lines, entries.filter(isTaken))) {
      const objection = await objectionTo(lines, entry, sighting);
      if (objection) leftOut.add(entry, 'refused', `${objection} Ferry does not write over it.`);
      else if (sighting.state === 'arrived') layout.marks[entry.node] = Mark.wasThere;
    }
    await leftOut.save();
  }
  await leftOut.addDependents();
}

/** Before each import, which may be days later. No line can be taken out of the files any more. */
export async function screenRound(lines: Lines, round: number): Promise<void> {
  const { run, layout } = lines;
  for await (const { entries } of groupsOf(run, (entry) => layout.isInRound(entry, round))) {
    for (const { entry, sighting } of await sightEntries(lines, entries)) {
      const objection = await objectionTo(lines, entry, sighting);
      if (!objection) continue;
      if (sighting.state === 'unreadable') throw new FerryError(objection);
      throw new FatalError(
        `${objection} The files would write over that, so Ferry sends no further import. ${adviseNewJob(run)}`,
      );
    }
  }
}

async function objectionTo(
  { run, layout }: Lines,
  entry: PlanEntry,
  sighting: Sighting,
): Promise<string | undefined> {
  const [{ existing }, reference] = [entry, layout.referenceOf(entry)];
  if (sighting.state === 'unreadable')
    return `Ferry could not check what the target holds at ${reference}. ${sighting.words}`;
  if (sighting.state === 'absent')
    return existing && `${reference} has been deleted on the target since the preview.`;
  // Past the version that an import makes, it is a person who has taken elements out.
  const isEdited =
    sighting.state === 'arrived' &&
    sighting.dropped !== undefined &&
    (existing !== undefined || !(await isFirstVersion(run.target, reference, sighting.stamp)));
  if (sighting.state !== 'other' && !isEdited) return undefined;
  return existing
    ? `${reference} has been edited on the target since the preview.`
    : `The target holds something else at ${reference}.`;
}

async function isFirstVersion(target: FhirServer, reference: string, { version }: Stamp): Promise<boolean> {
  return (
    version === undefined || (await versionsBetween(target, reference, undefined, version))?.length === 0
  );
}

class LeftOut {
  /** A cycle stays off the target whole. */
  private readonly components = new Set<number>();
  private count = 0;
  private unsaved: Outcome[] = [];

  constructor(private readonly lines: Lines) {}

  add({ node, name, component }: PlanEntry, status: 'refused' | 'held-back', reason: string): void {
    this.lines.layout.marks[node] = Mark.leftOut;
    this.components.add(component);
    this.count++;
    this.unsaved.push({ node, name, status, reason });
  }

  save(): Promise<void> {
    const { store, job } = this.lines.run;
    return addOutcomes(store, job.id, this.unsaved.splice(0));
  }

  /** A cycle's links also point forward, so one pass is not enough. */
  async addDependents(): Promise<void> {
    const { run, layout } = this.lines;
    for (let before = 0; before < this.count;) {
      before = this.count;
      for await (const { entries } of groupsOf(run, (entry) => layout.isInFiles(entry))) {
        for (const entry of entries) {
          const cause = referentsOf(entry).find(({ node }) => layout.marks[node] === Mark.leftOut);
          if (cause) this.add(entry, 'held-back', `It refers to ${cause.text}, which is not in the files.`);
          else if (this.components.has(entry.component))
            this.add(entry, 'held-back', 'It is in a cycle with a resource that is not in the files.');
        }
        await this.save();
      }
    }
  }
}
