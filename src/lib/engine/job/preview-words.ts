// What the app and the command say of what a job takes: a fixture, what is left out, packages, the release, and a shard.
import type { Remedies } from '../../client/remedies';
import { countOf, listChoices, listFew } from '../../fhir/wording';
import type { FixtureCount, LeftOutCause, LeftOutCount } from '../plan/plan';
import type { Shard } from '../recipe/recipe';
import { nameOfPackage, type PackageFacts } from '../sources/source';
import type { FilesRelease } from './facts';
import { releaseOfJob, type Job } from './job';

export const FIXTURE_HEADINGS = ['Type', 'Chosen', 'Referred to', 'Cut'];

export function fixtureRows(counts: FixtureCount[]): Array<Array<string | number>> {
  return counts.map(({ type, chosen, referredTo, cut }) => [type, chosen, referredTo, cut]);
}

export function sumFixture(counts: FixtureCount[], key: 'chosen' | 'referredTo' | 'cut'): number {
  return counts.reduce((sum, row) => sum + row[key], 0);
}

export function describeFixture(counts: FixtureCount[]): string {
  const [chosen, referredTo, cut] = (['chosen', 'referredTo', 'cut'] as const).map((key) =>
    sumFixture(counts, key).toLocaleString('en'),
  );
  return `Fixture: ${chosen} chosen, ${referredTo} more that those refer to, and ${cut} cut.`;
}

export function describePassedOver(counts: FixtureCount[]): string | undefined {
  const lists = counts.flatMap(({ type, passedOver }) =>
    passedOver > 0 ? `${passedOver.toLocaleString('en')} ${type}` : [],
  );
  if (lists.length === 0) return undefined;
  return `Cut for listing too much of a record: ${lists.join(', ')}. A larger number per type lets them in.`;
}

const CAUSES: Record<LeftOutCause, string> = {
  type: 'Excluded type',
  category: 'Excluded category',
  resource: 'Excluded by name',
  label: 'Excluded label',
  transform: 'Dropped by de-identification',
  record: 'Goes with a patient who is left out',
  dependent: 'Goes with a resource that is left out',
};

export const LEFT_OUT_HEADINGS = ['Type', 'Why', 'Resources', 'Links taken out'];

export function leftOutRows(counts: LeftOutCount[]): Array<Array<string | number>> {
  return counts.map(({ type, cause, resources, links }) => [
    type,
    CAUSES[cause],
    resources || 'not read',
    links,
  ]);
}

export function describeLeftOut(counts: LeftOutCount[]): string {
  const sums = (['resource', 'link'] as const).flatMap((noun) => {
    const sum = counts.reduce((all, row) => all + row[`${noun}s`], 0);
    return sum > 0 ? countOf(sum, noun) : [];
  });
  return `Left out: ${sums.join(' and ')}.`;
}

export function describePackage(facts: PackageFacts): string {
  const { releases, examplesLeftOut: count, unread } = facts;
  return [
    `FHIR package ${nameOfPackage(facts)}${releases.length > 0 ? `, for ${listChoices(releases)}` : ''}.`,
    count > 0 && `${count.toLocaleString('en')} ${count === 1 ? 'example is' : 'examples are'} left out.`,
    unread.length > 0 && `Not read: ${listFew(unread)}. To copy such a folder, choose it by itself.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function hasExamplesLeftOut(packages: PackageFacts[] = []): boolean {
  return packages.some(({ examplesLeftOut }) => examplesLeftOut > 0);
}

const BASES: Record<FilesRelease['basis'] | 'chosen', string> = {
  chosen: 'as you chose',
  package: "which their package's manifest states",
  fit: 'which their content plainly fits',
  form: 'whose form their Turtle has',
  default: 'since their content does not plainly point to another',
};

/** For a download from files: which release it has, why, and how to choose another. */
export function describeFilesRelease(job: Job, remedies: Remedies): string | undefined {
  if (!job.recipe.source.files || job.target !== '') return undefined;
  const basis = BASES[job.filesRelease?.basis ?? 'chosen'];
  return `The files are read as FHIR ${releaseOfJob(job)}, ${basis}. ${remedies['choose-release']}`;
}

type ShardCounts = { patients: number; leftToOthers: { patients: number; resources?: number | null } };

export function describeShard(shard: Shard | undefined, counts?: ShardCounts): string | undefined {
  if (!shard) return undefined;
  const name = `Shard ${shard.index} of ${shard.count}`;
  if (!counts) return `${name}.`;
  const { patients, leftToOthers: left } = counts;
  const own = `${name} has ${patients > 0 ? countOf(patients, 'patient') : 'no patients'}.`;
  // A shard does not fetch the patients of the resources that it passes over, so a count of 0 says nothing of them.
  const others = [
    left.patients > 0 && countOf(left.patients, 'patient'),
    left.resources && `${countOf(left.resources, 'resource')}${left.patients > 0 ? ' in all' : ''}`,
  ].filter(Boolean);
  return others.length > 0 ? `${own} The other shards get ${others.join(', and ')}.` : own;
}

/** An undo leaves what others refer to, but cannot tell what else they count on. */
export function warnOfShardUndo({ shardCounts }: Job): string | undefined {
  if (!shardCounts?.borrowed) return undefined;
  return `This shard refers to ${countOf(shardCounts.borrowed, 'resource')} of other shards' patients, and deletes those that it wrote first. If the others are to stay, run them again afterwards.`;
}
