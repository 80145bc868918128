// The closing summary: a report for people.
import type { Job, JobState } from '../../../engine/job/job';
import { countCauses, itemsOfCause } from '../../../engine/report/listing';
import type { Report } from '../../../engine/report/report';
import { shorten } from '../../../fhir/wording';
import { questionsOf } from '../questions';
import { countOf, formatBytes, formatCount, formatDuration } from '../words';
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

/** A kind that is not here goes by its own name. */
const PROBLEMS: Partial<Record<ProblemList['kind'], string>> = {
  unreadable: 'Could not be read',
  warning: 'Warnings',
  unknown: 'Outcome unknown',
  refused: 'Refused by the target',
  unsent: 'Not sent',
  incomplete: 'Written without some links',
  conflict: 'Conflicts',
  overwrite: 'To be overwritten on the target',
  'verify-different': 'Different on the target',
  'verify-missing': 'No longer on the target',
  'verify-unreadable': 'Not compared',
  'verify-dangling': 'Referred to, and not found',
  'undo-left': 'Left on the target',
};

const SEND_ONCE = 'This target cannot promise exactly once: what gets no clear answer is listed as unknown.';
const EXAMPLES = 3;

export function summarise(report: Report): string[] {
  const { job, counts, verification, undo } = report;
  const name = job.id.slice(0, 8);
  const keys = (Object.keys(COUNTS) as Array<keyof Counts>).filter((key) => counts.total[key] > 0);
  const rowOf = (row: Counts & { type: string }): Array<string | number> => [
    row.type,
    ...keys.map((key) => row[key]),
  ];
  const rows = [...counts.byType, { type: 'Total', ...counts.total }].map(rowOf);
  const total = keys.map((key) => `${formatCount(counts.total[key])} ${COUNTS[key]}`).join(', ');
  return [
    ...(report.state === 'planned' || keys.length === 0
      ? []
      : table([['', ...keys.map((key) => COUNTS[key])], ...rows], '  ')),
    ...table(figuresOf(report), '  '),
    ...[...report.problems, ...(verification?.problems ?? []), ...(undo?.problems ?? [])].flatMap(
      describeProblems,
    ),
    ...(job.guarantee === 'send-once' ? [SEND_ONCE] : []),
    `Job ${name} ${STATES[report.state]}${total && report.state !== 'planned' && !undo ? `: ${total}` : ''}.`,
    ...(verification?.result ? [describeVerification(verification)] : []),
    ...(undo ? [describeUndo(undo)] : []),
  ];
}

/** For `verify` and `undo`, whose users have seen the rest. */
export function summariseAfterwards({ job, state, verification, undo }: Report): string[] {
  const name = job.id.slice(0, 8);
  if (verification)
    return [
      ...verification.problems.flatMap(describeProblems),
      ...(verification.result ? [`Job ${name}: ${describeVerification(verification)}`] : []),
    ];
  return [
    ...(undo?.problems ?? []).flatMap(describeProblems),
    `Job ${name} ${STATES[state]}.`,
    ...(undo ? [describeUndo(undo)] : []),
  ];
}

/** What the job is about to do, and what it asks. */
export function describePreview(job: Job, byType: boolean): string[] {
  if (!job.preview) return [];
  const { types, totals, invalid } = job.preview;
  const labels = {
    create: 'to create',
    update: 'to update',
    skip: 'to skip',
    conflict: 'in conflict',
    hold: 'held back',
  };
  const keys = (Object.keys(labels) as Array<keyof typeof labels>).filter((key) => totals[key] > 0);
  const rows = types.map((counts) => [counts.type, ...keys.map((key) => counts[key])]);
  const plan = keys.map((key) => `${formatCount(totals[key])} ${labels[key]}`).join(', ');
  return [
    ...(byType && rows.length > 0 ? table([['', ...keys.map((key) => labels[key])], ...rows], '  ') : []),
    `Job ${job.id.slice(0, 8)} has ${plan || 'nothing to write'}.`,
    ...(job.guarantee?.kind === 'send-once' ? [SEND_ONCE] : []),
    ...(invalid > 0 && !job.recipe.options.strict
      ? [
          `Not valid FHIR, and sent as it is: ${countOf(invalid, 'resource')}.`,
          '  --strict: hold back what is not valid',
        ]
      : []),
    ...questionsOf(job).flatMap((lines) =>
      lines.map((line, index) => (index > 0 ? '  ' : '') + oneLine(line)),
    ),
  ];
}

/** What to do about a job that has not simply succeeded. */
export function adviseOn({ state, job, counts: { total } }: Report): string[] {
  const name = job.id.slice(0, 8);
  // The job's error gives the flag without which the same command would stop at the same place.
  if (state === 'paused' && job.error?.includes('--import-url')) return [];
  if (state === 'paused') return [`To go on, run the same command again, or \`ferry resume ${name}\`.`];
  if (job.target === null || state === 'planned') return [];
  return [
    ...(state === 'done-with-errors' && total.refused + total.incomplete > 0
      ? [`\`ferry retry ${name}\` sends what was refused again.`]
      : []),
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

/** Grouped by cause, the commonest first, each with a few examples. */
function describeProblems({ kind, count, unlisted, items }: ProblemList): string[] {
  const title = PROBLEMS[kind] ?? kind.charAt(0).toUpperCase() + kind.slice(1).replaceAll('-', ' ');
  const listed = items.map(({ subject, reason }) => ({ subject, detail: reason }));
  const lines = countCauses(listed).flatMap(({ text, count: times }) => {
    const ofCause = itemsOfCause(listed, text);
    const subjects = ofCause.slice(0, EXAMPLES).map(({ subject }) => subject);
    // One that stands alone is shown with its particulars.
    const reason =
      text === null ? 'Other causes; --json lists all.' : times === 1 ? ofCause[0]?.detail : text;
    const more = times > EXAMPLES ? ` and ${formatCount(times - EXAMPLES)} more` : '';
    return [
      `  ${formatCount(times)}× ${shorten(oneLine(reason ?? ''), 800)}`,
      `     ${oneLine(subjects.join(', '))}${more}`,
    ];
  });
  const erased = unlisted > 0 ? [`  ${formatCount(unlisted)} of these are no longer listed.`] : [];
  return [`${title}: ${formatCount(count)}`, ...lines, ...erased];
}

function describeVerification({
  result,
  total,
  same,
  different,
  missing,
  unreadable,
  dangling,
}: NonNullable<Report['verification']>): string {
  if (result === 'match')
    return `Verified. The target holds ${countOf(total, 'resource')} as this job wrote them.`;
  return `Mismatch. Of ${countOf(total, 'resource')}: ${same} the same, ${different} different, ${missing} missing, ${unreadable} not compared; ${countOf(dangling, 'reference')} not found.`;
}

function describeUndo({ total, deleted, absent, left, updated }: NonNullable<Report['undo']>): string {
  const stays = updated > 0 ? ` Updates are not rolled back: ${formatCount(updated)}.` : '';
  return `Of ${countOf(total, 'resource')} that it created: ${formatCount(deleted)} deleted, ${formatCount(absent)} gone already, ${formatCount(left)} left.${stays}`;
}
