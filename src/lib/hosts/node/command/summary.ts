// The closing summary: a report for people.
import type { JobState } from '../../../engine/job/job';
import { describeShard } from '../../../engine/job/preview-words';
import { describeToToday } from '../../../engine/job/shift-words';
import { LIST_TITLES } from '../../../engine/job/titles';
import { describeDeidentified } from '../../../engine/report/disclosure-words';
import { countCauses, itemsOfCause } from '../../../engine/report/listing';
import type { Report } from '../../../engine/report/report';
import { shorten } from '../../../fhir/wording';
import { COMMAND_REMEDIES } from '../remedies';
import { countOf, formatBytes, formatCount, formatDuration, listCounts, shortId } from '../words';
import { oneLine, table } from './terminal';

type Counts = Report['counts']['total'];
type ProblemList = Report['problems'][number];

const STATES: Record<JobState, string> = {
  collecting: 'is collecting',
  planned: 'stopped at its preview, and wrote nothing',
  running: 'is running',
  paused: 'is paused',
  done: 'is done',
  'done-with-errors': 'is done, with errors',
  failed: 'failed',
  cancelled: 'is cancelled',
  undone: 'is undone',
};

const COUNTS: Record<keyof Counts, string> = {
  created: 'created',
  updated: 'updated',
  skipped: 'skipped',
  refused: 'refused',
  heldBack: 'held back',
  inConflict: 'in conflict',
  incomplete: 'incomplete',
  unknown: 'unknown',
  notWritten: 'not written',
};

export const SEND_ONCE =
  'This target cannot promise exactly once: what gets no clear answer is listed as unknown.';
export const RUN_AGAIN =
  'A job that de-identifies keeps no names, and nothing for a retry. With linkage, the same command sends only what is missing, and names what still does not arrive.';
const EXAMPLES = 3;

export function summarise(report: Report): string[] {
  const { job, counts, verification, undo } = report;
  const name = labelOf(job);
  const keys = (Object.keys(COUNTS) as Array<keyof Counts>).filter((key) => counts.total[key] > 0);
  const rowOf = (row: Counts & { type: string }): Array<string | number> => [
    row.type,
    ...keys.map((key) => row[key]),
  ];
  const rows = [...counts.byType, { type: 'Total', ...counts.total }].map(rowOf);
  const { deleted, absent, left } = report.deletions;
  const total = listCounts([
    ...keys.map((key): [number, string] => [counts.total[key], COUNTS[key]]),
    [deleted, 'deleted'],
    [absent, 'gone already'],
    [left, 'not deleted'],
  ]);
  return [
    ...(report.state === 'planned' || keys.length === 0
      ? []
      : table([['', ...keys.map((key) => COUNTS[key])], ...rows], '  ')),
    ...table(figuresOf(report), '  '),
    ...[...report.problems, ...(verification?.problems ?? []), ...(undo?.problems ?? [])].flatMap(
      describeProblems,
    ),
    ...describeDeidentifying(report),
    ...(report.toToday && report.state !== 'planned' ? [`${oneLine(describeToToday(report.toToday))}.`] : []),
    ...(report.shard && report.state !== 'planned' ? [describeShard(report.shard, report.shard) ?? ''] : []),
    ...(job.guarantee === 'send-once' ? [SEND_ONCE] : []),
    `Job ${name} ${STATES[report.state]}${total && report.state !== 'planned' && !undo ? `: ${total}` : ''}.`,
    ...(verification?.result ? [describeVerification(verification, report.state)] : []),
    ...(undo ? [describeUndo(undo)] : report.state.startsWith('done') ? describeTarget(report) : []),
  ];
}

function labelOf({ id, name }: Report['job']): string {
  return shortId({ id }) + (name === null ? '' : ` (${oneLine(name)})`);
}

/** What a job that has ended leaves on a target that is in use. The warning comes last, where it is seen. */
function describeTarget({ job, matches, deletions, keptOut, shard }: Report): string[] {
  const staying = deletions.departed - deletions.planned;
  return [
    matches.matched > 0 && `Matched with the target's own: ${countOf(matches.matched, 'resource')}.`,
    keptOut.patients > 0 && describeKeptOut(keptOut),
    staying > 0 && `No longer in the selection, and still on the target: ${countOf(staying, 'resource')}.`,
    matches.doubled > 0 &&
      `WARNING: the target already had ${countOf(matches.doubled, 'resource')} that this job copied, and now has each twice. To mend that, run \`ferry undo ${shortId(job)}\`, and then run the job again with --match${shard ? ' and without --shard' : ''}.`,
  ].filter((line) => line !== false);
}

export function describeKeptOut({ patients, resources }: Report['keptOut']): string {
  return `Kept out: ${countOf(resources, 'resource')} of ${countOf(patients, 'withdrawn patient')}.`;
}

/** For `verify` and `undo`, whose users have seen the rest. */
export function summariseAfterwards({ job, state, verification, undo }: Report): string[] {
  const name = labelOf(job);
  if (verification)
    return [
      ...verification.problems.flatMap(describeProblems),
      ...(verification.result ? [`Job ${name}: ${describeVerification(verification, state)}`] : []),
    ];
  return [
    ...(undo?.problems ?? []).flatMap(describeProblems),
    `Job ${name} ${STATES[state]}.`,
    ...(undo ? [describeUndo(undo)] : []),
  ];
}

function describeDeidentifying({ deidentification, state, job, counts, problems }: Report): string[] {
  if (!deidentification || state === 'planned') return [];
  const { created, updated, incomplete, unknown } = counts.total;
  // A job that has written nothing may not be kept.
  const record =
    created + updated + incomplete + unknown > 0
      ? ` \`ferry disclosure ${shortId(job)}\` shows what left.`
      : '';
  const hasUnlisted = state !== 'done' && problems.some(({ unlisted }) => unlisted > 0);
  return [
    `De-identified by ${describeDeidentified(deidentification)}.${record}`,
    ...(hasUnlisted ? [RUN_AGAIN] : []),
  ];
}

/** What to do about a job that has not simply succeeded. */
export function adviseOn({ state, job, counts: { total }, deidentification }: Report): string[] {
  const name = shortId(job);
  // The job's error gives the flag without which the same command would stop at the same place.
  if (state === 'paused' && job.error?.includes('--import-url')) return [];
  if (state === 'paused') return [`To go on, run the same command again, or \`ferry resume ${name}\`.`];
  if (job.target === null || state === 'planned') return [];
  return [
    ...(state === 'done-with-errors' && total.refused + total.incomplete > 0
      ? [deidentification ? RUN_AGAIN : `\`ferry retry ${name}\` sends what was refused again.`]
      : []),
    ...(total.inConflict > 0 ? [COMMAND_REMEDIES['resolve-conflict']] : []),
    ...(total.unknown > 0
      ? [
          `Look for the unknown on the target and delete what you find, then run \`ferry dismiss-unknown ${name}\`.`,
        ]
      : []),
  ];
}

function figuresOf({ time, requests }: Report): string[][] {
  const rows: string[][] = [];
  if (time) {
    const rate = time.resourcesPerSecond
      ? `, ${formatCount(Math.round(time.resourcesPerSecond))} resources/s`
      : '';
    const parts = `${formatDuration(time.preparingMs)} preparing, ${formatDuration(time.writingMs)} writing`;
    rows.push(['Time', `${formatDuration(time.totalMs)} (${parts}${rate})`]);
  }
  for (const [title, ofServer] of [
    ['Source', requests.source],
    ['Target', requests.target],
  ] as const) {
    if (!ofServer) continue;
    const { count, statuses, unanswered, bytesSent, bytesReceived, latencyMs } = ofServer;
    const list = (counts: Record<string, number>): string =>
      Object.entries(counts)
        .flatMap(([key, times]) => (times > 0 ? `${key} ×${formatCount(times)}` : []))
        .join(', ');
    rows.push([
      title,
      `${countOf(count, 'request')}, ${formatBytes(bytesSent)} sent, ${formatBytes(bytesReceived)} received`,
    ]);
    if (list(statuses)) rows.push(['', `statuses ${list(statuses)}`]);
    if (list(unanswered)) rows.push(['', `unanswered: ${list(unanswered)}`]);
    if (latencyMs)
      rows.push([
        '',
        `latency ${(['p50', 'p95', 'p99', 'max'] as const).map((key) => `${key} ${Math.round(latencyMs[key])} ms`).join(', ')}`,
      ]);
  }
  return rows;
}

/** Grouped by cause, each with a few examples. */
function describeProblems({ kind, count, unlisted, items }: ProblemList): string[] {
  const listed = items.map(({ subject, reason }) => ({ subject, detail: reason }));
  const lines = countCauses(listed).flatMap(({ text, count: times }) => {
    const ofCause = itemsOfCause(listed, text);
    const subjects = ofCause.slice(0, EXAMPLES).map(({ subject }) => subject);
    // A cause that occurs once is shown with its particulars.
    const reason =
      text === null ? 'Other causes; --json lists all.' : times === 1 ? ofCause[0]?.detail : text;
    const more = times > EXAMPLES ? ` and ${formatCount(times - EXAMPLES)} more` : '';
    return [
      `  ${formatCount(times)}× ${shorten(oneLine(reason ?? ''), 800)}`,
      // A job that has ended well may keep a reason without the name.
      ...(subjects.some(Boolean) ? [`     ${oneLine(subjects.join(', '))}${more}`] : []),
    ];
  });
  const erased = unlisted > 0 ? [`  ${formatCount(unlisted)} of these are no longer listed.`] : [];
  return [`${LIST_TITLES[kind]}: ${formatCount(count)}`, ...lines, ...erased];
}

function describeVerification(
  { result, total, same, different, missing, unreadable, dangling }: NonNullable<Report['verification']>,
  state: Report['state'],
): string {
  if (state === 'undone')
    return result === 'match'
      ? `Verified. All that this job did on the target is taken back: ${countOf(total, 'resource')}.`
      : `Mismatch. Of ${countOf(total, 'resource')}: ${same} taken back, ${different + missing} not as before the job, ${unreadable} not compared.`;
  if (result === 'match')
    return `Verified. The target has ${countOf(total, 'resource')} as this job left them.`;
  return `Mismatch. Of ${countOf(total, 'resource')}: ${same} the same, ${different} different, ${missing} missing, ${unreadable} not compared; ${countOf(dangling, 'reference')} not found.`;
}

function describeUndo({ deleted, absent, rolledBack, restored, left }: NonNullable<Report['undo']>): string {
  const counts = listCounts([
    [deleted, 'deleted'],
    [absent, 'gone already'],
    [rolledBack, 'rolled back'],
    [restored, 'put back'],
    [left, 'not undone'],
  ]);
  return counts ? `Resources: ${counts}.` : 'The undo has changed nothing on the target.';
}
