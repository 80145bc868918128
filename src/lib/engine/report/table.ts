import type { ProblemList } from './problems';
import type { Report } from './report';

type Row = [section: string, group: string, name: string, value: string | number, reason: string];

/** All that the report holds, a fact to a row, under a header. */
export function tabulate(report: Report): Row[] {
  const { format, version, job, counts, time, requests, problems, verification, undo } = report;
  return [
    ['section', 'group', 'name', 'value', 'reason'],
    ...facts('report', '', { format, version }),
    ...facts('job', '', job),
    ...facts('counts', 'total', counts.total),
    ...counts.byType.flatMap(({ type, ...ofType }) => facts('counts', type, ofType)),
    ...facts('time', '', time),
    ...Object.entries(requests).flatMap(([role, ofServer]) => facts('requests', role, ofServer)),
    ...problemRows('problems', problems),
    ...partRows('verification', verification),
    ...partRows('undo', undo),
  ];
}

/** Nested keys are joined by dots. What is null has no row. */
function facts(section: string, group: string, values: object | null, prefix = ''): Row[] {
  return Object.entries(values ?? {}).flatMap(
    ([key, value]: [string, string | number | object | null]): Row[] =>
      typeof value === 'object'
        ? facts(section, group, value, `${prefix}${key}.`)
        : [[section, group, prefix + key, value, '']],
  );
}

function partRows(section: string, part: { problems: ProblemList[] } | null): Row[] {
  if (!part) return [];
  const { problems, ...summary } = part;
  return [...facts(section, '', summary), ...problemRows(section, problems)];
}

function problemRows(section: string, lists: ProblemList[]): Row[] {
  return lists.flatMap(({ kind, count, unlisted, items }) => [
    ...facts(section, kind, { count, unlisted }),
    ...items.map(({ subject, reason }): Row => [section, kind, 'subject', subject, reason]),
  ]);
}
