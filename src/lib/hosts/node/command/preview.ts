// A job's preview for people: what it is about to do, and what it asks.
import {
  describeFilesRelease,
  describeFixture,
  describeLeftOut,
  describePackage,
  describePassedOver,
  describeShard,
  FIXTURE_HEADINGS,
  fixtureRows,
  hasExamplesLeftOut,
  LEFT_OUT_HEADINGS,
  leftOutRows,
} from '../../../engine/job/preview-words';
import { awaitsConfirmation, describeExcess, type Job } from '../../../engine/job/job';
import { describeToToday } from '../../../engine/job/shift-words';
import type { FindingKind } from '../../../fhir/wording';
import { listConflicts, questionsOf } from '../questions';
import { COMMAND_REMEDIES } from '../remedies';
import type { Session } from '../session';
import { countOf, formatCount, listCounts, shortId } from '../words';
import { describeConflicts } from './conflicts';
import type { Context } from './context';
import { describeDeidentification } from './deidentification';
import { describeKeptOut, SEND_ONCE } from './summary';
import { oneLine, table } from './terminal';

const ACTIONS = {
  create: 'to create',
  update: 'to update',
  skip: 'to skip',
  conflict: 'in conflict',
  hold: 'held back',
};

const MATCH_FLAGS = [
  "  --match: use the target's own, and leave them as they are",
  "  --update-matches: use the target's own, and give them the source's content",
];

/** How many items of each list are shown, unless it is a dry run. */
const SHOWN = 20;

export async function describePreview(job: Job, { engine }: Session, isDryRun: boolean): Promise<string[]> {
  if (!job.preview) return [];
  const { types, totals, invalid, matched = [], doubled = [], departures, withdrawal, keptOut } = job.preview;
  const { sync, strict, updateMatches, reset } = job.recipe.options;
  const unchanged = `left as they are${reset ? ", but for a package's definitions that differ" : ''}`;
  const most = isDryRun ? Infinity : SHOWN;

  async function list(kind: FindingKind, heading: string): Promise<string[]> {
    const items = await engine.list(job.id, kind, most);
    const more = (job.findings[kind] ?? 0) - items.length;
    return [
      ...(items.length > 0 ? [heading] : []),
      ...items.map(({ subject, detail }) => `  ${subject}${detail ? `: ${detail}` : ''}`),
      ...(more > 0 ? [`  and ${formatCount(more)} more, which --dry-run lists.`] : []),
    ];
  }

  const keys = (Object.keys(ACTIONS) as Array<keyof typeof ACTIONS>).filter((key) => totals[key] > 0);
  const rows = types.map((counts) => [counts.type, ...keys.map((key) => counts[key])]);
  const plan = listCounts([
    ...keys.map((key): [number, string] => [totals[key], ACTIONS[key]]),
    [(withdrawal ?? departures)?.deletions ?? 0, 'to delete'],
  ]);
  const staying = `No longer in the selection, and staying on the target: ${countOf(job.findings.departed ?? 0, 'resource')}.`;
  return [
    isDryRun && rows.length > 0 && table([['', ...keys.map((key) => ACTIONS[key])], ...rows], '  '),
    `Job ${shortId(job)} has ${plan || 'nothing to write'}.`,
    describeShard(job.recipe.selection.shard, job.shardCounts),
    describeReading(job),
    job.packages?.map(describePackage),
    hasExamplesLeftOut(job.packages) && '  --examples: load the examples too',
    job.toToday && `${describeToToday(job.toToday)}.`,
    describeFilesRelease(job, COMMAND_REMEDIES),
    describeDeidentification(job, isDryRun),
    job.guarantee?.kind === 'send-once' && SEND_ONCE,
    withdrawal?.names && `To withdraw: ${withdrawal.names}.`,
    await list(
      'matched',
      `The target's own are used, and ${updateMatches ? 'updated' : unchanged}: ${byType(matched)}.`,
    ),
    job.preview.fixture && [
      describeFixture(job.preview.fixture),
      ...table([FIXTURE_HEADINGS, ...fixtureRows(job.preview.fixture)], '  '),
    ],
    describePassedOver(job.preview.fixture ?? []),
    job.preview.leftOut && [
      describeLeftOut(job.preview.leftOut),
      ...table([LEFT_OUT_HEADINGS, ...leftOutRows(job.preview.leftOut)], '  '),
    ],
    isDryRun && (await list('left-out', 'Left out by name or label:')),
    keptOut?.patients && (await list('withdrawn', describeKeptOut(keptOut))),
    // A dry run's summary has the warnings. Otherwise they would come only after the question, or after a package is loaded.
    !isDryRun &&
      (withdrawal || awaitsConfirmation(job) || job.packages) &&
      (await list('warning', 'Warnings:')),
    await list('reset', 'Different on the target, and to be reset:'),
    await list('deletion', 'To be deleted from the target:'),
    sync
      ? await list('departed', staying)
      : job.findings.departed && [staying, '  `ferry sync` with the same selection deletes those.'],
    departures?.doubt &&
      `${sync ? 'Deletions are held back.' : 'More may have left the selection.'} ${departures.doubt}`,
    isDryRun &&
      awaitsConfirmation(job) && [describeExcess(job), '  --max-delete PERCENT: allow a larger share'],
    describeConflicts(await listConflicts(engine, job), job.preview, most),
    invalid > 0 &&
      !strict && [
        `Not valid FHIR, and sent as it is: ${countOf(invalid, 'resource')}.`,
        '  --strict: hold back what is not valid',
      ],
    questionsOf(job).flatMap((lines) => lines.map((line, index) => (index > 0 ? '  ' : '') + line)),
    withdrawal?.unknown &&
      `WARNING: linkage knows no copy of ${countOf(withdrawal.unknown, 'patient')} that you named. Nothing of theirs is deleted, and they are only kept out from now on.`,
    doubled.length > 0 && [
      ...(await list(
        'doubled',
        `WARNING: the target already has ${byType(doubled)}, and would have each twice.`,
      )),
      ...(job.recipe.selection.shard ? [] : MATCH_FLAGS),
    ],
  ].flatMap((lines) => (lines ? [lines].flat().map(oneLine) : []));
}

function byType(counts: Array<[type: string, count: number]>): string {
  return listCounts(counts.map(([type, count]) => [count, type]));
}

function describeReading({ reading }: Job): string | undefined {
  if (reading?.kind === 'full') return `All of the source was read. ${reading.reason}`;
  return (
    reading &&
    `Only what the source has changed since ${reading.since} was read, and ${countOf(reading.unread, 'resource')} taken to be as before. --full reads everything.`
  );
}

/** Asks before a withdrawal, and before a sync beyond its share, for which --yes does not speak. */
export async function confirmDeletions(context: Context, job: Job): Promise<boolean> {
  const { withdraw } = job.recipe;
  if (withdraw) {
    context.requireConsent('A withdrawal');
    await context.confirm(
      `Delete ${countOf(job.preview?.withdrawal?.deletions ?? 0, 'resource')} from ${job.target}, and keep ${countOf(withdraw.length, 'patient')} out of it?`,
    );
  } else if (awaitsConfirmation(job) && process.stdin.isTTY)
    await context.confirmEvenWithYes(`${describeExcess(job)} Delete them from ${job.target}?`);
  else return false;
  return true;
}
